/* The one scheme for memory.
 *
 * Every allocation belongs to an arena, and freeing an arena frees them all, along with its child
 * arenas. Allocation never returns null: it fails the arena's task instead (task.h). A function
 * that returns allocated data takes the arena to put it in as its first parameter, and keeps its
 * temporaries in a child that it frees before returning.
 *
 * An arena and its children are used by one thread at a time. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/task.h"

typedef struct Arena Arena;

/* The first arena of a task, or null if there is no memory. It needs no guard. */
Arena *arena_root(Task *task);

/* An arena that is freed with its parent at the latest. */
Arena *arena_child(Arena *parent);

/* A child whose allocations fail another task, so that another thread can use it. The task must
 * outlive it. */
Arena *arena_child_for(Arena *parent, Task *task);

/* Accepts null. */
void arena_free(Arena *arena);

Task *arena_task(const Arena *arena);

/* For the size of a table, which can pass 32 bits where its sides do not. A product that does not
 * fit is SIZE_MAX, which no allocation grants. */
static inline size_t size_product(size_t a, size_t b)
{
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

/* Zeroed memory for count items, aligned to 8 bytes. */
__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t item_size);

/* Moves an allocation of this arena, or null, to a new size. Added bytes are not zeroed. */
__attribute__((returns_nonnull)) void *arena_resize(Arena *arena, void *memory, size_t old_size,
                                                    size_t new_size);

/* Gives back one allocation early. The size is the one it was made with. */
void arena_release(Arena *arena, void *memory, size_t size);

__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *memory, size_t size);

#define NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

#endif

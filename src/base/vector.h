/* Growable arrays. A zeroed vector is empty, and every call that grows one must name the same
 * arena. The macros evaluate their vector argument more than once. Growing moves the items, so a
 * value that is being pushed must not itself grow the vector. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/arena.h"

#include <string.h>

#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type cannot have them */             \
        uint32_t count, capacity;                                                                  \
    }

typedef VECTOR(uint32_t) Indices;

/* Returns the items moved to a capacity of at least `wanted`. For the macros below. */
__attribute__((returns_nonnull)) void *vector_grow(Arena *arena, void *items, uint32_t *capacity,
                                                   size_t wanted, size_t item_size);

#define vector_reserve(arena, vector, wanted)                                                      \
    ((void)(((size_t)(wanted) > (vector)->capacity || !(vector)->items) &&                         \
            ((vector)->items = vector_grow(arena, (vector)->items, &(vector)->capacity, wanted,    \
                                           sizeof *(vector)->items))))

/* The value comes last, so that it may be a compound literal with commas. */
#define vector_push(arena, vector, ...)                                                            \
    (vector_reserve(arena, vector, (size_t)(vector)->count + 1),                                   \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

#define vector_append(arena, vector, source, length)                                               \
    do {                                                                                           \
        size_t appended = (length);                                                                \
        vector_reserve(arena, vector, (vector)->count + appended);                                 \
        if (appended)                                                                              \
            memcpy((vector)->items + (vector)->count, source, appended * sizeof *(vector)->items); \
        (vector)->count += (uint32_t)appended;                                                     \
    } while (0)

/* Sets the count. Added items are zeroed. */
#define vector_resize(arena, vector, length)                                                       \
    do {                                                                                           \
        size_t resized = (length);                                                                 \
        vector_reserve(arena, vector, resized);                                                    \
        if (resized > (vector)->count)                                                             \
            memset((vector)->items + (vector)->count, 0,                                           \
                   (resized - (vector)->count) * sizeof *(vector)->items);                         \
        (vector)->count = (uint32_t)resized;                                                       \
    } while (0)

#define vector_pop(vector) ((vector)->items[--(vector)->count])
#define vector_last(vector) ((vector)->items[(vector)->count - 1])

#define vector_release(arena, vector)                                                              \
    (arena_release(arena, (vector)->items, (vector)->capacity * sizeof *(vector)->items),          \
     (vector)->items = NULL, (void)((vector)->count = (vector)->capacity = 0))

/* Points `item` at each item in turn of anything with `items` and `count`, which must not grow
 * meanwhile: VECTOR_EACH (const Rule, rule, &program->rules) ... */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define VECTOR_EACH(Type, item, vector)                                                            \
    for (Type *item = (vector)->items, *item##_end = item ? item + (vector)->count : item;         \
         item && item != item##_end; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#endif

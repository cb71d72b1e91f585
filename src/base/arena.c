/* Large allocations are blocks of their own, linked into the arena, so that they can grow in place
 * and go back to the system one by one. Small ones are cut from shared blocks, have no header, and
 * are recycled by size. With ARENA_UNPOOLED every allocation is a block, so that a sanitizer sees
 * the edges of each. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */
#include "base/arena.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    GRAIN = 8,
    SIZE_CLASSES = 64,
    FIRST_POOL = 2048,
    LARGEST_POOL = 1 << 20,
    HUGE_BLOCK = 4 << 20
};

typedef struct Block {
    struct Block *previous, *next;
    size_t size; /* with this header */
    size_t padding;
} Block;

struct Arena {
    Task *task;
    Block blocks; /* the sentinel of a ring */
    Arena *parent, *first_child, *older, *younger;
    char *pool;
    size_t pool_left, pool_size;
    void *recycled[SIZE_CLASSES];
};

static bool is_pooled(size_t size)
{
#ifdef ARENA_UNPOOLED
    (void)size;
    return false;
#else
    return size <= (size_t)GRAIN * SIZE_CLASSES;
#endif
}

static size_t size_class(size_t size)
{
    return size ? (size - 1) / GRAIN : 0;
}

static void refund(const Arena *arena, size_t size)
{
    arena->task->memory_used -= size;
    atomic_fetch_sub_explicit(&arena->task->limits->memory_used, size, memory_order_relaxed);
}

static _Noreturn void refund_and_fail(const Arena *arena, size_t size)
{
    refund(arena, size);
    task_fail(arena->task, FAILURE_MEMORY);
}

static void charge(const Arena *arena, size_t size)
{
    Limits *limits = arena->task->limits;
    arena->task->memory_used += size;
    size_t used =
        atomic_fetch_add_explicit(&limits->memory_used, size, memory_order_relaxed) + size;
    if (limits->memory_limit && used > limits->memory_limit)
        refund_and_fail(arena, size);
    if (used > atomic_load_explicit(&limits->memory_peak, memory_order_relaxed))
        atomic_store_explicit(&limits->memory_peak, used, memory_order_relaxed);
}

static size_t with_header(const Arena *arena, size_t size)
{
    if (size > SIZE_MAX / 4)
        task_fail(arena->task, FAILURE_MEMORY);
    return size + sizeof(Block);
}

/* Large tables are filled once and then probed at random, and both go much faster with huge pages.
 * The advice changes no contents, so it does not matter if it is refused. */
static void advise_huge_pages(Block *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_BLOCK) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)block - offset, size + offset, MADV_HUGEPAGE);
    }
#else
    (void)block, (void)size;
#endif
}

static void *block_new(Arena *arena, size_t size, bool zeroed)
{
    size = with_header(arena, size);
    charge(arena, size);
    Block *block = zeroed ? calloc(1, size) : malloc(size);
    if (!block)
        refund_and_fail(arena, size);
    advise_huge_pages(block, size);
    *block = (Block){.previous = &arena->blocks, .next = arena->blocks.next, .size = size};
    block->previous->next = block->next->previous = block;
    return block + 1;
}

static void *block_resize(Arena *arena, Block *block, size_t size)
{
    size = with_header(arena, size);
    size_t growth = size > block->size ? size - block->size : 0;
    charge(arena, growth);
    Block *moved = realloc(block, size);
    if (!moved)
        refund_and_fail(arena, growth);
    refund(arena, moved->size + growth - size);
    advise_huge_pages(moved, size);
    moved->size = size;
    moved->previous->next = moved->next->previous = moved;
    return moved + 1;
}

static void *pool_take(Arena *arena, size_t size)
{
    size_t class = size_class(size);
    void *memory = arena->recycled[class];
    if (memory) {
        memcpy(&arena->recycled[class], memory, sizeof memory);
        return memory;
    }
    size = (class + 1) * GRAIN;
    if (arena->pool_left < size) {
        arena->pool = block_new(arena, arena->pool_size, false);
        arena->pool_left = arena->pool_size;
        if (arena->pool_size < LARGEST_POOL)
            arena->pool_size *= 2;
    }
    memory = arena->pool;
    arena->pool += size;
    arena->pool_left -= size;
    return memory;
}

static void *take(Arena *arena, size_t size)
{
    return is_pooled(size) ? pool_take(arena, size) : block_new(arena, size, false);
}

Arena *arena_root(Task *task)
{
    Arena *arena = malloc(sizeof *arena);
    if (arena) {
        *arena = (Arena){.task = task, .pool_size = FIRST_POOL};
        arena->blocks.previous = arena->blocks.next = &arena->blocks;
    }
    return arena;
}

Arena *arena_child(Arena *parent)
{
    return arena_child_for(parent, parent->task);
}

Arena *arena_child_for(Arena *parent, Task *task)
{
    Arena *child = arena_root(task);
    if (!child)
        task_fail(parent->task, FAILURE_MEMORY);
    child->parent = parent;
    child->older = parent->first_child;
    if (child->older)
        child->older->younger = child;
    parent->first_child = child;
    return child;
}

static void free_with_descendants(Arena *arena)
{
    for (Arena *child = arena->first_child, *older; child; child = older) {
        older = child->older;
        free_with_descendants(child);
    }
    for (Block *block = arena->blocks.next, *next; block != &arena->blocks; block = next) {
        next = block->next;
        refund(arena, block->size);
        free(block);
    }
    free(arena);
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    if (arena->older)
        arena->older->younger = arena->younger;
    if (arena->younger)
        arena->younger->older = arena->older;
    else if (arena->parent)
        arena->parent->first_child = arena->older;
    free_with_descendants(arena);
}

Task *arena_task(const Arena *arena)
{
    return arena->task;
}

void *arena_allocate(Arena *arena, size_t count, size_t item_size)
{
    size_t size = size_product(count, item_size);
    return is_pooled(size) ? memset(pool_take(arena, size), 0, size) : block_new(arena, size, true);
}

void *arena_resize(Arena *arena, void *memory, size_t old_size, size_t new_size)
{
    if (memory && !is_pooled(old_size) && !is_pooled(new_size))
        return block_resize(arena, (Block *)memory - 1, new_size);
    void *moved = take(arena, new_size);
    if (memory) {
        memcpy(moved, memory, old_size < new_size ? old_size : new_size);
        arena_release(arena, memory, old_size);
    }
    return moved;
}

void arena_release(Arena *arena, void *memory, size_t size)
{
    if (!memory)
        return;
    if (is_pooled(size)) {
        memcpy(memory, &arena->recycled[size_class(size)], sizeof memory);
        arena->recycled[size_class(size)] = memory;
        return;
    }
    Block *block = (Block *)memory - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    refund(arena, block->size);
    free(block);
}

void *arena_copy(Arena *arena, const void *memory, size_t size)
{
    void *copy = take(arena, size);
    return size ? memcpy(copy, memory, size) : copy;
}

#include "base/vector.h"

void *vector_grow(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted >= UINT32_MAX)
        task_fail(arena_task(arena), FAILURE_MEMORY);

    /* Spare capacity counts against the memory limit, so long vectors grow in smaller steps. */
    size_t old = *capacity;
    size_t grown = old < (1U << 16) ? 2 * old : old + old / 4;
    grown = MIN(MAX(grown, MAX(wanted, 2)), UINT32_MAX - 1);
    items = arena_resize(arena, items, old * item_size, size_product(grown, item_size));
    *capacity = (uint32_t)grown;
    return items;
}

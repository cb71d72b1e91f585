/* Union-find over small numbers. To join two sets, point one's representative at the other's. */
#ifndef COUNT_PARTITION_H
#define COUNT_PARTITION_H

#include "base/arena.h"

static inline uint32_t *partition_new(Arena *arena, uint32_t count)
{
    uint32_t *parents = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

static inline uint32_t partition_find(uint32_t *parents, uint32_t item)
{
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

#endif

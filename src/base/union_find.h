/* Union-find over small numbers. To join two sets, point one's representative at the other's. */
#ifndef BASE_UNION_FIND_H
#define BASE_UNION_FIND_H

#include "base/arena.h"

static inline uint32_t *union_find_new(Arena *arena, uint32_t count)
{
    uint32_t *parents = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

static inline uint32_t union_find_root(uint32_t *parents, uint32_t item)
{
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

#endif

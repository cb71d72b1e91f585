/* Which variables to branch on first: those near the middle of a tree decomposition, which cut the
 * problem into components soonest (Korhonen and Jarvisalo 2021). */
#ifndef COUNT_COMPONENTS_PRIORITIES_H
#define COUNT_COMPONENTS_PRIORITIES_H

#include "count/components/input.h"

typedef struct {
    uint32_t *depths; /* by variable: how many bags lie between the middle and its first one */
    uint32_t deepest;
    uint32_t width; /* the size of the largest bag */
} BagDepths;

BagDepths bag_depths_of(Arena *arena, const ComponentInput *input);

#endif

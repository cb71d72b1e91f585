/* Which variables to branch on first: those near the middle of a tree decomposition, which cut the
 * problem into components soonest (Korhonen and Jarvisalo 2021). */
#ifndef COUNT_COMPONENTS_PRIORITIES_H
#define COUNT_COMPONENTS_PRIORITIES_H

#include "count/components/input.h"

/* By variable: higher for each bag that lies between the rim and its first one. It also gives the
 * size of the largest bag. */
float *priorities_of(Arena *arena, const ComponentInput *input, uint32_t *width);

/* About how many nanoseconds that takes. */
double priorities_effort(const ComponentInput *input);

#endif

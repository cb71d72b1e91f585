/* The part of a state that comes from positive loops: for each loop that the sweep is inside, the
 * number of its contracted form (contraction.h) in a table of those that the layer has. */
#ifndef COUNT_LOOPS_FOUNDEDNESS_H
#define COUNT_LOOPS_FOUNDEDNESS_H

#include "count/frontier/obligations.h"

typedef struct Foundedness Foundedness;

Foundedness *foundedness_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition, Obligations *obligations);

/* Updates the layer, which has just been split on the variable, and adds to the effort. Returns
 * false if a loop's boundary is too large to contract in this order. */
bool foundedness_step(Foundedness *foundedness, Layout *layout, Variable variable, Layer *layer,
                      uint64_t *effort);

#endif

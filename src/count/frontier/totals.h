/* The part of a state that comes from sums: the weight so far, and not which literals gave it.
 * Weights that no bound can tell apart any more count as the same. */
#ifndef COUNT_FRONTIER_TOTALS_H
#define COUNT_FRONTIER_TOTALS_H

#include "count/frontier/obligations.h"

typedef struct SumTotals SumTotals;

SumTotals *totals_new(Arena *arena, const Occurrences *occurrences);

/* Updates the layer, which has just been split on the variable. Returns the effort. */
uint64_t totals_step(SumTotals *totals, Layout *layout, Variable variable, Layer *layer);

/* Moves the sums of a component's variables to its own layout. */
void totals_hand_over(SumTotals *totals, Span variables, Layout *outer, Layout *inner,
                      Handovers *handovers);

/* The sums that a branch has begun and not finished. */
typedef struct OpenSums OpenSums;

/* Sets them aside, so that another branch can start. */
OpenSums *totals_suspend(SumTotals *totals, Arena *arena);

typedef struct SumJoin SumJoin;

/* Goes on with the sums of both branches. */
SumJoin *totals_join(SumTotals *totals, const OpenSums *left, Junction *junction);

/* Adds up the totals that both states have. Returns false if they break a bound. */
bool totals_pair(const SumJoin *join, const uint64_t *const states[SIDES], uint64_t *joint);

#endif

/* Local search on an order, for when a count is long enough to repay it. */
#ifndef COUNT_REFINE_H
#define COUNT_REFINE_H

#include "base/random.h"
#include "count/hypergraph.h"

/* Rearranges the order so that fewer edges are unfinished at its widest places. It pays no heed to
 * what depends on what. The effort is in units of about a nanosecond. */
void refine_order(Arena *arena, const Hypergraph *graph, Indices *order, Random *random,
                  uint64_t effort);

#endif

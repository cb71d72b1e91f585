/* Local search on an order, for when a count is long enough to repay it. */
#ifndef COUNT_ORDER_ANNEAL_H
#define COUNT_ORDER_ANNEAL_H

#include "base/random.h"
#include "count/order/hypergraph.h"

/* Rearranges the order so that fewer edges are unfinished at its widest places. It pays no heed to
 * what depends on what. The effort is in units of about a nanosecond. */
void anneal_order(Arena *arena, const Hypergraph *graph, Indices *order, Random *random,
                  uint64_t effort);

#endif

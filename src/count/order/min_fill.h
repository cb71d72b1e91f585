/* A tree decomposition by the min-fill heuristic, for formulas that branch like a tree. */
#ifndef COUNT_ORDER_MIN_FILL_H
#define COUNT_ORDER_MIN_FILL_H

#include "base/random.h"
#include "count/order/hypergraph.h"

/* Edges with more variables are left out, since each would be a clique. */
enum { LARGEST_ELIMINATED_EDGE = 24 };

/* The open variables from the root of the decomposition down, so that each separator comes before
 * what it separates. Where the graph is too dense for this to help, the rest is left unordered at
 * the root. */
Indices min_fill_order(Arena *arena, const Hypergraph *graph);

/* The cheapest of that order and of others with noise in their choices, for about so much effort.
 * The cost is that of the bags, and if it is for joins, of the pairs. */
Indices min_fill_search(Arena *arena, const Hypergraph *graph, bool is_for_joins, Random *random,
                        uint64_t effort);

#endif

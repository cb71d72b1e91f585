/* The orders that the counter tries. No one heuristic suits every program, and the number of states
 * that an order gives is hard to foretell, so there is a series to choose from by trial. */
#ifndef COUNT_ORDER_ORDERING_H
#define COUNT_ORDER_ORDERING_H

#include "count/order/decomposition.h"

enum { ORDERING_MAIN_ATTEMPTS = 6 };

/* The same arguments always give the same decomposition. `annealing` is the effort to spend on
 * local search, and may be 0. Attempt 0 follows the order in which the atoms were grounded, which
 * is free and often good. The others depend only on the shape of the formula, and those after the
 * main ones are variations on them. */
Decomposition ordering_attempt(Arena *arena, const Hypergraph *graph, uint32_t attempt,
                               uint64_t annealing);

/* Another series, of tree decompositions. `restarts` is the effort to spend on finding a narrow
 * one. They have joins, unless `may_go_top_down` and components would do as well. */
Decomposition ordering_tree(Arena *arena, const Hypergraph *graph, uint32_t attempt,
                            uint64_t restarts, bool may_go_top_down);

#endif

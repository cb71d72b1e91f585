/* Decompositions with joins, from tree decompositions of the incidence graph. That graph has a
 * vertex for each variable and for each edge of the hypergraph, so that a loop atom, a sum or a
 * long clause takes one place in a bag, however many variables it has. */
#ifndef COUNT_ORDER_JOIN_TREE_H
#define COUNT_ORDER_JOIN_TREE_H

#include "count/order/decomposition.h"

/* The variables keep their numbers. Only its vertices, edges and incidence are filled in, and the
 * number of states for which each vertex stands. */
Hypergraph incidence_graph_of(Arena *arena, const Hypergraph *graph);

/* The order has the vertices of the incidence graph, from the root down. A subtree with fewer than
 * `smallest_branch` variables is swept in line. */
Decomposition join_tree_of(Arena *arena, const Hypergraph *graph, const Hypergraph *incidence,
                           const Indices *order, uint32_t smallest_branch);

#endif

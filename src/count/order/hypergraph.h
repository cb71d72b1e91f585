/* The shape of a formula, from which the order of the sweep is chosen.
 *
 * The vertices are the variables. Each constraint is an edge over its variables, and so is
 * each loop atom, over the guards of its rules. An edge that the sweep has begun and not finished
 * takes room in the state, so a good order keeps few edges unfinished at a time. */
#ifndef COUNT_ORDER_HYPERGRAPH_H
#define COUNT_ORDER_HYPERGRAPH_H

#include "count/formula.h"

typedef struct {
    const Formula *formula;
    uint32_t variable_count; /* variable 0 included */
    Indices vertices;        /* the others, ascending */
    Lists edges;
    uint32_t first_loop_edge; /* the loop atoms come last */
    VECTOR(uint8_t) weights;  /* by edge: how much it matters to finish it soon */
    Graph incidence;          /* by variable: its edges */

    /* By how much an unfinished edge multiplies the states, roughly. Likewise a vertex in a bag,
     * which is 2 where the vector is empty. */
    VECTOR(uint8_t) edge_states, vertex_states;

    /* An edge or a vertex with more neighbours than this reaches across the whole formula. It is
     * unfinished for most of any order, so it says nothing about which order is good. */
    uint32_t global_size;

    Graph inputs, users;     /* by variable: what it depends on, and what depends on it */
    StrongComponents cycles; /* of that dependency */
} Hypergraph;

Hypergraph *hypergraph_of(Arena *arena, const Formula *formula);

/* By position, and one more: the weight of the edges that are unfinished just before it. */
int32_t *hypergraph_cuts(Arena *arena, const Hypergraph *graph, const uint32_t *position);

/* An edge's weight in a cut. A global edge has none. */
static inline int32_t hypergraph_cut_weight(const Hypergraph *graph, uint32_t edge)
{
    bool is_global = lists_at(&graph->edges, edge).count > graph->global_size;
    return is_global ? 0 : graph->weights.items[edge];
}

/* The number of incidences, which the time of a linear pass is proportional to. */
static inline uint64_t hypergraph_size(const Hypergraph *graph)
{
    return (uint64_t)graph->edges.items.count + graph->vertices.count;
}

#endif

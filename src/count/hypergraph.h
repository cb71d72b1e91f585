/* The shape of a formula, from which the order of the sweep is chosen.
 *
 * The vertices are the open variables. Each constraint is an edge over its variables, and so is
 * each loop atom, over the guards of its rules. An edge that the sweep has begun and not finished
 * takes room in the state, so a good order keeps few edges unfinished at a time. */
#ifndef COUNT_HYPERGRAPH_H
#define COUNT_HYPERGRAPH_H

#include "count/formula.h"

typedef struct {
    const Formula *formula;
    uint32_t variable_count; /* open or not */
    Indices vertices;        /* the open variables, ascending */
    Lists edges;
    VECTOR(uint8_t) weights; /* by edge: how much it matters to finish it soon */
    Graph incidence;         /* by variable: its edges */

    /* An edge or a vertex with more neighbours than this reaches across the whole formula. It is
     * unfinished for most of any order, so it says nothing about which order is good. */
    uint32_t global_size;

    Graph inputs, users;     /* by variable: what it depends on, and what depends on it */
    StrongComponents cycles; /* of that dependency */
} Hypergraph;

Hypergraph *hypergraph_of(Arena *arena, const Formula *formula);

/* The number of incidences, which the time of a linear pass is proportional to. */
static inline uint64_t hypergraph_size(const Hypergraph *graph)
{
    return (uint64_t)graph->edges.items.count + graph->vertices.count;
}

#endif

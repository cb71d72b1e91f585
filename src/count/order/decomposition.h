/* An order of the variables, some stretches of which are branches, swept on their own. Branches
 * nest at most logarithmically deep, and a decomposition has them in one of two kinds.
 *
 * Top down: once some variables are known, the rest may fall into parts that share no constraint.
 * The smaller ones become components: each is counted once for each state of the constraints that
 * lead into it, and its count is a factor. The sweep goes on with the largest.
 *
 * Bottom up (join_tree.h): a branch starts from nothing, and in the end is joined to the one around
 * it. That takes pairs of states, but the two may share any constraint. */
#ifndef COUNT_ORDER_DECOMPOSITION_H
#define COUNT_ORDER_DECOMPOSITION_H

#include "count/order/hypergraph.h"

typedef struct {
    Indices order;
    uint32_t *position;   /* by open variable */
    uint32_t *branch_end; /* by position: where the branch that starts there ends, or 0 */
    int32_t *cuts;        /* as hypergraph_cuts gives them, but in a branch only its own */

    bool has_joins;
    uint32_t *branch_start; /* with joins, by position: where its innermost branch starts */
    bool guesses_loops;     /* with joins: a branch guesses a loop atom's value when it meets it */
} Decomposition;

/* Whether the sweep of the first position comes later than that of the second, and has seen it. */
static inline bool decomposition_is_above(const Decomposition *decomposition, uint32_t upper,
                                          uint32_t lower)
{
    return lower < upper && decomposition->branch_start[upper] <= lower;
}

/* The positions from `first` up to `end`. */
typedef struct {
    uint32_t first, end;
} Stretch;

#define EMPTY_STRETCH ((Stretch){UINT32_MAX, 0})

static inline void stretch_over(Stretch *stretch, uint32_t position)
{
    stretch->first = MIN(stretch->first, position);
    stretch->end = MAX(stretch->end, position + 1);
}

static inline bool stretch_has(Stretch stretch, uint32_t position)
{
    return stretch.first <= position && position < stretch.end;
}

static inline bool stretch_covers(Stretch outer, Stretch inner)
{
    return outer.first <= inner.first && inner.end <= outer.end;
}

/* By position in the order, from the root down: the position of its parent in the elimination tree,
 * or the order's length. Edges of more than `largest_edge` variables are left out. */
uint32_t *elimination_tree(Arena *arena, const Hypergraph *graph, const Indices *order,
                           uint32_t largest_edge);

/* Top down. Keeps the order among variables that are connected, by edges of up to `largest_edge`
 * variables. The components are valid only if no edge was left out. A part with fewer than
 * `smallest_component` variables is swept in line. */
Decomposition decomposition_of(Arena *arena, const Hypergraph *graph, const Indices *order,
                               uint32_t largest_edge, uint32_t smallest_component);

#endif

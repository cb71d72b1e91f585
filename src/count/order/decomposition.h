/* An order of the variables, arranged so that independent parts are swept one after another.
 *
 * Once some variables are known, the rest may fall into parts that share no constraint. The smaller
 * ones become components: each is counted on its own, once for each state of the constraints that
 * lead into it, and its count is a factor. The sweep goes on with the largest. */
#ifndef COUNT_ORDER_DECOMPOSITION_H
#define COUNT_ORDER_DECOMPOSITION_H

#include "count/order/hypergraph.h"

typedef struct {
    Indices order;
    uint32_t *position;      /* by open variable */
    uint32_t *component_end; /* by position: where the component that starts there ends, or 0 */
    int32_t *cuts;           /* as hypergraph_cuts gives them, but in a component only its own */
} Decomposition;

/* Keeps the order among variables that are connected, by edges of up to `largest_edge` variables.
 * Components nest at most logarithmically deep. They are valid only if no edge was left out. A part
 * with fewer than `smallest_component` variables is swept in line. */
Decomposition decomposition_of(Arena *arena, const Hypergraph *graph, const Indices *order,
                               uint32_t largest_edge, uint32_t smallest_component);

#endif

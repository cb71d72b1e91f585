/* What makes a count hard, in the program's own atoms. */
#ifndef COUNT_ORDER_BOTTLENECK_H
#define COUNT_ORDER_BOTTLENECK_H

#include "count/order/decomposition.h"

/* Some of the atoms that stand on the boundary of the stretch: those of the loop, which is a number
 * plus one, or for 0 those that a constraint ties to the rest. The states are left 0. */
Bottleneck bottleneck_at(Arena *arena, const Program *program, const Hypergraph *graph,
                         const Decomposition *decomposition, Stretch swept, uint32_t loop);

#endif

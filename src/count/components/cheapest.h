/* The part of a trace that has the optimal solutions: the least cost is the minimum over a sum's
 * branches, and adds up over a product. */
#ifndef COUNT_COMPONENTS_CHEAPEST_H
#define COUNT_COMPONENTS_CHEAPEST_H

#include "count/components/trace.h"

/* Takes the dearer branches out of the sums. Returns, by literal, whether it costs more than its
 * complement, so that a free variable must avoid it. The optimum goes to the reply's arena. */
bool *keep_cheapest(Arena *scratch, const ComponentInput *input, Trace *trace, Arena *arena,
                    CostVector *optimum);

#endif

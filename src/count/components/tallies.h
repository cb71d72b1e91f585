/* Weights, watched literals, optima and samples, all read off the trace of one count. */
#ifndef COUNT_COMPONENTS_TALLIES_H
#define COUNT_COMPONENTS_TALLIES_H

#include "count/components/trace.h"

/* Fills a reply that has just the room for its watched tallies. */
void tally_trace(Arena *arena, const ComponentInput *input, const TraceProduct *root,
                 uint32_t sum_count, Reply *reply);

#endif

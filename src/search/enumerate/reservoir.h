/* Exact independent samples from a stream of weighted solutions, in one pass and in memory that
 * does not grow with the stream: reservoir sampling. */
#ifndef SEARCH_ENUMERATE_RESERVOIR_H
#define SEARCH_ENUMERATE_RESERVOIR_H

#include "search/cdcl/solver.h"

typedef struct Reservoir Reservoir;

Reservoir *reservoir_new(Arena *arena, const Problem *problem, const Query *query);

/* For a visitor of solutions. The weight covers all values of the free variables. */
void reservoir_offer(Reservoir *reservoir, Solver *solver, const Natural *weight);

/* Ends the stream, and adds the samples to the reply, unless the stream had no weight. */
void reservoir_reply(Arena *arena, Reservoir *reservoir, Reply *reply);

#endif

/* Exact independent samples from a stream of weighted solutions, in one pass and in memory that
 * does not grow with the stream: reservoir sampling. */
#ifndef SEARCH_SAMPLER_H
#define SEARCH_SAMPLER_H

#include "search/solver.h"

typedef struct Sampler Sampler;

Sampler *sampler_new(Arena *arena, const Problem *problem, const Query *query);

/* For a visitor of solutions. The weight covers all values of the free variables. */
void sampler_offer(Sampler *sampler, Solver *solver, const Natural *weight);

/* The stream has ended. */
void sampler_finish(Sampler *sampler);

/* Adds the samples to the reply, unless the stream had no weight. */
void sampler_reply(Arena *arena, const Sampler *sampler, Reply *reply);

#endif

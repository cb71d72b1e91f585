/* The log-likelihood of a table, and its gradient. Each thread needs an evaluator of its own, and
 * a table with recounts is for one thread only. */
#ifndef FIT_LIKELIHOOD_H
#define FIT_LIKELIHOOD_H

#include "fit/circuit/compile.h"

typedef struct {
    Arena *arena;
    const CompiledTable *table;
    const bool *is_held_out; /* by given, or null: its rows do not count */
    Wide *values;            /* by node, as are the flows */
    double *flows;
    double *shares;

    /* As of the last evaluation. */
    double *predicted; /* by row */
    double of_held_out;
} Likelihood;

Likelihood likelihood_new(Arena *arena, const CompiledTable *table, const bool *is_held_out);

/* It is LOG_OF_0 if these shares make a row impossible that was observed. */
double likelihood_of_shares(Likelihood *likelihood, const double *shares);

/* The same at the roots of the shares (parameters.h). Unless the gradient is null or the result is
 * LOG_OF_0, it gets the derivatives by them. */
double likelihood_of_roots(Likelihood *likelihood, const double *roots, double *gradient);

/* The sum of the counts that are not held out. */
double likelihood_total(const Likelihood *likelihood);

/* By outcome: about how many of those observations its rule takes part in, and never 0. The
 * gradient and the curvature are at most of that size. */
double *likelihood_scales(Arena *arena, Likelihood *likelihood);

#endif

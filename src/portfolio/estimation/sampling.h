/* The draws of one estimator for one query, on any number of threads.
 *
 * They are made in rounds. Each thread's number of draws is fixed when a round begins, and none
 * counts until all are made. Otherwise the quick draws would be ahead of the slow ones, and those
 * are not alike. */
#ifndef PORTFOLIO_ESTIMATION_SAMPLING_H
#define PORTFOLIO_ESTIMATION_SAMPLING_H

#include "base/parallel.h"
#include "estimate/estimator.h"
#include "portfolio/method.h"

typedef struct SamplingWorker SamplingWorker;

typedef struct {
    const Estimator *estimator;
    Query query;
    void *plan;
    bool is_calibrated;
    Sums sums;      /* of the rounds that are over */
    double spent;   /* on each thread */
    double drawing; /* the effort, on all threads, of the draws in the sums */

    Team *team;
    SamplingWorker *workers;
    uint32_t active; /* the workers of this round; 0 between rounds */
    uint64_t effort; /* of this turn */
} Sampling;

/* Null if the estimator cannot take the query, which is copied. */
Sampling *sampling_new(Arena *arena, const Estimator *estimator, uint32_t variant,
                       const Query *query);

/* Goes on for about the turn, and returns whether the sums have grown. */
bool sampling_run(Sampling *sampling, Turn turn);

#endif

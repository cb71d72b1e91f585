/* A way to estimate the total of a query's answer sets, which is their weight or else their count,
 * and the share of each watched literal, from independent random draws. */
#ifndef ESTIMATE_ESTIMATOR_H
#define ESTIMATE_ESTIMATOR_H

#include "estimate/estimate.h"
#include "estimate/sums.h"

/* What the draws so far allow one to say. */
typedef struct {
    bool is_supported; /* or else only `need` means anything */
    Interval total;    /* as a logarithm */
    double need; /* the accuracy takes about so many times the draws; at most 1 if it is met */
} Judgement;

typedef struct {
    const char *name;
    bool is_empirical;

    /* What all the draws have in common, or null if it cannot take the query, which outlives it and
     * is not optimal. */
    void *(*plan)(Arena *arena, const Query *query, uint32_t variant);

    /* Works on the plan, and returns whether that is finished and will change no more. It adds its
     * effort, which is about the one given, to `spent`. It may be null. */
    bool (*calibrate)(void *plan, uint64_t effort, uint64_t *spent);

    /* One for each thread. */
    void *(*new_sampler)(Arena *arena, const void *plan, uint64_t seed);

    /* Makes one step, which is a few draws or about `effort` of one, and returns its effort. */
    uint64_t (*draw)(void *sampler, uint64_t effort, Sums *sums);

    Judgement (*judge)(const void *plan, const Sums *sums, Accuracy accuracy, Interval *shares);
} Estimator;

/* Each is in the file of its name. Rejection calls on the exact counters, so it is in portfolio. */
extern const Estimator REJECTION, HASHING, IMPORTANCE;

/* How many times the draws it takes to get from one reach of an interval to another. */
static inline double need_to_narrow(double reach, double wanted)
{
    return reach * reach / (wanted * wanted);
}

#endif

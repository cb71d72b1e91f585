/* What is known about some answer sets when their tallies are not (docs/estimates.md). An exact
 * reply is an estimate too, whose intervals are points, so that the two can be combined. */
#ifndef ESTIMATE_ESTIMATE_H
#define ESTIMATE_ESTIMATE_H

#include "estimate/real.h"
#include "program/query.h"

typedef struct {
    double value, low, high;
} Interval;

/* What is said of a share about which nothing is known. */
#define ANY_SHARE ((Interval){0.5, 0, 1})

/* When an estimate is good enough. */
typedef struct {
    double spread; /* how far the logarithm of a count or a weight may be off */
    double margin; /* how far a share may be off */
    double risk;   /* the chance, for each interval, that it misses the truth */
} Accuracy;

typedef struct {
    bool is_known;      /* or else the rest means nothing */
    bool is_empirical;  /* no theorem vouches for the risk */
    const char *method; /* null if it is exact */

    /* As logarithms. Without weights the two are the same; with them, the weight is not yet divided
     * by the denominators, and its upper end is infinite if it is not known. */
    Interval count, weight;

    uint32_t share_count;
    Interval *shares; /* of the weight, by watched literal */
} Estimate;

/* It knows nothing, and has room for the shares. */
Estimate estimate_new(Arena *arena, uint32_t share_count);

/* These two fill an estimate that has room for as many shares. They cannot fail. */
void estimate_copy(Estimate *copy, const Estimate *estimate);
void estimate_set_exact(Estimate *estimate, const Tally *total, const Tally *watched,
                        bool is_weighted);

/* Notes that the estimate rests on another. It is named for the less sure of their methods. */
void estimate_rely_on(Estimate *estimate, const Estimate *other);

/* Of the union of some disjoint sets of answer sets, at least one. The risks add up. */
Estimate estimate_sum(Arena *arena, const Estimate *parts, uint32_t count);

/* The share that one count or weight is of another. The risks add up. */
Interval interval_share(Interval part, Interval whole);

/* How far the truth may be from the value. */
static inline double interval_reach(Interval interval)
{
    return MAX(interval.high - interval.value, interval.value - interval.low);
}

static inline Interval interval_point(double value)
{
    return (Interval){value, value, value};
}

#endif

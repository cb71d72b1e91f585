/* The choice of a strategy for one enumeration, by measurement.
 *
 * Learning is the safe start, since it can be exponentially better. But where it saves few nodes,
 * as on most puzzles with many solutions, plain backtracking is several times faster. So while a
 * learning solver is at work, a trial reviews the alternatives now and then, with a small share of
 * the effort. It reaches one ruling, early, and the same on every run. */
#ifndef SEARCH_TRIAL_H
#define SEARCH_TRIAL_H

#include "search/optimise/branch_and_bound.h"

typedef struct {
    bool is_final;
    uint64_t next_review; /* until then: the learner's effort at which to call trial_review */
    Strategy strategy;
    double effort;    /* what the most promising backtracking search would take; 0 if unknown */
    double solutions; /* about how many solutions a solver would pass; 0 if unknown */
    uint64_t spent;   /* by the trial's own solvers */
} Ruling;

typedef struct Trial Trial;

/* The learner must come from the optimiser. */
Trial *trial_new(Arena *arena, const Optimiser *optimiser, const Solver *learner);

void trial_review(Trial *trial);

const Ruling *trial_ruling(const Trial *trial);

#endif

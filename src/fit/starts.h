/* The best of several climbs, since hidden causes give a likelihood several maxima. The first
 * starts from the numbers in the program, and the others from seeded draws. The result does not
 * depend on the number of threads. */
#ifndef FIT_STARTS_H
#define FIT_STARTS_H

#include "fit/likelihood.h"

/* The highest point that a climb has seen. */
typedef struct {
    double *roots;     /* by outcome (parameters.h) */
    double *predicted; /* by row */
    double value, steepness;
} Climb;

/* Start it with the members before the gap. */
typedef struct {
    Likelihood *likelihood;
    uint64_t seed;
    uint32_t threads;
    Progress progress; /* what to report at first */
    double share;      /* by how much its share_done grows */

    const double *scales; /* from likelihood_scales */
    VECTOR(Climb) climbs;
} Multistart;

/* A rule that can go back to its written weights without loss does so in the best climb. */
void multistart_run(Arena *arena, Multistart *search);

/* The first of those that are as high as any, or null if there is none yet. These two may be called
 * after the run has failed. */
Climb *multistart_best(const Multistart *search);

/* Whether the two values of the likelihood are the same, as far as a climb can tell. */
bool multistart_ties(const Multistart *search, const Climb *a, const Climb *b);

bool climb_has_converged(const Climb *climb);

/* How many tie with the best. */
uint32_t multistart_agreeing(const Multistart *search);

#endif

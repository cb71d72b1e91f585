/* Where a random walk down the search tree branches. Whatever it picks leaves the walk's estimate
 * unbiased, but the variance depends on it: all the ways out of one choice should be weighed at
 * once, and a weighted choice only when it is known to apply. */
#ifndef ESTIMATE_FORKS_H
#define ESTIMATE_FORKS_H

#include "search/cdcl/solver.h"

typedef struct Chooser Chooser;

/* The solver is one for the query, consistent, and propagated at level 0. The guesses are marked by
 * variable, and must outlive the chooser. */
Chooser *chooser_new(Solver *solver, const Query *query, const bool *is_guess);

/* A new walk begins. */
void chooser_restart(Chooser *chooser);

/* Literals with no value, of which mostly one excludes the others. Option i is that literal i is
 * the first to hold, and a last option is that none does, unless `is_exhaustive`. */
typedef struct {
    Span literals;
    bool is_exhaustive;
} Fork;

/* Propagation must be complete. There is no literal if all the variables, or all the projected
 * ones, have values. The fork is valid until the next call. */
Fork chooser_next(Chooser *chooser);

/* The logarithm of how many times fewer ways there are, if all choices were independent, since the
 * trail had this length. An "exactly one" has a way for each option, and any other guess has two.
 */
double chooser_loss(Chooser *chooser, uint32_t start);

#endif

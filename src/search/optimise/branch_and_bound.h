/* Branch and bound, which lowers the upper bound: it asks for a solution that is cheaper than the
 * best, until there is none. It looks near the best one first. */
#ifndef SEARCH_OPTIMISE_BRANCH_AND_BOUND_H
#define SEARCH_OPTIMISE_BRANCH_AND_BOUND_H

#include "search/cdcl/exchange.h"
#include "search/optimise/bounds.h"

typedef struct BranchAndBound BranchAndBound;

/* It rules out optimal solutions, so it only takes from the exchange. */
BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem, Bounds *bounds,
                                     Exchange *exchange);

/* Goes on for about that much effort, or until the bounds have met. */
void branch_and_bound_run(BranchAndBound *search, uint64_t effort);

/* It cannot fail. */
Statistics branch_and_bound_statistics(const BranchAndBound *search);

#endif

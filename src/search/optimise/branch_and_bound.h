/* Branch and bound, which lowers the upper bound: it asks for a solution that is cheaper than the
 * best, until there is none. It looks near the best one first.
 *
 * It limits the costs as a core-guided search has rewritten them too (core boosting, after Berg,
 * Demirovic and Stuckey). What the cores have paid for then counts from the start, and only the gap
 * between the bounds is left to be spent. */
#ifndef SEARCH_OPTIMISE_BRANCH_AND_BOUND_H
#define SEARCH_OPTIMISE_BRANCH_AND_BOUND_H

#include "search/optimise/core_guided.h"

typedef struct BranchAndBound BranchAndBound;

/* It rules out optimal solutions, so it only takes from the exchange. The bounds are those of the
 * other search, and both are used by one thread. */
BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem, CoreGuided *cores,
                                     Bounds *bounds, Exchange *exchange);

/* Goes on for about that much effort, or until the bounds have met. */
void branch_and_bound_run(BranchAndBound *search, uint64_t effort);

/* It cannot fail. */
Statistics branch_and_bound_statistics(const BranchAndBound *search);

#endif

/* The least costs of a problem's solutions, by branch and bound, one priority after the other. */
#ifndef SEARCH_OPTIMISE_BRANCH_AND_BOUND_H
#define SEARCH_OPTIMISE_BRANCH_AND_BOUND_H

#include "search/cdcl/solver.h"

typedef struct BranchAndBound BranchAndBound;

/* The problem must have an objective. */
BranchAndBound *branch_and_bound_new(Arena *arena, const Problem *problem);

/* Goes on for about that much effort, and returns whether it is done. */
bool branch_and_bound_run(BranchAndBound *search, uint64_t effort);

/* The best answer set so far, by atom, or null. This and the next cannot fail. */
const bool *branch_and_bound_best(const BranchAndBound *search);
Statistics branch_and_bound_statistics(const BranchAndBound *search);

/* Appends the costs of that answer set. */
void branch_and_bound_costs(Arena *arena, const BranchAndBound *search, CostVector *costs);

#endif

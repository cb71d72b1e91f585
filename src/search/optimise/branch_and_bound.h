/* The least costs of a problem's solutions, by branch and bound, one priority after the other. */
#ifndef SEARCH_OPTIMISE_BRANCH_AND_BOUND_H
#define SEARCH_OPTIMISE_BRANCH_AND_BOUND_H

#include "search/cdcl/solver.h"

typedef struct Optimiser Optimiser;

/* For a problem with no objectives it is done from the start, and restricts nothing. */
Optimiser *optimiser_new(Arena *arena, const Problem *problem);

/* Goes on for about that much effort, and returns whether it is done. */
bool optimiser_run(Optimiser *optimiser, uint64_t effort);

/* Reads the truth of each atom off the best solution so far, if there is one. It cannot fail. */
bool optimiser_read_best(const Optimiser *optimiser, bool *holds);

Statistics optimiser_statistics(const Optimiser *optimiser);

/* Once it is done: a new solver whose solutions are the optimal ones. Threads may share it. */
Solver *optimiser_solver(Arena *arena, const Optimiser *optimiser);

/* Once it is done: sets the reply's optimum, if there is one, and its figures to the sum of the
 * optimiser's and the solver's. */
void optimiser_describe(Arena *arena, const Optimiser *optimiser, const Solver *solver,
                        Reply *reply);

#endif

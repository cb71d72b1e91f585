/* The decision heuristics of plain backtracking, which look at what is left of the problem instead
 * of at past conflicts. */
#ifndef SEARCH_BRANCH_H
#define SEARCH_BRANCH_H

#include "search/solver.h"

/* Gets ready for the solver's strategy, at level 0. */
void branch_prepare(Solver *solver);

/* Once it is ready: whether the strategy has anything to go by, or would just go in order. */
bool branch_is_distinct(const Solver *solver);

/* Propagation must be complete, and some variable must have no value. */
Literal branch_choose(Solver *solver);

/* The solver has just gone back to an earlier level. */
void branch_backtrack(Solver *solver);

#endif

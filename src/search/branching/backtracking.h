/* The decision heuristics of plain backtracking, which look at what is left of the problem instead
 * of at past conflicts. */
#ifndef SEARCH_BRANCHING_BACKTRACKING_H
#define SEARCH_BRANCHING_BACKTRACKING_H

#include "search/cdcl/solver.h"

/* Gets ready for the solver's strategy, at level 0. */
void backtracking_prepare(Solver *solver);

/* Once it is ready: whether the strategy has anything to go by, or would just go in order. */
bool backtracking_is_distinct(const Solver *solver);

/* Propagation must be complete, and some variable must have no value. */
Literal backtracking_choose(Solver *solver);

/* The solver has just gone back to an earlier level. */
void backtracking_undo(Solver *solver);

#endif

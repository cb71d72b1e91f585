/* Counting by formula, when all that is left of a problem is a range for the number of true
 * literals in one list. Under one constraint of n literals the search would pass n solutions or
 * more, and assign about n variables for each. */
#ifndef SEARCH_ENUMERATE_LAST_CONSTRAINT_H
#define SEARCH_ENUMERATE_LAST_CONSTRAINT_H

#include "search/cdcl/solver.h"

/* If that is all that is left, returns true with the number of solutions that extend the
 * assignment, in the solver's arena. Propagation must be complete, and the problem have no loop. It
 * may read the whole problem. */
bool last_constraint_count(Solver *solver, Natural *count);

#endif

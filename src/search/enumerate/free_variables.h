/* Counting free variables in one step.
 *
 * A variable with no value is free when every constraint on it is satisfied already. The solutions
 * with its two values then mirror each other, so the search takes one value and counts double. */
#ifndef SEARCH_ENUMERATE_FREE_VARIABLES_H
#define SEARCH_ENUMERATE_FREE_VARIABLES_H

#include "search/cdcl/solver.h"

/* Variables that bear on the query's weights, or lie outside its projection, are never free. The
 * result never changes, so threads can share it. */
const FreeVariables *free_variables_new(Arena *arena, const Problem *problem, const Query *query);

/* Propagation must be complete. It may miss a free variable, which only costs time. */
bool variable_is_free(Solver *solver, Variable variable);

#endif

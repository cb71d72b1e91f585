/* Parity constraints, propagated together by Gauss-Jordan elimination (Han and Jiang 2012).
 *
 * Each row of the matrix has a pivot: a column that no other row has. While a row has variables
 * with no value, its pivot is one of them, and then all that the rows imply between them shows in a
 * single row. Adding one row to another keeps the solutions, so backtracking has nothing to undo.
 */
#ifndef SEARCH_PROPAGATORS_PARITY_H
#define SEARCH_PROPAGATORS_PARITY_H

#include "search/cdcl/solver.h"

/* So many constraints, each on a random subset of the variables and with a random parity. They are
 * for one solver, which has not begun and does not count free variables. */
Parities *parities_random(Arena *arena, const Indices *variables, uint32_t count, Random *random);

/* Returns false on a conflict. */
bool parities_propagate(Solver *solver);

#endif

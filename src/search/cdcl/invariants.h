/* What must be true of a solver, asserted in test builds. */
#ifndef SEARCH_CDCL_INVARIANTS_H
#define SEARCH_CDCL_INVARIANTS_H

#include "search/cdcl/solver.h"

/* For a solver whose propagation is complete: the trail agrees with the values and levels, each
 * reason is false before the literal that it implies, each clause has its two watches, and each
 * slack is right. It reads the whole problem, and accounts for no effort. */
void solver_check_invariants(const Solver *solver);

#endif

/* Two modes of search take turns, since proofs and solutions are found in different ways (Oh 2015).
 * The focused mode restarts often and stays with the latest conflicts, which learns good clauses.
 * The stable mode seldom restarts, and keeps extending its best assignment. */
#ifndef SEARCH_BRANCHING_MODE_H
#define SEARCH_BRANCHING_MODE_H

#include "search/cdcl/solver.h"

bool mode_switch_is_due(const Solver *solver);

void mode_switch(Solver *solver);

#endif

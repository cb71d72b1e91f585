/* Restarts: giving up the decisions beyond the path, to take better ones with what was learned. */
#ifndef SEARCH_RESTART_H
#define SEARCH_RESTART_H

#include "search/solver.h"

bool restart_is_due(const Solver *solver);

void restart_search(Solver *solver);

#endif

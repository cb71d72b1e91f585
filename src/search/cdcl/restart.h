/* Restarts: giving up the decisions beyond the path, to take better ones with what was learned. */
#ifndef SEARCH_CDCL_RESTART_H
#define SEARCH_CDCL_RESTART_H

#include "search/cdcl/solver.h"

/* A clause was just learned. */
void restart_note_glue(Solver *solver, uint32_t glue);

bool restart_is_due(const Solver *solver);

void restart_search(Solver *solver);

#endif

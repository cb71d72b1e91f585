/* Clause deletion. Every learned clause slows propagation down, and during enumeration most of them
 * speak of a part of the search space that is finished, so the store is kept small. */
#ifndef SEARCH_CDCL_REDUCE_H
#define SEARCH_CDCL_REDUCE_H

#include "search/cdcl/solver.h"

/* The clause at this place took part in a conflict, and all its literals have values. */
void reduce_note_use(Solver *solver, uint32_t place);

bool reduce_is_due(const Solver *solver);

/* Deletes the less useful three quarters of the clauses that their tier (clauses.h) does not
 * protect. It works at any level. */
void reduce_clauses(Solver *solver);

#endif

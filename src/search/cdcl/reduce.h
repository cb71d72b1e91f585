/* Clause deletion. Every learned clause slows propagation down, and during enumeration most of them
 * speak of a part of the search space that is finished, so the store is kept small. */
#ifndef SEARCH_CDCL_REDUCE_H
#define SEARCH_CDCL_REDUCE_H

#include "search/cdcl/solver.h"

bool reduce_is_due(const Solver *solver);

/* Deletes the less useful half of the learned clauses. It works at any level. */
void reduce_clauses(Solver *solver);

#endif

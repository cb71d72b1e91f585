/* The two-sided heuristic of Jeroslow and Wang (1990). The clauses that are close to implying
 * something add to the scores of their literals, and the best variable scores on both sides:
 * whichever value it gets, many clauses become shorter still. */
#ifndef SEARCH_BRANCHING_JEROSLOW_WANG_H
#define SEARCH_BRANCHING_JEROSLOW_WANG_H

#include "search/cdcl/solver.h"

typedef struct JeroslowWang JeroslowWang;

/* Null if the problem has no clause that it could go by. */
JeroslowWang *jeroslow_wang_new(Arena *arena, const Problem *problem);

/* The trail was cut to this length. */
void jeroslow_wang_backtrack(JeroslowWang *heuristic, uint32_t trail_count);

/* The best variable from this one on, which has no value. Propagation must be complete. */
Variable jeroslow_wang_choose(JeroslowWang *heuristic, Solver *solver, Variable first);

#endif

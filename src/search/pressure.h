/* The heuristic of STRATEGY_CONSTRAINED, after Jeroslow and Wang. The clauses that are close to
 * implying something put pressure on their literals, and the best variable is one that is under
 * pressure from both sides: whichever value it gets, many clauses become shorter still. */
#ifndef SEARCH_PRESSURE_H
#define SEARCH_PRESSURE_H

#include "search/solver.h"

typedef struct Pressure Pressure;

/* Null if the problem has no clause that it could go by. */
Pressure *pressure_new(Arena *arena, const Problem *problem);

/* The trail was cut to this length. */
void pressure_backtrack(Pressure *pressure, uint32_t trail_count);

/* The best variable from this one on, which has no value. Propagation must be complete. */
Variable pressure_choose(Pressure *pressure, Solver *solver, Variable first);

#endif

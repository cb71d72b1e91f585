/* Conflict analysis: following reasons back from a conflict to a clause that is worth learning, or
 * from a refuted assumption to the assumptions that refute it. */
#ifndef SEARCH_CDCL_ANALYZE_H
#define SEARCH_CDCL_ANALYZE_H

#include "search/cdcl/solver.h"

Analysis *analysis_new(Arena *arena, uint32_t variable_count);

/* Learns a clause from the solver's conflict, jumps back, and assigns the literal that the clause
 * implies there. Returns false if the conflict depends on no decision. */
bool analysis_learn(Solver *solver);

/* After a path of closed steps turned out to have no solution: the positions in it of some steps
 * that already have none together. Valid until the solver is next used. */
Span analysis_core(Solver *solver);

#endif

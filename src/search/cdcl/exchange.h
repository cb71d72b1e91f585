/* Clause sharing between solvers that run side by side over one problem, as in Hamadi, Jabbour and
 * Sais's ManySAT. Each gives the others its short learned clauses, and takes theirs now and then.
 *
 * A clause that is given must be right for all the members. One that follows from a solver's own
 * constraints, such as a bound on the costs, is right only if all of them may lose the solutions
 * that those rule out. Otherwise that solver joins as one that only takes. The path is no such
 * constraint, and a clause with a variable that the solver added is never given. */
#ifndef SEARCH_CDCL_EXCHANGE_H
#define SEARCH_CDCL_EXCHANGE_H

#include "search/cdcl/solver.h"

typedef struct Exchange Exchange;

/* It has a fixed size, and any thread may use it. It must outlive its members. */
Exchange *exchange_new(Arena *arena, const Problem *problem);

/* From now on solver_search does the rest. The newcomer also gets the latest of what came before.
 */
void exchange_join(Solver *solver, Exchange *exchange, bool gives);

/* For members that take on the same constraints in stages, from 0, each at its own pace. None is
 * given a clause from a later stage than its own. */
void exchange_set_stage(Solver *solver, uint32_t stage);

/* A member has learned this clause. */
void exchange_offer(Solver *solver, Span clause, uint32_t glue);

bool exchange_is_due(const Solver *solver);

/* If there are new clauses, it goes back to level 0 and learns them. */
void exchange_take(Solver *solver);

#endif

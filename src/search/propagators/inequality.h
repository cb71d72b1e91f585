/* Native propagation of weight constraints, which are never translated to clauses.
 *
 * The slack of an inequality is the weight that it can still afford to lose. It falls as addends
 * become false. Below zero that is a conflict, and an addend that weighs more than the slack must
 * hold. The reason is worked out only if conflict analysis asks for it. */
#ifndef SEARCH_PROPAGATORS_INEQUALITY_H
#define SEARCH_PROPAGATORS_INEQUALITY_H

#include "search/cdcl/solver.h"

struct Slack {
    Weight left;
    Weight initial;
    Weight heaviest;
    uint32_t settled; /* so many of the first addends are known to have a value */
};

Slack *inequality_slacks(Arena *arena, const Problem *problem);

/* Takes account of a literal that became false. Returns false on a conflict. */
bool inequality_propagate(Solver *solver, Literal falsified);

/* Gives back the weight of the trail's literals from that position on. */
void inequality_backtrack(Solver *solver, uint32_t position);

/* Appends false addends that suffice to imply the literal, which is LITERAL_FALSE for a conflict.
 */
void inequality_explain(Solver *solver, uint32_t inequality, Literal implied, Literals *into);

/* Raises the bound for this solver, which goes back to level 0 and may become inconsistent. */
void inequality_tighten(Solver *solver, uint32_t inequality, Weight bound);

#endif

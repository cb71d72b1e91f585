/* The part of the positive loops that a partial assignment leaves in doubt.
 *
 * A node is settled when no model of the completion can leave it true and unfounded any more: it is
 * false, or it has a true support that needs only settled nodes, or all the supports that it has
 * left need only those. A settled node constrains nothing, and it stays settled. */
#ifndef COUNT_COMPONENTS_UNSETTLED_H
#define COUNT_COMPONENTS_UNSETTLED_H

#include "search/cdcl/solver.h"

typedef struct {
    bool *has; /* by node */
    Indices added;
    Indices pending; /* those that may have become settled */
} Unsettled;

void unsettled_clear(Unsettled *unsettled);

/* Adds a node that was unsettled under some smaller assignment. */
void unsettled_add(Unsettled *unsettled, Solver *solver, LoopNode node);

/* Takes out those that are settled now. */
void unsettled_narrow(Unsettled *unsettled, Solver *solver);

static inline bool unsettled_has_premise(const Unsettled *unsettled, const Premise *premise)
{
    return premise->node != NO_NODE && unsettled->has[premise->node];
}

#endif

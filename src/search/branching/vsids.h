/* The decision heuristic of CDCL: the variable that was in the most recent conflicts (VSIDS), with
 * the value that it had last (phase saving). One of several alternatives is always tried true
 * first. */
#ifndef SEARCH_BRANCHING_VSIDS_H
#define SEARCH_BRANCHING_VSIDS_H

#include "search/cdcl/solver.h"

Vsids *vsids_new(Arena *arena, const Problem *problem);

/* The variable took part in a conflict. */
void vsids_bump(Vsids *vsids, Variable variable);

/* A conflict is over: later ones will count for more. */
void vsids_decay(Vsids *vsids);

/* The literals are about to lose their values. */
void vsids_unassign(Solver *solver, Span literals);

/* Makes this the value with which its variable is tried next, and saves its phase from then on. */
void vsids_prefer(Vsids *vsids, Literal literal);

/* Some variable must have no value. */
Literal vsids_choose(Solver *solver);

#endif

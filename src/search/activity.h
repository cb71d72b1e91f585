/* The decision heuristic of CDCL: the variable that was in the most recent conflicts (VSIDS), with
 * the value that it had last (phase saving). One of several alternatives is always tried true
 * first. */
#ifndef SEARCH_ACTIVITY_H
#define SEARCH_ACTIVITY_H

#include "search/solver.h"

Activity *activity_new(Arena *arena, const Problem *problem);

/* The variable took part in a conflict. */
void activity_bump(Activity *activity, Variable variable);

/* A conflict is over: later ones will count for more. */
void activity_decay(Activity *activity);

/* The literals are about to lose their values. */
void activity_unassign(Solver *solver, Span literals);

/* Makes this the value with which its variable is tried next, and saves its phase from then on. */
void activity_prefer(Activity *activity, Literal literal);

/* Some variable must have no value. */
Literal activity_choose(Solver *solver);

#endif

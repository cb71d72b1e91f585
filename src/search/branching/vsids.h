/* VSIDS (Moskewicz and others 2001): a variable's score is a sum over the conflicts that it took
 * part in, in which the recent ones count for more. */
#ifndef SEARCH_BRANCHING_VSIDS_H
#define SEARCH_BRANCHING_VSIDS_H

#include "search/cdcl/solver.h"

Vsids *vsids_new(Arena *arena, uint32_t variable_count);

/* These variables took part in one conflict. */
void vsids_bump(Solver *solver, Span variables);

/* The literals are about to lose their values. */
void vsids_unassign(Solver *solver, Span literals);

/* The best variable with no value. There must be one. */
Variable vsids_best(Solver *solver);

/* Goes back to the order before any conflict. One that was shuffled is shuffled anew. */
void vsids_forget(Vsids *vsids);

/* Takes over the scores of another, for the variables that both have. */
void vsids_inherit(Vsids *vsids, const Vsids *other);

/* Disturbs the order in which the variables come before there are conflicts. */
void vsids_shuffle(Vsids *vsids, uint64_t seed);

#endif

/* The value with which a variable is tried (Biere and Fleury 2020).
 *
 * That is the one it had last, its saved phase. In the stable mode, until there is a solution, its
 * target goes before that: the value that it had in the longest assignment with no conflict.
 * Rephasing then resets them now and again, so that the search does not stay in one region. */
#ifndef SEARCH_BRANCHING_PHASES_H
#define SEARCH_BRANCHING_PHASES_H

#include "search/cdcl/solver.h"

Phases *phases_new(Arena *arena, const Problem *problem);

/* The literals are about to lose their values. */
void phases_save(Solver *solver, Span literals);

/* So much of the trail was propagated with no conflict. */
void phases_note_progress(Solver *solver, uint32_t length);

/* Makes this the value with which its variable is tried next, and to which rephasing returns. */
void phases_prefer(Solver *solver, Literal literal);

/* The same, but it also stays that value whatever is saved, until the next call of either. */
void phases_fix(Solver *solver, Literal literal);

Literal phases_choose(const Solver *solver, Variable variable);

bool rephase_is_due(const Solver *solver);

/* It goes back to the end of the path. */
void rephase(Solver *solver);

#endif

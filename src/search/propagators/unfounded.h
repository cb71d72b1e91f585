/* Unfounded sets, by source pointers.
 *
 * A set of atoms is unfounded when every rule that could derive one of them from outside the set
 * has a false body. No answer set has such atoms, so they are made false.
 *
 * To notice that cheaply, each atom of a loop points to a source: a support that is not false and
 * whose premises got their sources before it did. The pointers thus form a derivation with no
 * cycle, and backtracking cannot break it. When a source becomes false, all that rests on it loses
 * its pointer and looks for another. The atoms that find none are unfounded. */
#ifndef SEARCH_PROPAGATORS_UNFOUNDED_H
#define SEARCH_PROPAGATORS_UNFOUNDED_H

#include "search/cdcl/solver.h"

Unfounded *unfounded_new(Arena *arena, const Supports *supports);

/* With all other propagation complete: falsifies one unfounded set, if there is any. Returns false
 * on a conflict. */
bool unfounded_propagate(Solver *solver);

/* The solver is about to go back to this level, which ends at this position of the trail. */
void unfounded_backtrack(Solver *solver, uint32_t level, uint32_t position);

/* Falsifies the nodes of a set that is unfounded, with its loop formula as the reason. Returns
 * false on a conflict. */
bool unfounded_falsify(Solver *solver, const Indices *nodes);

#endif

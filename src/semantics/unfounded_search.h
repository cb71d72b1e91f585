/* The search behind minimal.h, for an unfounded set: atoms that a model of the reduct can do
 * without. It is the backtracking of Davis, Logemann and Loveland (1962), with unit propagation and
 * no learning. */
#ifndef SEMANTICS_UNFOUNDED_SEARCH_H
#define SEMANTICS_UNFOUNDED_SEARCH_H

#include "semantics/reduct.h"

/* Each rule is about the doubtful atoms of one component, and asks for one of its head atoms.
 * Returns atoms of one component that can be false while the rest are true, or else none. */
AtomSet unfounded_search(Arena *arena, const ReductProgram *rules, const Graph *components,
                         const AtomSet *doubtful);

#endif

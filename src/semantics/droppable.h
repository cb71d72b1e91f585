/* The search behind minimal.h: plain backtracking with unit propagation, and no learning. */
#ifndef SEMANTICS_DROPPABLE_H
#define SEMANTICS_DROPPABLE_H

#include "semantics/reduct.h"

/* Each rule is about the doubtful atoms of one group, and asks for one of its head atoms. Returns a
 * set of atoms of one group that can be false while the rest are true, or else the empty set. */
AtomSet droppable_find(Arena *arena, const Reduct *rules, const Graph *groups,
                       const AtomSet *doubtful);

#endif

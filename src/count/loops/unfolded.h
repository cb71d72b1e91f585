/* The loop atoms that were unfolded have no variable, so a sample must derive them afterwards. */
#ifndef COUNT_LOOPS_UNFOLDED_H
#define COUNT_LOOPS_UNFOLDED_H

#include "count/formula.h"

typedef struct UnfoldedAtoms UnfoldedAtoms;

/* Null if the formula has no such atom. */
UnfoldedAtoms *unfolded_new(Arena *arena, const Program *program, const Formula *formula);

/* Adds to a set with a bit for each atom, which is right about all others, the unfolded atoms that
 * follow. They head only normal rules and occur only positively, so they are a least model. */
void unfolded_derive(UnfoldedAtoms *unfolded, uint64_t *atoms);

#endif

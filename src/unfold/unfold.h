/* Programs without their head cycles, so that any counter can take them (docs/head-cycles.md). */
#ifndef UNFOLD_UNFOLD_H
#define UNFOLD_UNFOLD_H

#include "unfold/rules.h"

/* A query that was put to another program. */
typedef struct {
    Query original;
    Query query;          /* has the same reply, but for the atoms in its samples */
    const Literal *image; /* by original atom, or null if the query is the same */
} Unfolded;

/* Factors long tables, drops implied disjunctions, and eliminates each loop with a head cycle that
 * fits the budget. The program is simplified, and so is the new one. A query that needs no count
 * stays as it is, and so does one for which memory is short. */
Unfolded unfold_query(Arena *arena, const Query *query, ReductBudget budget);

Unfolded unfolded_as(Arena *arena, const Query *query, const Simplified *equivalent);

/* Puts the samples of a reply, which are in the arena, into the original's atoms. */
void unfolded_restore_samples(Arena *arena, const Unfolded *unfolded, Reply *reply);

/* A program with the same answer sets, in which every loop is cut, whatever that takes. The result
 * has no program if this one, which is simplified, is tight already. */
Simplified unfold_all_loops(Arena *arena, const Program *program);

bool program_has_disjunction(const Program *program);

#endif

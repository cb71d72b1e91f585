/* Programs without their head cycles, so that any counter can take them (docs/head-cycles.md). */
#ifndef UNFOLD_UNFOLD_H
#define UNFOLD_UNFOLD_H

#include "program/query.h"

/* The effort, in about nanoseconds, that unfolding one loop may take. */
typedef struct {
    uint64_t per_word; /* of its rules */
    uint64_t reserve;  /* besides; it halves with each loop that takes it in vain */
} UnfoldingBudget;

typedef struct {
    const Query *original;
    Query query;          /* has the same reply, but for the atoms in its samples */
    const Literal *image; /* by original atom, or null if the query is the same */
} Unfolded;

/* The program is simplified, and so is the new one. Loops that are beyond the budget stay.
 * A query that needs no count stays as it is. */
Unfolded unfold_query(Arena *arena, const Query *query, UnfoldingBudget budget);

/* Puts the samples of a reply, which are in the arena, into the original's atoms. */
void unfolded_restore_samples(Arena *arena, const Unfolded *unfolded, Reply *reply);

#endif

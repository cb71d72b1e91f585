/* From the rules of a loop to the clauses of its reduct. */
#ifndef UNFOLD_RULES_H
#define UNFOLD_RULES_H

#include "unfold/cut.h"
#include "unfold/reduct.h"

/* The effort, in about nanoseconds, that may go into a reduct. */
typedef struct {
    uint64_t per_word; /* of its rules */
    uint64_t reserve;  /* besides */
} ReductBudget;

/* The reduct of the loops of these atoms, with its definitions in the cutting's result. Null if
 * weight bodies take it past the budget. */
Reduct *reduct_of_loops(Arena *arena, const Cutting *cutting, Span atoms, ReductBudget budget);

#endif

/* Where each variable occurs in a formula. All sweeps of the formula share this. */
#ifndef COUNT_OCCURRENCES_H
#define COUNT_OCCURRENCES_H

#include "count/formula.h"

/* A variable's part in a sum: a summand, or with weight 0 the threshold for `bound`. */
typedef struct {
    uint32_t sum;
    Literal literal;
    Weight weight, bound;
} SumUse;

typedef struct {
    const Formula *formula;
    Graph clauses;      /* by literal */
    Graph groups;       /* by literal */
    Graph implications; /* by literal: what it implies by a binary clause */
    VECTOR(SumUse) sum_uses;
    Graph sums; /* by variable: indices into sum_uses */

    /* By variable, loop by loop: twice each Horn rule that it guards, and twice plus one the loop
     * atom whose value it is. */
    Graph loop_events;
    Graph deriving, reading; /* by loop atom: the Horn rules with it in the head, or the body */
} Occurrences;

Occurrences *occurrences_of(Arena *arena, const Formula *formula);

#endif

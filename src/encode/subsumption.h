/* A set of clauses that is kept free of subsumed ones, and in which each is strengthened by
 * self-subsuming resolution (Een and Biere 2005). Unit propagation is a special case of the two. */
#ifndef ENCODE_SUBSUMPTION_H
#define ENCODE_SUBSUMPTION_H

#include "encode/formula.h"

typedef struct {
    Lists clauses;               /* each ascending, the removed ones too */
    VECTOR(uint64_t) signatures; /* by clause: its variables modulo 64, or 0 once it is removed */
    Indices *occurrences;        /* by literal; they may still have removed clauses */
    uint32_t *counts;            /* by literal: its clauses that are left */
    uint32_t tried_count;        /* so many clauses have been tried on the others */
    Indices touched;             /* the variables that have lost a clause, with repeats */
    Literals shortened;
    bool has_empty_clause;
    Arena *arena;
    int64_t budget; /* in about nanoseconds; once it is spent, no more is simplified */
} ClauseSet;

ClauseSet clause_set_of(Arena *arena, const Formula *formula, int64_t budget);

/* The literals are ascending, of distinct variables, and not in the set's own memory. */
void clause_set_add(ClauseSet *set, Span literals);

/* Whether a clause of the set is found to subsume this one. */
bool clause_set_subsumes(ClauseSet *set, Span literals);

void clause_set_remove(ClauseSet *set, uint32_t clause);

/* Lets each clause that was added subsume or strengthen the others. */
void clause_set_simplify(ClauseSet *set);

/* The clauses that are left. Valid until the next is added. */
Span clause_set_with(ClauseSet *set, Literal literal);

/* Replaces the formula's clauses. */
void clause_set_write(const ClauseSet *set, Formula *formula);

static inline void clause_set_spend(ClauseSet *set, uint64_t effort)
{
    set->budget -= (int64_t)effort;
    task_spend(arena_task(set->arena), effort / 4 + 1);
}

#endif

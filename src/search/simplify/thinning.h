/* A problem's clauses while they are being thinned out: indexed by all their literals, and with a
 * record of those that were taken out, from which a solution of the rest is mended (Jarvisalo,
 * Heule and Biere 2012). */
#ifndef SEARCH_SIMPLIFY_THINNING_H
#define SEARCH_SIMPLIFY_THINNING_H

#include "search/cdcl/problem.h"

typedef struct {
    Arena *arena;
    uint32_t variable_count;
    Lists clauses;
    VECTOR(bool) is_removed; /* by clause */
    Indices *occurrences;    /* by literal: its clauses, perhaps with removed ones */
    bool *is_risky;          /* by literal: to make it true could break what is no clause */
    bool *is_touched;        /* by variable: its clauses have changed since it was last looked at */
    bool *is_marked;         /* by literal; all false between uses */
    int64_t effort_left;

    /* Each removed clause, with its witness first: the literal to make true if the clause fails. */
    Arena *lasting;
    Lists removed;
} Thinning;

/* Only `removed` is in the lasting arena. */
Thinning *thinning_new(Arena *arena, Arena *lasting, const Problem *problem);

/* The literals must lie outside the set, and be of distinct variables. */
void thinning_add(Thinning *set, Span literals);

void thinning_remove(Thinning *set, uint32_t clause, Literal witness);

/* The clauses that have the literal. Valid until one more has. */
Span thinning_with(Thinning *set, Literal literal);

void thinning_mark(Thinning *set, Span literals, bool is_marked);

static inline void thinning_spend(Thinning *set, uint32_t effort)
{
    set->effort_left -= effort;
    task_spend(arena_task(set->arena), effort / 4 + 1);
}

#endif

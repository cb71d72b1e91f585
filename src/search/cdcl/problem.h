/* A query's program compiled for search. It never changes, so the solvers of all threads share it.
 *
 * The formula is indexed by the kind of propagation that suits each constraint:
 * clauses of two literals, groups of which at most one literal holds, other clauses, and other
 * inequalities. The query's assumptions are built in. */
#ifndef SEARCH_CDCL_PROBLEM_H
#define SEARCH_CDCL_PROBLEM_H

#include "encode/formula.h"
#include "program/query.h"

typedef struct {
    Weight weight; /* above 0 */
    Literal literal;
    uint32_t inequality;
} Addend;

typedef VECTOR(Addend) Addends;

/* The weights of the true literals among some addends, which come heaviest first, sum to at least
 * the bound. */
typedef struct {
    uint32_t first, count;
    Weight bound;
} Inequality;

/* The costs of one priority, as the savings of an inequality that starts out with bound 0. */
typedef struct {
    uint32_t inequality;
    Weight worst_cost; /* the cost is this less the sum of the true addends */
} Objective;

typedef struct HeadCycle HeadCycle; /* see minimality.h */

typedef struct {
    uint32_t variable_count;
    uint32_t atom_count;
    const Literal *image; /* by atom */

    Graph implications; /* by literal: the literals that it implies */
    Graph groups;       /* by group: the literals of which at most one holds */
    Graph groups_of;    /* by literal */
    Graph clauses;      /* by clause: its literals, of which there are not two */
    Addends addends;
    VECTOR(Inequality) inequalities;
    Graph addends_of; /* by literal */

    Supports supports;
    VECTOR(HeadCycle) head_cycles;
    VECTOR(Objective) objectives; /* from the highest priority down; none unless it is optimal */
    bool *is_projected;           /* by variable; null unless the query projects */
} Problem;

Problem *problem_of_query(Arena *arena, const Query *query);

/* The same, except that it says nothing true of the query's unread atoms (encode/unread.h). */
Problem *problem_for_counting(Arena *arena, const Query *query);

/* For a preprocessed formula with no loops, which it finishes. The problem has no atoms. */
Problem *problem_of_formula(Arena *arena, Formula *formula);

/* The solver's literal, perhaps constant, for a literal of the program. */
static inline Literal problem_literal(const Problem *problem, Literal literal)
{
    return literal_under(problem->image, literal);
}

typedef struct {
    const Addend *items;
    uint32_t count;
} AddendSpan;

static inline AddendSpan problem_addends(const Problem *problem, uint32_t inequality)
{
    const Inequality *stored = &problem->inequalities.items[inequality];
    return (AddendSpan){problem->addends.items + stored->first, stored->count};
}

#endif

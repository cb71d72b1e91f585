/* A query's program compiled for search. It never changes, so the solvers of all threads share it.
 *
 * The formula is indexed by the kind of propagation that suits each constraint:
 * clauses of two or three literals, groups of which at most one literal holds, other clauses, and
 * other inequalities. The query's assumptions are built in. */
#ifndef SEARCH_CDCL_PROBLEM_H
#define SEARCH_CDCL_PROBLEM_H

#include "encode/formula.h"
#include "program/query.h"

/* When a technique sets in. A build with assertions takes the second number, so that the small
 * programs of the tests and the fuzzer reach every technique. */
#ifdef NDEBUG
#define INTERVAL(usual, in_tests) (usual)
#else
#define INTERVAL(usual, in_tests) (in_tests)
#endif

typedef struct {
    Weight weight; /* above 0 */
    Literal literal;
    uint32_t inequality;
} Addend;

typedef VECTOR(Addend) Addends;

/* The weights of the true literals among some addends, which come heaviest first, sum to at least
 * the bound. A variable may have several addends.
 *
 * A ladder says that one sum reaches each of several rising bounds, unless the bound's escape
 * holds. The escapes follow the other addends as its rungs, each weighing the rise from the bound
 * below. Clauses make each escape imply the next, so a ladder is right as a plain inequality too.
 */
typedef struct {
    uint32_t first, count;
    Weight bound;
    uint32_t rung_count;
    const Weight *heights; /* by rung: its bound */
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
    Graph ternaries;    /* by literal: the other two of each clause of three that it is in */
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

/* Gives a problem that was made in this arena these clauses, those of two literals included, in
 * place of its own. */
void problem_replace_clauses(Arena *arena, Problem *problem, const Lists *clauses);

/* A copy with more variables, which nothing constrains. It shares the original's memory. */
Problem *problem_extended(Arena *arena, const Problem *original, uint32_t variable_count);

/* Gives such a copy one more inequality for each list, with the bound 0, after all the others. */
void problem_add_inequalities(Arena *arena, Problem *problem, const Summands *lists,
                              uint32_t count);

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

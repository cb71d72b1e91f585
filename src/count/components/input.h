/* A query compiled for counting by components. It never changes, so all threads share it. */
#ifndef COUNT_COMPONENTS_INPUT_H
#define COUNT_COMPONENTS_INPUT_H

#include "search/cdcl/problem.h"

typedef struct {
    const Query *query;
    const Problem *problem;

    /* The problem's constraints under one numbering: its clauses, its groups, its inequalities, and
     * for each node of a loop the demand that it be founded. */
    Lists scopes; /* by constraint: the literals that it reads */
    uint32_t first_group, first_inequality, first_node;

    /* Some variables that are not noted have a total definition among the clauses. */
    Variable *defined; /* by clause: the variable of whose definition it is part, or 0 */
    Graph definitions; /* by variable: those clauses */

    bool *is_counted; /* by variable: solutions that differ in it count as two */
    bool *is_noted;   /* by variable: it has a weight or a cost, or is watched or sampled */
    bool needs_trace; /* more than a count is asked */

    int64_t simplifying; /* the effort that went into its clauses */
} ComponentInput;

/* The query outlives the input, and is not both optimal and projected. Null if there is a head
 * cycle. */
ComponentInput *component_input_of(Arena *arena, const Query *query);

#endif

/* What a partial assignment leaves of a problem, as components that share no variable.
 *
 * A component has some variables with no value, and the constraints on them that could still be
 * broken. A defined variable that only its definition still reads has one value in every solution
 * of the rest, so it is left out with its definition, and ties nothing together. */
#ifndef COUNT_COMPONENTS_SPLIT_H
#define COUNT_COMPONENTS_SPLIT_H

#include "count/components/input.h"
#include "count/components/unsettled.h"

/* Both lists are ascending. */
typedef struct {
    Span variables, constraints;
} Component;

/* A constraint that could still be broken. */
typedef struct {
    uint32_t constraint;
    uint32_t vertex; /* one of those that it ties together */
} Tie;

typedef enum { CLAUSE_GONE, CLAUSE_WHOLE, CLAUSE_SHORTENED } ClauseState;

typedef struct {
    const ComponentInput *input;
    Solver *solver;
    Unsettled unsettled;
    uint8_t *states; /* by clause of what was last split */

    /* The vertices are the variables, and after them the nodes of loops. */
    uint32_t *parents;  /* by vertex, for union-find */
    uint32_t *numbers;  /* by vertex: its component */
    uint32_t *defining; /* by vertex: how many of its occurrences are in its definition */
    VECTOR(Tie) ties;
    Indices unread;
    Indices words;

    /* The result, which is valid until the next split. */
    VECTOR(Component) components;
    Literals assigned;     /* the true literals of the variables that have a value now */
    Indices free;          /* the variables with no value and no constraint */
    uint32_t *occurrences; /* by vertex of a component: in how many of its constraints */
} Splitter;

Splitter *splitter_new(Arena *arena, const ComponentInput *input, Solver *solver);

/* Splits what the solver's assignment, whose propagation is complete, leaves of a component. */
void splitter_split(Splitter *splitter, Component whole);

/* The weight that a constraint which is an inequality still needs. */
Weight splitter_missing_weight(const Splitter *splitter, uint32_t constraint);

#endif

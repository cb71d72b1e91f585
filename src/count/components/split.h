/* What a partial assignment leaves of a problem, as components that share no variable.
 *
 * A component has some variables with no value, and the constraints on them that could still be
 * broken. Its key determines its solutions, whatever assignment it came from. */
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
    uint32_t vertex; /* one of those that it ties */
} Tie;

typedef VECTOR(uint8_t) KeyBytes;

typedef struct {
    const ComponentInput *input;
    Solver *solver;
    Indices nodes; /* of what was last split */
    Unsettled unsettled;

    /* The vertices are the variables, and after them the nodes of loops. */
    uint32_t *parents; /* by vertex, for union-find */
    uint32_t *numbers; /* by variable: its component */
    uint32_t *open;    /* room for the vertices of one clause */
    VECTOR(Tie) ties;
    bool *is_shortened; /* by clause: some of its literals are false */
    Indices words;

    /* The result, which is valid until the next split. */
    VECTOR(Component) components;
    Literals assigned;     /* the true literals of the variables that have a value now */
    Indices free;          /* the variables with no value and no constraint */
    uint32_t *occurrences; /* by variable of a component: in how many of its constraints */
    KeyBytes key;
} Splitter;

Splitter *splitter_new(Arena *arena, const ComponentInput *input, Solver *solver);

/* Splits what the solver's assignment, whose propagation is complete, leaves of a component. */
void splitter_split(Splitter *splitter, Component whole);

/* Writes the key of one of the components that the last split found. */
void splitter_write_key(Splitter *splitter, Component component);

#endif

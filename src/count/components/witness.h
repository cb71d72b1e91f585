/* A solver under a stack of assumptions, and a witness that they can be met.
 *
 * The solver learns, jumps back and forgets as it likes, and takes the assumptions again
 * afterwards. So to its user, the stack is all the state there is. */
#ifndef COUNT_COMPONENTS_WITNESS_H
#define COUNT_COMPONENTS_WITNESS_H

#include "search/cdcl/solver.h"

typedef struct {
    Solver *solver;
    Literals assumptions; /* push to it freely, and take away by witness_retract */
    uint32_t held_count;  /* so many of them are true in the solver */
    Indices decided;      /* by level, from 1 at index 0: the position of its assumption */
    Literal *literals;    /* by variable: the one that held when it was last part of a witness */
    uint32_t conflicts;   /* in the search that is under way */

    float *activities; /* by variable: how often it was in a learned clause, of late */
} Witness;

Witness *witness_new(Arena *arena, const Problem *problem);

/* Leaves the first so many assumptions. */
void witness_retract(Witness *witness, uint32_t count);

/* Looks for values of these variables with which propagation meets no conflict, and keeps them in
 * `literals`. When it has found them, the solver holds just the assumptions and all that propagates
 * from them. After a pause it must be called again with the same variables. */
Outcome witness_search(Witness *witness, Span variables, uint64_t effort_limit);

/* The same with no variables. Returns false if it refutes the assumptions. */
static inline bool witness_propagate(Witness *witness)
{
    return witness_search(witness, (Span){0}, UINT64_MAX) == OUTCOME_FOUND;
}

#endif

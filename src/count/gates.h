/* Names for bodies: a literal of the formula that holds exactly when the body does. Equal bodies
 * share a name, and weight bodies that differ only in their bound share a sum. */
#ifndef COUNT_GATES_H
#define COUNT_GATES_H

#include "count/formula.h"

typedef struct {
    uint32_t index;
    Weight highest_bound;
} LatestSum;

/* Start it as (Gates){formula, scratch}. */
typedef struct {
    Formula *formula;
    Arena *scratch;
    KeySet bodies;
    Literals names;           /* by body */
    KeySet families;          /* the sets of literals that are summed */
    VECTOR(LatestSum) latest; /* by family */
    Indices key;
} Gates;

Literal gate_for_conjunction(Gates *gates, const Literal *literals, uint32_t count);

/* Null weights are all 1. */
Literal gate_for_sum(Gates *gates, const Literal *literals, const Weight *weights, uint32_t count,
                     Weight bound);

#endif

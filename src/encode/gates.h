/* Names for bodies: a literal of the formula that holds exactly when the body does (Tseitin 1968).
 * Equal bodies share a name, and weight bodies that differ only in their bound share a sum. */
#ifndef ENCODE_GATES_H
#define ENCODE_GATES_H

#include "base/keyset.h"
#include "encode/formula.h"

typedef struct {
    uint32_t index;
    Weight highest_bound;
} LatestSum;

/* Start it as (Gates){formula, scratch}. It is of no use once the formula is simplified. */
typedef struct {
    Formula *formula;
    Arena *scratch;
    KeySet bodies;
    Literals names;           /* by body */
    KeySet families;          /* the sets of literals that are summed */
    VECTOR(LatestSum) latest; /* by family */
    Literals conjuncts, key;
    Summands summands;
} Gates;

/* A body is added literal by literal, and then named. If a conjunction needs a new name, that is
 * the given one, which must be equivalent to it, or else a new variable for NO_LITERAL. */
void gate_add_conjunct(Gates *gates, Literal literal);
Literal gate_for_conjunction(Gates *gates, Literal name);

void gate_add_summand(Gates *gates, Literal literal, Weight weight);
Literal gate_for_sum(Gates *gates, Weight bound);

#endif

/* The least model of a reduct's definite rules: start from the facts, and add the head of every
 * rule that fires until nothing is new. A round is one application of the immediate consequence
 * operator of van Emden and Kowalski. Every model of the reduct contains this one. */
#ifndef SEMANTICS_LEAST_MODEL_H
#define SEMANTICS_LEAST_MODEL_H

#include "semantics/model.h"
#include "semantics/reduct.h"

/* How an atom came to be in the least model. */
typedef struct {
    uint32_t rule;  /* the program's rule that derived it first, or NO_RULE for a fact */
    uint32_t round; /* from 1. An auxiliary atom is short for part of a body, and takes no round. */
    uint32_t rank;  /* higher than that of each atom that the rule needed */
} Derivation;

typedef struct {
    AtomSet atoms;
    Derivation *derivations; /* by atom, for those in the model */
} LeastModel;

/* In linear time. */
LeastModel least_model_of(Arena *arena, const ReductProgram *reduct);

#endif

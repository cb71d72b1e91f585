/* Minimality: does the reduct have a model strictly inside the candidate?
 *
 * Without disjunction the least model settles that. With it there may be several minimal models and
 * no least one, and the question is NP-complete, so it takes a search. */
#ifndef SEMANTICS_MINIMAL_H
#define SEMANTICS_MINIMAL_H

#include "semantics/reduct.h"

/* The candidate must be a model of the reduct. Returns a model strictly inside it if there is one,
 * and else the candidate's equal. If no disjunction is left, that is the least model. */
AtomSet minimal_smaller_model(Arena *arena, const ReductProgram *reduct, const AtomSet *candidate);

#endif

/* The loop formulas (Lee and Lifschitz 2003) that a program needs, found one by one. To ask for a
 * supported model together with an unfounded set in it is a single search. Each such pair gives a
 * constraint, and when there is no more, the supported models that are left are the answer sets. */
#ifndef UNFOLD_LOOP_FORMULAS_H
#define UNFOLD_LOOP_FORMULAS_H

#include "unfold/reduct.h"

typedef struct LoopFormulas LoopFormulas;

/* The reduct's program has all its rules, with the loops of the members cut. The constraints are
 * added to it. The search lives in the reduct's arena, and counts towards its effort. */
LoopFormulas *loop_formulas_new(Reduct *reduct);

/* Goes on until the reduct's effort reaches the limit, and returns whether it has found all. */
bool loop_formulas_find(LoopFormulas *self, uint64_t effort_limit);

/* The effort that has gone by since the last was found. */
uint64_t loop_formulas_drought(const LoopFormulas *self);

/* A tight program that has no answer set exactly when all are found. It grows with each. */
const Program *loop_formulas_missing(const LoopFormulas *self);

/* Adds the loop formula that an answer set of that program, given by its true atoms, is missing. */
void loop_formulas_add(LoopFormulas *self, const Atoms *answer_set);

#endif

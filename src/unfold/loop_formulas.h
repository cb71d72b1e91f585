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

#endif

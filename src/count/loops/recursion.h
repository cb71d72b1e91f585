/* The Horn rules of a formula's positive loops. */
#ifndef COUNT_LOOPS_RECURSION_H
#define COUNT_LOOPS_RECURSION_H

#include "count/supports.h"
#include "program/dependency.h"

/* Adds the loops to the formula, and marks the loop atoms that nothing else reads as unfolded.
 * Returns false if a weight body inside a loop would take too many Horn rules. */
bool recursion_translate(Supports *supports, const Query *query, const Loops *loops);

/* Once the formula is settled: drops the rules whose guard is false, and gives every other rule a
 * guard on an open variable, which is the moment at which the sweep takes the rule in. */
void recursion_settle(Formula *formula);

#endif

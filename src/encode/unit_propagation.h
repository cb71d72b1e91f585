/* Unit propagation through clauses and the bounds of sums, before any search. */
#ifndef ENCODE_UNIT_PROPAGATION_H
#define ENCODE_UNIT_PROPAGATION_H

#include "encode/formula.h"

/* Replaces each variable whose value follows by that constant, in a substitution that starts as the
 * identity, and returns whether there is any. It may find the formula contradictory.
 *
 * With `probes`, thresholds are also tried as failed literals. In `{ a ; b ; c } 1 :- d.` the bound
 * applies only if d holds, but without d no atom holds anyway. So a threshold is false if it
 * contradicts something that each of its summands implies. */
bool unit_propagate(Formula *formula, Literal *substitution, bool probes);

#endif

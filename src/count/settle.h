/* What can be decided about a formula without branching. */
#ifndef COUNT_SETTLE_H
#define COUNT_SETTLE_H

#include "count/formula.h"

/* Propagates unit clauses and the bounds of sums, and takes the decided variables out of both. A
 * sum that turns out to be a clause, a gate or an exclusion becomes one. */
void settle_formula(Formula *formula);

#endif

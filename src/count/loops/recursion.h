/* The Horn rules of a formula's unfolded loops. */
#ifndef COUNT_LOOPS_RECURSION_H
#define COUNT_LOOPS_RECURSION_H

#include "encode/formula.h"

/* Derives them from the supports. Each gets a guard on a variable, which is the moment at which the
 * sweep takes it in. Returns false if a loop has a head cycle, or a weight body in a loop would
 * take too many rules. */
bool recursion_derive(Formula *formula);

/* For each loop atom that must hold, the ascending guards of its rules, of which one must too. */
Lists recursion_demands(Arena *arena, const Formula *formula);

#endif

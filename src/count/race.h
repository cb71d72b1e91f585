/* One part of a program, by decomposition or by enumeration, whichever finishes first. */
#ifndef COUNT_RACE_H
#define COUNT_RACE_H

#include "count/count.h"

/* The query's watched literals are positive, and its program has costs and factors only if the
 * query uses them. It does not ask for both projection and optimality. The reply's memory is in the
 * arena. If the task fails, the reply's total is a lower bound that needs no memory. */
void race_part(Arena *arena, const Query *query, Patience patience, Reply *reply);

#endif

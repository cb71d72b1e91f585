/* Looks ahead in planning a join. The sips takes the loop with the fewest matches, which is wrong
 * when a larger loop would let it compute what it is about to try: in `I = 0..9999, s(I/100)` the
 * interval turns the atom into one lookup. So where the greedy order promises much work, each other
 * loop is tried in the place of each of its own, completed greedily, and judged by the work of the
 * whole join. This is a rollout algorithm (Bertsekas, Tsitsiklis and Wu 1997). */
#ifndef GROUND_INSTANTIATE_ORDER_H
#define GROUND_INSTANTIATE_ORDER_H

#include "ground/grounder.h"

/* The positions of the goals to solve first, beginning with the delta. The sips orders the rest. */
Indices order_opening(Arena *scratch, const Grounder *grounder, const Conjunction *conjunction);

#endif

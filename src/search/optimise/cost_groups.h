/* Groups among the costs, of which at most one is avoided or at most one is incurred. The first
 * kind stands for many cores at once, as in Ignatiev, Morgado and Marques-Silva's RC2. The second
 * would make every core that touches it long. */
#ifndef SEARCH_OPTIMISE_COST_GROUPS_H
#define SEARCH_OPTIMISE_COST_GROUPS_H

#include "search/optimise/reformulation.h"

/* Merges disjoint groups in a new reformulation. The solver ends at level 0. */
void cost_groups_merge(Reformulation *costs, Solver *solver);

#endif

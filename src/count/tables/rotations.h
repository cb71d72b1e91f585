/* Simulated annealing on a plan, by rotations of its tree (Kalachev, Panteleev and Yung 2021).
 * It finds what min-fill cannot see: where the zeros are, and where the numbers are long. */
#ifndef COUNT_TABLES_ROTATIONS_H
#define COUNT_TABLES_ROTATIONS_H

#include "count/tables/plan.h"

/* Tries so many rotations at each node. The result may be worse. It adds its work to the effort. */
EliminationPlan plan_annealed(Arena *arena, const Network *network, const EliminationPlan *plan,
                              uint32_t sweeps, Random *random, double *effort);

#endif

/* The optimal solutions of a circuit. */
#ifndef COUNT_CIRCUIT_MIN_SUM_H
#define COUNT_CIRCUIT_MIN_SUM_H

#include "count/circuit/circuit.h"
#include "count/frontier/sweep_input.h"

typedef VECTOR(int64_t) Priorities;

/* The distinct priorities of the program's costs, from the highest down. */
Priorities optimum_priorities(Arena *arena, const Program *program);

/* The position of one of them. */
uint32_t optimum_level(const Priorities *priorities, int64_t priority);

/* Removes each arc that is not on a cheapest way on from its source, which leaves the optimal
 * solutions alone, and puts their cost in the reply. The circuit must have a solution. */
void min_sum_restrict(Arena *arena, const SweepInput *input, Circuit *circuit, Reply *reply);

/* Adds constraints that keep the program's costs to their optimum. */
void optimum_impose(Program *program, const Weight *optimum);

#endif

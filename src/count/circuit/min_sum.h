/* The optimal solutions of a circuit. */
#ifndef COUNT_CIRCUIT_MIN_SUM_H
#define COUNT_CIRCUIT_MIN_SUM_H

#include "count/circuit/circuit.h"
#include "count/frontier/sweep_input.h"

/* Removes each arc that is not on a cheapest way on from its source, which leaves the optimal
 * solutions alone, and puts their cost in the reply. The circuit must have a solution. */
void min_sum_restrict(Arena *arena, const SweepInput *input, Circuit *circuit, Reply *reply);

#endif

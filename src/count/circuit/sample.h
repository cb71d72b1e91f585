/* Exact samples, by walks down a circuit. */
#ifndef COUNT_CIRCUIT_SAMPLE_H
#define COUNT_CIRCUIT_SAMPLE_H

#include "count/circuit/circuit.h"
#include "count/frontier/sweep_input.h"

/* Adds the query's samples to the reply. Every stage must have its multipliers and the values below
 * it, from the pass up that gave `total`, which is not 0. */
void sample_circuit(Arena *arena, const SweepInput *input, const Circuit *circuit,
                    const Natural *total, Reply *reply);

#endif

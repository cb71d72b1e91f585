/* Answers from a circuit. One pass up gives the count or the weight, and one pass down the tally of
 * every watched atom. */
#ifndef COUNT_CIRCUIT_EVALUATE_H
#define COUNT_CIRCUIT_EVALUATE_H

#include "count/circuit/circuit.h"
#include "count/frontier/sweep_input.h"

/* Fills the reply to the input's query, whose watched literals are all positive. The reply's memory
 * is in the arena. The circuit must have a path, and is used up. */
void evaluate_circuit(Arena *arena, const SweepInput *input, Circuit *circuit, Reply *reply);

#endif

/* Answers from a circuit. One pass up gives the count or the weight, and one pass down the tally of
 * every watched atom. */
#ifndef COUNT_EVALUATE_H
#define COUNT_EVALUATE_H

#include "count/brief.h"
#include "count/circuit.h"

/* Fills the reply to the brief's query, whose watched literals are all positive. The reply's memory
 * is in the arena. The circuit is used up. */
void evaluate_circuit(Arena *arena, const Brief *brief, Circuit *circuit, Reply *reply);

#endif

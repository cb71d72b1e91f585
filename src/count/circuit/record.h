/* Replies to symbolic queries, from what the two counters that keep their work have kept. There
 * must be a solution. The reply's memory is in the arena. */
#ifndef COUNT_CIRCUIT_RECORD_H
#define COUNT_CIRCUIT_RECORD_H

#include "count/circuit/circuit.h"
#include "count/components/trace.h"
#include "count/frontier/sweep_input.h"

void record_circuit(Arena *arena, const SweepInput *input, const Circuit *circuit, Reply *reply);

void record_trace(Arena *arena, const ComponentInput *input, const Trace *trace, Reply *reply);

#endif

/* From a program and a table to one circuit, which has the weight of the answer sets of each
 * `given`, and of each row. */
#ifndef FIT_CIRCUIT_COMPILE_H
#define FIT_CIRCUIT_COMPILE_H

#include "fit/circuit/arithmetic.h"
#include "fit/circuit/recount.h"
#include "fit/table/observations.h"
#include "reason/questions/resolver.h"

/* The circuit's variables are the shares of the outcomes, and then the values of the recounts. */
typedef struct {
    const Parameters *parameters;
    const Observations *observations;
    ArithmeticCircuit circuit;
    const uint32_t *given_nodes, *row_nodes;
    VECTOR(Recount) recounts;
} CompiledTable;

/* The inquiry's program is symbolic, with these inputs. Its assumptions, preferences, engine and
 * threads are heeded, and the findings get the workload. An unknown atom and an impossible
 * `given` are errors. If there are parameters, so is a counted row that none of their values make
 * possible. The arguments must outlive the result. */
CompiledTable compile_table(Arena *arena, const Setup *setup, AtomResolver *resolver,
                            const FactorInputs *inputs, const Parameters *parameters,
                            const Observations *observations);

#endif

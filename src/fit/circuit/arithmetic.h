/* One arithmetic circuit for all the rows of a table, evaluated in floating point.
 *
 * Equal nodes are made once, so rows share what they have in common. Constants are folded, and a
 * factor that two summands share is taken out. With that, a choice that matters to nothing comes
 * to the sum of its shares, and vanishes. */
#ifndef FIT_CIRCUIT_ARITHMETIC_H
#define FIT_CIRCUIT_ARITHMETIC_H

#include "base/keyset.h"
#include "count/circuit/recording.h"
#include "fit/circuit/wide.h"

/* Every builder starts with these. */
enum { NODE_ZERO, NODE_ONE };

typedef struct {
    Arena *arena;
    KeySet nodes, constants;
    KeySet complements; /* pairs of nodes that sum to 1 */
} ArithmeticBuilder;

ArithmeticBuilder arithmetic_builder(Arena *arena);

uint32_t arithmetic_constant(ArithmeticBuilder *builder, Wide value);
uint32_t arithmetic_variable(ArithmeticBuilder *builder, uint32_t number);
uint32_t arithmetic_sum(ArithmeticBuilder *builder, uint32_t a, uint32_t b);

/* Only a shared `rest` is taken out of a sum. */
uint32_t arithmetic_product(ArithmeticBuilder *builder, uint32_t weight, uint32_t rest);

uint32_t arithmetic_power(ArithmeticBuilder *builder, uint32_t base, uint32_t exponent);

/* Promises that the values of these two variable nodes will always sum to 1. */
void arithmetic_complement(ArithmeticBuilder *builder, uint32_t a, uint32_t b);

/* The total of the recording, with these nodes for its inputs. */
uint32_t arithmetic_import(ArithmeticBuilder *builder, const Recording *recording,
                           const uint32_t *inputs);

/* The nodes are the variables, then the constants, and then the results of the operations. */
typedef struct {
    uint32_t variable_count;
    VECTOR(Wide) constants;
    VECTOR(Operation) operations; /* sums and products of earlier nodes */
} ArithmeticCircuit;

/* What the roots need. They are changed to its numbering. */
ArithmeticCircuit arithmetic_finish(Arena *arena, const ArithmeticBuilder *builder,
                                    uint32_t variable_count, Indices *roots);

static inline uint32_t arithmetic_node_count(const ArithmeticCircuit *circuit)
{
    return circuit->variable_count + circuit->constants.count + circuit->operations.count;
}

/* From the values of the variables to those of all nodes. */
void arithmetic_evaluate(Task *task, const ArithmeticCircuit *circuit, Wide *values);

/* Reverse-mode differentiation of a sum of multiples of the logarithms of nodes. The flows start as
 * those multiples, and a variable's ends as its value times the derivative by it. Flows are of the
 * size of counts, so plain doubles hold them. */
void arithmetic_differentiate(Task *task, const ArithmeticCircuit *circuit, const Wide *values,
                              double *flows);

#endif

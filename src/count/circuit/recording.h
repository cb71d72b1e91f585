/* A count written down as sums and products, for a symbolic query. It is an arithmetic circuit in
 * the program's factors, so that it can be evaluated for any values of them. */
#ifndef COUNT_CIRCUIT_RECORDING_H
#define COUNT_CIRCUIT_RECORDING_H

#include "program/query.h"

typedef enum { OPERATION_INPUT, OPERATION_SUM, OPERATION_PRODUCT } OperationKind;

/* A value is one of the two constants, or the result of operation `value - FIRST_RESULT`. */
enum { RECORDED_ZERO, RECORDED_ONE, FIRST_RESULT };

/* The operands are earlier values. An input has only `left`, which is the number in its factor. */
typedef struct {
    OperationKind kind;
    uint32_t left, right;
} Operation;

typedef struct Recording {
    Arena *arena;
    VECTOR(Operation) operations;
    uint32_t total;
} Recording;

/* Its total is zero. */
Recording *recording_new(Arena *arena);

uint32_t recording_sum(Recording *recording, uint32_t left, uint32_t right);

/* Where one operand is a weight and the other what it multiplies, the weight goes on the left. */
uint32_t recording_product(Recording *recording, uint32_t left, uint32_t right);

/* By literal of an encoding with so many variables: the product of its factors. The image gives
 * each atom of the program its literal there. */
uint32_t *recording_factors(Arena *arena, Recording *recording, const Program *program,
                            const Literal *image, uint32_t variable_count);

/* Adds the total of another recording to the total. */
void recording_add(Recording *recording, const Recording *addend);

#endif

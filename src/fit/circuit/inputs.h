/* The symbolic form of a ground program: each factor is the number of an input, which simplifying,
 * unfolding and splitting into parts carry along as they would any other number.
 *
 * The denominators are left out. They are the same for a row and for its `given`, and cancel. */
#ifndef FIT_CIRCUIT_INPUTS_H
#define FIT_CIRCUIT_INPUTS_H

#include "fit/parameters.h"
#include "program/program.h"

#define NO_OUTCOME UINT32_MAX

/* It stands for the multiple, times the share of the outcome if it has one. */
typedef struct {
    Natural multiple;
    uint32_t outcome;
    bool is_of_learned_rule;
} FactorInput;

typedef VECTOR(FactorInput) FactorInputs;

/* Replaces the factors of a program as it was grounded. The result is in its arena. */
FactorInputs inputs_replace_factors(Program *program, const Parameters *parameters);

static inline uint32_t input_number(const Factor *factor)
{
    return (uint32_t)natural_limbs(&factor->factor)[0];
}

#endif

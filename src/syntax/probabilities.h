/* The weights of one rule's alternatives, as exact fractions over one denominator. */
#ifndef SYNTAX_PROBABILITIES_H
#define SYNTAX_PROBABILITIES_H

#include "syntax/tree.h"

/* By so much a sum may pass 1, as the digits that a script prints for 1/11 do. */
#define WEIGHT_ROUNDING 1e-6

typedef struct {
    Natural numerator, denominator;
    bool is_open; /* a `t(_)`, which is 0 here and gets an even share of what the others leave */
} WeightFraction;

typedef VECTOR(WeightFraction) WeightFractions;

/* The digits times ten to the exponent. */
WeightFraction weight_of_decimal(Arena *arena, const char *digits, size_t length, int64_t exponent);

WeightFraction weight_quotient(Arena *arena, WeightFraction dividend, WeightFraction divisor);

/* Over their least common denominator. A sum that passes 1 by a rounding error is scaled to 1, and
 * a greater one gives null and is written to `sum`. No denominator is 0, and the fractions are
 * reduced in `scratch`. */
Probabilities *probabilities_of(Arena *arena, Arena *scratch, WeightFractions *weights,
                                double *sum);

/* The alternatives that are open, and choosing none, get equal shares of what the others leave. */
Probabilities *probabilities_evened(Arena *arena, const Probabilities *probabilities,
                                    const bool *is_open, uint32_t count);

#endif

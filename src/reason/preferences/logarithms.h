/* Products of factors as sums. Over a basis of pairwise coprime numbers, two products are equal
 * exactly when their exponents are, so that rounded logarithms never part equal weights. */
#ifndef REASON_PREFERENCES_LOGARITHMS_H
#define REASON_PREFERENCES_LOGARITHMS_H

#include "program/program.h"

/* If the literal holds, the weight has that member of the basis so many more times. */
typedef struct {
    Literal literal;
    uint32_t base;
    Weight exponent;
} LiteralPower;

typedef struct {
    VECTOR(Natural) basis;
    VECTOR(LiteralPower) powers;

    /* By member of the basis, within 1 of the truth, in a unit so large that the powers sum to
     * under 2^61 even if each is off by twice the size of the basis. */
    Weight *rounded;
} Logarithms;

/* Of the program's factors, none of which is 0. Those of constant literals are left out. */
Logarithms logarithms_of(Arena *arena, const Program *program);

#endif

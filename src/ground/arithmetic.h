/* The operators on integers, as clingo defines them, but exact in 64 bits. */
#ifndef GROUND_ARITHMETIC_H
#define GROUND_ARITHMETIC_H

#include "syntax/tree.h"

typedef enum { NUMBER_EXACT, NUMBER_UNDEFINED, NUMBER_OVERFLOW } NumberStatus;

typedef struct {
    int64_t value; /* if it is exact */
    NumberStatus status;
} Number;

/* An operator with one operand ignores `right`. */
Number arithmetic_apply(ExpressionKind operation, int64_t left, int64_t right);

#endif

#include "ground/arithmetic.h"

static Number exact(int64_t value)
{
    return (Number){value, NUMBER_EXACT};
}

static Number checked(bool has_overflowed, const int64_t *value)
{
    return (Number){*value, has_overflowed ? NUMBER_OVERFLOW : NUMBER_EXACT};
}

static Number negate(int64_t value)
{
    return value == INT64_MIN ? (Number){.status = NUMBER_OVERFLOW} : exact(-value);
}

/* Division rounds toward zero. The divisor -1 is set apart because the machine traps on it. */
static Number divide(int64_t dividend, int64_t divisor, bool wants_remainder)
{
    if (divisor == 0)
        return (Number){.status = NUMBER_UNDEFINED};
    if (divisor == -1)
        return wants_remainder ? exact(0) : negate(dividend);
    return exact(wants_remainder ? dividend % divisor : dividend / divisor);
}

/* As in clingo, a negative exponent gives 0 even for the bases 1 and -1. */
static Number power(int64_t base, int64_t exponent)
{
    if (exponent < 0)
        return base ? exact(0) : (Number){.status = NUMBER_UNDEFINED};
    int64_t result = 1;
    for (; exponent; exponent >>= 1)
        if (((exponent & 1) && __builtin_mul_overflow(result, base, &result)) ||
            (exponent > 1 && __builtin_mul_overflow(base, base, &base)))
            return (Number){.status = NUMBER_OVERFLOW};
    return exact(result);
}

Number arithmetic_apply(ExpressionKind operation, int64_t left, int64_t right)
{
    int64_t result = 0;
    switch (operation) {
    case EXPRESSION_MINUS:
        return negate(left);
    case EXPRESSION_COMPLEMENT:
        return exact(~left);
    case EXPRESSION_ABSOLUTE:
        return left < 0 ? negate(left) : exact(left);
    case EXPRESSION_ADD:
        return checked(__builtin_add_overflow(left, right, &result), &result);
    case EXPRESSION_SUBTRACT:
        return checked(__builtin_sub_overflow(left, right, &result), &result);
    case EXPRESSION_MULTIPLY:
        return checked(__builtin_mul_overflow(left, right, &result), &result);
    case EXPRESSION_DIVIDE:
    case EXPRESSION_MODULO:
        return divide(left, right, operation == EXPRESSION_MODULO);
    case EXPRESSION_POWER:
        return power(left, right);
    case EXPRESSION_AND:
        return exact(left & right);
    case EXPRESSION_OR:
        return exact(left | right);
    case EXPRESSION_XOR:
        return exact(left ^ right);
    default:
        return (Number){.status = NUMBER_UNDEFINED};
    }
}

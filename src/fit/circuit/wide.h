/* Numbers from 0 up, with the digits of a double and an exponent that cannot overflow.
 *
 * The exponent moves in large steps, as in Fukushima's X-numbers. So the operands of most sums have
 * the same one, and an operation costs little more than that of the hardware. */
#ifndef FIT_CIRCUIT_WIDE_H
#define FIT_CIRCUIT_WIDE_H

#include "estimate/real.h"

enum { WIDE_STEP_BITS = 256 };

#define WIDE_STEP 0x1p256
#define WIDE_HALF_STEP 0x1p128

/* The digits times WIDE_STEP to the power of the steps. They are within half a step of 1, or 0. */
typedef struct {
    double digits;
    int64_t steps;
} Wide;

/* Its steps are fewer than any other number's. */
#define WIDE_ZERO ((Wide){0, INT64_MIN / 4})

static inline Wide wide_normalised(double digits, int64_t steps)
{
    for (; digits >= WIDE_HALF_STEP; steps++)
        digits /= WIDE_STEP;
    for (; digits < 1 / WIDE_HALF_STEP; steps--) {
        if (digits == 0)
            return WIDE_ZERO;
        digits *= WIDE_STEP;
    }
    return (Wide){digits, steps};
}

/* Of a finite number that is not negative. */
static inline Wide wide_of(double number)
{
    return wide_normalised(number, 0);
}

static inline Wide wide_product(Wide a, Wide b)
{
    return wide_normalised(a.digits * b.digits, a.steps + b.steps);
}

/* The divisor is not 0. */
static inline Wide wide_quotient(Wide a, Wide b)
{
    return wide_normalised(a.digits / b.digits, a.steps - b.steps);
}

/* The digits that a number has at so many steps, which are no fewer than its own. Past one step
 * they are less than a rounding error of any number there. */
static inline double wide_digits_at(Wide number, int64_t steps)
{
    if (number.steps == steps)
        return number.digits;
    return number.steps + 1 == steps ? number.digits / WIDE_STEP : 0;
}

static inline Wide wide_sum(Wide a, Wide b)
{
    int64_t steps = a.steps > b.steps ? a.steps : b.steps;
    return wide_normalised(wide_digits_at(a, steps) + wide_digits_at(b, steps), steps);
}

static inline double wide_log(Wide number)
{
    return real_log(number.digits) + (double)number.steps * (WIDE_STEP_BITS * LOG_OF_2);
}

/* Of a number up to about 1. */
static inline double wide_to_double(Wide number)
{
    return number.steps < -1 ? real_exp(wide_log(number)) : wide_digits_at(number, 0);
}

/* The number times two to this power. */
Wide wide_of_natural(const Natural *number, int64_t twos);

#endif

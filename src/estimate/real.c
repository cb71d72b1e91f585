/* Each function takes the power of two out of its argument, and sums a short series for the rest.
 */
#include "estimate/real.h"

#include <float.h>
#include <string.h>

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, SERIES_TERMS = 13, FRACTION_DEPTH = 200 };

static double power_of_two(int exponent)
{
    uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS;
    double power;
    memcpy(&power, &bits, sizeof power);
    return power;
}

static int exponent_of(double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;
}

/* log x = 2 artanh((x - 1) / (x + 1)) */
double real_log(double number)
{
    if (!(number >= DBL_MIN))
        return LOG_OF_0;
    if (number > DBL_MAX / 4)
        return HUGE_VAL;
    int exponent = exponent_of(number * 1.4142135623730951);
    double rest = number * power_of_two(-exponent), ratio = (rest - 1) / (rest + 1), sum = 0;
    for (int term = SERIES_TERMS; term >= 0; term--)
        sum = sum * ratio * ratio + 1.0 / (2 * term + 1);
    return exponent * LOG_OF_2 + 2 * ratio * sum;
}

double real_log_of_natural(const Natural *number)
{
    const Limb *limbs = natural_limbs(number);
    const int limb_bits = 8 * sizeof *limbs;
    uint32_t left = number->length;
    double leading = 0;
    while (left && leading < 0x1p64)
        leading = leading * power_of_two(limb_bits) + (double)limbs[--left];
    return real_log(leading) + (double)left * limb_bits * LOG_OF_2;
}

double real_exp(double exponent)
{
    if (!(exponent > -708))
        return 0;
    if (exponent > 709)
        return HUGE_VAL;
    int twos = (int)(exponent / LOG_OF_2 + (exponent < 0 ? -0.5 : 0.5));
    double rest = exponent - twos * LOG_OF_2, sum = 1;
    for (int term = SERIES_TERMS; term > 0; term--)
        sum = 1 + sum * rest / term;
    return sum * power_of_two(twos);
}

/* Heron's method. */
double real_sqrt(double number)
{
    if (!(number >= DBL_MIN))
        return 0;
    if (number > DBL_MAX)
        return number;
    double root = power_of_two(exponent_of(number) / 2);
    for (int step = 0; step < 6; step++)
        root = (root + number / root) / 2;
    return root;
}

double real_log_sum(double a, double b)
{
    double larger = a > b ? a : b, smaller = a > b ? b : a;
    return smaller == LOG_OF_0 ? larger : larger + real_log(1 + real_exp(smaller - larger));
}

/* By Laplace's continued fraction. */
static double both_tails(double deviations)
{
    double fraction = deviations;
    for (int depth = FRACTION_DEPTH; depth > 0; depth--)
        fraction = deviations + depth / fraction;
    return 0.7978845608028654 * real_exp(-deviations * deviations / 2) / fraction;
}

double real_normal_deviations(double chance)
{
    double low = 1, high = 17;
    while (high - low > 1e-4) {
        double middle = (low + high) / 2;
        *(both_tails(middle) > chance ? &low : &high) = middle;
    }
    return high;
}

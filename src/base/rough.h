/* Logarithms and powers to within a tenth, read off the bits of a double. That is plenty for
 * forecasts, and spares the maths library. */
#ifndef BASE_ROUGH_H
#define BASE_ROUGH_H

#include <stdint.h>
#include <string.h>

/* Of a number above 0. */
static inline double rough_log2(double number)
{
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return (double)bits / 0x1p52 - 1023;
}

/* Its inverse. */
static inline double rough_exp2(double power)
{
    uint64_t bits = (uint64_t)((power + 1023) * 0x1p52);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static inline double rough_root(double number)
{
    return rough_exp2(rough_log2(number) / 2);
}

#endif

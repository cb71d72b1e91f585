#include "fit/circuit/wide.h"

Wide wide_of_natural(const Natural *number, int64_t twos)
{
    const Limb *limbs = natural_limbs(number);
    uint32_t left = number->length;
    double digits = 0;
    while (left && digits < 0x1p64)
        digits = digits * 0x1p64 + (double)limbs[--left];
    twos += 64 * (int64_t)left;
    for (; twos % WIDE_STEP_BITS; twos--)
        digits *= 2;
    return wide_normalised(digits, twos / WIDE_STEP_BITS);
}

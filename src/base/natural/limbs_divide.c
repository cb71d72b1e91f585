/* Long division. A stretch of the quotient is estimated from as many leading limbs of the divisor,
 * and the estimate is then corrected by multiplying back. With the divisor's top bit set it is
 * never too small and at most 2 too large. For stretches of one limb this is Knuth's Algorithm D;
 * for halves of the quotient it is the recursive division of Burnikel and Ziegler, which inherits
 * the speed of multiplication. */
#include "base/natural/limbs.h"

#include <string.h>

enum { RECURSIVE_FROM = 48 };

/* While the remainder is negative, which is to say that it has borrowed, the quotient was too
 * large. */
static void correct(Limb *quotient, size_t quotient_length, Limb *remainder, Limb borrowed,
                    const Limb *divisor, size_t divisor_length)
{
    while (borrowed) {
        limbs_subtract_limb(quotient, quotient_length, 1);
        borrowed -= limbs_add(remainder, divisor, divisor_length);
    }
}

static void limb_by_limb(Task *task, Limb *quotient, size_t quotient_length, Limb *number,
                         const Limb *divisor, size_t length)
{
    Limb leading = divisor[length - 1];
    for (size_t i = quotient_length; i--;) {
        task_spend(task, length);
        Limb *window = number + i;
        DoubleLimb top = (DoubleLimb)window[length] << LIMB_BITS | window[length - 1];
        quotient[i] = window[length] < leading ? (Limb)(top / leading) : UINT64_MAX;
        Limb borrowed = limbs_subtract_multiple(window, divisor, length, quotient[i]);
        correct(quotient + i, 1, window, borrowed - window[length], divisor, length);
        window[length] = 0;
    }
}

/* For a quotient that is shorter than the divisor. */
static void estimate_and_correct(Arena *arena, Limb *quotient, size_t quotient_length, Limb *number,
                                 const Limb *divisor, size_t length)
{
    size_t ignored = length - quotient_length;
    Limb *top = number + ignored;
    const Limb *leading = divisor + ignored;
    Limb carry = 0;
    if (limbs_compare(number + length, leading, quotient_length) < 0) {
        limbs_divide(arena, quotient, quotient_length, top, leading, quotient_length);
    } else { /* they are equal, and the estimate is the largest that fits */
        memset(quotient, 0xff, quotient_length * sizeof *quotient);
        memset(number + length, 0, quotient_length * sizeof *number);
        carry = limbs_add(top, leading, quotient_length);
    }

    Limb *excess = NEW_ARRAY(arena, Limb, length);
    limbs_multiply(arena, excess, quotient, quotient_length, divisor, ignored);
    Limb borrowed = limbs_subtract(number, excess, length);
    arena_release(arena, excess, length * sizeof *excess);
    correct(quotient, quotient_length, number, borrowed - carry, divisor, length);
}

void limbs_divide(Arena *arena, Limb *quotient, size_t quotient_length, Limb *number,
                  const Limb *divisor, size_t divisor_length)
{
    if (quotient_length < RECURSIVE_FROM || divisor_length < RECURSIVE_FROM) {
        limb_by_limb(arena_task(arena), quotient, quotient_length, number, divisor, divisor_length);
    } else if (quotient_length < divisor_length) {
        estimate_and_correct(arena, quotient, quotient_length, number, divisor, divisor_length);
    } else {
        size_t low = quotient_length / 2;
        limbs_divide(arena, quotient + low, quotient_length - low, number + low, divisor,
                     divisor_length);
        limbs_divide(arena, quotient, low, number, divisor, divisor_length);
    }
}

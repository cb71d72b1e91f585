/* Arithmetic on arrays of limbs, the digits of base 2^64, with the least significant first.
 *
 * The caller owns every array and fixes its length, and leading zero limbs are allowed. This is
 * what natural.h is built on, and it serves directly where many numbers share one width. The inline
 * routines take linear time and leave task_spend to their caller. */
#ifndef BASE_NATURAL_LIMBS_H
#define BASE_NATURAL_LIMBS_H

#include "base/arena.h"

typedef uint64_t Limb;
__extension__ typedef unsigned __int128 DoubleLimb;

enum { LIMB_BITS = 64 };

/* The length without leading zero limbs. */
static inline size_t limbs_significant(const Limb *limbs, size_t length)
{
    while (length && !limbs[length - 1])
        length--;
    return length;
}

static inline int limbs_compare(const Limb *a, const Limb *b, size_t length)
{
    while (length--)
        if (a[length] != b[length])
            return a[length] < b[length] ? -1 : 1;
    return 0;
}

/* sum += addend. Returns the carry. */
static inline Limb limbs_add(Limb *sum, const Limb *addend, size_t length)
{
    Limb carry = 0;
    for (size_t i = 0; i < length; i++) {
        Limb partial = sum[i] + addend[i];
        Limb overflow = partial < addend[i];
        sum[i] = partial + carry;
        carry = overflow + (sum[i] < partial);
    }
    return carry;
}

/* sum += one limb. Returns the carry. */
static inline Limb limbs_add_limb(Limb *sum, size_t length, Limb carry)
{
    for (size_t i = 0; carry && i < length; i++)
        carry = __builtin_add_overflow(sum[i], carry, &sum[i]);
    return carry;
}

/* sum += addend * factor. Returns the limb that is carried out. */
static inline Limb limbs_add_multiple(Limb *sum, const Limb *addend, size_t length, Limb factor)
{
    Limb carry = 0;
    for (size_t i = 0; i < length; i++) {
        DoubleLimb product = (DoubleLimb)addend[i] * factor;
        Limb low = (Limb)product + sum[i];
        Limb high = (Limb)(product >> LIMB_BITS) + (low < sum[i]);
        sum[i] = low + carry;
        carry = high + (sum[i] < low);
    }
    return carry;
}

/* difference -= subtrahend. Returns the borrow. */
static inline Limb limbs_subtract(Limb *difference, const Limb *subtrahend, size_t length)
{
    Limb borrow = 0;
    for (size_t i = 0; i < length; i++) {
        Limb partial = difference[i] - subtrahend[i];
        Limb underflow = difference[i] < subtrahend[i];
        difference[i] = partial - borrow;
        borrow = underflow + (partial < borrow);
    }
    return borrow;
}

/* difference -= one limb. Returns the borrow. */
static inline Limb limbs_subtract_limb(Limb *difference, size_t length, Limb borrow)
{
    for (size_t i = 0; borrow && i < length; i++)
        borrow = __builtin_sub_overflow(difference[i], borrow, &difference[i]);
    return borrow;
}

/* difference -= subtrahend * factor. Returns the limb that is borrowed. */
static inline Limb limbs_subtract_multiple(Limb *difference, const Limb *subtrahend, size_t length,
                                           Limb factor)
{
    Limb borrow = 0;
    for (size_t i = 0; i < length; i++) {
        DoubleLimb product = (DoubleLimb)subtrahend[i] * factor + borrow;
        borrow = (Limb)(product >> LIMB_BITS) + (difference[i] < (Limb)product);
        difference[i] -= (Limb)product;
    }
    return borrow;
}

/* number /= divisor. Returns the remainder. */
static inline Limb limbs_divide_by_limb(Limb *number, size_t length, Limb divisor)
{
    Limb remainder = 0;
    while (length--) {
        Limb quotient = (Limb)(((DoubleLimb)remainder << LIMB_BITS | number[length]) / divisor);
        remainder = number[length] - quotient * divisor;
        number[length] = quotient;
    }
    return remainder;
}

/* Writes all a_length + b_length limbs of the product, which overlaps neither factor. The arena
 * lends temporary space to long factors. */
void limbs_multiply(Arena *arena, Limb *product, const Limb *a, size_t a_length, const Limb *b,
                    size_t b_length);

/* sum += a * b, for a result that fits the sum's length. The sum overlaps neither factor. */
void limbs_add_product(Arena *arena, Limb *sum, size_t length, const Limb *a, size_t a_length,
                       const Limb *b, size_t b_length);

/* Divides a number of quotient_length + divisor_length limbs, and leaves the remainder in its
 * place. The divisor's top bit is set, and the number's top divisor_length limbs are less than the
 * divisor, so that the quotient fits. */
void limbs_divide(Arena *arena, Limb *quotient, size_t quotient_length, Limb *number,
                  const Limb *divisor, size_t divisor_length);

#endif

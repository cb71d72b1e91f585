/* Multiplication, by the method that suits the length of the shorter factor: the schoolbook's in
 * quadratic time, or Karatsuba's in time n^1.58.
 * Start at limbs_multiply. The recursion halves the length, so it is never deep. */
#include "base/natural/limbs.h"

#include <assert.h>
#include <string.h>

enum { KARATSUBA_FROM = 32 };

static void add_into(Limb *sum, size_t length, const Limb *addend, size_t addend_length)
{
    Limb carry = limbs_add(sum, addend, addend_length);
    limbs_add_limb(sum + addend_length, length - addend_length, carry);
}

static void subtract_from(Limb *difference, size_t length, const Limb *subtrahend,
                          size_t subtrahend_length)
{
    Limb borrow = limbs_subtract(difference, subtrahend, subtrahend_length);
    limbs_subtract_limb(difference + subtrahend_length, length - subtrahend_length, borrow);
}

static void schoolbook(Limb *product, const Limb *a, size_t a_length, const Limb *b,
                       size_t b_length)
{
    memset(product, 0, a_length * sizeof *product);
    for (size_t i = 0; i < b_length; i++)
        product[a_length + i] = limbs_add_multiple(product + i, a, a_length, b[i]);
}

/* Cuts a long factor into slices as long as the short one, since the fast methods want balance. */
static void slice_by_slice(Arena *arena, Limb *product, const Limb *a, size_t a_length,
                           const Limb *b, size_t b_length)
{
    size_t length = a_length + b_length;
    Limb *part = NEW_ARRAY(arena, Limb, 2 * b_length);
    memset(product, 0, length * sizeof *product);
    for (size_t start = 0; start < a_length; start += b_length) {
        size_t slice = a_length - start < b_length ? a_length - start : b_length;
        limbs_multiply(arena, part, a + start, slice, b, b_length);
        add_into(product + start, length - start, part, slice + b_length);
    }
    arena_release(arena, part, 2 * b_length * sizeof *part);
}

/* Writes the half + 1 limbs of the number's low half plus its high half. */
static void add_halves(Limb *sum, const Limb *number, size_t length, size_t half)
{
    memcpy(sum, number, half * sizeof *sum);
    sum[half] = 0;
    add_into(sum, half + 1, number + half, length - half);
}

/* Three products of halves instead of four: a0 b1 + a1 b0 = (a0 + a1)(b0 + b1) - a0 b0 - a1 b1. */
static void karatsuba(Arena *arena, Limb *product, const Limb *a, size_t a_length, const Limb *b,
                      size_t b_length)
{
    size_t half = (a_length + 1) / 2, length = a_length + b_length;
    Limb *low = product, *high = product + 2 * half;
    limbs_multiply(arena, low, a, half, b, half);
    limbs_multiply(arena, high, a + half, a_length - half, b + half, b_length - half);

    size_t sum_length = half + 1, spare_size = 4 * sum_length * sizeof(Limb);
    Limb *a_sum = arena_resize(arena, NULL, 0, spare_size);
    Limb *b_sum = a_sum + sum_length, *middle = b_sum + sum_length;
    add_halves(a_sum, a, a_length, half);
    add_halves(b_sum, b, b_length, half);
    limbs_multiply(arena, middle, a_sum, sum_length, b_sum, sum_length);
    subtract_from(middle, 2 * sum_length, low, 2 * half);
    subtract_from(middle, 2 * sum_length, high, length - 2 * half);
    add_into(product + half, length - half, middle, limbs_significant(middle, 2 * sum_length));
    arena_release(arena, a_sum, spare_size);
}

void limbs_multiply(Arena *arena, Limb *product, const Limb *a, size_t a_length, const Limb *b,
                    size_t b_length)
{
    if (a_length < b_length) {
        limbs_multiply(arena, product, b, b_length, a, a_length);
    } else if (b_length < KARATSUBA_FROM) {
        task_spend(arena_task(arena), a_length * b_length);
        schoolbook(product, a, a_length, b, b_length);
    } else if (b_length <= (a_length + 1) / 2) {
        slice_by_slice(arena, product, a, a_length, b, b_length);
    } else {
        karatsuba(arena, product, a, a_length, b, b_length);
    }
}

void limbs_add_product(Arena *arena, Limb *sum, size_t length, const Limb *a, size_t a_length,
                       const Limb *b, size_t b_length)
{
    a_length = limbs_significant(a, a_length);
    b_length = limbs_significant(b, b_length);
    if (a_length < b_length) {
        limbs_add_product(arena, sum, length, b, b_length, a, a_length);
    } else if (b_length < KARATSUBA_FROM) {
        task_spend(arena_task(arena), a_length * b_length);
        for (size_t i = 0; i < b_length; i++) {
            assert(i + a_length <= length);
            Limb carry = limbs_add_multiple(sum + i, a, a_length, b[i]);
            limbs_add_limb(sum + i + a_length, length - i - a_length, carry);
        }
    } else {
        Limb *product = NEW_ARRAY(arena, Limb, a_length + b_length);
        limbs_multiply(arena, product, a, a_length, b, b_length);
        add_into(sum, length, product, limbs_significant(product, a_length + b_length));
        arena_release(arena, product, (a_length + b_length) * sizeof *product);
    }
}

/* A Natural's storage, and the operations that map directly to those on limbs (limbs.h). Each one
 * widens its result to a length that is sure to hold it, works on the limbs, and trims the leading
 * zeros. Decimal digits and the greatest common divisor have files of their own. */
#include "base/natural/natural.h"

#include "base/vector.h"

#include <assert.h>

/* So a number's length in bits, and a few times that, fit a size_t of 32 bits too. */
static const size_t MOST_LIMBS = SIZE_MAX / LIMB_BITS / 8;

static Limb *writable_limbs(Natural *number)
{
    return number->capacity ? number->limbs : &number->word;
}

/* Pads the number with zero limbs to a length that is at least its own. */
static Limb *widen(Arena *arena, Natural *number, size_t length)
{
    if (length > MAX(number->capacity, 1)) {
        if (length > MOST_LIMBS)
            task_fail(arena_task(arena), FAILURE_MEMORY);
        Limb word = number->word;
        bool was_inline = !number->capacity;
        number->limbs = vector_grow(arena, was_inline ? NULL : number->limbs, &number->capacity,
                                    length, sizeof(Limb));
        if (was_inline)
            number->limbs[0] = word;
    }
    task_spend(arena_task(arena), length);
    Limb *limbs = writable_limbs(number);
    memset(limbs + number->length, 0, (length - number->length) * sizeof *limbs);
    number->length = (uint32_t)length;
    return limbs;
}

static void trim(Natural *number)
{
    number->length = (uint32_t)limbs_significant(natural_limbs(number), number->length);
}

static bool is_word(const Natural *number)
{
    return !number->capacity;
}

size_t natural_bits(const Natural *number)
{
    if (natural_is_zero(number))
        return 0;
    Limb leading = natural_limbs(number)[number->length - 1];
    return (size_t)number->length * LIMB_BITS - (size_t)__builtin_clzll(leading);
}

Natural natural_from_limbs(Arena *arena, const Limb *limbs, size_t length)
{
    length = limbs_significant(limbs, length);
    if (length <= 1)
        return natural_of(length ? limbs[0] : 0);
    Natural number = {0};
    memcpy(widen(arena, &number, length), limbs, length * sizeof *limbs);
    return number;
}

Natural natural_copy(Arena *arena, const Natural *number)
{
    return natural_from_limbs(arena, natural_limbs(number), number->length);
}

void natural_release(Arena *arena, Natural *number)
{
    if (number->capacity)
        arena_release(arena, number->limbs, number->capacity * sizeof(Limb));
    *number = natural_of(0);
}

int natural_compare(const Natural *a, const Natural *b)
{
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return limbs_compare(natural_limbs(a), natural_limbs(b), a->length);
}

void natural_add(Arena *arena, Natural *sum, const Natural *addend)
{
    Limb word;
    if (is_word(sum) && is_word(addend) &&
        !__builtin_add_overflow(sum->word, addend->word, &word)) {
        *sum = natural_of(word);
        return;
    }
    size_t added = addend->length, length = MAX(sum->length, added);
    Limb *limbs = widen(arena, sum, length);
    Limb carry = limbs_add(limbs, natural_limbs(addend), added);
    if (limbs_add_limb(limbs + added, length - added, carry))
        widen(arena, sum, length + 1)[length] = 1;
}

void natural_add_product(Arena *arena, Natural *sum, const Natural *a, const Natural *b)
{
    if ((a->length <= 1 && b->length <= 1) || sum == a || sum == b) {
        Natural product = natural_multiply(arena, a, b);
        natural_add(arena, sum, &product);
        natural_release(arena, &product);
        return;
    }
    size_t length = MAX(sum->length, (size_t)a->length + b->length) + 1;
    limbs_add_product(arena, widen(arena, sum, length), length, natural_limbs(a), a->length,
                      natural_limbs(b), b->length);
    trim(sum);
}

void natural_subtract(Natural *difference, const Natural *at_most_as_much)
{
    assert(natural_compare(difference, at_most_as_much) >= 0);
    size_t length = at_most_as_much->length;
    Limb *limbs = writable_limbs(difference);
    Limb borrow = limbs_subtract(limbs, natural_limbs(at_most_as_much), length);
    limbs_subtract_limb(limbs + length, difference->length - length, borrow);
    trim(difference);
}

void natural_shift_left(Arena *arena, Natural *number, size_t bits)
{
    if (natural_is_zero(number))
        return;
    size_t whole = bits / LIMB_BITS, rest = bits % LIMB_BITS;
    size_t length = whole + (natural_bits(number) + rest + LIMB_BITS - 1) / LIMB_BITS;
    Limb *limbs = widen(arena, number, length);
    for (size_t i = length - whole; i--;) {
        DoubleLimb window = (DoubleLimb)limbs[i] << LIMB_BITS | (i ? limbs[i - 1] : 0);
        limbs[whole + i] = (Limb)(window << rest >> LIMB_BITS);
    }
    memset(limbs, 0, whole * sizeof *limbs);
}

void natural_shift_right(Natural *number, size_t bits)
{
    size_t whole = bits / LIMB_BITS, length = number->length;
    Limb *limbs = writable_limbs(number);
    for (size_t i = 0; i < length; i++) {
        DoubleLimb above = whole + i + 1 < length ? limbs[whole + i + 1] : 0;
        DoubleLimb window = above << LIMB_BITS | (whole + i < length ? limbs[whole + i] : 0);
        limbs[i] = (Limb)(window >> bits % LIMB_BITS);
    }
    trim(number);
}

Natural natural_multiply(Arena *arena, const Natural *a, const Natural *b)
{
    Limb word;
    if (natural_is_zero(a) || natural_is_zero(b))
        return natural_of(0);
    if (is_word(a) && is_word(b) && !__builtin_mul_overflow(a->word, b->word, &word))
        return natural_of(word);
    Natural product = {0};
    limbs_multiply(arena, widen(arena, &product, (size_t)a->length + b->length), natural_limbs(a),
                   a->length, natural_limbs(b), b->length);
    trim(&product);
    return product;
}

static void multiply_in_place(Arena *arena, Natural *number, const Natural *factor)
{
    Natural product = natural_multiply(arena, number, factor);
    natural_release(arena, number);
    *number = product;
}

Natural natural_power(Arena *arena, const Natural *base, uint64_t exponent)
{
    if (exponent == 0)
        return natural_of(1);
    Natural power = natural_power(arena, base, exponent / 2);
    multiply_in_place(arena, &power, &power);
    if (exponent % 2)
        multiply_in_place(arena, &power, base);
    return power;
}

Natural natural_product(Arena *arena, const Natural *factors, size_t count)
{
    if (count <= 1)
        return count ? natural_copy(arena, factors) : natural_of(1);
    task_spend(arena_task(arena), 1);
    Natural left = natural_product(arena, factors, count / 2);
    Natural right = natural_product(arena, factors + count / 2, count - count / 2);
    multiply_in_place(arena, &left, &right);
    natural_release(arena, &right);
    return left;
}

Natural natural_divide(Arena *arena, const Natural *dividend, const Natural *divisor,
                       Natural *remainder)
{
    assert(!natural_is_zero(divisor));
    Natural quotient = {0}, rest = natural_copy(arena, dividend);
    if (divisor->length == 1) {
        quotient = rest;
        rest = natural_of(limbs_divide_by_limb(writable_limbs(&quotient), quotient.length,
                                               natural_limbs(divisor)[0]));
    } else if (dividend->length >= divisor->length) {
        /* Scaling both until the divisor's top bit is set leaves the quotient as it is. */
        size_t shift = (size_t)divisor->length * LIMB_BITS - natural_bits(divisor);
        size_t length = (size_t)dividend->length + 1, quotient_length = length - divisor->length;
        Natural scaled = natural_copy(arena, divisor);
        natural_shift_left(arena, &scaled, shift);
        natural_shift_left(arena, &rest, shift);
        limbs_divide(arena, widen(arena, &quotient, quotient_length), quotient_length,
                     widen(arena, &rest, length), natural_limbs(&scaled), scaled.length);
        natural_shift_right(&rest, shift);
        natural_release(arena, &scaled);
    }
    trim(&quotient);
    if (remainder)
        *remainder = rest;
    else
        natural_release(arena, &rest);
    return quotient;
}

/* The double nearest to significand * 2^exponent, ties to even, for a significand of 62 or 63 bits.
 * It is put together bit by bit so that a subnormal result is rounded only once. */
static double nearest_double(uint64_t significand, int64_t exponent)
{
    enum { PRECISION = 53, LEAST_EXPONENT = -1074, GREATEST_EXPONENT = 971 };
    int64_t bits = LIMB_BITS - __builtin_clzll(significand);
    int64_t last_place = MAX(exponent + bits - PRECISION, LEAST_EXPONENT);
    if (last_place - exponent >= LIMB_BITS)
        return 0;
    if (last_place > GREATEST_EXPONENT)
        return __builtin_inf();

    uint64_t unit = (uint64_t)1 << (last_place - exponent);
    uint64_t kept = significand / unit, dropped = significand % unit;
    kept += dropped > unit / 2 || (dropped == unit / 2 && kept % 2);
    uint64_t pattern = ((uint64_t)(last_place - LEAST_EXPONENT) << (PRECISION - 1)) + kept;
    double result;
    memcpy(&result, &pattern, sizeof result);
    return result;
}

double natural_ratio(Arena *arena, const Natural *a, const Natural *b)
{
    if (natural_is_zero(a))
        return 0;
    int64_t exponent = (int64_t)natural_bits(a) - (int64_t)natural_bits(b) - 62;
    Natural dividend = natural_copy(arena, a), divisor = natural_copy(arena, b), remainder;
    if (exponent < 0)
        natural_shift_left(arena, &dividend, (size_t)-exponent);
    else
        natural_shift_left(arena, &divisor, (size_t)exponent);
    Natural quotient = natural_divide(arena, &dividend, &divisor, &remainder);

    /* The last bit records that something was cut off, which breaks what would look like a tie. */
    uint64_t significand = natural_limbs(&quotient)[0] | !natural_is_zero(&remainder);
    natural_release(arena, &dividend);
    natural_release(arena, &divisor);
    natural_release(arena, &quotient);
    natural_release(arena, &remainder);
    return nearest_double(significand, exponent);
}

/* Draws as many bits as the bound has until they are below it: under two draws on average. */
Natural natural_random_below(Arena *arena, Random *random, const Natural *bound)
{
    assert(!natural_is_zero(bound));
    size_t length = bound->length;
    Natural drawn = {0};
    do {
        Limb *limbs = widen(arena, &drawn, length);
        for (size_t i = 0; i < length; i++)
            limbs[i] = random_word(random);
        limbs[length - 1] >>= length * LIMB_BITS - natural_bits(bound);
        trim(&drawn);
    } while (natural_compare(&drawn, bound) >= 0);
    return drawn;
}

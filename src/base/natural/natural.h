/* Natural numbers of any size: one machine word inline, limbs beyond it.
 *
 * A zeroed Natural is 0. One that has outgrown a word owns limbs in the arena that its changing
 * calls name, which must always be the same. Functions that return a Natural return a new one. */
#ifndef BASE_NATURAL_NATURAL_H
#define BASE_NATURAL_NATURAL_H

#include "base/natural/limbs.h"
#include "base/random.h"

typedef struct {
    uint32_t length;   /* in limbs, with no leading zero limb: 0 for the number 0 */
    uint32_t capacity; /* 0 while the value is inline */
    union {
        Limb word;
        Limb *limbs; /* the least significant first */
    };
} Natural;

static inline Natural natural_of(uint64_t value)
{
    return (Natural){.length = value != 0, .word = value};
}

static inline const Limb *natural_limbs(const Natural *number)
{
    return number->capacity ? number->limbs : &number->word;
}

static inline bool natural_is_zero(const Natural *number)
{
    return number->length == 0;
}

/* How many binary digits it has: 0 for the number 0. */
size_t natural_bits(const Natural *number);

static inline bool natural_is_one(const Natural *number)
{
    return natural_bits(number) == 1;
}

/* Leading zero limbs are allowed. */
Natural natural_from_limbs(Arena *arena, const Limb *limbs, size_t length);
Natural natural_from_decimal(Arena *arena, const char *digits, size_t length);
Natural natural_copy(Arena *arena, const Natural *number);

/* Gives back the limbs, and leaves 0. */
void natural_release(Arena *arena, Natural *number);

int natural_compare(const Natural *a, const Natural *b);

/* These change their first number in place. It may be one of the others too. */
void natural_add(Arena *arena, Natural *sum, const Natural *addend);
void natural_add_product(Arena *arena, Natural *sum, const Natural *a, const Natural *b);
void natural_subtract(Natural *difference, const Natural *at_most_as_much);
void natural_shift_left(Arena *arena, Natural *number, size_t bits);
void natural_shift_right(Natural *number, size_t bits);

Natural natural_multiply(Arena *arena, const Natural *a, const Natural *b);
Natural natural_power(Arena *arena, const Natural *base, uint64_t exponent);

/* The product of many factors, as a balanced tree. */
Natural natural_product(Arena *arena, const Natural *factors, size_t count);

/* The quotient by a divisor that is not 0. The remainder may be null. */
Natural natural_divide(Arena *arena, const Natural *dividend, const Natural *divisor,
                       Natural *remainder);
Natural natural_gcd(Arena *arena, const Natural *a, const Natural *b);

/* The double nearest to a / b, for a b that is not 0. */
double natural_ratio(Arena *arena, const Natural *a, const Natural *b);

/* Exactly uniform below a bound that is not 0. */
Natural natural_random_below(Arena *arena, Random *random, const Natural *bound);

const char *natural_to_decimal(Arena *arena, const Natural *number);

#endif

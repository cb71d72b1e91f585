/* The greatest common divisor in subquadratic time.
 *
 * Euclid's algorithm takes multiples of the smaller number from the larger. Lehmer saw that its
 * first steps depend only on the leading bits: find them there, collect them in a matrix, and apply
 * that to the whole numbers at once. Schoenhage's "half gcd" finds the steps by the same method,
 * recursively.
 *
 * What makes it safe is a floor. Steps on k leading bits stop before either number falls below
 * 2^(k/2 + 1). The matrix's entries are then under half of that, so the bits that were ignored
 * cannot take away more than half of either result, and no number ever turns negative. */
#include "base/natural/natural.h"

#include "base/vector.h"

enum { RECURSIVE_FROM_BITS = 2048, FIRST_LEADING_BITS = 512 };

/* The pair before some steps is this matrix times the pair after them. Its determinant is 1. */
typedef struct {
    Natural entry[2][2];
} EuclidMatrix;

static EuclidMatrix no_steps(void)
{
    return (EuclidMatrix){{{natural_of(1), natural_of(0)}, {natural_of(0), natural_of(1)}}};
}

static void replace(Arena *arena, Natural pair[2], const Natural with[2])
{
    for (int i = 0; i < 2; i++) {
        natural_release(arena, &pair[i]);
        pair[i] = with[i];
    }
}

static void release_pair(Arena *arena, Natural pair[2])
{
    natural_release(arena, &pair[0]);
    natural_release(arena, &pair[1]);
}

static void append_steps(Arena *arena, EuclidMatrix *steps, const EuclidMatrix *later)
{
    for (int row = 0; row < 2; row++) {
        Natural product[2] = {natural_of(0), natural_of(0)};
        for (int column = 0; column < 2; column++)
            for (int i = 0; i < 2; i++)
                natural_add_product(arena, &product[column], &steps->entry[row][i],
                                    &later->entry[i][column]);
        replace(arena, steps->entry[row], product);
    }
}

/* Multiplies the pair by the inverse of the matrix. */
static void take_steps(Arena *arena, Natural pair[2], const EuclidMatrix *steps)
{
    Natural after[2];
    for (int i = 0; i < 2; i++) {
        after[i] = natural_multiply(arena, &steps->entry[!i][!i], &pair[i]);
        Natural taken = natural_multiply(arena, &steps->entry[i][!i], &pair[!i]);
        natural_subtract(&after[i], &taken);
        natural_release(arena, &taken);
    }
    replace(arena, pair, after);
}

static size_t longer_bits(const Natural pair[2])
{
    return MAX(natural_bits(&pair[0]), natural_bits(&pair[1]));
}

/* One step of Euclid's that keeps both numbers at or above 2^floor, if there is one. */
static bool step_by_division(Arena *arena, Natural pair[2], size_t floor, EuclidMatrix *steps)
{
    int larger = natural_compare(&pair[0], &pair[1]) < 0;
    Natural rest, quotient = natural_divide(arena, &pair[larger], &pair[!larger], &rest);
    if (natural_bits(&rest) <= floor) {
        Natural one = natural_of(1);
        natural_subtract(&quotient, &one);
        natural_add(arena, &rest, &pair[!larger]);
    }
    natural_release(arena, &pair[larger]);
    pair[larger] = rest;
    for (int row = 0; steps && row < 2; row++)
        natural_add_product(arena, &steps->entry[row][!larger], &steps->entry[row][larger],
                            &quotient);
    bool has_stepped = !natural_is_zero(&quotient);
    natural_release(arena, &quotient);
    return has_stepped;
}

/* All such steps, on single words. */
static EuclidMatrix steps_of_words(Limb a, Limb b, size_t floor)
{
    Limb pair[2] = {a, b}, entry[2][2] = {{1, 0}, {0, 1}};
    for (int larger = a < b;; larger = !larger) {
        Limb quotient = (pair[larger] - ((Limb)1 << floor)) / pair[!larger];
        if (!quotient)
            break;
        pair[larger] -= quotient * pair[!larger];
        entry[0][!larger] += quotient * entry[0][larger];
        entry[1][!larger] += quotient * entry[1][larger];
    }
    return (EuclidMatrix){{{natural_of(entry[0][0]), natural_of(entry[0][1])},
                           {natural_of(entry[1][0]), natural_of(entry[1][1])}}};
}

static Natural without_low_bits(Arena *arena, const Natural *number, size_t bits)
{
    size_t whole = MIN(bits / LIMB_BITS, number->length);
    Natural rest = natural_from_limbs(arena, natural_limbs(number) + whole, number->length - whole);
    natural_shift_right(&rest, bits % LIMB_BITS);
    return rest;
}

static void halve(Arena *arena, Natural pair[2], EuclidMatrix *steps);

static bool is_above_floor(const Natural pair[2], size_t floor)
{
    return natural_bits(&pair[0]) > floor && natural_bits(&pair[1]) > floor;
}

/* Takes the steps that the leading bits decide, if there are any. */
static bool step_by_leading_bits(Arena *arena, Natural pair[2], size_t bits, EuclidMatrix *steps)
{
    size_t ignored = longer_bits(pair) - bits, floor = bits / 2 + 1;
    Natural leading[2] = {without_low_bits(arena, &pair[0], ignored),
                          without_low_bits(arena, &pair[1], ignored)};
    EuclidMatrix found = no_steps();
    if (bits > LIMB_BITS)
        halve(arena, leading, &found);
    else if (is_above_floor(leading, floor))
        found = steps_of_words(*natural_limbs(&leading[0]), *natural_limbs(&leading[1]), floor);
    release_pair(arena, leading);

    bool has_stepped = !natural_is_zero(&found.entry[0][1]) || !natural_is_zero(&found.entry[1][0]);
    if (has_stepped)
        take_steps(arena, pair, &found);
    if (has_stepped && steps)
        append_steps(arena, steps, &found);
    release_pair(arena, found.entry[0]);
    release_pair(arena, found.entry[1]);
    return has_stepped;
}

/* Takes every step that leaves both numbers over half as long as the longer is now, and appends
 * them to `steps` unless that is null. */
static void halve(Arena *arena, Natural pair[2], EuclidMatrix *steps)
{
    size_t bits = longer_bits(pair), floor = bits / 2 + 1;
    size_t most_leading = bits < RECURSIVE_FROM_BITS ? LIMB_BITS : bits / 2;
    while (is_above_floor(pair, floor)) {
        size_t leading = MIN(2 * (longer_bits(pair) - floor), most_leading);
        if (!step_by_leading_bits(arena, pair, leading, steps) &&
            !step_by_division(arena, pair, floor, steps))
            break;
    }
}

/* Long numbers often have nearly all of their length in common, and then a few leading bits decide
 * all the steps. So it starts with few. */
Natural natural_gcd(Arena *arena, const Natural *a, const Natural *b)
{
    Natural pair[2] = {natural_copy(arena, a), natural_copy(arena, b)};
    for (size_t leading = FIRST_LEADING_BITS; !natural_is_zero(&pair[1]);) {
        if (4 * leading < natural_bits(&pair[1]))
            step_by_leading_bits(arena, pair, leading *= 2, NULL);
        else if (pair[1].length > 1)
            halve(arena, pair, NULL);
        Natural rest, quotient = natural_divide(arena, &pair[0], &pair[1], &rest);
        natural_release(arena, &quotient);
        natural_release(arena, &pair[0]);
        pair[0] = pair[1];
        pair[1] = rest;
    }
    natural_release(arena, &pair[1]);
    return pair[0];
}

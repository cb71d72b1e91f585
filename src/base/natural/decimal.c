/* Conversion to and from decimal digits. A limb holds a group of 19 digits. Long numbers are split
 * in two at a power of ten, so that the cost is that of a few long multiplications or divisions,
 * where going group by group would take quadratic time. */
#include "base/natural/natural.h"

#include <string.h>

enum { GROUP_DIGITS = 19, SHORT_LIMBS = 24, MOST_LEVELS = 40 };
static const Limb GROUP_BASE = 10000000000000000000U;

typedef struct {
    Arena *arena;
    Natural by_level[MOST_LEVELS]; /* 10^(19 * 2^level), or 0 until it is needed */
} PowersOfTen;

static size_t digits_at(unsigned level)
{
    return (size_t)GROUP_DIGITS << level;
}

/* The level that splits off at least half of the digits, but not all. */
static unsigned splitting_level(size_t digit_count)
{
    unsigned level = 0;
    while (digits_at(level + 1) < digit_count)
        level++;
    return level;
}

static const Natural *power_at(PowersOfTen *powers, unsigned level)
{
    Natural *power = &powers->by_level[level];
    if (level == 0) {
        *power = natural_of(GROUP_BASE);
    } else if (natural_is_zero(power)) {
        const Natural *root = power_at(powers, level - 1);
        *power = natural_multiply(powers->arena, root, root);
    }
    return power;
}

static Natural read_group(const char *digits, size_t count)
{
    Limb value = 0;
    for (size_t i = 0; i < count; i++)
        value = 10 * value + (Limb)(digits[i] - '0');
    return natural_of(value);
}

static Natural read_digits(PowersOfTen *powers, const char *digits, size_t count)
{
    if (count <= GROUP_DIGITS)
        return read_group(digits, count);
    unsigned level = splitting_level(count);
    size_t high_count = count - digits_at(level);
    Natural high = read_digits(powers, digits, high_count);
    Natural number = read_digits(powers, digits + high_count, digits_at(level));
    natural_add_product(powers->arena, &number, &high, power_at(powers, level));
    natural_release(powers->arena, &high);
    return number;
}

Natural natural_from_decimal(Arena *arena, const char *digits, size_t length)
{
    if (length <= GROUP_DIGITS)
        return read_group(digits, length);
    PowersOfTen powers = {.arena = arena_child(arena)};
    Natural number = read_digits(&powers, digits, length);
    number = natural_copy(arena, &number);
    arena_free(powers.arena);
    return number;
}

/* Both writers fill exactly `count` places, with leading zeros. */
static void write_short(const Natural *number, char *digits, size_t count)
{
    Limb limbs[SHORT_LIMBS];
    size_t length = number->length;
    memcpy(limbs, natural_limbs(number), length * sizeof *limbs);
    while (count) {
        Limb group = limbs_divide_by_limb(limbs, length, GROUP_BASE);
        length = limbs_significant(limbs, length);
        for (int i = 0; i < GROUP_DIGITS && count; i++, group /= 10)
            digits[--count] = (char)('0' + group % 10);
    }
}

static void write_digits(PowersOfTen *powers, const Natural *number, char *digits, size_t count)
{
    if (number->length <= SHORT_LIMBS) {
        write_short(number, digits, count);
        return;
    }
    unsigned level = splitting_level(count);
    size_t high_count = count - digits_at(level);
    Natural low, high = natural_divide(powers->arena, number, power_at(powers, level), &low);
    write_digits(powers, &high, digits, high_count);
    write_digits(powers, &low, digits + high_count, digits_at(level));
    natural_release(powers->arena, &high);
    natural_release(powers->arena, &low);
}

const char *natural_to_decimal(Arena *arena, const Natural *number)
{
    /* log10(2) is just under 0.30103. */
    size_t count = (size_t)((uint64_t)natural_bits(number) * 30103 / 100000 + 1);
    char *digits = NEW_ARRAY(arena, char, count + 1);
    if (number->length <= SHORT_LIMBS) {
        write_short(number, digits, count);
    } else {
        PowersOfTen powers = {.arena = arena_child(arena)};
        write_digits(&powers, number, digits, count);
        arena_free(powers.arena);
    }
    while (digits[0] == '0' && digits[1])
        digits++;
    return digits;
}

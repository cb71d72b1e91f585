#include "syntax/probabilities.h"

WeightFraction weight_of_decimal(Arena *arena, const char *digits, size_t length, int64_t exponent)
{
    Natural ten = natural_of(10), value = natural_from_decimal(arena, digits, length);
    Natural scale = natural_power(arena, &ten, (uint64_t)(exponent < 0 ? -exponent : exponent));
    if (exponent < 0)
        return (WeightFraction){.numerator = value, .denominator = scale};
    return (WeightFraction){natural_multiply(arena, &value, &scale), .denominator = natural_of(1)};
}

WeightFraction weight_quotient(Arena *arena, WeightFraction dividend, WeightFraction divisor)
{
    return (WeightFraction){natural_multiply(arena, &dividend.numerator, &divisor.denominator),
                            .denominator =
                                natural_multiply(arena, &dividend.denominator, &divisor.numerator)};
}

static void reduce(Arena *arena, WeightFraction *weight)
{
    Natural common = natural_gcd(arena, &weight->numerator, &weight->denominator);
    weight->numerator = natural_divide(arena, &weight->numerator, &common, NULL);
    weight->denominator = natural_divide(arena, &weight->denominator, &common, NULL);
}

static Natural least_common_denominator(Arena *arena, const WeightFractions *weights)
{
    Natural multiple = natural_of(1);
    VECTOR_EACH (const WeightFraction, weight, weights) {
        Natural common = natural_gcd(arena, &multiple, &weight->denominator);
        Natural missing = natural_divide(arena, &weight->denominator, &common, NULL);
        Natural product = natural_multiply(arena, &multiple, &missing);
        natural_release(arena, &multiple);
        multiple = product;
    }
    return multiple;
}

Probabilities *probabilities_evened(Arena *arena, const Probabilities *probabilities,
                                    const bool *is_open, uint32_t count)
{
    Natural rest = natural_copy(arena, &probabilities->denominator);
    uint64_t sharers = 1;
    for (uint32_t i = 0; i < count; i++) {
        sharers += is_open[i];
        if (!is_open[i])
            natural_subtract(&rest, &probabilities->numerators[i]);
    }
    Natural scale = natural_of(sharers);
    Probabilities *evened = NEW(arena, Probabilities);
    *evened = (Probabilities){NEW_ARRAY(arena, Natural, count),
                              natural_multiply(arena, &probabilities->denominator, &scale),
                              probabilities->marks};
    for (uint32_t i = 0; i < count; i++)
        evened->numerators[i] =
            is_open[i] ? rest : natural_multiply(arena, &probabilities->numerators[i], &scale);
    return evened;
}

static Probabilities *with_open_shares(Arena *arena, Arena *scratch, Probabilities *probabilities,
                                       const WeightFractions *weights)
{
    bool *is_open = NEW_ARRAY(scratch, bool, weights->count), has_open = false;
    for (uint32_t i = 0; i < weights->count; i++)
        has_open |= is_open[i] = weights->items[i].is_open;
    if (has_open)
        probabilities = probabilities_evened(arena, probabilities, is_open, weights->count);
    arena_release(scratch, is_open, weights->count);
    return probabilities;
}

Probabilities *probabilities_of(Arena *arena, Arena *scratch, WeightFractions *weights, double *sum)
{
    VECTOR_EACH (WeightFraction, weight, weights)
        reduce(scratch, weight);
    Natural denominator = least_common_denominator(scratch, weights), total = {0};
    Probabilities *probabilities = NEW(arena, Probabilities);
    probabilities->numerators = NEW_ARRAY(arena, Natural, weights->count);
    for (uint32_t i = 0; i < weights->count; i++) {
        const WeightFraction *weight = &weights->items[i];
        Natural scale = natural_divide(scratch, &denominator, &weight->denominator, NULL);
        probabilities->numerators[i] = natural_multiply(arena, &weight->numerator, &scale);
        natural_add(scratch, &total, &probabilities->numerators[i]);
    }
    bool is_over = natural_compare(&total, &denominator) > 0;
    probabilities->denominator = natural_copy(arena, is_over ? &total : &denominator);
    *sum = is_over ? natural_ratio(scratch, &total, &denominator) : 1;
    return *sum > 1 + WEIGHT_ROUNDING ? NULL
                                      : with_open_shares(arena, scratch, probabilities, weights);
}

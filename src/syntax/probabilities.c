#include "syntax/probabilities.h"

WeightFraction weight_of_decimal(Arena *arena, const char *digits, size_t length, int64_t exponent)
{
    Natural ten = natural_of(10), value = natural_from_decimal(arena, digits, length);
    Natural scale = natural_power(arena, &ten, (uint64_t)(exponent < 0 ? -exponent : exponent));
    if (exponent < 0)
        return (WeightFraction){value, scale};
    return (WeightFraction){natural_multiply(arena, &value, &scale), natural_of(1)};
}

WeightFraction weight_quotient(Arena *arena, WeightFraction dividend, WeightFraction divisor)
{
    return (WeightFraction){natural_multiply(arena, &dividend.numerator, &divisor.denominator),
                            natural_multiply(arena, &dividend.denominator, &divisor.numerator)};
}

static void reduce(Arena *arena, WeightFraction *weight)
{
    Natural common = natural_gcd(arena, &weight->numerator, &weight->denominator);
    *weight = (WeightFraction){natural_divide(arena, &weight->numerator, &common, NULL),
                               natural_divide(arena, &weight->denominator, &common, NULL)};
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
    return *sum > 1 + WEIGHT_ROUNDING ? NULL : probabilities;
}

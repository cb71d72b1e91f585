/* Weights are whole numbers of units of the last place. The largest of a rule takes up the errors
 * of the others. */
#include "fit/rounding.h"

#include <inttypes.h>

/* By whole numbers alone, since the locale may have a decimal comma. */
static const char *decimal_of(Arena *arena, uint64_t units, uint64_t one, uint32_t places)
{
    if (units % one == 0)
        return units ? "1" : "0";
    for (; units % 10 == 0; units /= 10)
        places--;
    return arena_printf(arena, "0.%0*" PRIu64, (int)places, units);
}

static void round_rule(Arena *arena, const LearnedRule *rule, uint64_t one, uint32_t places,
                       bool keeps_all, RoundedWeights *rounded)
{
    const Natural *denominator = &rule->written->denominator;
    Natural scale = natural_of(one), scaled = natural_multiply(arena, &rule->rest, &scale), spare;
    Natural whole_units = natural_divide(arena, &scaled, denominator, &spare);
    uint64_t left = natural_is_zero(&whole_units) ? 0 : natural_limbs(&whole_units)[0];
    double exact = natural_ratio(arena, &scaled, denominator);

    double *shares = rounded->shares + rule->first;
    uint64_t *units = NEW_ARRAY(arena, uint64_t, rule->count);
    uint32_t largest = 0;
    for (uint32_t i = 0; i < rule->count; i++)
        largest = shares[i] > shares[largest] ? i : largest;
    for (uint32_t i = 0; i < rule->count; i++) {
        uint64_t nearest = MAX((uint64_t)(shares[i] * exact + 0.5), (uint64_t)keeps_all);
        left -= units[i] = i == largest ? 0 : MIN(nearest, left);
    }
    units[largest] = left;
    for (uint32_t i = 0; i < rule->count; i++) {
        rounded->weights[rule->first + i] = (double)units[i] / (double)one;
        rounded->texts[rule->first + i] = decimal_of(arena, units[i], one, places);
        shares[i] = (double)units[i] / exact;
    }
    shares[rule->count - 1] += natural_ratio(arena, &spare, &scaled);
}

RoundedWeights round_weights(Arena *arena, const Parameters *parameters, const double *roots,
                             uint32_t places, bool keeps_all)
{
    uint32_t count = parameters->outcomes.count;
    RoundedWeights rounded = {NEW_ARRAY(arena, double, count),
                              NEW_ARRAY(arena, const char *, count),
                              NEW_ARRAY(arena, double, count)};
    uint64_t one = 1;
    for (uint32_t place = 0; place < places; place++)
        one *= 10;
    parameters_shares(parameters, roots, rounded.shares);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules)
        round_rule(arena, rule, one, places, keeps_all, &rounded);
    return rounded;
}

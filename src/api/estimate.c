#include "api/estimate.h"

#include "api/shard_file.h"
#include "api/solver.h"
#include "portfolio/estimation/estimation.h"

#include <inttypes.h>
#include <stdio.h>

/* A logarithm of a million has no more digits that are right. */
enum { FEWEST_DIGITS = 4, MOST_DIGITS = 9 };

typedef enum { ROUND_DOWN = -1, ROUND_NEAREST, ROUND_UP } Rounding;

/* The digits times ten to the exponent. */
typedef struct {
    uint64_t digits;
    int64_t exponent;
} Rounded;

static uint64_t round_to_integer(double number, Rounding rounding)
{
    uint64_t below = (uint64_t)number;
    return rounding == ROUND_NEAREST ? (uint64_t)(number + 0.5)
                                     : below + (rounding == ROUND_UP && (double)below < number);
}

/* It keeps no digit below ten to the power `finest`. */
static Rounded rounded(double logarithm, int digits, int64_t finest, Rounding rounding)
{
    if (logarithm == LOG_OF_0)
        return (Rounded){0};
    double decades = logarithm / LOG_OF_10;
    int64_t exponent = MAX((int64_t)decades - (decades < 0) - digits + 1, finest);
    double slack = (int)rounding * 1e-14 * (1 + MAX(logarithm, -logarithm));
    return (Rounded){
        round_to_integer(real_exp(logarithm - (double)exponent * LOG_OF_10 + slack), rounding),
        exponent};
}

/* Rounding then adds at most a hundredth to the reach. */
static int digits_for(double reach)
{
    int digits = FEWEST_DIGITS;
    for (double step = 1e-3; digits < MOST_DIGITS && step > reach / 100; digits++)
        step /= 10;
    return digits;
}

/* An end that is not whole may go inwards, but for the error of the arithmetic. */
static const char *whole_number(Arena *arena, double logarithm, int digits, Rounding rounding)
{
    Rounded number = rounded(logarithm, digits, 0, rounding);
    if (number.exponent == 0)
        number = rounded(logarithm, digits, 0, ROUND_NEAREST);
    size_t zeros = (size_t)number.exponent;
    char *text = arena_allocate(arena, zeros + 24, 1);
    memset(text + snprintf(text, 24, "%" PRIu64, number.digits), '0', zeros);
    return text;
}

static void write_scientific(char *text, size_t size, Rounded number)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, number.digits);
    snprintf(text, size, "%c%s%.12se%" PRId64, digits[0], length > 1 ? "." : "", digits + 1,
             number.exponent + length - 1);
}

static const char *scientific(Arena *arena, double logarithm, int digits, Rounding rounding)
{
    char *text = arena_allocate(arena, GLANCE_SIZE, 1);
    write_scientific(text, GLANCE_SIZE, rounded(logarithm, digits, INT64_MIN, rounding));
    return text;
}

/* A share from a part that was counted exactly still has the error of the arithmetic. */
static double rounded_share(double share, double reach, Rounding rounding)
{
    if (share == 1)
        return share;
    share = MIN(share * (1 + (int)rounding * 1e-10), 1);
    if (share < 1e-12)
        return share;
    double steps = 1000;
    while (steps * share < 10 || (steps < 1e9 && steps * reach < 100))
        steps *= 10;
    return (double)round_to_integer(share * steps, rounding) / steps;
}

typedef VECTOR(const aspcount_estimated_share *) EstimatedShares;

/* A share of which nothing is known is left out. */
static void add_share(Arena *arena, EstimatedShares *shares, aspcount_atoms literals,
                      Interval share)
{
    double reach = interval_reach(share);
    if (share.low <= 0 && share.high >= 1)
        return;
    aspcount_estimated_share *added = NEW(arena, aspcount_estimated_share);
    *added = (aspcount_estimated_share){literals, rounded_share(share.value, reach, ROUND_NEAREST),
                                        rounded_share(share.low, reach, ROUND_DOWN),
                                        rounded_share(share.high, reach, ROUND_UP)};
    added->plausibility = MAX(added->low, MIN(added->plausibility, added->high));
    vector_push(arena, shares, added);
}

static void present_shares(Arena *arena, const Findings *findings, aspcount_estimate *estimate)
{
    const Interval *share = findings->estimate.shares;
    EstimatedShares questions = {0}, marginals = {0};
    VECTOR_EACH (const Names, names, &findings->questions)
        add_share(arena, &questions, (aspcount_atoms){names->items, names->count}, *share++);
    if (findings->modes.marginals)
        vector_reserve(arena, &marginals, 1);
    for (uint32_t index = 0; findings->modes.marginals && index < findings->shown.count; index++)
        if (share[index].high > 0)
            add_share(arena, &marginals, (aspcount_atoms){&findings->shown.items[index], 1},
                      share[index]);
    estimate->questions = questions.items;
    estimate->question_count = questions.count;
    estimate->marginals = marginals.items;
    estimate->marginal_count = marginals.count;
}

void result_add_estimate(Arena *arena, const Findings *findings, aspcount_result *result)
{
    const Estimate *known = &findings->estimate;
    if (findings->is_complete || !known->method)
        return;
    Natural bound = findings_count(arena, findings);
    double least = real_log_of_natural(&bound);
    Interval count = known->count, weight = known->weight;
    int digits = digits_for(interval_reach(count));
    aspcount_estimate *estimate = NEW(arena, aspcount_estimate);
    *estimate = (aspcount_estimate){
        .count = whole_number(arena, MAX(count.value, least), digits, ROUND_NEAREST),
        .low = whole_number(arena, MAX(count.low, least), digits, ROUND_DOWN),
        .high = whole_number(arena, MAX(count.high, least), digits, ROUND_UP),
        .confidence = (double)round_to_integer(findings->confidence * 1e13, ROUND_NEAREST) / 1e13,
        .proved = !known->is_empirical,
        .method = known->method,
    };
    if (findings->is_weighted && weight.high < HUGE_VAL) {
        double scale = real_log_of_natural(&findings->scale);
        digits = digits_for(interval_reach(weight));
        estimate->weight = scientific(arena, weight.value - scale, digits, ROUND_NEAREST);
        estimate->weight_low = scientific(arena, weight.low - scale, digits, ROUND_DOWN);
        estimate->weight_high = scientific(arena, weight.high - scale, digits, ROUND_UP);
    }
    present_shares(arena, findings, estimate);
    result->estimate = estimate;
    if (findings->label.parts && weight.high < HUGE_VAL)
        result->shard = shard_write_estimate(arena, findings);
}

const char *estimate_glance(const Findings *findings, char text[GLANCE_SIZE])
{
    Interval count;
    if (!findings || !estimation_glance(findings->estimation, &count))
        return NULL;
    write_scientific(text, GLANCE_SIZE / 2 - 4, rounded(count.low, 3, INT64_MIN, ROUND_DOWN));
    char *end = text + strlen(text);
    memcpy(end, " to ", sizeof " to ");
    write_scientific(end + 4, GLANCE_SIZE / 2, rounded(count.high, 3, INT64_MIN, ROUND_UP));
    return text;
}

typedef struct {
    double tolerance, confidence;
} Approximation;

static void check_ranges(aspcount_solver *solver, void *argument)
{
    const Approximation *wanted = argument;
    if (!(wanted->tolerance >= 0 && wanted->tolerance < 1))
        solver_refuse(solver, "a tolerance is above 0 and below 1, or 0 for an exact count");
    if (wanted->tolerance > 0 && !(wanted->confidence > 0 && wanted->confidence < 1))
        solver_refuse(solver, "a confidence is above 0 and below 1");
}

aspcount_status aspcount_set_approximate(aspcount_solver *solver, double tolerance,
                                         double confidence)
{
    aspcount_status status =
        solver_call(solver, check_ranges, &(Approximation){tolerance, confidence});
    if (status == ASPCOUNT_OK) {
        solver->tolerance = tolerance;
        solver->confidence = confidence;
    }
    return status;
}

/* With counts of thousands of digits, reducing and printing one fraction for each atom can cost
 * more than the count did. Symmetric atoms have equal tallies, so each distinct tally is done once.
 */
#include "api/result.h"

#include "api/estimate.h"
#include "base/hash.h"
#include "base/keyset.h"
#include "base/text/json_string.h"
#include "base/text/text.h"

/* A number of up to this many bits prints in a few milliseconds. */
enum { QUICK_TO_PRINT = 100000 };

typedef struct {
    const Tally *tally;
    const aspcount_share *share;
} CachedShare;

typedef struct {
    Arena *arena;
    const Findings *findings;
    const char *total;    /* the whole count, in decimal */
    Natural common;       /* divides the scale and every weight so far */
    Natural whole, scale; /* the total weight and the scale, without that */
    KeySet hashes;
    VECTOR(CachedShare) by_hash;
} ResultBuilder;

static void add_quotient(Arena *scratch, Text *text, const Natural *number, const Natural *divisor)
{
    Natural quotient = natural_divide(scratch, number, divisor, NULL);
    text_add(scratch, text, natural_to_decimal(scratch, &quotient));
}

/* A share of nothing is 0, by the definition of plausibility. */
static const char *fraction(Arena *arena, const Natural *numerator, const Natural *denominator)
{
    if (natural_is_zero(numerator) || natural_is_zero(denominator))
        return "0/1";
    Arena *scratch = arena_child(arena);
    Natural common = natural_gcd(scratch, numerator, denominator);
    Text text = {0};
    add_quotient(scratch, &text, numerator, &common);
    text_add(scratch, &text, "/");
    add_quotient(scratch, &text, denominator, &common);
    const char *copy = arena_copy(arena, text_string(scratch, &text), (size_t)text.count + 1);
    arena_free(scratch);
    return copy;
}

/* In a network most of each weight is the denominators of the rules that do not apply. One division
 * takes these out, where each fraction would find them again. */
static Natural without_common_factor(ResultBuilder *builder, const Natural *weight)
{
    Arena *arena = builder->arena;
    Natural rest, quotient = natural_divide(arena, weight, &builder->common, &rest);
    bool is_exact = natural_is_zero(&rest);
    natural_release(arena, &rest);
    if (is_exact)
        return quotient;
    const Findings *findings = builder->findings;
    builder->common = natural_gcd(arena, &builder->common, weight);
    builder->whole = natural_divide(arena, &findings->figures.total.weight, &builder->common, NULL);
    builder->scale = natural_divide(arena, &findings->scale, &builder->common, NULL);
    return natural_divide(arena, weight, &builder->common, NULL);
}

static aspcount_share figures_of(ResultBuilder *builder, const Tally *tally)
{
    Arena *arena = builder->arena;
    const Findings *findings = builder->findings;
    const Tally *total = &findings->figures.total;
    Natural weight =
        findings->is_weighted ? without_common_factor(builder, &tally->weight) : natural_of(0);
    const Natural *part = findings->is_weighted ? &weight : &tally->count;
    const Natural *whole = findings->is_weighted ? &builder->whole : &total->count;
    bool holds_in_all = natural_compare(&tally->count, &total->count) == 0;
    aspcount_share share = {
        .count = holds_in_all ? builder->total : natural_to_decimal(arena, &tally->count),
        .ratio = fraction(arena, part, whole),
        .plausibility = natural_is_zero(whole) ? 0 : natural_ratio(arena, part, whole),
    };
    if (findings->is_weighted)
        share.weight = natural_compare(whole, &builder->scale) == 0
                           ? share.ratio
                           : fraction(arena, part, &builder->scale);
    natural_release(arena, &weight);
    return share;
}

static uint64_t hash_of(const Natural *number)
{
    return hash_bytes(natural_limbs(number), number->length * sizeof(Limb));
}

static const aspcount_share *share_of(ResultBuilder *builder, const Tally *tally,
                                      aspcount_atoms literals, uint32_t position)
{
    task_spend(arena_task(builder->arena), 16 + tally->count.length + tally->weight.length);
    uint32_t hash = (uint32_t)hash_mix(hash_of(&tally->count), hash_of(&tally->weight) << 1);
    uint32_t number = keyset_add(builder->arena, &builder->hashes, &hash, 1);
    vector_resize(builder->arena, &builder->by_hash, keyset_count(&builder->hashes));
    CachedShare *known = &builder->by_hash.items[number];
    bool is_known = known->tally && natural_compare(&known->tally->count, &tally->count) == 0 &&
                    natural_compare(&known->tally->weight, &tally->weight) == 0;

    aspcount_share *share = NEW(builder->arena, aspcount_share);
    *share = is_known ? *known->share : figures_of(builder, tally);
    share->literals = literals;
    if (builder->findings->bounds) {
        const CredalBounds *bounds = &builder->findings->bounds[position];
        share->lower = fraction(builder->arena, &bounds->lower.part, &bounds->lower.whole);
        share->upper = fraction(builder->arena, &bounds->upper.part, &bounds->upper.whole);
    }
    *known = (CachedShare){tally, share};
    return share;
}

static aspcount_atoms atoms_of(Names names)
{
    return (aspcount_atoms){names.items, names.count};
}

static void present_questions(ResultBuilder *builder, aspcount_result *result)
{
    const Findings *findings = builder->findings;
    const aspcount_share **shares =
        NEW_ARRAY(builder->arena, const aspcount_share *, findings->questions.count);
    for (uint32_t index = 0; index < findings->questions.count; index++)
        shares[index] = share_of(builder, &findings->figures.questions[index],
                                 atoms_of(findings->questions.items[index]), index);
    result->questions = shares;
    result->question_count = findings->questions.count;
}

static void present_marginals(ResultBuilder *builder, aspcount_result *result)
{
    const Findings *findings = builder->findings;
    const aspcount_share **shares =
        NEW_ARRAY(builder->arena, const aspcount_share *, findings->shown.count);
    for (uint32_t index = 0; index < findings->shown.count; index++) {
        const Tally *tally = &findings->figures.marginals[index];
        if (!natural_is_zero(&tally->count))
            shares[result->marginal_count++] =
                share_of(builder, tally, (aspcount_atoms){&findings->shown.items[index], 1},
                         findings->questions.count + index);
    }
    result->marginals = shares;
}

static void present_samples(Arena *arena, const Findings *findings, aspcount_result *result)
{
    aspcount_atoms *samples = NEW_ARRAY(arena, aspcount_atoms, findings->samples.count);
    for (uint32_t index = 0; index < findings->samples.count; index++)
        samples[index] = atoms_of(findings->samples.items[index]);
    result->samples = samples;
    result->sample_count = findings->samples.count;
}

static Names shown_where(Arena *arena, const Findings *findings, const bool *flags, bool wanted)
{
    Names names = {0};
    if (findings->is_complete && natural_is_zero(&findings->figures.total.count))
        return names;
    for (uint32_t index = 0; index < findings->shown.count; index++)
        if (flags[index] == wanted)
            vector_push(arena, &names, findings->shown.items[index]);
    return names;
}

Names result_brave(Arena *arena, const Findings *findings)
{
    return shown_where(arena, findings, findings->figures.possible, true);
}

Names result_cautious(Arena *arena, const Findings *findings)
{
    return shown_where(arena, findings, findings->figures.avoidable, false);
}

static const aspcount_atoms *kept(Arena *arena, Names names)
{
    aspcount_atoms atoms = atoms_of(names);
    return arena_copy(arena, &atoms, sizeof atoms);
}

void result_set_optimum(aspcount_result *result, const Findings *findings)
{
    result->optimum = findings->figures.optimum.items;
    result->optimum_count = findings->figures.optimum.count;
    result->optimum_proven = findings->is_optimum_proven;
    if (findings->has_cost_of_weight) {
        result->optimum_count -= result->optimum_count > 0;
        result->optimum = result->optimum_count ? result->optimum : NULL;
        result->optimum_proven &= findings->modes.optimal;
    }
}

static void add_what_needs_no_count(Arena *arena, const Findings *findings, aspcount_result *result)
{
    result_set_optimum(result, findings);
    if (findings->has_consequences && findings->modes.brave)
        result->brave = kept(arena, result_brave(arena, findings));
    if (findings->has_consequences && findings->modes.cautious)
        result->cautious = kept(arena, result_cautious(arena, findings));
}

aspcount_result result_of(Arena *arena, const Findings *findings)
{
    task_report(arena_task(arena), (Progress){.phase = "writing out the numbers"});
    Natural count = findings_count(arena, findings);
    aspcount_result result = {.count = natural_to_decimal(arena, &count),
                              .complete = findings->is_complete};
    add_what_needs_no_count(arena, findings, &result);
    result_add_estimate(arena, findings, &result);
    if (!findings->is_complete)
        return result;

    ResultBuilder builder = {arena, findings, .total = result.count};
    if (findings->is_weighted) {
        builder.common = findings->scale;
        builder.scale = natural_of(1);
        builder.whole = without_common_factor(&builder, &findings->figures.total.weight);
        result.weight = fraction(arena, &builder.whole, &builder.scale);
    }
    present_questions(&builder, &result);
    if (findings->modes.marginals)
        present_marginals(&builder, &result);
    if (findings->samples.count)
        present_samples(arena, findings, &result);
    return result;
}

/* A power of ten that is not above the number: 0.30102 is just under log10(2). */
static const char *power_of_ten_below(Arena *arena, const Natural *number)
{
    size_t zeros = (size_t)((double)(natural_bits(number) - 1) * 0.30102);
    char *digits = arena_allocate(arena, zeros + 2, 1);
    memset(digits, '0', zeros + 1);
    digits[0] = '1';
    return digits;
}

static void add_incumbent(Arena *arena, const Findings *findings, aspcount_result *result)
{
    const Incumbent *incumbent = &findings->under_way->incumbent;
    if (!incumbent->upper.count)
        return;
    result->optimum = incumbent->upper.items;
    result->optimum_count = incumbent->upper.count;
    result->optimum_proven = cost_vector_compare(&incumbent->lower, &incumbent->upper) == 0;
    result->lower_bound = result->optimum_proven ? NULL : incumbent->lower.items;
    result->best_answer_set = findings->best_shown ? kept(arena, *findings->best_shown) : NULL;
}

aspcount_result result_of_stopped(Arena *arena, const Findings *findings)
{
    Natural count = findings_count(arena, findings);
    aspcount_result result = {
        .count = natural_bits(&count) <= QUICK_TO_PRINT ? natural_to_decimal(arena, &count)
                                                        : power_of_ten_below(arena, &count),
    };
    add_what_needs_no_count(arena, findings, &result);
    result_add_estimate(arena, findings, &result);
    if (findings->under_way && !result.optimum_count && !findings->has_cost_of_weight)
        add_incumbent(arena, findings, &result);
    return result;
}

bool aspcount_write_json_string(const char *string, aspcount_writer writer, void *context)
{
    return json_write_string(string, (Sink){writer, context});
}

#include "count/gates.h"

#include "base/sort.h"

/* No literal is this, so it sets the keys of thresholds apart from those of conjunctions. */
#define THRESHOLD_KEY UINT32_MAX

Literal gate_for_conjunction(Gates *gates, const Literal *literals, uint32_t count)
{
    Indices *key = &gates->key;
    key->count = 0;
    for (uint32_t i = 0; i < count; i++)
        if (literals[i] != LITERAL_TRUE)
            vector_push(gates->scratch, key, literals[i]);
    key->count = sort_unique(gates->scratch, key->items, key->count);
    if (key->count <= 1)
        return key->count ? key->items[0] : LITERAL_TRUE;

    uint32_t body = keyset_add(gates->scratch, &gates->bodies, key->items, key->count);
    if (body == gates->names.count) {
        Literal name = literal_positive(formula_new_variable(gates->formula, ROLE_GATE));
        formula_equate(gates->formula, name, key->items, key->count);
        vector_push(gates->scratch, &gates->names, name);
    }
    return gates->names.items[body];
}

static int by_literal(const void *literals, uint32_t a, uint32_t b)
{
    return COMPARE(((const Literal *)literals)[a], ((const Literal *)literals)[b]);
}

/* One summand for each variable, in order. Of `a` and `not a` one always holds, so the smaller of
 * their weights comes off the bound. */
static Sum collect_summands(Gates *gates, const Literal *literals, const Weight *weights,
                            uint32_t count, Weight *bound)
{
    Indices *order = &gates->key;
    vector_resize(gates->scratch, order, count);
    for (uint32_t i = 0; i < count; i++)
        order->items[i] = i;
    sort_by(gates->scratch, order->items, count, by_literal, literals);

    Sum sum = {0};
    for (uint32_t i = 0; i < count;) {
        Variable variable = literal_atom(literals[order->items[i]]);
        Weight by_sign[2] = {0, 0};
        for (; i < count && literal_atom(literals[order->items[i]]) == variable; i++) {
            uint32_t position = order->items[i];
            by_sign[literal_is_negative(literals[position])] += weights ? weights[position] : 1;
        }
        Weight certain = MIN(by_sign[0], by_sign[1]), rest = MAX(by_sign[0], by_sign[1]) - certain;
        Literal heavier = literal_positive(variable) + (by_sign[1] > by_sign[0]);
        *bound -= certain;
        sum.most += rest;
        if (rest)
            vector_push(gates->formula->arena, &sum.summands, (Summand){heavier, rest});
    }
    return sum;
}

static bool is_mostly_negative(const Sum *sum)
{
    uint32_t negative = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        negative += literal_is_negative(summand->literal);
    if (negative && 2 * negative == sum->summands.count)
        return literal_is_negative(sum->summands.items[0].literal);
    return 2 * negative > sum->summands.count;
}

/* Whether the two reach each bound up to this one in the same cases. Their literals are the same.
 */
static bool agree_up_to(const Sum *a, const Sum *b, Weight bound)
{
    for (uint32_t i = 0; i < a->summands.count; i++)
        if (MIN(a->summands.items[i].weight, bound) != MIN(b->summands.items[i].weight, bound))
            return false;
    return true;
}

/* The index of a sum of the formula that can stand for this one at that bound. Simplification cuts
 * weights down to their bound, so the bounds on one sum arrive with weights that differ. */
static uint32_t share_sum(Gates *gates, Sum *sum, Weight bound)
{
    Formula *formula = gates->formula;
    gates->key.count = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        vector_push(gates->scratch, &gates->key, summand->literal);
    uint32_t family =
        keyset_add(gates->scratch, &gates->families, gates->key.items, gates->key.count);
    vector_resize(gates->scratch, &gates->latest, keyset_count(&gates->families));

    LatestSum *latest = &gates->latest.items[family];
    Sum *known = latest->highest_bound ? &formula->sums.items[latest->index] : NULL;
    if (!known || !agree_up_to(known, sum, MIN(bound, latest->highest_bound))) {
        *latest = (LatestSum){formula->sums.count, bound};
        vector_push(formula->arena, &formula->sums, *sum);
        return latest->index;
    }
    if (bound > latest->highest_bound) {
        memcpy(known->summands.items, sum->summands.items, sum->summands.count * sizeof(Summand));
        known->most = sum->most;
        latest->highest_bound = bound;
    }
    vector_release(formula->arena, &sum->summands);
    return latest->index;
}

static Literal share_threshold(Gates *gates, uint32_t sum, Weight bound)
{
    Formula *formula = gates->formula;
    uint32_t key[] = {THRESHOLD_KEY, sum, (uint32_t)bound, (uint32_t)(bound >> 32)};
    uint32_t body = keyset_add(gates->scratch, &gates->bodies, key, 4);
    if (body == gates->names.count) {
        Threshold threshold = {bound, formula_new_variable(formula, ROLE_THRESHOLD)};
        vector_push(formula->arena, &formula->sums.items[sum].thresholds, threshold);
        vector_push(gates->scratch, &gates->names, literal_positive(threshold.reached));
    }
    return gates->names.items[body];
}

Literal gate_for_sum(Gates *gates, const Literal *literals, const Weight *weights, uint32_t count,
                     Weight bound)
{
    task_spend(arena_task(gates->scratch), count);
    Sum sum = collect_summands(gates, literals, weights, count, &bound);
    if (bound <= 0 || bound > sum.most)
        return bound <= 0 ? LITERAL_TRUE : LITERAL_FALSE;
    if (!is_mostly_negative(&sum))
        return share_threshold(gates, share_sum(gates, &sum, bound), bound);

    /* An upper bound is often written as a lower bound on the complements. Turning it back lets
     * both bounds on the same literals use one sum. */
    VECTOR_EACH (Summand, summand, &sum.summands)
        summand->literal = literal_complement(summand->literal);
    Weight turned = sum.most - bound + 1;
    return literal_complement(share_threshold(gates, share_sum(gates, &sum, turned), turned));
}

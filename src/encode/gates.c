#include "encode/gates.h"

#include "base/sort.h"

/* No literal is this, so it sets the keys of thresholds apart from those of conjunctions. */
#define THRESHOLD_KEY UINT32_MAX

void gate_add_conjunct(Gates *gates, Literal literal)
{
    if (literal != LITERAL_TRUE)
        vector_push(gates->scratch, &gates->conjuncts, literal);
}

Literal gate_for_conjunction(Gates *gates, Literal name)
{
    Literal *key = gates->conjuncts.items;
    uint32_t count = sort_unique(gates->scratch, key, gates->conjuncts.count);
    gates->conjuncts.count = 0;
    if (count <= 1 || key[0] == LITERAL_FALSE)
        return count ? key[0] : LITERAL_TRUE;

    uint32_t body = keyset_add(gates->scratch, &gates->bodies, key, count);
    if (body == gates->names.count) {
        if (name == NO_LITERAL)
            name = formula_add_variable(gates->formula, ROLE_GATE);
        formula_equate(gates->formula, name, (Span){key, count});
        vector_push(gates->scratch, &gates->names, name);
    }
    return gates->names.items[body];
}

void gate_add_summand(Gates *gates, Literal literal, Weight weight)
{
    vector_push(gates->scratch, &gates->summands, (Summand){literal, weight});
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
static uint32_t share_sum(Gates *gates, const Sum *sum, Weight bound)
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
        Sum copy = {.most = sum->most};
        vector_append(formula->arena, &copy.summands, sum->summands.items, sum->summands.count);
        vector_push(formula->arena, &formula->sums, copy);
        return latest->index;
    }
    if (bound > latest->highest_bound) {
        memcpy(known->summands.items, sum->summands.items, sum->summands.count * sizeof(Summand));
        known->most = sum->most;
        latest->highest_bound = bound;
    }
    return latest->index;
}

static Literal share_threshold(Gates *gates, uint32_t sum, Weight bound)
{
    Formula *formula = gates->formula;
    uint32_t key[] = {THRESHOLD_KEY, sum, (uint32_t)bound, (uint32_t)(bound >> 32)};
    uint32_t body = keyset_add(gates->scratch, &gates->bodies, key, 4);
    if (body == gates->names.count) {
        Threshold threshold = {bound, formula_add_variable(formula, ROLE_THRESHOLD)};
        vector_push(formula->arena, &formula->sums.items[sum].thresholds, threshold);
        vector_push(gates->scratch, &gates->names, threshold.reached);
    }
    return gates->names.items[body];
}

Literal gate_for_sum(Gates *gates, Weight bound)
{
    task_spend(arena_task(gates->scratch), gates->summands.count);
    Sum sum = {.summands = gates->summands};
    gates->summands.count = 0;
    bound = MAX(bound, 0) - summands_normalise(&sum.summands);
    sum.most = sum_total(&sum);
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

/* The normal form of one rule. Each change keeps the answer sets of any program around the rule,
 * except the cancelling of `a` against `not a`, which has to ask about loops. */
#include "program/simplify/steps.h"

#include "base/sort.h"

/* Leaves each literal once in the body, with its total weight in `weight_of`. */
static void add_up_repeats(const Normaliser *normaliser, RuleDraft *draft)
{
    for (uint32_t i = 0; i < draft->body.count; i++)
        normaliser->weight_of[draft->body.items[i]] += draft->weights.items[i];
    draft->body.count = sort_unique(normaliser->arena, draft->body.items, draft->body.count);
}

/* One of `a` and `not a` always holds, so the lesser weight is certain. Not so in a loop, where
 * `a` has to be derived before it counts. */
static void cancel_complements(const Normaliser *normaliser, RuleDraft *draft)
{
    Weight *weight_of = normaliser->weight_of;
    VECTOR_EACH (const Literal, literal, &draft->body) {
        Weight certain = MIN(weight_of[*literal], weight_of[literal_complement(*literal)]);
        if (!certain ||
            normaliser->is_in_loop_with_head(normaliser->context, literal_atom(*literal)))
            continue;
        weight_of[*literal] -= certain;
        weight_of[literal_complement(*literal)] -= certain;
        draft->bound -= certain;
    }
}

/* Moves the weights back into the draft. None need exceed the bound. */
static void take_weights(const Normaliser *normaliser, RuleDraft *draft)
{
    uint32_t kept = 0;
    VECTOR_EACH (const Literal, literal, &draft->body) {
        Weight weight = MIN(normaliser->weight_of[*literal], draft->bound);
        normaliser->weight_of[*literal] = 0;
        if (weight > 0) {
            draft->weights.items[kept] = weight;
            draft->body.items[kept++] = *literal;
        }
    }
    draft->body.count = draft->weights.count = kept;
}

static Weight greatest_common_divisor(Weight a, Weight b)
{
    while (b) {
        Weight remainder = a % b;
        a = b;
        b = remainder;
    }
    return a;
}

static void divide_by_common_factor(RuleDraft *draft)
{
    Weight divisor = 0;
    for (uint32_t i = 0; i < draft->weights.count && divisor != 1; i++)
        divisor = greatest_common_divisor(divisor, draft->weights.items[i]);
    if (divisor <= 1)
        return;
    VECTOR_EACH (Weight, weight, &draft->weights)
        *weight /= divisor;
    draft->bound = (draft->bound + divisor - 1) / divisor;
}

/* Returns false if the body can never hold. One that needs all of its literals becomes plain. */
static bool normalise_weight_body(const Normaliser *normaliser, RuleDraft *draft)
{
    add_up_repeats(normaliser, draft);
    cancel_complements(normaliser, draft);
    take_weights(normaliser, draft);
    divide_by_common_factor(draft);
    Weight total = 0, lightest = INT64_MAX;
    VECTOR_EACH (const Weight, weight, &draft->weights) {
        total += *weight;
        lightest = MIN(lightest, *weight);
    }
    draft->has_weights = draft->body.count > 0 && total - lightest >= draft->bound;
    return total >= draft->bound;
}

/* Returns false if the body has both `a` and `not a`. */
static bool normalise_plain_body(const Normaliser *normaliser, Literals *body)
{
    body->count = sort_unique(normaliser->arena, body->items, body->count);
    for (uint32_t i = 1; i < body->count; i++)
        if (body->items[i] == literal_complement(body->items[i - 1]))
            return false;
    return true;
}

/* A rule cannot derive an atom that its plain body needs to be true already, or to be false. In the
 * first case a disjunction is a tautology, and this returns false. */
static bool drop_head_atoms_of_the_body(RuleDraft *draft)
{
    const Literals *body = &draft->body;
    uint32_t kept = 0, next = 0;
    VECTOR_EACH (const Atom, atom, &draft->head) {
        while (next < body->count && literal_atom(body->items[next]) < *atom)
            next++;
        if (next == body->count || literal_atom(body->items[next]) != *atom)
            draft->head.items[kept++] = *atom;
        else if (draft->kind == HEAD_DISJUNCTION && !literal_is_negative(body->items[next]))
            return false;
    }
    draft->head.count = kept;
    return true;
}

bool simplify_normalise(const Normaliser *normaliser, RuleDraft *draft)
{
    draft->head.count = sort_unique(normaliser->arena, draft->head.items, draft->head.count);
    if (draft->has_weights && !normalise_weight_body(normaliser, draft))
        return false;
    if (!draft->has_weights &&
        !(normalise_plain_body(normaliser, &draft->body) && drop_head_atoms_of_the_body(draft)))
        return false;
    return draft->kind == HEAD_DISJUNCTION || draft->head.count > 0;
}

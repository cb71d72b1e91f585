#include "search/optimise/reformulation.h"

#include "base/sort.h"
#include "program/pinning.h"

/* How many of the penalties that a count has not added yet go into the savings. Branch and bound
 * would overrun a count for free without any, and each takes a layer of clauses. */
enum { BOUNDS_AHEAD = 2 };

Reformulation reformulation_new(Arena *arena, const Problem *problem, uint32_t level)
{
    Objective objective = problem->objectives.items[level];
    AddendSpan savings = problem_addends(problem, objective.inequality);
    Reformulation costs = {arena, .constant = objective.worst_cost};
    Summands summands = {0};
    vector_reserve(arena, &summands, savings.count);
    VECTOR_EACH (const Addend, saving, &savings) {
        costs.constant -= saving->weight;
        vector_push(arena, &summands,
                    (Summand){literal_complement(saving->literal), saving->weight});
    }
    costs.constant += summands_normalise(&summands);
    VECTOR_EACH (const Summand, summand, &summands)
        vector_push(arena, &costs.penalties,
                    (Penalty){summand->weight, .literal = summand->literal});
    vector_release(arena, &summands);
    return costs;
}

static uint32_t add_inputs(Reformulation *costs, Span inputs)
{
    lists_add(costs->arena, &costs->inputs, inputs.items, inputs.count);
    vector_push(costs->arena, &costs->totalizers, NULL);
    return costs->totalizers.count - 1;
}

/* Each input from the bound on costs the weight. While this penalty is avoided so are the later
 * ones, so those can wait until it is in a core. */
static void charge_from(Reformulation *costs, uint32_t inputs, uint32_t bound, Weight weight)
{
    bool is_last = bound == lists_at(&costs->inputs, inputs).count;
    vector_push(costs->arena, &costs->penalties,
                (Penalty){weight, NO_LITERAL, bound, inputs, is_last ? 0 : weight});
}

void reformulation_relax_core(Reformulation *costs, Span core)
{
    Weight least = INT64_MAX;
    VECTOR_EACH (const uint32_t, index, &core)
        least = MIN(least, costs->penalties.items[*index].weight);
    costs->constant += least;
    VECTOR_EACH (const uint32_t, index, &core) {
        Penalty penalty = costs->penalties.items[*index];
        costs->penalties.items[*index].weight -= least;
        costs->penalties.items[*index].next_weight = 0;
        if (penalty.next_weight)
            charge_from(costs, penalty.inputs, penalty.bound + 1, penalty.next_weight);
    }
    if (core.count > 1)
        charge_from(costs, add_inputs(costs, core), 2, least);
}

int penalties_by_falling_weight(const void *costs, uint32_t a, uint32_t b)
{
    const Penalty *penalties = ((const Reformulation *)costs)->penalties.items;
    return COMPARE(penalties[b].weight, penalties[a].weight);
}

/* It becomes a ladder with a rung for each weight, which costs the step down to the next weight. A
 * rung says that all of the penalties down to it are incurred, or else that one of them is. */
void reformulation_merge_group(Reformulation *costs, Indices *group, bool is_avoided)
{
    sort_by(costs->arena, group->items, group->count, penalties_by_falling_weight, costs);
    Indices rung = {0};
    for (uint32_t position = 0; position < group->count; position++) {
        Penalty *penalties = costs->penalties.items, *member = &penalties[group->items[position]];
        Weight step = member->weight;
        step -= position + 1 < group->count ? penalties[group->items[position + 1]].weight : 0;
        costs->constant += is_avoided && position ? member->weight : 0;
        member->weight = position ? 0 : step;
        vector_push(costs->arena, &rung, group->items[position]);
        if (!step || !position)
            continue;
        uint32_t inputs = add_inputs(costs, (Span){rung.items, rung.count});
        vector_push(costs->arena, &costs->penalties,
                    (Penalty){step, NO_LITERAL, is_avoided ? rung.count : 1, inputs, 0});
        rung.items[0] = costs->penalties.count - 1;
        rung.count = 1;
    }
    vector_release(costs->arena, &rung);
}

/* One input, or all of them, need no counting. */
static Literal encode_gate(Arena *arena, Extension *extension, Literals *inputs, bool needs_all)
{
    Literal output = extension_add_variable(extension);
    Literal negate = needs_all;
    VECTOR_EACH (Literal, input, inputs) {
        *input ^= negate;
        extension_add_clause(extension, (Span){(Literal[]){*input ^ 1, output ^ negate}, 2});
    }
    vector_push(arena, inputs, output ^ negate ^ 1);
    extension_add_clause(extension, (Span){inputs->items, inputs->count});
    return output;
}

Literal reformulation_encode(Reformulation *costs, Extension *extension, uint32_t index)
{
    Penalty *penalty = &costs->penalties.items[index];
    if (penalty->literal != NO_LITERAL)
        return penalty->literal;
    Span inputs = lists_at(&costs->inputs, penalty->inputs);
    Literals literals = {0};
    VECTOR_EACH (const uint32_t, input, &inputs)
        vector_push(costs->arena, &literals, costs->penalties.items[*input].literal);
    Totalizer **totalizer = &costs->totalizers.items[penalty->inputs];
    if (penalty->bound == 1 || penalty->bound == inputs.count) {
        penalty->literal = encode_gate(costs->arena, extension, &literals, penalty->bound > 1);
    } else {
        if (!*totalizer)
            *totalizer = totalizer_new(extension->arena, (Span){literals.items, literals.count});
        penalty->literal = totalizer_at_least(extension, *totalizer, penalty->bound);
    }
    vector_release(costs->arena, &literals);
    return penalty->literal;
}

Savings reformulation_savings(Arena *arena, Reformulation *costs, Extension *extension)
{
    Savings open = {costs->constant, {0}};
    for (uint32_t index = 0; index < costs->penalties.count; index++) {
        const Penalty *penalty = &costs->penalties.items[index];
        if (!penalty->weight)
            continue;
        Literal avoided = literal_complement(reformulation_encode(costs, extension, index));
        vector_push(arena, &open.savings, (Summand){avoided, penalty->weight});
        if (!penalty->next_weight)
            continue;
        Totalizer *count = costs->totalizers.items[penalty->inputs];
        uint32_t last =
            MIN(penalty->bound + BOUNDS_AHEAD, lists_at(&costs->inputs, penalty->inputs).count);
        for (uint32_t bound = penalty->bound + 1; bound <= last; bound++) {
            avoided = literal_complement(totalizer_at_least(extension, count, bound));
            vector_push(arena, &open.savings, (Summand){avoided, penalty->next_weight});
        }
    }
    return open;
}

/* The penalties that have a weight, and those that they count. */
static bool *find_needed(Arena *arena, const Reformulation *costs)
{
    bool *is_needed = NEW_ARRAY(arena, bool, costs->penalties.count);
    for (uint32_t index = costs->penalties.count; index-- > 0;) {
        const Penalty *penalty = &costs->penalties.items[index];
        is_needed[index] |= penalty->weight > 0;
        Span inputs = is_needed[index] && penalty->bound ? lists_at(&costs->inputs, penalty->inputs)
                                                         : (Span){0};
        VECTOR_EACH (const uint32_t, input, &inputs)
            is_needed[*input] = true;
    }
    return is_needed;
}

/* The penalties that may be incurred, as long as they weigh no more than the gap together. */
typedef struct {
    Arena *arena, *scratch;
    Pinning *pinning;
    Weight gap;
    Literals literals;
    VECTOR(Weight) weights;
} Allowance;

static void allow(Allowance *allowance, Literal incurred, Weight weight)
{
    if (weight > allowance->gap) {
        pinning_forbid(allowance->arena, allowance->pinning, incurred);
    } else if (weight) {
        vector_push(allowance->scratch, &allowance->literals, incurred);
        vector_push(allowance->scratch, &allowance->weights, weight);
    }
}

/* The penalties that a count has not added yet, as far as the gap lets it get. */
static void allow_higher_counts(Allowance *allowance, const Penalty *penalty,
                                const Literals *inputs)
{
    Weight left = allowance->gap - penalty->weight;
    for (uint32_t bound = penalty->bound + 1;
         penalty->next_weight && left >= 0 && bound <= inputs->count;
         bound++, left -= penalty->next_weight)
        allow(allowance, pinning_define(allowance->arena, allowance->pinning, inputs, bound),
              penalty->next_weight);
}

void reformulation_pin(Arena *arena, const Reformulation *costs, const Problem *problem,
                       Weight optimum, Pinning *pinning)
{
    Arena *scratch = arena_child(costs->arena);
    Literal *source = NEW_ARRAY(scratch, Literal, problem->variable_count);
    for (Atom atom = problem->atom_count; atom-- > 0;)
        source[literal_atom(problem->image[atom])] =
            literal_positive(atom) ^ literal_is_negative(problem->image[atom]);

    const bool *is_needed = find_needed(scratch, costs);
    Literal *incurred = NEW_ARRAY(scratch, Literal, costs->penalties.count);
    Allowance allowance = {arena, scratch, pinning, .gap = optimum - costs->constant};
    Literals body = {0};
    for (uint32_t index = 0; index < costs->penalties.count; index++) {
        const Penalty *penalty = &costs->penalties.items[index];
        if (!penalty->bound) {
            incurred[index] = literal_under(source, penalty->literal);
        } else if (is_needed[index]) {
            Span inputs = lists_at(&costs->inputs, penalty->inputs);
            body.count = 0;
            VECTOR_EACH (const uint32_t, input, &inputs)
                vector_push(scratch, &body, incurred[*input]);
            incurred[index] = pinning_define(arena, pinning, &body, penalty->bound);
            allow_higher_counts(&allowance, penalty, &body);
        }
        allow(&allowance, incurred[index], penalty->weight);
    }
    pinning_limit_sum(arena, pinning, &allowance.literals, allowance.weights.items, allowance.gap);
    arena_free(scratch);
}

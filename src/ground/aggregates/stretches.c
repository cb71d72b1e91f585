/* A stretch is the formula "low <= sum < high, and some other literals". A body with thresholds is
 * one, and so is an atom whose only rule has such a body, which carries it through rules such as
 * `total(B+5) :- bill(B).` Stretches of one sum with the same other literals and the same use, a
 * head or a priority, make a family, and each family is rewritten on its own. */
#include "ground/aggregates/thresholds.h"

#include "base/graph.h"
#include "base/sort.h"

/* Two thresholds are just the bounds of an aggregate. */
enum { FEWEST_THRESHOLDS = 3 };

#define NO_SUM UINT32_MAX

typedef struct {
    uint32_t sum; /* or NO_SUM */
    uint32_t others;
    Weight low, high;
} Stretch;

/* A rule or a cost, by its index, with the stretch that is its condition. */
typedef struct {
    Stretch stretch;
    uint32_t index;
} StretchUse;

typedef struct {
    Arena *arena;
    Backend *backend;
    VECTOR(Stretch) stretches; /* from 1, the thresholds first */
    uint32_t threshold_end;
    uint32_t *stretch_of; /* by atom, or 0 */
    KeySet others;        /* ascending lists of literals */
    Literals literals;

    /* Of the rules, and then of the costs. */
    KeySet families;
    VECTOR(StretchUse) uses;
    Indices family_of; /* by use */
    bool *is_replaced; /* by index */
} Stretches;

static const SharedSum *sum_of(const Stretches *all, const Stretch *stretch)
{
    return &all->backend->shared_sums.items[stretch->sum];
}

static void add_others(Stretches *all, const Stretch *stretch)
{
    vector_append(all->arena, &all->literals, keyset_key(&all->others, stretch->others),
                  keyset_length(&all->others, stretch->others));
}

static Stretch stretch_of_literal(const Stretches *all, Literal literal)
{
    uint32_t number = all->stretch_of[literal_atom(literal)];
    Stretch stretch = all->stretches.items[number];
    if (!number || !literal_is_negative(literal))
        return stretch;
    return number < all->threshold_end ? (Stretch){stretch.sum, stretch.others, 0, stretch.low}
                                       : all->stretches.items[0];
}

/* Of the first sum that it mentions. */
static Stretch stretch_of_body(Stretches *all, const Literal *body, uint32_t count)
{
    task_spend(arena_task(all->arena), 5 + 2 * (size_t)count);
    Stretch whole = {.sum = NO_SUM, .high = INT64_MAX};
    Literals *others = &all->literals;
    others->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        Stretch part = stretch_of_literal(all, body[i]);
        if (part.sum == NO_SUM || (whole.sum != NO_SUM && whole.sum != part.sum)) {
            vector_push(all->arena, others, body[i]);
            continue;
        }
        whole = (Stretch){part.sum, 0, MAX(whole.low, part.low), MIN(whole.high, part.high)};
        add_others(all, &part);
    }
    if (whole.low >= whole.high)
        whole.sum = NO_SUM;
    if (whole.sum != NO_SUM)
        whole.others = keyset_add(all->arena, &all->others, others->items,
                                  sort_unique(all->arena, others->items, others->count));
    return whole;
}

static void name_stretch(Stretches *all, Atom atom, Stretch stretch)
{
    all->stretch_of[atom] = all->stretches.count;
    vector_push(all->arena, &all->stretches, stretch);
}

/* Families */

static void begin_uses(Stretches *all, uint32_t index_count)
{
    keyset_clear(&all->families);
    all->uses.count = all->family_of.count = 0;
    all->is_replaced = NEW_ARRAY(all->arena, bool, index_count);
}

static void add_use(Stretches *all, StretchUse use, const uint32_t *words, uint32_t count)
{
    Indices *key = &all->literals;
    key->count = 0;
    vector_push(all->arena, key, use.stretch.sum);
    vector_push(all->arena, key, use.stretch.others);
    vector_append(all->arena, key, words, count);
    uint32_t family = keyset_add(all->arena, &all->families, key->items, key->count);
    vector_push(all->arena, &all->family_of, family);
    vector_push(all->arena, &all->uses, use);
}

static int by_low_end(const void *context, uint32_t a, uint32_t b)
{
    const StretchUse *uses = context;
    return COMPARE(uses[a].stretch.low, uses[b].stretch.low);
}

/* Each family that has several uses, with those from the lowest stretch up. */
static void rewrite_families(Stretches *all, void (*rewrite)(Stretches *all, Span family))
{
    Graph families = graph_group_by(all->arena, all->family_of.items, all->family_of.count,
                                    keyset_count(&all->families));
    for (uint32_t number = 0; number < families.vertex_count; number++) {
        Span family = graph_successors(&families, number);
        task_spend(arena_task(all->arena), 10 * (size_t)family.count);
        sort_by(all->arena, families.targets + families.starts[number], family.count, by_low_end,
                all->uses.items);
        if (family.count > 1)
            rewrite(all, family);
    }
}

/* Rules */

static void add_rule_for(Stretches *all, const Stretch *stretch, uint32_t model)
{
    Backend *backend = all->backend;
    backend->origin = program_rule(backend->program, model).origin;
    WeightedSum sum = sum_of(all, stretch)->sum;
    Literal ends[] = {backend_at_least(backend, sum, stretch->low),
                      literal_complement(backend_at_least(backend, sum, stretch->high))};
    all->literals.count = 0;
    add_others(all, stretch);
    for (int i = 0; i < 2; i++)
        if (ends[i] != LITERAL_TRUE)
            vector_push(all->arena, &all->literals, ends[i]);
    Rule rule = program_rule(backend->program, model);
    backend_rule(backend, rule.head_count ? rule.head[0] : 0, all->literals.items,
                 all->literals.count);
}

static void merge_adjacent_rules(Stretches *all, Span family)
{
    for (uint32_t first = 0, end; first < family.count; first = end) {
        StretchUse run = all->uses.items[family.items[first]];
        for (end = first + 1; end < family.count; end++) {
            const StretchUse *next = &all->uses.items[family.items[end]];
            if (next->stretch.low > run.stretch.high)
                break;
            run.stretch.high = MAX(run.stretch.high, next->stretch.high);
            all->is_replaced[run.index] = all->is_replaced[next->index] = true;
        }
        if (end > first + 1)
            add_rule_for(all, &run.stretch, run.index);
    }
}

/* By atom: how many rules and facts define it, up to 2. */
static uint8_t *count_definitions(Arena *arena, const Program *program)
{
    uint8_t *counts = NEW_ARRAY(arena, uint8_t, program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count);
        for (uint32_t i = 0; i < rule.head_count; i++)
            counts[rule.head[i]] =
                counts[rule.head[i]] || program_is_fact(program, rule.head[i]) ? 2 : 1;
    }
    return counts;
}

/* Rules were grounded bottom up, so an atom's stretch is known before the rules that read it. */
static void rewrite_rules(Stretches *all)
{
    Program *program = all->backend->program;
    uint32_t old_count = program_rule_count(program), kept = 0;
    const uint8_t *definitions = count_definitions(all->arena, program);
    begin_uses(all, old_count);
    for (uint32_t index = 0; index < old_count; index++) {
        Rule rule = program_rule(program, index);
        if (rule.weights || rule.kind == HEAD_CHOICE || rule.head_count > 1)
            continue;
        Atom head = rule.head_count ? rule.head[0] : 0;
        Stretch stretch = stretch_of_body(all, rule.body, rule.body_count);
        if (stretch.sum == NO_SUM || all->stretch_of[head])
            continue;
        if (definitions[head] == 1)
            name_stretch(all, head, stretch);
        else
            add_use(all, (StretchUse){stretch, index}, &head, 1);
    }
    rewrite_families(all, merge_adjacent_rules);
    for (uint32_t index = 0; index < program_rule_count(program); index++)
        if (index >= old_count || !all->is_replaced[index])
            program->rules.items[kept++] = program->rules.items[index];
    program->rules.count = kept;
}

/* Costs */

/* A cost as a function of the sum: it changes by so much where the sum reaches the bound. */
typedef struct {
    Weight bound, change;
} CostJump;

typedef VECTOR(CostJump) CostJumps;

static int by_bound(const void *context, uint32_t a, uint32_t b)
{
    const CostJump *jumps = context;
    return COMPARE(jumps[a].bound, jumps[b].bound);
}

/* Ascending, and the first is at 0. */
static CostJumps jumps_of(Stretches *all, Span family)
{
    CostJumps ends = {0}, jumps = {0};
    VECTOR_EACH (const uint32_t, number, &family) {
        const StretchUse *use = &all->uses.items[*number];
        Weight weight = all->backend->program->costs.items[use->index].weight;
        vector_push(all->arena, &ends, (CostJump){use->stretch.low, weight});
        if (use->stretch.high < INT64_MAX)
            vector_push(all->arena, &ends, (CostJump){use->stretch.high, -weight});
    }
    Indices order = sort_positions(all->arena, ends.count, by_bound, ends.items);
    vector_push(all->arena, &jumps, (CostJump){0, 0});
    for (uint32_t i = 0; i < ends.count; i++) {
        CostJump end = ends.items[order.items[i]];
        if (end.bound > vector_last(&jumps).bound)
            vector_push(all->arena, &jumps, (CostJump){end.bound, 0});
        vector_last(&jumps).change += end.change;
    }
    return jumps;
}

/* Whether the cost jumps at each value that the sum may have, and in proportion. */
static bool is_linear(const SharedSum *shared, const CostJumps *jumps, Weight *slope)
{
    if (jumps->count < 2 ||
        jumps->count != (shared->values.count ? shared->values.count : shared->sum.total + 1))
        return false;
    *slope = jumps->items[1].change / jumps->items[1].bound;
    for (uint32_t i = 1; i < jumps->count; i++) {
        const CostJump *jump = &jumps->items[i];
        Weight step = jump->bound - jump[-1].bound;
        if (jump->bound != (shared->values.count ? shared->values.items[i] : i) ||
            jump->change % step || jump->change / step != *slope)
            return false;
    }
    return true;
}

static void add_cost(Stretches *all, const StretchUse *model, Literal literal, Weight weight)
{
    Program *program = all->backend->program;
    all->literals.count = 0;
    add_others(all, &model->stretch);
    vector_push(all->arena, &all->literals, literal);
    Cost cost = {backend_all(all->backend, all->literals.items, all->literals.count), weight,
                 program->costs.items[model->index].priority};
    vector_push(program->arena, &program->costs, cost);
}

/* Costs on thresholds bound a search well if they all pull one way, and are small if they are few.
 */
static bool has_useful_jumps(const CostJumps *jumps, uint32_t cost_count)
{
    uint32_t rises = 0, falls = 0;
    for (uint32_t i = 1; i < jumps->count; i++) {
        rises += jumps->items[i].change > 0;
        falls += jumps->items[i].change < 0;
    }
    return !rises || !falls || 2 * (rises + falls) <= cost_count;
}

/* The cost at 0 is added even if it is nothing, which keeps its priority in the program. */
static void distribute_costs(Stretches *all, Span family)
{
    const StretchUse *model = &all->uses.items[family.items[0]];
    const SharedSum *shared = sum_of(all, &model->stretch);
    WeightedSum sum = shared->sum;
    CostJumps jumps = jumps_of(all, family);
    if (!has_useful_jumps(&jumps, family.count))
        return;
    add_cost(all, model, LITERAL_TRUE, jumps.items[0].change);
    Weight slope = 0;
    if (is_linear(shared, &jumps, &slope)) {
        WeightedTerms summands = backend_summands(all->arena, all->backend, sum);
        VECTOR_EACH (const WeightedTerm, summand, &summands)
            add_cost(all, model, summand->literal, slope * summand->weight);
    } else {
        VECTOR_EACH (const CostJump, jump, &jumps)
            if (jump->bound && jump->change)
                add_cost(all, model, backend_at_least(all->backend, sum, jump->bound),
                         jump->change);
    }
    VECTOR_EACH (const uint32_t, number, &family)
        all->is_replaced[all->uses.items[*number].index] = true;
}

/* Rewriting can double the sizes of the costs, which must stay under 2^62. */
static bool has_room_for_jumps(const Program *program)
{
    Weight room = (Weight)1 << 61;
    for (uint32_t index = 0; index < program->costs.count && room > 0; index++)
        room -= MAX(program->costs.items[index].weight, -program->costs.items[index].weight);
    return room > 0;
}

static void rewrite_costs(Stretches *all)
{
    Program *program = all->backend->program;
    uint32_t old_count = program->costs.count, kept = 0;
    begin_uses(all, old_count);
    for (uint32_t index = 0; index < old_count; index++) {
        const Cost *cost = &program->costs.items[index];
        Stretch stretch = stretch_of_body(all, &cost->literal, 1);
        uint32_t priority[] = {(uint32_t)cost->priority, (uint32_t)(cost->priority >> 32)};
        if (stretch.sum != NO_SUM)
            add_use(all, (StretchUse){stretch, index}, priority, 2);
    }
    rewrite_families(all, distribute_costs);
    for (uint32_t index = 0; index < program->costs.count; index++)
        if (index >= old_count || !all->is_replaced[index])
            program->costs.items[kept++] = program->costs.items[index];
    program->costs.count = kept;
}

void thresholds_merge_values(Backend *backend)
{
    Stretches all = {.arena = arena_child(backend->arena), .backend = backend};
    vector_push(all.arena, &all.stretches, (Stretch){.sum = NO_SUM});
    uint32_t no_others = keyset_add(all.arena, &all.others, NULL, 0);
    all.stretch_of = NEW_ARRAY(all.arena, uint32_t, program_atom_count(backend->program));
    VECTOR_EACH (const SumBound, threshold, &backend->thresholds)
        if (backend->shared_sums.items[threshold->sum].threshold_count >= FEWEST_THRESHOLDS)
            name_stretch(&all, threshold->atom,
                         (Stretch){threshold->sum, no_others, threshold->bound, INT64_MAX});
    all.threshold_end = all.stretches.count;
    if (all.threshold_end > 1) {
        rewrite_rules(&all);
        if (has_room_for_jumps(backend->program))
            rewrite_costs(&all);
    }
    arena_free(all.arena);
}

#include "ground/sips.h"

enum {
    /* Only so many goals are compared at each step, those touched last, to keep planning linear. */
    CANDIDATE_LIMIT = 256,
    /* Costs are logarithms of numbers of matches, with this many steps to a factor of two. */
    DOUBLING = 16,
    UNKNOWN_RANGE_COST = 6 * DOUBLING,
};

static uint32_t count_parts(const Pattern *pattern)
{
    uint32_t count = pattern->kind != EXPRESSION_FUNCTION;
    VECTOR_EACH (const Pattern, argument, pattern)
        count += count_parts(argument);
    return count;
}

static void keep_own_variables(const Conjunction *conjunction, RuleVariables *variables)
{
    uint32_t kept = 0;
    VECTOR_EACH (const RuleVariable, variable, variables)
        if (*variable >= conjunction->first_variable)
            variables->items[kept++] = *variable;
    variables->count = kept;
}

static void describe_sides(const Sips *sips, const Goal *goal, SipsEntry *entry)
{
    RuleVariables *left = &entry->variables[SIDE_LEFT], *right = &entry->variables[SIDE_RIGHT];
    pattern_variables(sips->arena, &goal->left, left);
    pattern_variables(sips->arena, &goal->right, right);
    if (goal->set) {
        for (uint32_t i = 0; i < goal->set->guard_count; i++)
            pattern_variables(sips->arena, &goal->set->guards[i].bound, left);
        vector_append(sips->arena, right, goal->set->globals.items, goal->set->globals.count);
        entry->is_matchable[SIDE_LEFT] = goal->set->is_assignment;
    } else if (goal->kind != GOAL_COMPARISON) {
        entry->is_matchable[SIDE_LEFT] = goal->sign == SIGN_NONE;
        entry->part_count = count_parts(&goal->left);
    } else if (goal->relation == RELATION_EQUAL) {
        entry->is_matchable[SIDE_LEFT] = pattern_is_matchable(sips->terms, &goal->left);
        entry->is_matchable[SIDE_RIGHT] = pattern_is_matchable(sips->terms, &goal->right);
    }
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
        keep_own_variables(sips->conjunction, &entry->variables[side]);
        entry->unbound[side] = entry->variables[side].count;
    }
}

Readiness sips_readiness(const Sips *sips, uint32_t position)
{
    const Goal *goal = sips_goal(sips, position);
    const SipsEntry *entry = &sips->entries[position];
    uint32_t left = entry->unbound[SIDE_LEFT], right = entry->unbound[SIDE_RIGHT];
    if (!left && !right) {
        if (goal->set)
            return READY_TO_TEST_SET;
        return goal->kind == GOAL_ATOM ? READY_TO_LOOK_UP : READY_TO_COMPARE;
    }
    if ((left && right) || !entry->is_matchable[left ? SIDE_LEFT : SIDE_RIGHT])
        return NOT_READY;
    if (goal->set)
        return READY_TO_ASSIGN_SET;
    return goal->kind == GOAL_COMPARISON ? READY_TO_ASSIGN : READY_TO_ENUMERATE;
}

bool sips_is_unbound(const void *sips, RuleVariable variable)
{
    return !sips_is_bound(sips, variable);
}

static bool can_solve(const Sips *sips, const Goal *goal, SipsEntry *entry)
{
    return sips->solves_sums && goal->kind == GOAL_COMPARISON && goal->relation == RELATION_EQUAL &&
           entry->unbound[SIDE_LEFT] + entry->unbound[SIDE_RIGHT] == 1 &&
           pattern_find_unknown(sips->arena, sips->terms,
                                entry->unbound[SIDE_LEFT] ? &goal->left : &goal->right,
                                sips_is_unbound, sips, &entry->path);
}

/* A goal may stand in several queues, and several times; all but its first turn are skipped. */
static void review(Sips *sips, uint32_t position)
{
    SipsEntry *entry = &sips->entries[position];
    const Goal *goal = sips->conjunction->goals.items[position];
    if (entry->is_taken)
        return;
    Readiness readiness = sips_readiness(sips, position);
    if (readiness == NOT_READY && can_solve(sips, goal, entry))
        readiness = READY_TO_ASSIGN;
    if (readiness != NOT_READY)
        vector_push(sips->arena, &sips->queues[readiness], position);
}

Sips sips_new(Arena *arena, const TermTable *terms, const Conjunction *conjunction,
              bool solves_sums)
{
    uint32_t goal_count = conjunction->goals.count;
    RuleVariable first = conjunction->first_variable;
    Sips sips = {
        .arena = arena,
        .terms = terms,
        .conjunction = conjunction,
        .solves_sums = solves_sums,
        .entries = NEW_ARRAY(arena, SipsEntry, goal_count),
        .is_bound = NEW_ARRAY(arena, bool, conjunction->end_variable - first),
    };
    for (uint32_t position = 0; position < goal_count; position++) {
        task_spend(arena_task(arena), 50);
        describe_sides(&sips, conjunction->goals.items[position], &sips.entries[position]);
        review(&sips, position);
    }
    GraphBuilder builder = graph_builder(arena, conjunction->end_variable - first);
    while (graph_next_pass(&builder))
        for (uint32_t place = 0; place < 2 * goal_count; place++)
            VECTOR_EACH (const RuleVariable, variable,
                         &sips.entries[place / 2].variables[place % 2])
                graph_add_edge(&builder, *variable - first, place);
    sips.occurrences = builder.graph;
    return sips;
}

bool range_constant_size(const TermTable *terms, const Goal *range, uint64_t *size)
{
    VECTOR_EACH (const Pattern, end, &range->right)
        if (!pattern_is_integer(terms, end))
            return false;
    int64_t low = term_integer_value(terms, range->right.items[0].value);
    int64_t high = term_integer_value(terms, range->right.items[1].value);
    *size = high < low ? 0 : MIN((uint64_t)high - (uint64_t)low, UINT64_MAX - 1) + 1;
    return true;
}

/* The binary logarithm, with straight lines between the powers of two. */
static uint64_t logarithm(uint64_t size)
{
    if (size <= 1)
        return 0;
    int zeros = __builtin_clzll(size);
    return (uint64_t)(63 - zeros) * DOUBLING + (size << zeros << 1) / (UINT64_MAX / DOUBLING + 1);
}

/* A logarithm. If a relation's parts are independent and alike, then leaving a share s of them free
 * leaves size^s matches. */
static uint64_t matches_of(const Sips *sips, uint32_t position, bool *is_cross_product)
{
    const Goal *goal = sips_goal(sips, position);
    const SipsEntry *entry = &sips->entries[position];
    uint64_t size = 0;
    if (goal->kind == GOAL_RANGE) {
        *is_cross_product = range_constant_size(sips->terms, goal, &size);
        return *is_cross_product ? logarithm(size) : UNKNOWN_RANGE_COST;
    }
    *is_cross_product = entry->unbound[SIDE_LEFT] == entry->part_count;
    return logarithm(goal->predicate->atoms.count) * entry->unbound[SIDE_LEFT] / entry->part_count;
}

double sips_expected_matches(const Sips *sips, uint32_t position)
{
    uint64_t matches = matches_of(sips, position, &(bool){false});
    return (double)((uint64_t)1 << matches / DOUBLING) * (double)(DOUBLING + matches % DOUBLING) /
           DOUBLING;
}

/* A goal that shares nothing with what is bound seldom pays, so it counts double. */
static uint64_t enumeration_cost(const Sips *sips, uint32_t position)
{
    bool is_cross_product = false;
    uint64_t matches = matches_of(sips, position, &is_cross_product);
    return is_cross_product ? 2 * matches : matches;
}

static uint32_t cheapest_enumeration(Sips *sips)
{
    Indices *queue = &sips->queues[READY_TO_ENUMERATE];
    uint32_t best = NO_GOAL, compared = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t place = queue->count; place-- && compared < CANDIDATE_LIMIT;) {
        uint32_t position = queue->items[place];
        if (sips->entries[position].is_taken) {
            queue->items[place] = vector_pop(queue);
            continue;
        }
        uint64_t cost = enumeration_cost(sips, position);
        if (cost < least || (cost == least && position < best)) {
            least = cost;
            best = position;
        }
        compared++;
    }
    task_spend(arena_task(sips->arena), 5 * (size_t)compared);
    return best;
}

static uint32_t first_in_queue(Sips *sips, Readiness readiness)
{
    const Indices *queue = &sips->queues[readiness];
    for (uint32_t *served = &sips->served[readiness]; *served < queue->count; ++*served)
        if (!sips->entries[queue->items[*served]].is_taken)
            return queue->items[*served];
    return NO_GOAL;
}

uint32_t sips_best(Sips *sips)
{
    uint32_t best = NO_GOAL;
    for (Readiness readiness = 0; best == NO_GOAL && readiness < NOT_READY; readiness++)
        best = readiness == READY_TO_ENUMERATE ? cheapest_enumeration(sips)
                                               : first_in_queue(sips, readiness);
    return best;
}

static void bind(Sips *sips, RuleVariable variable)
{
    uint32_t own = variable - sips->conjunction->first_variable;
    sips->is_bound[own] = true;
    Span places = graph_successors(&sips->occurrences, own);
    task_spend(arena_task(sips->arena), 5 * (size_t)places.count);
    VECTOR_EACH (const uint32_t, place, &places) {
        sips->entries[*place / 2].unbound[*place % 2]--;
        review(sips, *place / 2);
    }
}

void sips_take(Sips *sips, uint32_t position)
{
    SipsEntry *entry = &sips->entries[position];
    entry->is_taken = true;
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
        VECTOR_EACH (const RuleVariable, variable, &entry->variables[side])
            if (!sips_is_bound(sips, *variable))
                bind(sips, *variable);
}

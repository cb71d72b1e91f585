#include "ground/agenda.h"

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

static void keep_own_variables(const Conjunction *conjunction, Variables *variables)
{
    uint32_t kept = 0;
    VECTOR_EACH (const Variable, variable, variables)
        if (*variable >= conjunction->first_variable)
            variables->items[kept++] = *variable;
    variables->count = kept;
}

static void describe_sides(const Agenda *agenda, const Goal *goal, AgendaEntry *entry)
{
    Variables *left = &entry->variables[SIDE_LEFT], *right = &entry->variables[SIDE_RIGHT];
    pattern_variables(agenda->arena, &goal->left, left);
    pattern_variables(agenda->arena, &goal->right, right);
    if (goal->nest) {
        for (uint32_t i = 0; i < goal->nest->limit_count; i++)
            pattern_variables(agenda->arena, &goal->nest->limits[i].bound, left);
        vector_append(agenda->arena, right, goal->nest->globals.items, goal->nest->globals.count);
        entry->is_matchable[SIDE_LEFT] = goal->nest->is_assignment;
    } else if (goal->kind != GOAL_COMPARISON) {
        entry->is_matchable[SIDE_LEFT] = goal->sign == SIGN_NONE;
        entry->part_count = count_parts(&goal->left);
    } else if (goal->relation == RELATION_EQUAL) {
        entry->is_matchable[SIDE_LEFT] = pattern_is_matchable(agenda->terms, &goal->left);
        entry->is_matchable[SIDE_RIGHT] = pattern_is_matchable(agenda->terms, &goal->right);
    }
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
        keep_own_variables(agenda->conjunction, &entry->variables[side]);
        entry->unbound[side] = entry->variables[side].count;
    }
}

static Readiness readiness_of(const Goal *goal, const AgendaEntry *entry)
{
    uint32_t left = entry->unbound[SIDE_LEFT], right = entry->unbound[SIDE_RIGHT];
    if (!left && !right) {
        if (goal->nest)
            return READY_TO_TEST_NEST;
        return goal->kind == GOAL_ATOM ? READY_TO_LOOK_UP : READY_TO_COMPARE;
    }
    if ((left && right) || !entry->is_matchable[left ? SIDE_LEFT : SIDE_RIGHT])
        return NOT_READY;
    if (goal->nest)
        return READY_TO_ASSIGN_NEST;
    return goal->kind == GOAL_COMPARISON ? READY_TO_ASSIGN : READY_TO_ENUMERATE;
}

bool agenda_is_unbound(const void *agenda, Variable variable)
{
    return !agenda_is_bound(agenda, variable);
}

static bool can_solve(const Agenda *agenda, const Goal *goal, AgendaEntry *entry)
{
    return agenda->solves_sums && goal->kind == GOAL_COMPARISON &&
           goal->relation == RELATION_EQUAL &&
           entry->unbound[SIDE_LEFT] + entry->unbound[SIDE_RIGHT] == 1 &&
           pattern_find_unknown(agenda->arena, agenda->terms,
                                entry->unbound[SIDE_LEFT] ? &goal->left : &goal->right,
                                agenda_is_unbound, agenda, &entry->path);
}

/* A goal may stand in several queues, and several times; all but its first turn are skipped. */
static void review(Agenda *agenda, uint32_t position)
{
    AgendaEntry *entry = &agenda->entries[position];
    const Goal *goal = agenda->conjunction->goals.items[position];
    if (entry->is_taken)
        return;
    Readiness readiness = readiness_of(goal, entry);
    if (readiness == NOT_READY && can_solve(agenda, goal, entry))
        readiness = READY_TO_ASSIGN;
    if (readiness != NOT_READY)
        vector_push(agenda->arena, &agenda->queues[readiness], position);
}

Agenda agenda_new(Arena *arena, const TermTable *terms, const Conjunction *conjunction,
                  bool solves_sums)
{
    uint32_t goal_count = conjunction->goals.count;
    Variable first = conjunction->first_variable;
    Agenda agenda = {
        .arena = arena,
        .terms = terms,
        .conjunction = conjunction,
        .solves_sums = solves_sums,
        .entries = NEW_ARRAY(arena, AgendaEntry, goal_count),
        .is_bound = NEW_ARRAY(arena, bool, conjunction->end_variable - first),
    };
    for (uint32_t position = 0; position < goal_count; position++) {
        task_spend(arena_task(arena), 50);
        describe_sides(&agenda, conjunction->goals.items[position], &agenda.entries[position]);
        review(&agenda, position);
    }
    GraphBuilder builder = graph_builder(arena, conjunction->end_variable - first);
    while (graph_next_pass(&builder))
        for (uint32_t place = 0; place < 2 * goal_count; place++)
            VECTOR_EACH (const Variable, variable, &agenda.entries[place / 2].variables[place % 2])
                graph_add_edge(&builder, *variable - first, place);
    agenda.occurrences = builder.graph;
    return agenda;
}

bool range_constant_size(const TermTable *terms, const Goal *range, uint64_t *size)
{
    VECTOR_EACH (const Pattern, end, &range->right)
        if (end->kind != EXPRESSION_VALUE || term_kind(terms, end->value) != TERM_KIND_INTEGER)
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

/* If a relation's parts are independent and alike, then leaving a share s of them free leaves
 * size^s matches. A goal that shares nothing with what is bound makes a cross product, which seldom
 * pays, so it counts double. */
static uint64_t enumeration_cost(const Agenda *agenda, uint32_t position)
{
    const Goal *goal = agenda->conjunction->goals.items[position];
    const AgendaEntry *entry = &agenda->entries[position];
    uint64_t size = 0;
    if (goal->kind == GOAL_RANGE)
        return range_constant_size(agenda->terms, goal, &size) ? 2 * logarithm(size)
                                                               : UNKNOWN_RANGE_COST;
    uint64_t cost = logarithm(goal->predicate->atoms.count);
    uint32_t unbound = entry->unbound[SIDE_LEFT];
    cost = cost * unbound / entry->part_count;
    return unbound == entry->part_count ? 2 * cost : cost;
}

static uint32_t cheapest_enumeration(Agenda *agenda)
{
    Indices *queue = &agenda->queues[READY_TO_ENUMERATE];
    uint32_t best = NO_GOAL, compared = 0;
    uint64_t least = UINT64_MAX;
    for (uint32_t place = queue->count; place-- && compared < CANDIDATE_LIMIT;) {
        uint32_t position = queue->items[place];
        if (agenda->entries[position].is_taken) {
            queue->items[place] = vector_pop(queue);
            continue;
        }
        uint64_t cost = enumeration_cost(agenda, position);
        if (cost < least || (cost == least && position < best)) {
            least = cost;
            best = position;
        }
        compared++;
    }
    task_spend(arena_task(agenda->arena), 5 * (size_t)compared);
    return best;
}

static uint32_t first_in_queue(Agenda *agenda, Readiness readiness)
{
    const Indices *queue = &agenda->queues[readiness];
    for (uint32_t *served = &agenda->served[readiness]; *served < queue->count; ++*served)
        if (!agenda->entries[queue->items[*served]].is_taken)
            return queue->items[*served];
    return NO_GOAL;
}

uint32_t agenda_best(Agenda *agenda)
{
    uint32_t best = NO_GOAL;
    for (Readiness readiness = 0; best == NO_GOAL && readiness < NOT_READY; readiness++)
        best = readiness == READY_TO_ENUMERATE ? cheapest_enumeration(agenda)
                                               : first_in_queue(agenda, readiness);
    return best;
}

static void bind(Agenda *agenda, Variable variable)
{
    uint32_t own = variable - agenda->conjunction->first_variable;
    agenda->is_bound[own] = true;
    Span places = graph_successors(&agenda->occurrences, own);
    task_spend(arena_task(agenda->arena), 5 * (size_t)places.count);
    VECTOR_EACH (const uint32_t, place, &places) {
        agenda->entries[*place / 2].unbound[*place % 2]--;
        review(agenda, *place / 2);
    }
}

void agenda_take(Agenda *agenda, uint32_t position)
{
    AgendaEntry *entry = &agenda->entries[position];
    entry->is_taken = true;
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++)
        VECTOR_EACH (const Variable, variable, &entry->variables[side])
            if (!agenda_is_bound(agenda, *variable))
                bind(agenda, *variable);
}

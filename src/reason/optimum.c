/* Branch and bound races decomposition, in turns that grow longer.
 *
 * Neither will do alone. Branch and bound cannot prove that 50 of 100 equal items cost at least 50,
 * which decomposition sees at once; decomposition cannot start on a wide program that branch and
 * bound solves in a moment. Branch and bound goes on where it left off. Decomposition starts afresh
 * each turn, which wastes only a constant share because the turns grow geometrically. */
#include "reason/optimum.h"

#include "base/sort.h"
#include "reason/engine.h"
#include "search/answers.h"

typedef struct {
    Arena *arena;
    Plan *plan;
    Query query;   /* with no projection, which the optimum does not depend on */
    Indices order; /* the program's costs, from the highest priority down */
    bool *best;
} Race;

static int by_falling_priority(const void *context, uint32_t a, uint32_t b)
{
    const Cost *costs = context;
    return COMPARE(costs[b].priority, costs[a].priority);
}

static Indices costs_in_order(Arena *arena, const Program *program)
{
    Indices order = {0};
    for (uint32_t index = 0; index < program->costs.count; index++)
        vector_push(arena, &order, index);
    sort_by(arena, order.items, order.count, by_falling_priority, program->costs.items);
    return order;
}

static bool starts_level(const Program *program, const Indices *order, uint32_t position)
{
    const Cost *costs = program->costs.items;
    return position == 0 ||
           costs[order->items[position]].priority != costs[order->items[position - 1]].priority;
}

static void record_best(Race *race, const bool *answer_set)
{
    Plan *plan = race->plan;
    size_t size = program_atom_count(plan->program) * sizeof(bool);
    if (!race->best)
        race->best = arena_allocate(plan->arena, size, 1);
    memcpy(race->best, answer_set, size);

    CostVector total = {0};
    for (uint32_t position = 0; position < race->order.count; position++) {
        const Cost *cost = &plan->program->costs.items[race->order.items[position]];
        if (starts_level(plan->program, &race->order, position))
            vector_push(plan->arena, &total, 0);
        if (literal_holds(cost->literal, answer_set))
            vector_last(&total) += cost->weight;
    }
    CostVector *known = &plan->findings->figures.optimum;
    vector_release(plan->arena, known);
    *known = total;
}

/* A sample of the optimal answer sets is one of them. */
static void decompose(void *argument)
{
    Race *race = argument;
    Query query = race->query;
    query.sample_count = 1;
    Reply reply = {0};
    engine_answer(race->arena, race->plan, &query, &reply);
    bool *drawn = NEW_ARRAY(race->arena, bool, program_atom_count(query.program));
    if (!reply.samples.count)
        return;
    VECTOR_EACH (const Atom, atom, &reply.samples.items[0])
        drawn[*atom] = true;
    record_best(race, drawn);
}

static void run_race(Race *race)
{
    Answers *answers = answers_new(race->arena, &race->query);
    const bool *best = answers_next(answers);
    if (best)
        record_best(race, best);
    Reply reply = {0};
    answers_describe(race->arena, answers, &reply);
    engine_account(race->plan, &reply);
}

const bool *optimum_find(Plan *plan)
{
    Race race = {.arena = arena_child(plan->arena), .plan = plan, .query = plan->query};
    race.query.project = false;
    race.query.projection.count = 0;
    race.order = costs_in_order(race.arena, plan->program);
    Engine engine = plan->inquiry->engine;
    if (engine == ENGINE_DECOMPOSE || engine == ENGINE_REFERENCE)
        decompose(&race);
    else
        run_race(&race);
    arena_free(race.arena);
    plan->findings->is_optimum_proven = true;
    return race.best;
}

/* Forbids that the costs from `first` to `end` in the order exceed `most`. A negative weight on a
 * literal is a positive one on its complement, less a constant. */
static void forbid_exceeding(Program *program, const Indices *order, uint32_t first, uint32_t end,
                             Weight most)
{
    Arena *scratch = arena_child(program->arena);
    Literal *body = NEW_ARRAY(scratch, Literal, end - first);
    Weight *weights = NEW_ARRAY(scratch, Weight, end - first);
    Rule constraint = {.body = body, .weights = weights, .bound = most + 1};
    for (uint32_t position = first; position < end; position++) {
        const Cost *cost = &program->costs.items[order->items[position]];
        bool is_gain = cost->weight < 0;
        if (is_gain)
            constraint.bound -= cost->weight;
        if (cost->weight) {
            body[constraint.body_count] = cost->literal ^ is_gain;
            weights[constraint.body_count++] = is_gain ? -cost->weight : cost->weight;
        }
    }
    if (constraint.body_count)
        program_add_rule(program, &constraint);
    arena_free(scratch);
}

/* No level can be below its optimum while those above it are at theirs, so upper bounds suffice. */
Query optimum_pinned_query(const Plan *plan)
{
    Program *pinned = program_extensible_copy(plan->arena, plan->program);
    Indices order = costs_in_order(plan->arena, pinned);
    const Weight *optimum = plan->findings->figures.optimum.items;
    for (uint32_t first = 0, end = 1; end <= order.count; end++) {
        if (end == order.count || starts_level(pinned, &order, end)) {
            forbid_exceeding(pinned, &order, first, end, *optimum++);
            first = end;
        }
    }
    Query query = plan->query;
    query.program = pinned;
    query.optimal = false;
    return query;
}

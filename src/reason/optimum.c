/* Branch and bound races decomposition, in turns that grow longer.
 *
 * Neither will do alone. Branch and bound cannot prove that 50 of 100 equal items cost at least 50,
 * which decomposition sees at once; decomposition cannot start on a wide program that branch and
 * bound solves in a moment. Branch and bound goes on where it left off. Decomposition starts afresh
 * each turn, which wastes only a constant share because the turns grow geometrically. */
#include "reason/optimum.h"

#include "reason/engine.h"
#include "search/answers.h"

enum { GROWTH = 4 };

static const double FIRST_TURN_SECONDS = 0.25, SLICE_SECONDS = 0.02, EFFORT_PER_SECOND = 1e9;

typedef struct {
    Arena *arena;
    Setup *setup;
    Query query;   /* with no projection, which the optimum does not depend on */
    Indices order; /* the program's costs, from the highest priority down */
    OptimalAnswer best;
} OptimumRace;

static bool starts_level(const Program *program, const Indices *order, uint32_t position)
{
    const Cost *costs = program->costs.items;
    return position == 0 ||
           costs[order->items[position]].priority != costs[order->items[position - 1]].priority;
}

static void record_best(OptimumRace *race, const bool *answer_set)
{
    Setup *setup = race->setup;
    size_t size = program_atom_count(setup->program) * sizeof(bool);
    if (!race->best.answer_set)
        race->best.answer_set = arena_allocate(setup->arena, size, 1);
    memcpy(race->best.answer_set, answer_set, size);

    CostVector total = {0};
    for (uint32_t position = 0; position < race->order.count; position++) {
        const Cost *cost = &setup->program->costs.items[race->order.items[position]];
        if (starts_level(setup->program, &race->order, position))
            vector_push(setup->arena, &total, 0);
        if (literal_holds(cost->literal, answer_set))
            vector_last(&total) += cost->weight;
    }
    CostVector *known = &setup->findings->figures.optimum;
    vector_release(setup->arena, known);
    *known = total;
}

/* A sample of the optimal answer sets is one of them. */
static void decompose(void *argument)
{
    OptimumRace *race = argument;
    Query query = race->query;
    query.sample_count = 1;
    Reply reply = {0};
    engine_answer(race->arena, race->setup, &query, &reply);
    bool *drawn = NEW_ARRAY(race->arena, bool, program_atom_count(query.program));
    if (!reply.samples.count)
        return;
    VECTOR_EACH (const Atom, atom, &reply.samples.items[0])
        drawn[*atom] = true;
    record_best(race, drawn);
    race->best.count = natural_copy(race->setup->arena, &reply.total.count);
}

static Failure take_turn_decomposing(OptimumRace *race, double seconds)
{
    Arena *whole_race = race->arena;
    race->arena = arena_child(whole_race);
    Failure failure = attempt_for(arena_task(whole_race), seconds, decompose, race);
    arena_free(race->arena);
    race->arena = whole_race;
    return failure;
}

/* The slices are short, so that the findings are up to date if a limit strikes. */
static bool take_turn_searching(OptimumRace *race, Answers *answers, double seconds)
{
    bool is_proven = false;
    for (uint64_t slices = (uint64_t)(seconds / SLICE_SECONDS); slices && !is_proven; slices--) {
        is_proven = answers_improve(answers, (uint64_t)(SLICE_SECONDS * EFFORT_PER_SECOND));
        if (answers_best(answers))
            record_best(race, answers_best(answers));
    }
    return is_proven;
}

static void run_race(OptimumRace *race)
{
    bool may_decompose = race->setup->inquiry->engine == ENGINE_AUTO;
    Answers *answers = answers_new(race->arena, &race->query);
    double seconds = FIRST_TURN_SECONDS;
    while (!take_turn_searching(race, answers, seconds)) {
        if (!may_decompose)
            continue;
        Failure failure = take_turn_decomposing(race, seconds);
        if (failure == FAILURE_NONE)
            break;
        may_decompose = failure != FAILURE_MEMORY;
        seconds *= GROWTH;
    }
    Reply reply = {0};
    answers_describe(race->arena, answers, &reply);
    engine_add_workload(race->setup, &reply);
}

OptimalAnswer optimum_find(Setup *setup)
{
    OptimumRace race = {.arena = arena_child(setup->arena), .setup = setup, .query = setup->query};
    race.query.project = false;
    race.query.projection.count = 0;
    race.order = program_costs_by_priority(race.arena, setup->program);
    Engine engine = setup->inquiry->engine;
    if (engine == ENGINE_DECOMPOSE || engine == ENGINE_REFERENCE)
        decompose(&race);
    else
        run_race(&race);
    arena_free(race.arena);
    setup->findings->is_optimum_proven = true;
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
Query optimum_pinned_query(const Setup *setup)
{
    Program *pinned = program_extensible_copy(setup->arena, setup->program);
    Indices order = program_costs_by_priority(setup->arena, pinned);
    const Weight *optimum = setup->findings->figures.optimum.items;
    for (uint32_t first = 0, end = 1; end <= order.count; end++) {
        if (end == order.count || starts_level(pinned, &order, end)) {
            forbid_exceeding(pinned, &order, first, end, *optimum++);
            first = end;
        }
    }
    Query query = setup->query;
    query.program = pinned;
    query.optimal = false;
    return query;
}

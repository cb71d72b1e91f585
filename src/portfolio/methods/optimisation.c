/* Two searches close in on the optimum from both sides. Dynamic programming can be far quicker on a
 * narrow program, but they solve in a moment wide ones on which that cannot start. */
#include "portfolio/methods/methods.h"
#include "program/pinning.h"
#include "search/optimise/branch_and_bound.h"
#include "search/optimise/core_guided.h"

typedef enum { VARIANT_BRANCH_AND_BOUND, VARIANT_CORE_GUIDED, VARIANT_COUNT } OptimisingVariant;

typedef struct {
    Query query;
    const Problem *problem;
    SharedBounds *bounds;
    Exchange *exchange;
} SharedOptimising;

typedef struct {
    const SharedOptimising *shared;
    Bounds bounds;
    BranchAndBound *from_above; /* one of these two is null */
    CoreGuided *from_below;
    bool *answer_set; /* the best solution, by atom */
    uint64_t solutions_read;
    double
        pace; /* the share of the gap that it has closed lately, for each doubling of its effort */
    bool has_yielded;
} Optimising;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared;
    if (!query_awaits_optimum(query))
        return (Admission){NEVER, 0};
    return (Admission){variant ? 0 : SEARCH_DELAY + search_setup(query), 0};
}

static void *prepare(Arena *arena, const Query *query)
{
    SharedOptimising *shared = NEW(arena, SharedOptimising);
    shared->query = *query;
    shared->problem =
        problem_of_query(arena, &(Query){query->program, query->assumptions, .optimal = true});
    shared->bounds = shared_bounds_new(arena, shared->problem);
    shared->exchange = exchange_new(arena, shared->problem);
    return shared;
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    const SharedOptimising *shared = prepared;
    Optimising *self = NEW(arena, Optimising);
    self->shared = shared;
    self->bounds = bounds_new(arena, shared->bounds);
    self->answer_set = NEW_ARRAY(arena, bool, shared->problem->atom_count);
    if (variant == VARIANT_CORE_GUIDED)
        self->from_below = core_guided_new(arena, shared->problem, &self->bounds, shared->exchange);
    else
        self->from_above =
            branch_and_bound_new(arena, shared->problem, &self->bounds, shared->exchange);
    return self;
}

static Statistics statistics_of(const Optimising *self)
{
    return self->from_below ? core_guided_statistics(self->from_below)
                            : branch_and_bound_statistics(self->from_above);
}

static double spent_by(const Optimising *self)
{
    return search_setup(&self->shared->query) / VARIANT_COUNT + (double)statistics_of(self).effort;
}

/* The bound that it moves, as a distance that falls. */
static double own_bound(const Optimising *self, uint32_t level)
{
    return self->from_below ? -(double)self->bounds.lower[level]
                            : (double)self->bounds.upper[level];
}

static void search_and_note_pace(Optimising *self, uint64_t effort)
{
    const Bounds *bounds = &self->bounds;
    uint32_t level = bounds->level;
    bool had_gap = bounds->solution_count;
    double bound = own_bound(self, level), before = spent_by(self);
    if (self->from_below)
        core_guided_run(self->from_below, effort);
    else
        branch_and_bound_run(self->from_above, effort);
    double gain = bound - own_bound(self, level), after = spent_by(self);
    double gap = (double)bounds->upper[level] - (double)bounds->lower[level];
    self->pace *= before * before / (after * after);
    self->pace += had_gap && gain > 0 ? gain / (gain + gap) : 0;
}

static void read_best(Optimising *self)
{
    const Problem *problem = self->shared->problem;
    if (self->solutions_read == self->bounds.solution_count)
        return;
    self->solutions_read = self->bounds.solution_count;
    for (Atom atom = 0; atom < problem->atom_count; atom++) {
        Literal literal = problem->image[atom];
        self->answer_set[atom] =
            bounds_best_literal(&self->bounds, literal_atom(literal)) == literal;
    }
}

/* The cores make the better reply, so branch and bound lets their owner have one more turn. */
static TurnEnd run(void *entrant, Turn turn)
{
    Optimising *self = entrant;
    bounds_refresh(&self->bounds);
    if (!bounds_have_met(&self->bounds))
        search_and_note_pace(self, turn.effort);
    read_best(self);
    if (!bounds_have_met(&self->bounds))
        return TURN_GOES_ON;
    if (self->from_below || self->has_yielded)
        return TURN_FINISHED;
    self->has_yielded = true;
    return TURN_GOES_ON;
}

/* A proof by branch and bound shows no progress until it is over, so there the pace says less. */
static double hope_of(const Optimising *self)
{
    if (self->has_yielded)
        return FURTHEST;
    double slowest = self->from_below ? 2 * HOPE : HOPE;
    if (self->shared->query.goal == GOAL_ANSWER_SET)
        slowest /= ONE_OPTIMUM_FAVOUR;
    return slowest / (1 + (self->from_below ? CORE_PACE : BRANCHING_PACE) * MIN(self->pace, 1));
}

static Standing standing(const void *entrant)
{
    const Optimising *self = entrant;
    Statistics statistics = statistics_of(self);
    return (Standing){
        .spent = spent_by(self),
        .left = hope_of(self) * spent_by(self),
        .lower_bound = self->solutions_read > 0,
        .answer_set = self->solutions_read ? self->answer_set : NULL,
        .least_costs = self->bounds.lower,
        .workload = {.choices = statistics.choices, statistics.conflicts},
    };
}

/* A level whose cores do not account for the whole optimum gets a limit on its sum. */
static Pinning *pinning_of(Arena *arena, const Optimising *self)
{
    const Problem *problem = self->shared->problem;
    const Program *program = self->shared->query.program;
    Pinning *pinning = pinning_new(arena, program);
    bool *is_pinned = NEW_ARRAY(arena, bool, problem->objectives.count);
    for (uint32_t level = 0; self->from_below && level < problem->objectives.count; level++) {
        const Reformulation *costs = core_guided_costs(self->from_below, level);
        is_pinned[level] = costs && costs->constant == self->bounds.upper[level];
        if (is_pinned[level])
            reformulation_pin(arena, costs, problem, pinning);
    }
    pinning_limit_costs(arena, pinning, program, self->bounds.upper, is_pinned);
    return pinning;
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Optimising *self = entrant;
    const SharedOptimising *shared = self->shared;
    reply_with_answer_set(arena, &shared->query, standing(self).answer_set, result);
    if (!self->solutions_read)
        return;
    vector_append(arena, &result->optimum, self->bounds.upper, shared->problem->objectives.count);
    result->pinning = pinning_of(arena, self);
}

const Method OPTIMISATION_METHOD = {
    .name = "won_by_optimisation",
    .phase = "optimising",
    .variant_count = VARIANT_COUNT,
    .least_share = 1.0 / SEARCH_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start,
    .run = run,
    .standing = standing,
    .reply = reply,
};

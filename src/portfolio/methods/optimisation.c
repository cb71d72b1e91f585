/* Two searches close in on the optimum from both sides. Dynamic programming can be far quicker on a
 * narrow program, but they solve in a moment wide ones on which that cannot start.
 *
 * Branch and bound builds on the cores, so each variant has both searches, and each thread has a
 * variant. These lean to the one search and the other by turns. */
#include "portfolio/methods/methods.h"
#include "program/pinning.h"
#include "search/optimise/branch_and_bound.h"
#include "search/optimise/core_guided.h"

typedef struct {
    Query query;
    const Problem *problem;
    SharedBounds *bounds;
    Exchange *exchange;
} SharedOptimising;

typedef struct {
    const SharedOptimising *shared;
    Bounds bounds;
    CoreGuided *from_below;
    BranchAndBound *from_above;
    double leaning;   /* the effort of branch and bound for each unit of the other's */
    bool *answer_set; /* the best solution, by atom */
    uint64_t solutions_read;
} Optimising;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared;
    if (!query_awaits_optimum(query) || variant >= MAX(query->threads, 1))
        return (Admission){NEVER, 0};
    if (variant == 0)
        return (Admission){SEARCH_DELAY + search_setup(query), 0};
    return (Admission){0, SEEKERS_DELAY};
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
    self->from_below =
        core_guided_new(arena, shared->problem, &self->bounds, shared->exchange, variant);
    self->from_above = branch_and_bound_new(arena, shared->problem, self->from_below, &self->bounds,
                                            shared->exchange);
    self->leaning = shared->query.threads <= 1 ? LEANING_ALONE
                    : variant % 2              ? LEANING
                                               : 1.0 / LEANING;
    return self;
}

static Statistics statistics_of(const Optimising *self)
{
    Statistics statistics = core_guided_statistics(self->from_below);
    statistics_add(&statistics, branch_and_bound_statistics(self->from_above));
    return statistics;
}

static void search(Optimising *self, uint64_t effort)
{
    double head_start = INTERVAL(CORES_HEAD_START + search_setup(&self->shared->query), 0);
    uint64_t end = saturating_sum(statistics_of(self).effort, effort);
    bounds_refresh(&self->bounds);
    while (!bounds_have_met(&self->bounds) && statistics_of(self).effort < end) {
        double below = (double)core_guided_statistics(self->from_below).effort;
        double above = (double)branch_and_bound_statistics(self->from_above).effort;
        uint64_t slice = MIN(end - statistics_of(self).effort, LONG_RUN);
        if (above < self->leaning * (below - head_start))
            branch_and_bound_run(self->from_above, slice);
        else
            core_guided_run(self->from_below, slice);
    }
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

static TurnEnd run(void *entrant, Turn turn)
{
    Optimising *self = entrant;
    search(self, turn.effort);
    read_best(self);
    return bounds_have_met(&self->bounds) ? TURN_FINISHED : TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Optimising *self = entrant;
    Statistics statistics = statistics_of(self);
    const Query *query = &self->shared->query;
    double spent = search_setup(query) + (double)statistics.effort;
    return (Standing){
        .spent = spent,
        .left = query->goal == GOAL_ANSWER_SET ? spent / NEARLY_DONE : spent * HOPE_OF_OPTIMUM,
        .lower_bound = self->solutions_read > 0,
        .answer_set = self->solutions_read ? self->answer_set : NULL,
        .least_costs = self->bounds.lower,
        .workload = {.choices = statistics.choices, statistics.conflicts},
    };
}

/* A level that the cores have not come to gets a limit on its sum. */
static Pinning *pinning_of(Arena *arena, const Optimising *self)
{
    const Problem *problem = self->shared->problem;
    const Program *program = self->shared->query.program;
    Pinning *pinning = pinning_new(arena, program);
    bool *is_pinned = NEW_ARRAY(arena, bool, problem->objectives.count);
    for (uint32_t level = 0; level < problem->objectives.count; level++) {
        const Reformulation *costs = core_guided_costs(self->from_below, level);
        is_pinned[level] = costs != NULL;
        if (is_pinned[level])
            reformulation_pin(arena, costs, problem, self->bounds.upper[level], pinning);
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
    .variant_count = MOST_SEEKERS,
    .least_share = 1.0 / SEARCH_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start,
    .run = run,
    .standing = standing,
    .reply = reply,
};

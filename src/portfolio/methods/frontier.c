/* The order decides between a thousand states and a billion, and no formula foretells which. But a
 * bad order gives itself away early and cheaply, because its layers grow exponentially. So each
 * order is an entrant, and the forecast of its sweep is its estimate. */
#include "count/circuit/evaluate.h"
#include "count/frontier/sweep.h"
#include "count/order/ordering.h"
#include "portfolio/methods/methods.h"

enum { ORDER_COUNT = 40 };

typedef struct {
    Query query;
    SweepInput input;
    const Hypergraph *graph; /* null if there is plainly no answer set */
} SharedFormula;

typedef struct {
    Arena *arena, *sweep_arena;
    const SharedFormula *shared;
    Decomposition decomposition;
    Sweep *sweep;
    Passes passes;
    Natural count;     /* of the passes that are over */
    Workload workload; /* likewise */
    double spent;      /* before this sweep */
} Sweeping;

static double ordering_effort(const SharedFormula *shared)
{
    return ORDERING_SETUP * (double)hypergraph_size(shared->graph) + 2000;
}

/* After the main heuristics, every other order gets twice as much local search. */
static double annealing_effort(const SharedFormula *shared, uint32_t variant)
{
    if (variant < ORDERING_MAIN_ATTEMPTS)
        return 0;
    return 4 * ordering_effort(shared) * (double)(1U << (variant - ORDERING_MAIN_ATTEMPTS) / 2);
}

static double encoding_effort(const Query *query)
{
    return ENCODING_SETUP * (double)query->program->words.count;
}

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    if (variant == 0)
        return (Admission){FIRST_SWEEP * encoding_effort(query), 0};
    double annealing = annealing_effort(shared, variant);
    return (Admission){NEW_ORDER * (ordering_effort(shared) + annealing),
                       ANNEALING_SHARE * annealing};
}

/* One projection can stand for answer sets of different costs, so no circuit has both. */
static void *prepare(Arena *arena, const Query *query)
{
    SharedFormula *shared = NEW(arena, SharedFormula);
    shared->query = query->project ? query_pinned(arena, query) : *query;
    const Formula *formula = formula_of(arena, &shared->query);
    if (formula && !formula->is_contradictory) {
        shared->input = sweep_input_of(arena, &shared->query, formula);
        shared->graph = hypergraph_of(arena, formula);
    }
    return formula ? shared : NULL;
}

static void start_sweep(Sweeping *self)
{
    if (self->sweep) {
        self->spent += (double)sweep_figures(self->sweep)->effort;
        self->workload.states += sweep_figures(self->sweep)->states;
    }
    self->sweep = NULL;
    arena_free(self->sweep_arena);
    self->sweep_arena = arena_child(self->arena);
    self->sweep = sweep_new(self->sweep_arena, &self->shared->input, &self->decomposition,
                            &self->passes, self->arena);
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    const SharedFormula *shared = prepared;
    Sweeping *self = NEW(arena, Sweeping);
    *self = (Sweeping){.arena = arena, .shared = shared};
    if (!shared->graph)
        return self;
    double annealing = annealing_effort(shared, variant);
    self->decomposition = ordering_attempt(arena, shared->graph, variant, (uint64_t)annealing);
    self->spent =
        ordering_effort(shared) + annealing + (variant ? 0 : encoding_effort(&shared->query));
    start_sweep(self);
    return self;
}

/* A plain count can start again with smaller layers. Anything else needs all of its circuit. */
static void evict(Sweeping *self)
{
    uint32_t states = sweep_figures(self->sweep)->entries;
    if (self->passes.most_states)
        states = MIN(states, self->passes.most_states);
    states -= MIN(states, states / 4 + 1);
    if (self->shared->input.needs_circuit || self->shared->query.project || states < FEWEST_STATES)
        task_fail(arena_task(self->arena), FAILURE_MEMORY);
    self->passes.most_states = states;
    self->passes.is_second.count = 0;
    self->workload.passes = 0;
    natural_release(self->arena, &self->count);
    start_sweep(self);
}

/* Returns whether it was the last. */
static bool finish_pass(Sweeping *self)
{
    self->workload.passes++;
    if (!self->shared->input.needs_circuit) {
        Natural count = sweep_count(self->sweep);
        natural_add(self->arena, &self->count, &count);
    }
    if (!passes_advance(&self->passes))
        return true;
    start_sweep(self);
    return false;
}

static double effort_of(const Sweeping *self)
{
    return self->spent + (self->sweep ? (double)sweep_figures(self->sweep)->effort : 0);
}

static TurnEnd run(void *entrant, Turn turn)
{
    Sweeping *self = entrant;
    if (!self->shared->graph)
        return TURN_FINISHED;
    for (double end = effort_of(self) + (double)turn.effort; effort_of(self) < end;) {
        SweepStatus status = sweep_step(self->sweep);
        if (status == SWEEP_TOO_WIDE)
            return TURN_GIVES_UP;
        if (status == SWEEP_NO_ROOM)
            evict(self);
        if (status == SWEEP_DONE && finish_pass(self))
            return TURN_FINISHED;
    }
    return TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Sweeping *self = entrant;
    Standing now = {.spent = effort_of(self), .workload = self->workload};
    if (!self->sweep)
        return now;
    const SweepFigures *figures = sweep_figures(self->sweep);
    double later_passes = self->passes.most_states && !self->passes.is_second.count;
    VECTOR_EACH (const bool, is_second, &self->passes.is_second)
        later_passes = MIN(2 * later_passes + !*is_second, 1e30);
    now.left = DISTRUST * figures->effort_left;
    now.left += later_passes * ((double)figures->effort + now.left);
    now.share_done = figures->share_done;
    now.workload.states += figures->states;
    now.workload.width = figures->width;
    return now;
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    Sweeping *self = entrant;
    const SharedFormula *shared = self->shared;
    result->watched = NEW_ARRAY(arena, Tally, shared->query.watched.count);
    if (self->sweep && shared->input.needs_circuit)
        evaluate_circuit(arena, &shared->input, sweep_circuit(self->sweep), result);
    else
        result->total.count = natural_copy(arena, &self->count);
}

const Method FRONTIER_METHOD = {
    "won_by_frontier",
    "counting",
    ORDER_COUNT,
    1.0 / FRONTIER_SHARE,
    ORDER_LOYALTY,
    admission,
    prepare,
    start,
    run,
    standing,
    reply,
};

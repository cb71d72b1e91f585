/* The order decides between a thousand states and a billion, and no formula foretells which. But a
 * bad order gives itself away early and cheaply, because its layers grow exponentially. So each
 * order is an entrant, and the forecast of its sweep is its estimate. */
#include "base/hash.h"
#include "count/circuit/gather.h"
#include "count/frontier/sweep.h"
#include "count/order/bottleneck.h"
#include "count/order/ordering.h"
#include "portfolio/methods/methods.h"

enum { ORDER_COUNT = 60, FIRST_TREE = 3, MAIN_VARIANTS = ORDERING_MAIN_ATTEMPTS + 2 };

typedef struct {
    Query query;
    SweepInput input;
    const Hypergraph *graph;                /* null if there is plainly no answer set */
    _Atomic uint64_t openings[ORDER_COUNT]; /* by variant: a hash of how its layers began to grow */
} SharedFormula;

typedef struct {
    Arena *arena, *sweep_arena;
    SharedFormula *shared;
    uint32_t index;
    bool is_twin;
    Decomposition decomposition;
    Sweep *sweep;
    Passes passes;
    Arena *reply_arena;
    Reply gathered;    /* of the passes that are over */
    Workload workload; /* likewise */
    double spent;      /* before this sweep, less what other threads took over */
} Sweeping;

static double ordering_effort(const SharedFormula *shared)
{
    return (shared->graph ? ORDERING_SETUP * (double)hypergraph_size(shared->graph) : 0) + 2000;
}

/* An attempt from one of the two series of ordering.h. */
typedef struct {
    bool is_tree;
    uint32_t attempt;
    double setup, search; /* efforts: for the plain heuristic, and for improving on it */
} Variant;

/* Two trees are among the main variants. Then each round has two annealed orders and a tree with
 * restarts, and twice the effort of the round before. */
static Variant variant_of(const SharedFormula *shared, uint32_t index)
{
    Variant variant = {.is_tree = index == FIRST_TREE || index == MAIN_VARIANTS - 1};
    variant.attempt = variant.is_tree ? index > FIRST_TREE : index - (index > FIRST_TREE);
    if (index >= MAIN_VARIANTS) {
        uint32_t round = (index - MAIN_VARIANTS) / 3, place = (index - MAIN_VARIANTS) % 3;
        variant.is_tree = place == 2;
        variant.attempt = variant.is_tree ? 2 + round : ORDERING_MAIN_ATTEMPTS + 2 * round + place;
        variant.search = 4 * ordering_effort(shared) * (double)(1U << round);
    }
    variant.setup = (variant.is_tree ? TREE_SETUP : 1) * ordering_effort(shared);
    return variant;
}

static double encoding_effort(const Query *query)
{
    return ENCODING_SETUP * (double)query->program->words.count;
}

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    if (variant == 0)
        return (Admission){FIRST_SWEEP * encoding_effort(query), 0};
    Variant next = variant_of(shared, variant);
    return (Admission){NEW_ORDER * (ordering_effort(shared) + next.search),
                       ANNEALING_SHARE * next.search + (next.is_tree ? next.setup : 0)};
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

static void forget_passes(Sweeping *self)
{
    self->passes.is_second.count = 0;
    self->passes.finished = 0;
    arena_free(self->reply_arena);
    self->reply_arena = arena_child(self->arena);
    self->gathered =
        (Reply){.watched = NEW_ARRAY(self->reply_arena, Tally, self->shared->query.watched.count)};
}

static void *start(Arena *arena, void *prepared, uint32_t index)
{
    SharedFormula *shared = prepared;
    Sweeping *self = NEW(arena, Sweeping);
    *self = (Sweeping){.arena = arena, .shared = shared, .index = index};
    forget_passes(self);
    if (!shared->graph)
        return self;
    Variant variant = variant_of(shared, index);
    uint64_t search = (uint64_t)variant.search;
    self->decomposition =
        variant.is_tree
            ? ordering_tree(arena, shared->graph, variant.attempt, search, !shared->query.project)
            : ordering_attempt(arena, shared->graph, variant.attempt, search);
    self->spent = variant.setup + variant.search + (index ? 0 : encoding_effort(&shared->query));
    start_sweep(self);
    return self;
}

/* Starts again with smaller layers. A circuit keeps them all, so it needs a deeper cut. */
static void evict(Sweeping *self)
{
    const SweepFigures *figures = sweep_figures(self->sweep);
    uint32_t states =
        self->shared->input.needs_circuit ? figures->most_entries / 2 : figures->entries;
    if (self->passes.most_states)
        states = MIN(states, self->passes.most_states);
    states -= MIN(states, states / 4 + 1);
    if (states < FEWEST_STATES)
        task_fail(arena_task(self->arena), FAILURE_MEMORY);
    self->passes.most_states = states;
    self->workload.was_short_of_memory = true;
    forget_passes(self);
    start_sweep(self);
}

static void gather(void *entrant)
{
    Sweeping *self = entrant;
    sweep_gather(self->reply_arena, self->sweep, &self->gathered);
}

/* Returns whether it was the last. The numbers of a circuit may take more memory than its arcs. */
static bool finish_pass(Sweeping *self)
{
    Failure failure = task_guard(arena_task(self->arena), gather, self);
    if (failure == FAILURE_MEMORY) {
        evict(self);
        return false;
    }
    if (failure)
        task_fail(arena_task(self->arena), failure);
    if (!passes_advance(&self->passes))
        return true;
    start_sweep(self);
    return false;
}

static double effort_of(const Sweeping *self)
{
    return self->spent + (self->sweep ? (double)sweep_figures(self->sweep)->effort : 0);
}

static void note_bottleneck(Sweeping *self)
{
    const SweepFigures *figures = sweep_figures(self->sweep);
    if (figures->widest_entries <= MAX(self->workload.bottleneck.states, HARDLY_WIDE))
        return;
    self->workload.bottleneck =
        bottleneck_at(self->arena, self->shared->query.program, self->shared->graph,
                      &self->decomposition, figures->widest, figures->widest_loop);
    self->workload.bottleneck.states = figures->widest_entries;
}

/* A symmetric program has many orders that mirror each other, and they would take over from one
 * another each time that the forecast of the leader rose. */
static void note_opening(Sweeping *self)
{
    const SweepFigures *figures = sweep_figures(self->sweep);
    _Atomic uint64_t *openings = self->shared->openings;
    if (figures->entries < TELLING_LAYER || atomic_load(&openings[self->index]))
        return;
    uint64_t opening =
        hash_mix(hash_mix(1, figures->entries), (uint64_t)(figures->share_done * 1e9)) | 1;
    for (uint32_t index = 0; index < ORDER_COUNT; index++)
        self->is_twin |= atomic_load(&openings[index]) == opening;
    atomic_store(&openings[self->index], opening);
}

static TurnEnd run(void *entrant, Turn turn)
{
    Sweeping *self = entrant;
    if (!self->shared->graph)
        return TURN_FINISHED;
    for (double end = effort_of(self) + (double)turn.effort; effort_of(self) < end;) {
        uint32_t threads = sweep_figures(self->sweep)->is_parallel ? turn.threads : 1;
        double before = effort_of(self);
        SweepStatus status = sweep_step(self->sweep, threads);
        self->spent -= (effort_of(self) - before) * (threads - 1) / threads;
        note_bottleneck(self);
        note_opening(self);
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
    now.workload.passes = self->passes.finished;
    if (!self->sweep)
        return now;
    const SweepFigures *figures = sweep_figures(self->sweep);
    double later_passes = self->passes.most_states && !self->passes.is_second.count;
    VECTOR_EACH (const bool, is_second, &self->passes.is_second)
        later_passes = MIN(2 * later_passes + !*is_second, 1e30);
    now.left = (figures->is_steady ? STEADY_DISTRUST : DISTRUST) * figures->effort_left *
               (self->is_twin ? TWIN_DOUBT : 1);
    now.left += later_passes * ((double)figures->effort + now.left);
    const Query *query = &self->shared->query;
    if (query->optimal && query->goal == GOAL_ANSWER_SET && figures->entries > HARDLY_WIDE)
        now.left *= ONE_OPTIMUM_FAVOUR;
    now.is_parallel = figures->is_parallel && now.spent > PARALLEL_SWEEP;
    now.share_done = figures->share_done;
    now.workload.states += figures->states;
    now.workload.width = figures->width;
    return now;
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    Sweeping *self = entrant;
    const Query *query = &self->shared->query;
    result->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    gather_reply(arena, query, &(Random){0}, &self->gathered, result);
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

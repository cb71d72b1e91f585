/* The count and the weight are the sums of two networks with the same rows. Each is reduced and
 * eliminated by itself, because what drops out of one mostly stays in the other. */
#include "base/parallel.h"
#include "base/sort.h"
#include "count/tables/elimination.h"
#include "count/tables/reduce.h"
#include "count/tabulation/tabulate.h"
#include "portfolio/methods/methods.h"

typedef enum { MEASURE_COUNT, MEASURE_WEIGHT, MEASURES } Measure;

typedef struct {
    const Query *query;
    const Tabulation *tabulation;
    Indices watched;   /* variables, ascending */
    uint32_t measures; /* that are needed; none if there is plainly no answer set */
    const ReducedNetwork *reduced[MEASURES];
} SharedTables;

typedef struct {
    Arena *arena;
    const SharedTables *shared;
    Team *team;
    uint32_t workers; /* a sum is in the arena of worker `measure % workers` */
    Elimination *sums[MEASURES];
    double spent;
    Turn turns[MEASURES];    /* of the run at hand */
    atomic_uint unfulfilled; /* how many of those are not over */
} Summing;

static double setup_effort(const Query *query)
{
    return TABLES_SETUP * (double)query->program->words.count + TABLES_OVERHEAD;
}

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared, (void)variant;
    if (query->optimal || query->project || query->sample_count || query->goal != GOAL_COUNT)
        return (Admission){NEVER, 0};
    if (!query->program->factors.count)
        return (Admission){UNWEIGHTED_DOUBT * setup_effort(query) + UNWEIGHTED_STAKE,
                           UNWEIGHTED_DELAY * setup_effort(query)};
    return (Admission){search_setup(query) / 2 + TABLES_OVERHEAD, 0}; /* so that it goes first */
}

static void *prepare(Arena *arena, const Query *query)
{
    Arena *scratch = arena_child(arena);
    WeightedProgram *rules = weighted_rules_of(scratch, query);
    int64_t most_steps = TABULATION_STEPS * ((int64_t)query->program->words.count + SMALL_NETWORK);
    const Tabulation *tabulation = rules ? tabulate(arena, rules, most_steps) : NULL;
    arena_free(scratch);
    if (!tabulation)
        return NULL;

    SharedTables *shared = NEW(arena, SharedTables);
    *shared = (SharedTables){.query = query, .tabulation = tabulation};
    Indices *watched = &shared->watched;
    VECTOR_EACH (const Literal, literal, &query->watched)
        if (tabulation->variable_of.items[literal_atom(*literal)] != NO_VARIABLE)
            vector_push(arena, watched, tabulation->variable_of.items[literal_atom(*literal)]);
    watched->count = sort_unique(arena, watched->items, watched->count);
    shared->reduced[MEASURE_COUNT] = network_reduce(arena, &tabulation->counts, watched);
    if (shared->reduced[MEASURE_COUNT])
        shared->measures = query->weighted ? 2 : 1;
    if (shared->measures > MEASURE_WEIGHT)
        shared->reduced[MEASURE_WEIGHT] = network_reduce(arena, &tabulation->weights, watched);
    return shared;
}

static void start_sums(void *entrant, uint32_t worker)
{
    Summing *self = entrant;
    for (Measure measure = worker; measure < self->shared->measures; measure += self->workers)
        self->sums[measure] = elimination_new(parallel_arena(self->team, worker),
                                              &self->shared->reduced[measure]->network);
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    (void)variant;
    const SharedTables *shared = prepared;
    Summing *self = NEW(arena, Summing);
    self->arena = arena;
    self->shared = shared;
    self->spent = setup_effort(shared->query);
    self->workers = shared->measures > 1 && shared->query->threads > 1 ? MEASURES : 1;
    self->team = parallel_team(arena, self->workers);
    parallel_run_in_turns(self->team, start_sums, self);
    return self;
}

static bool is_under_way(const Elimination *sum)
{
    return sum && sum->stage < ELIMINATION_DONE;
}

static void sum_alone(void *entrant, uint32_t worker)
{
    const Summing *self = entrant;
    for (Measure measure = worker; measure < MEASURES; measure += self->workers)
        if (self->turns[measure].threads)
            elimination_run(self->sums[measure], (double)self->turns[measure].effort,
                            self->turns[measure].threads);
}

/* Efforts are not exactly times, so whichever is through first goes on until the other is. */
static void sum_side_by_side(void *entrant, uint32_t measure)
{
    Summing *self = entrant;
    Elimination *sum = self->sums[measure];
    Turn turn = self->turns[measure];
    double end = sum->spent + (double)turn.effort;
    atomic_fetch_add(&self->unfulfilled, 1);
    while (is_under_way(sum) && sum->spent < end && !parallel_is_stopping(self->team))
        elimination_run(sum, MIN(end - sum->spent, LONGEST_TURN), turn.threads);
    atomic_fetch_sub(&self->unfulfilled, 1);
    while (is_under_way(sum) && atomic_load(&self->unfulfilled) &&
           !parallel_is_stopping(self->team))
        elimination_run(sum, LONG_RUN, turn.threads);
}

/* Every sum has a plan before any goes on, so that the estimate is soon whole. */
static Measure most_urgent(const Summing *self)
{
    const Elimination *count = self->sums[MEASURE_COUNT], *weight = self->sums[MEASURE_WEIGHT];
    bool is_weight_behind = weight && count->plan.nodes.count &&
                            (!weight->plan.nodes.count || weight->stage < count->stage);
    return is_weight_behind ? MEASURE_WEIGHT : MEASURE_COUNT;
}

/* Only products are shared among threads, so while there are two sums each has its own. */
static double advance(Summing *self, Turn turn)
{
    Elimination *count = self->sums[MEASURE_COUNT], *weight = self->sums[MEASURE_WEIGHT];
    double before[] = {count->spent, weight ? weight->spent : 0};
    if (turn.threads > 1 && self->workers > 1 && is_under_way(count) && is_under_way(weight)) {
        self->turns[MEASURE_COUNT] = (Turn){.effort = turn.effort, .threads = turn.threads / 2};
        self->turns[MEASURE_WEIGHT] =
            (Turn){.effort = turn.effort, .threads = turn.threads - turn.threads / 2};
        parallel_run(self->team, sum_side_by_side, self);
    } else {
        self->turns[MEASURE_COUNT] = self->turns[MEASURE_WEIGHT] = (Turn){0};
        self->turns[most_urgent(self)] = turn;
        parallel_run_in_turns(self->team, sum_alone, self);
    }
    return MAX(count->spent - before[MEASURE_COUNT],
               weight ? weight->spent - before[MEASURE_WEIGHT] : 0);
}

static TurnEnd run(void *entrant, Turn turn)
{
    Summing *self = entrant;
    for (double end = self->spent + (double)turn.effort;; self->spent += advance(self, turn)) {
        bool is_done = true;
        for (Measure measure = 0; measure < self->shared->measures; measure++) {
            if (self->sums[measure]->stage == ELIMINATION_TOO_WIDE)
                return TURN_GIVES_UP;
            is_done &= self->sums[measure]->stage == ELIMINATION_DONE;
        }
        bool has_estimate = is_done || self->sums[most_urgent(self)]->spent > 0;
        if (is_done || (has_estimate && self->spent >= end))
            return is_done ? TURN_FINISHED : TURN_GOES_ON;
        turn.effort = (uint64_t)MAX(end - self->spent, 1);
    }
}

static Standing standing(const void *entrant)
{
    const Summing *self = entrant;
    Standing now = {.spent = self->spent};
    for (Measure measure = 0; measure < self->shared->measures; measure++) {
        const Elimination *sum = self->sums[measure];
        now.left += elimination_effort_left(sum);
        now.workload.states += sum->rows + (sum->tree ? sum->tree->rows : 0);
        now.workload.width = MAX(now.workload.width, sum->plan.width);
        now.workload.passes = MAX(now.workload.passes, sum->passes);
    }
    now.is_parallel = now.left > LONGEST_TURN && now.left < TABLES_IN_REACH * now.spent;
    now.share_done = now.spent / (now.spent + now.left);
    return now;
}

/* By atom: the part of the sum in which it holds, if its variable is watched. */
static Natural *shares_by_atom(Arena *arena, const Summing *self, Measure measure)
{
    const SharedTables *shared = self->shared;
    Natural *shares = NEW_ARRAY(arena, Natural, shared->tabulation->variable_of.count);
    for (uint32_t probe = 0; probe < shared->watched.count; probe++) {
        uint32_t variable = shared->watched.items[probe];
        Span values = lists_at(&shared->reduced[measure]->values, variable);
        for (uint32_t value = 0; value < values.count; value++) {
            Span atoms = lists_at(&shared->tabulation->values.items[variable], values.items[value]);
            VECTOR_EACH (const Atom, atom, &atoms)
                natural_add(arena, &shares[*atom], &self->sums[measure]->shares[probe][value]);
        }
    }
    return shares;
}

static Natural *measure_of(Tally *tally, Measure measure)
{
    return measure == MEASURE_COUNT ? &tally->count : &tally->weight;
}

static void reply_in_measure(Arena *arena, const Summing *self, Measure measure, Reply *result)
{
    Arena *scratch = arena_child(self->arena);
    const Literals *watched = &self->shared->query->watched;
    const Entries *constants = &self->shared->reduced[measure]->network.constants;
    const Natural *sum = &self->sums[measure]->sum,
                  *shares = shares_by_atom(scratch, self, measure);
    Natural constant = natural_product(scratch, constants->items, constants->count);
    *measure_of(&result->total, measure) = natural_multiply(arena, &constant, sum);
    for (uint32_t i = 0; i < watched->count; i++) {
        Natural share = shares[literal_atom(watched->items[i])];
        if (literal_is_negative(watched->items[i])) {
            Natural rest = natural_copy(scratch, sum);
            natural_subtract(&rest, &share);
            share = rest;
        }
        *measure_of(&result->watched[i], measure) = natural_multiply(arena, &constant, &share);
    }
    arena_free(scratch);
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Summing *self = entrant;
    result->watched = NEW_ARRAY(arena, Tally, self->shared->query->watched.count);
    for (Measure measure = 0; measure < self->shared->measures; measure++)
        reply_in_measure(arena, self, measure, result);
}

const Method TABLES_METHOD = {
    .name = "won_by_tables",
    .phase = "counting",
    .variant_count = 1,
    .least_share = 1.0 / TABLES_SHARE,
    .loyalty = 1,
    .admission = admission,
    .prepare = prepare,
    .start = start,
    .run = run,
    .standing = standing,
    .reply = reply,
};

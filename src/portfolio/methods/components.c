/* One variant branches by a tree decomposition, and the other by occurrences and conflicts alone.
 * The first is nearly always the better, and starts first unless the decomposition is dear. */
#include "count/components/counter.h"
#include "count/components/priorities.h"
#include "portfolio/methods/methods.h"

enum { VARIANT_COUNT = 2 };

typedef struct {
    Query query;
    const ComponentInput *input;
    double decomposing; /* an effort */
} SharedInput;

typedef struct {
    const SharedInput *shared;
    ComponentCounter *counter;
    double setup, spent; /* on each thread */
    uint32_t threads;    /* in its last turn */
    uint32_t width;
} Descending;

static double preprocessing_effort(const Query *query)
{
    return PREPROCESSING_SETUP * (double)query->program->words.count;
}

static bool is_decomposed(const SharedInput *shared, uint32_t variant)
{
    return variant == (shared->decomposing > CHEAP_DECOMPOSITION);
}

static Admission admission(const Query *query, const void *prepared, uint32_t variant)
{
    if (query->goal != GOAL_COUNT)
        return (Admission){NEVER, 0};
    const SharedInput *shared = prepared;
    double delay = variant ? SECOND_BRANCHING + shared->decomposing
                           : COMPONENTS_DELAY + COMPONENTS_PATIENCE * preprocessing_effort(query);
    return (Admission){delay, delay};
}

/* One projection can stand for answer sets of different costs, so no trace has both. */
static void *prepare(Arena *arena, const Query *query)
{
    SharedInput *shared = NEW(arena, SharedInput);
    shared->query = query->project ? query_pinned(arena, query) : *query;
    shared->input = component_input_of(arena, &shared->query);
    if (!shared->input)
        return NULL;
    shared->decomposing = priorities_effort(shared->input);
    return shared;
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    const SharedInput *shared = prepared;
    Descending *self = NEW(arena, Descending);
    *self = (Descending){shared, .threads = 1};
    if (variant == 0)
        self->setup = preprocessing_effort(&shared->query) + (double)shared->input->simplifying;
    const float *priorities;
    if (is_decomposed(shared, variant)) {
        priorities = priorities_of(arena, shared->input, &self->width);
        self->setup += shared->decomposing;
    } else {
        priorities = NEW_ARRAY(arena, float, shared->input->problem->variable_count);
    }
    self->counter = counter_new(arena, shared->input, priorities, LARGEST_CACHE);
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Descending *self = entrant;
    uint64_t before = counter_progress(self->counter).figures.statistics.effort;
    bool is_over = counter_run(self->counter, turn.effort, turn.threads > 1);
    uint64_t effort = counter_progress(self->counter).figures.statistics.effort - before;
    self->spent += (double)effort / turn.threads;
    self->threads = turn.threads;
    return is_over ? TURN_FINISHED : TURN_GOES_ON;
}

/* While it finds fewer solutions than it takes branches, it is only a slower kind of search. */
static Standing standing(const void *entrant)
{
    const Descending *self = entrant;
    CounterProgress progress = counter_progress(self->counter);
    const Statistics *statistics = &progress.figures.statistics;
    double left = progress.effort_left / self->threads;
    bool is_gaining = progress.lower_bound > statistics->choices;
    return (Standing){
        .spent = self->setup + self->spent,
        .left = (is_gaining ? 1 : MERE_SEARCH) * MAX(left, self->spent),
        .is_parallel = self->spent > LONG_RUN && is_gaining,
        .share_done = progress.lower_bound ? self->spent / (self->spent + left + 1) : 0,
        .lower_bound = self->shared->query.optimal ? 0 : progress.lower_bound,
        .workload = {.choices = statistics->choices,
                     .conflicts = statistics->conflicts,
                     .states = progress.figures.components,
                     .width = self->width},
    };
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    counter_reply(arena, ((Descending *)entrant)->counter, result);
}

const Method COMPONENTS_METHOD = {
    "won_by_components",
    "counting",
    VARIANT_COUNT,
    1.0 / COMPONENTS_SHARE,
    BRANCHING_LOYALTY,
    admission,
    prepare,
    start,
    run,
    standing,
    reply,
};

/* Where the decomposition is narrow for the problem's size, it should decide the branching, and
 * elsewhere occurrences and conflicts should. The variants differ in how far they trust it. */
#include "count/components/counter.h"
#include "count/components/priorities.h"
#include "portfolio/methods/methods.h"

enum { VARIANT_COUNT = 1 };

typedef struct {
    Query query;
    const ComponentInput *input;
    BagDepths bags;
} SharedInput;

typedef struct {
    const SharedInput *shared;
    ComponentCounter *counter;
    double setup, spent; /* on each thread */
    uint32_t threads;    /* in its last turn */
} Descending;

static double setup_effort(const Query *query)
{
    return COMPONENTS_SETUP * (double)query->program->words.count;
}

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared, (void)variant;
    if (query->goal != GOAL_COUNT || query_awaits_optimum(query))
        return (Admission){NEVER, 0};
    return (Admission){COMPONENTS_DELAY + 4 * setup_effort(query), 0};
}

static void *prepare(Arena *arena, const Query *query)
{
    SharedInput *shared = NEW(arena, SharedInput);
    shared->query = query_pinned(arena, query);
    shared->input = component_input_of(arena, &shared->query);
    if (!shared->input)
        return NULL;
    shared->bags = bag_depths_of(arena, shared->input);
    return shared;
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    const SharedInput *shared = prepared;
    uint32_t variable_count = shared->input->problem->variable_count;
    float *priorities = NEW_ARRAY(arena, float, variable_count);
    float step = 100;
    for (Variable variable = 0; variable < variable_count; variable++)
        priorities[variable] = step * (float)(shared->bags.deepest - shared->bags.depths[variable]);
    Descending *self = NEW(arena, Descending);
    *self = (Descending){
        .shared = shared,
        .counter = counter_new(arena, shared->input, priorities, LARGEST_CACHE),
        .setup = variant ? 0 : setup_effort(&shared->query),
        .threads = 1,
    };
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

static Standing standing(const void *entrant)
{
    const Descending *self = entrant;
    CounterProgress progress = counter_progress(self->counter);
    const Statistics *statistics = &progress.figures.statistics;
    double left = MAX(progress.effort_left / self->threads, self->spent);
    return (Standing){
        .spent = self->setup + self->spent,
        .left = left,
        .is_parallel = self->spent > LONG_RUN && progress.figures.components,
        .share_done = self->spent / (self->spent + left + 1),
        .lower_bound = progress.lower_bound,
        .workload = {.choices = statistics->choices,
                     .conflicts = statistics->conflicts,
                     .states = progress.figures.components,
                     .width = self->shared->bags.width},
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
    1,
    admission,
    prepare,
    start,
    run,
    standing,
    reply,
};

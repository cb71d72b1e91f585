/* Each thread has a variant of its own. Nobody can tell how long such a search has left. */
#include "search/one_answer.h"

#include "portfolio/methods/methods.h"

typedef struct {
    Query query;
    const OneAnswer *search;
} SharedSeeking;

typedef struct {
    const Query *query;
    Seeker *seeker;
} Seeking;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared;
    if (query->goal != GOAL_ANSWER_SET || query_awaits_optimum(query) ||
        variant >= MAX(query->threads, 1))
        return (Admission){NEVER, 0};
    if (variant == 0)
        return (Admission){SEARCH_DELAY + search_setup(query), 0};
    return (Admission){0, SEEKERS_DELAY};
}

static void *prepare(Arena *arena, const Query *query)
{
    SharedSeeking *shared = NEW(arena, SharedSeeking);
    shared->query = query_pinned(arena, query);
    shared->search = one_answer_new(arena, &shared->query);
    return shared;
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    const SharedSeeking *shared = prepared;
    Seeking *self = NEW(arena, Seeking);
    *self = (Seeking){&shared->query, seeker_new(arena, shared->search, variant)};
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    return seeker_run(((Seeking *)entrant)->seeker, turn.effort) ? TURN_FINISHED : TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Seeking *self = entrant;
    Statistics statistics = seeker_statistics(self->seeker);
    double spent = search_setup(self->query) + (double)statistics.effort;
    return (Standing){spent, HOPE * spent, .lower_bound = self->seeker->answer_set != NULL,
                      .workload = {.choices = statistics.choices, statistics.conflicts}};
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Seeking *self = entrant;
    reply_with_answer_set(arena, self->query, self->seeker->answer_set, result);
    result->is_partial &= !self->seeker->is_unique || self->query->watched.count;
}

const Method ONE_ANSWER_METHOD = {
    "won_by_solving", "solving", MOST_SEEKERS, 1.0 / SEARCH_SHARE, 1,     admission,
    prepare,          start,     run,          standing,           reply,
};

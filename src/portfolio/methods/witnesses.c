/* It takes a search for each sought literal at worst, and mostly far fewer. */
#include "search/witnesses.h"

#include "portfolio/methods/methods.h"

typedef struct {
    Query query;
    Witnesses *search;
} Witnessing;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared, (void)variant;
    return (Admission){query->goal != GOAL_WITNESSES || query_awaits_optimum(query)
                           ? NEVER
                           : SEARCH_DELAY + search_setup(query),
                       0};
}

static void *start(Arena *arena, void *query, uint32_t variant)
{
    (void)variant;
    Witnessing *self = NEW(arena, Witnessing);
    self->query = query_pinned(arena, query);
    self->search = witnesses_new(arena, &self->query);
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    return witnesses_run(((Witnessing *)entrant)->search, turn.effort) ? TURN_FINISHED
                                                                       : TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Witnessing *self = entrant;
    const Witnesses *search = self->search;
    Statistics statistics = solver_statistics(search->solver);
    double spent = search_setup(&self->query) + (double)statistics.effort;
    return (Standing){spent, HOPE * spent, .lower_bound = search->count,
                      .workload = {.choices = statistics.choices, statistics.conflicts}};
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Witnessing *self = entrant;
    const Witnesses *search = self->search;
    reply_with_answer_set(arena, &self->query, search->count ? search->latest : NULL, result);
    result->total.count = natural_of(search->count);
    for (uint32_t index = 0; index < self->query.watched.count; index++)
        result->watched[index].count = natural_of(search->holding[index]);
}

const Method WITNESSES_METHOD = {
    "won_by_solving", "solving", 1,   1.0 / SEARCH_SHARE, 1,     admission,
    share_the_query,  start,     run, standing,           reply,
};

/* It cannot prove that 50 of 100 equal items cost at least 50, which dynamic programming sees at
 * once. But it solves in a moment wide programs on which that cannot start. */
#include "search/optimise/branch_and_bound.h"

#include "portfolio/methods/methods.h"

typedef struct {
    const Query *query;
    BranchAndBound *search;
} Optimising;

static Admission admission(const Query *query, const void *shared, uint32_t variant)
{
    (void)shared, (void)variant;
    return (Admission){query_awaits_optimum(query) ? SEARCH_DELAY + search_setup(query) : NEVER, 0};
}

static void *start(Arena *arena, void *query, uint32_t variant)
{
    (void)variant;
    Optimising *self = NEW(arena, Optimising);
    self->query = query;
    Query plain = {self->query->program, self->query->assumptions, .optimal = true};
    self->search = branch_and_bound_new(arena, problem_of_query(arena, &plain));
    return self;
}

static TurnEnd run(void *entrant, Turn turn)
{
    return branch_and_bound_run(((Optimising *)entrant)->search, turn.effort) ? TURN_FINISHED
                                                                              : TURN_GOES_ON;
}

static Standing standing(const void *entrant)
{
    const Optimising *self = entrant;
    Statistics statistics = branch_and_bound_statistics(self->search);
    double spent = search_setup(self->query) + (double)statistics.effort;
    const bool *best = branch_and_bound_best(self->search);
    return (Standing){spent, HOPE * spent, .lower_bound = best != NULL, .answer_set = best,
                      .workload = {.choices = statistics.choices, statistics.conflicts}};
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    const Optimising *self = entrant;
    const bool *best = branch_and_bound_best(self->search);
    reply_with_answer_set(arena, self->query, best, result);
    if (best)
        branch_and_bound_costs(arena, self->search, &result->optimum);
}

const Method BRANCH_AND_BOUND_METHOD = {
    "won_by_branch_and_bound", "optimising", 1,   1.0 / SEARCH_SHARE, 1,     admission,
    share_the_query,           start,        run, standing,           reply,
};

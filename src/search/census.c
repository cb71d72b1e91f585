/* A census goes through up to three stages: finding the optimum, enumerating on trial while a
 * strategy is chosen, and enumerating in earnest, alone or as a crew. census_run cuts them into
 * slices, and reports progress in between.
 *
 * If the trial favours backtracking, that starts from scratch, since the learner's first decisions
 * would make a poor top for its tree. The learner is kept in reserve, in case the tree turns out
 * far larger than was estimated. */
#include "search/census.h"

#include "search/cdcl/guiding_path.h"
#include "search/enumerate/free_variables.h"
#include "search/enumerate/work_stealing.h"
#include "search/trial.h"

enum {
    SLICE = 50000000,
    WORTH_THREADS = 2000000, /* effort that dwarfs the starting of a thread */
    MOST_THREADS = 1024,
    LEARNERS_SHARE = 8, /* a divisor */
    PATIENCE = 16,      /* backtracking is given up at so many times its estimate */
};

/* One enumeration from the start, in an arena of its own. */
typedef struct {
    Arena *arena;
    Enumerator *first;
    WorkStealing *crew; /* null while the first is alone */
    uint32_t size;      /* 0 if there is no such attempt */
} Attempt;

/* Sums over the enumerators of an attempt. */
typedef struct {
    Statistics statistics;
    uint64_t lower_bound, solutions;
} Totals;

struct Census {
    Arena *arena;
    Query query;
    const Problem *problem;
    Optimiser *optimiser;
    const FreeVariables *free_variables;
    Trial *trial; /* null until the optimum is known */
    Attempt current, reserve;
    Totals shelved; /* of the attempt that is in reserve, or was given up */
    bool is_complete;
};

Census *census_new(Arena *arena, const Query *query)
{
    Census *census = NEW(arena, Census);
    *census = (Census){.arena = arena, .query = *query};
    census->problem = problem_for_counting(arena, query);
    census->optimiser = optimiser_new(arena, census->problem);
    return census;
}

/* Null for a member of the crew that has had no work yet. */
static const Enumerator *enumerator_at(const Attempt *attempt, uint32_t index)
{
    return attempt->crew ? work_stealing_member(attempt->crew, index) : attempt->first;
}

static Totals totals_of(const Attempt *attempt)
{
    Totals totals = {0};
    for (uint32_t index = 0; index < attempt->size; index++) {
        const Enumerator *enumerator = enumerator_at(attempt, index);
        if (!enumerator)
            continue;
        statistics_add(&totals.statistics, solver_statistics(enumerator->solver));
        totals.lower_bound = saturating_sum(totals.lower_bound, enumerator->lower_bound);
        totals.solutions += enumerator->solver->solutions;
    }
    return totals;
}

static Statistics statistics_of(const Census *census)
{
    Statistics statistics = optimiser_statistics(census->optimiser);
    statistics_add(&statistics, census->shelved.statistics);
    statistics_add(&statistics, totals_of(&census->current).statistics);
    statistics.effort += census->trial ? trial_ruling(census->trial)->spent : 0;
    return statistics;
}

uint64_t census_effort(const Census *census)
{
    return statistics_of(census).effort;
}

uint64_t census_lower_bound(const Census *census)
{
    uint64_t current = totals_of(&census->current).lower_bound;
    return MAX(current, census->shelved.lower_bound);
}

static double share_of_tree_done(const Attempt *attempt)
{
    double done = 1;
    for (uint32_t index = 0; index < attempt->size; index++)
        if (enumerator_at(attempt, index))
            done -= guiding_path_share_left(enumerator_at(attempt, index)->solver);
    return MAX(done, 0);
}

/* The trial's estimates are the better guide, as a tree's branches are far from equal. The shape of
 * the tree takes over when there are none, or they have proved too low. */
double census_share_done(const Census *census)
{
    if (census->is_complete || !census->trial)
        return census->is_complete;
    const Ruling *ruling = trial_ruling(census->trial);
    Totals totals = totals_of(&census->current);
    double share = 1;
    if (census->reserve.size)
        share = (double)totals.statistics.effort / ruling->effort;
    else if (ruling->solutions > 0)
        share = (double)totals.solutions / ruling->solutions;
    return share < 1 ? share : share_of_tree_done(&census->current);
}

static Attempt new_attempt(const Census *census, Strategy strategy)
{
    Arena *arena = arena_child(census->arena);
    Solver *solver = optimiser_solver(arena, census->optimiser);
    solver->free_variables = census->free_variables;
    solver_set_strategy(solver, strategy);
    return (Attempt){.arena = arena, .first = enumerator_new(solver, &census->query), .size = 1};
}

static void optimise(Census *census, uint64_t effort)
{
    if (!optimiser_run(census->optimiser, effort))
        return;
    census->free_variables = free_variables_new(census->arena, census->problem, &census->query);
    census->current = new_attempt(census, STRATEGY_LEARN);
    census->trial = trial_new(census->arena, census->optimiser, census->current.first->solver);
}

static void switch_to(Census *census, Attempt attempt)
{
    uint64_t lower_bound = census_lower_bound(census);
    census->shelved = totals_of(&census->current);
    census->shelved.lower_bound = lower_bound;
    census->reserve = census->current;
    census->current = attempt;
}

static void enumerate_on_trial(Census *census, uint64_t effort)
{
    const Ruling *ruling = trial_ruling(census->trial);
    Enumerator *learner = census->current.first;
    census->is_complete =
        enumerator_run(learner, MIN(learner->solver->effort + effort, ruling->next_review));
    if (census->is_complete || learner->solver->effort < ruling->next_review)
        return;
    trial_review(census->trial);
    if (ruling->strategy != STRATEGY_LEARN)
        switch_to(census, new_attempt(census, ruling->strategy));
}

/* Samples depend on the order of the solutions, so they are drawn on one thread. */
static void enumerate(Census *census, uint64_t effort)
{
    Attempt *attempt = &census->current;
    uint32_t threads = census->query.sample_count ? 1 : MIN(census->query.threads, MOST_THREADS);
    if (threads > 1 && !attempt->crew && census_effort(census) >= WORTH_THREADS) {
        attempt->crew =
            work_stealing_new(attempt->arena, attempt->first, census->optimiser, threads);
        attempt->size = threads;
    }
    if (attempt->crew)
        census->is_complete = work_stealing_run(attempt->crew, effort);
    else
        census->is_complete = enumerator_run(attempt->first, attempt->first->solver->effort +
                                                                 MIN(effort, WORTH_THREADS));
}

static void return_to_learner(Census *census)
{
    switch_to(census, census->reserve);
    arena_free(census->reserve.arena);
    census->reserve = (Attempt){0};
}

static void give_learner_a_turn(Census *census, uint64_t effort_limit)
{
    census->is_complete = enumerator_run(census->reserve.first, effort_limit);
    census->shelved = totals_of(&census->reserve);
    if (census->is_complete)
        return_to_learner(census);
}

/* Backtracking that has found nothing may be lost where learning would not be, so until it does the
 * learner keeps a share of the effort. The turns fall on round figures, however a run is sliced. */
static void backtrack_while_patient(Census *census, uint64_t effort)
{
    uint64_t patience = (uint64_t)(PATIENCE * trial_ruling(census->trial)->effort);
    Totals totals = totals_of(&census->current);
    uint64_t spent = totals.statistics.effort,
             learners_due = spent / SLICE * SLICE / LEARNERS_SHARE;
    if (spent >= patience)
        return_to_learner(census);
    else if (!totals.solutions && census->shelved.statistics.effort < learners_due)
        give_learner_a_turn(census, learners_due);
    else
        enumerate(census, MIN(MIN(effort, patience - spent), SLICE - spent % SLICE));
}

static void run_slice(Census *census, uint64_t effort)
{
    if (!census->trial)
        optimise(census, effort);
    else if (!trial_ruling(census->trial)->is_final)
        enumerate_on_trial(census, effort);
    else if (census->reserve.size)
        backtrack_while_patient(census, effort);
    else
        enumerate(census, effort);
    if (census->is_complete && census->current.first->reservoir)
        reservoir_finish(census->current.first->reservoir);
}

bool census_run(Census *census, uint64_t effort)
{
    for (uint64_t spent = 0; spent < effort && !census->is_complete;) {
        uint64_t before = census_effort(census);
        run_slice(census, MIN(effort - spent, SLICE));
        spent += (census_effort(census) - before) / MAX(census->current.size, 1);
        if (before >= WORTH_THREADS)
            task_report(arena_task(census->arena),
                        (Progress){.phase = census->trial ? "enumerating" : "optimising",
                                   .share_done = census_share_done(census)});
    }
    return census->is_complete;
}

void census_reply(Arena *arena, const Census *census, Reply *reply)
{
    reply->watched = NEW_ARRAY(arena, Tally, census->query.watched.count);
    optimiser_describe(arena, census->optimiser, census->current.first->solver, reply);
    for (uint32_t index = 0; index < census->current.size; index++)
        if (enumerator_at(&census->current, index))
            enumerator_reply(arena, enumerator_at(&census->current, index), reply);
    Statistics statistics = statistics_of(census);
    reply->choices = statistics.choices;
    reply->conflicts = statistics.conflicts;
}

static void run_to_the_end(void *census)
{
    census_run(census, EFFORT_UNLIMITED);
}

void census_take(Arena *arena, const Query *query, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    Census *census = census_new(scratch, query);
    Failure failure = task_guard(arena_task(arena), run_to_the_end, census);
    if (failure) {
        reply->total.count = natural_of(census_lower_bound(census));
        arena_free(scratch);
        task_fail(arena_task(arena), failure);
    }
    census_reply(arena, census, reply);
    arena_free(scratch);
}

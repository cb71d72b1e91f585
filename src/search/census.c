/* A census goes through up to three stages: finding the optimum, enumerating on trial while a
 * strategy is chosen, and enumerating in earnest, alone or as a crew. census_run cuts them into
 * slices, and reports progress in between. */
#include "search/census.h"

#include "search/crew.h"
#include "search/freedom.h"
#include "search/path.h"
#include "search/trial.h"

enum {
    SLICE = 50000000,
    WORTH_THREADS = 2000000, /* effort that dwarfs the starting of a thread */
    MOST_THREADS = 1024,
    PATIENCE = 20, /* backtracking that takes so many times its estimate gives way to learning */
};

struct Census {
    Arena *arena;
    Query query;
    const Problem *problem;
    Optimiser *optimiser;
    Enumerator *first; /* null until the optimum is known */
    Trial *trial;
    Crew *crew;
    uint32_t enumerator_count;
    bool is_complete;

    /* What is left of an enumerator that lost its trial. */
    Statistics discarded;
    uint64_t discarded_count;
};

Census *census_new(Arena *arena, const Query *query)
{
    Census *census = NEW(arena, Census);
    *census = (Census){.arena = arena, .query = *query, .problem = problem_of_query(arena, query)};
    census->optimiser = optimiser_new(arena, census->problem);
    return census;
}

static const Enumerator *enumerator_at(const Census *census, uint32_t index)
{
    return census->crew ? crew_member(census->crew, index) : census->first;
}

static Statistics statistics_of(const Census *census)
{
    Statistics statistics = optimiser_statistics(census->optimiser);
    statistics.effort += census->discarded.effort;
    statistics.choices += census->discarded.choices;
    statistics.conflicts += census->discarded.conflicts;
    if (census->trial)
        statistics.effort += trial_ruling(census->trial)->spent;
    for (uint32_t index = 0; index < census->enumerator_count; index++)
        if (enumerator_at(census, index))
            statistics_add(&statistics, enumerator_at(census, index)->solver);
    return statistics;
}

uint64_t census_effort(const Census *census)
{
    return statistics_of(census).effort;
}

uint64_t census_lower_bound(const Census *census)
{
    uint64_t count = 0;
    for (uint32_t index = 0; index < census->enumerator_count; index++)
        if (enumerator_at(census, index))
            count = saturating_sum(count, enumerator_at(census, index)->lower_bound);
    return MAX(count, census->discarded_count);
}

/* The trial's estimates are the better guide, as a tree's branches are far from equal. The shape of
 * the tree takes over when there are none, or they have proved too low. */
double census_share_done(const Census *census)
{
    if (census->is_complete || !census->trial)
        return census->is_complete;
    double effort = 0, solutions = 0, left = 0;
    for (uint32_t index = 0; index < census->enumerator_count; index++) {
        const Enumerator *enumerator = enumerator_at(census, index);
        if (!enumerator)
            continue;
        effort += (double)enumerator->solver->effort;
        solutions += (double)enumerator->solver->solutions;
        left += path_share_left(enumerator->solver);
    }
    const Ruling *ruling = trial_ruling(census->trial);
    double share = 1;
    if (ruling->strategy != STRATEGY_LEARN)
        share = effort / ruling->effort;
    else if (ruling->solutions > 0)
        share = solutions / ruling->solutions;
    return share < 1 ? share : MAX(1 - left, 0);
}

static void start_enumerator(Census *census, const Freedom *freedom)
{
    Solver *solver = optimiser_solver(arena_child(census->arena), census->optimiser);
    solver->freedom = freedom;
    census->first = enumerator_new(solver, &census->query);
    census->enumerator_count = 1;
}

static void optimise(Census *census, uint64_t effort)
{
    if (!optimiser_run(census->optimiser, effort))
        return;
    start_enumerator(census, freedom_new(census->arena, census->problem, &census->query));
    census->trial = trial_new(census->arena, census->optimiser, census->first->solver);
}

/* The learner's first decisions would make a poor top for the new tree, so it starts from scratch.
 */
static void switch_strategy(Census *census, const Ruling *ruling)
{
    Solver *learner = census->first->solver;
    census->discarded_count = census->first->lower_bound;
    statistics_add(&census->discarded, learner);
    start_enumerator(census, learner->freedom);
    arena_free(learner->arena);

    Solver *solver = census->first->solver;
    solver_set_strategy(solver, ruling->strategy);
    solver->patience = solver->effort + (uint64_t)(PATIENCE * ruling->effort);
}

static void enumerate_on_trial(Census *census, uint64_t effort)
{
    const Ruling *ruling = trial_ruling(census->trial);
    const Solver *solver = census->first->solver;
    census->is_complete =
        enumerator_run(census->first, MIN(solver->effort + effort, ruling->next_review));
    if (census->is_complete || solver->effort < ruling->next_review)
        return;
    trial_review(census->trial);
    if (ruling->strategy != STRATEGY_LEARN)
        switch_strategy(census, ruling);
}

/* Samples depend on the order of the solutions, so they are drawn on one thread. */
static void enumerate(Census *census, uint64_t effort)
{
    uint32_t threads = census->query.sample_count ? 1 : MIN(census->query.threads, MOST_THREADS);
    if (threads > 1 && !census->crew && census_effort(census) >= WORTH_THREADS) {
        census->crew = crew_new(census->arena, census->first, census->optimiser, threads);
        census->enumerator_count = threads;
    }
    if (census->crew) {
        census->is_complete = crew_run(census->crew, effort);
        return;
    }
    effort = MIN(effort, WORTH_THREADS);
    census->is_complete = enumerator_run(census->first, census->first->solver->effort + effort);
}

static void run_slice(Census *census, uint64_t effort)
{
    if (!census->first)
        optimise(census, effort);
    else if (!trial_ruling(census->trial)->is_final)
        enumerate_on_trial(census, effort);
    else
        enumerate(census, effort);
    if (census->is_complete && census->first->sampler)
        sampler_finish(census->first->sampler);
}

bool census_run(Census *census, uint64_t effort)
{
    for (uint64_t spent = 0; spent < effort && !census->is_complete;) {
        uint64_t before = census_effort(census);
        run_slice(census, MIN(effort - spent, SLICE));
        spent += (census_effort(census) - before) / MAX(census->enumerator_count, 1);
        if (before >= WORTH_THREADS)
            task_report(arena_task(census->arena),
                        (Progress){.phase = census->first ? "enumerating" : "optimising",
                                   .share_done = census_share_done(census)});
    }
    return census->is_complete;
}

void census_reply(Arena *arena, const Census *census, Reply *reply)
{
    reply->watched = NEW_ARRAY(arena, Tally, census->query.watched.count);
    for (uint32_t index = 0; index < census->enumerator_count; index++)
        if (enumerator_at(census, index))
            enumerator_reply(arena, enumerator_at(census, index), reply);
    optimiser_describe(arena, census->optimiser, census->first->solver, reply);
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

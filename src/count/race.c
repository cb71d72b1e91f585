/* Few answer sets and hard search favour the enumerator, and a small width favours the sweep. Which
 * of these a part has shows only in the attempt. So the two take turns, and most turns go to the
 * one that expects to finish sooner. The other still gets a small share, in case that is wrong.
 * Effort is counted, not timed, so that a run can be repeated. */
#include "count/race.h"

#include "count/trials.h"
#include "search/census.h"

enum {
    FIRST_SLICE = 50000,
    LONGEST_SLICE = 20000000,
    ENUMERATOR_SETUP_PER_WORD = 60,
    EFFORT_PER_EASY_ANSWER = 20000,
    LARGE_LAYER = 10000,
    STUBBORN_HEAD_START = 20000000,

    /* The odds are the sweep's effort for each unit of the enumerator's. A sweep's prospect tends
     * to be too low by the first factor. */
    DISTRUST = 3,
    LONGEST_ODDS_ON = 16,
    LONGEST_ODDS_AGAINST = 400,
    MOST_HEDGING = 24, /* by which the odds against shorten in a long run */
};

#define LONG_RUN 3e10

typedef struct {
    Arena *arena, *trials_arena;
    Query query;
    Patience patience;
    Trials *trials;  /* null once it is hopeless */
    Census *census;  /* null until its first slice */
    double promised; /* the whole time that the enumerator has lately said it would take */
} Race;

/* As it passes on the clock: the enumerator may have several threads. */
static double census_time(const Race *race)
{
    if (!race->census)
        return 0;
    double setup = ENUMERATOR_SETUP_PER_WORD * (double)race->query.program->words.count;
    return setup + (double)census_effort(race->census) / MAX(race->query.threads, 1);
}

static bool do_answers_abound(const Race *race)
{
    double easy_answers = (double)census_effort(race->census) / EFFORT_PER_EASY_ANSWER;
    return (double)census_lower_bound(race->census) > easy_answers + 10;
}

/* The time left, by extrapolation from the corner that the enumerator started in. */
static double census_estimate(const Race *race)
{
    double done = MAX(census_share_done(race->census), 1e-30);
    return census_time(race) * (1 - done) / done;
}

/* The estimate jumps when the enumerator changes its strategy, so a good one stands until it is
 * well overdue. */
static void note_promise(Race *race)
{
    double spent = census_time(race), whole = spent + census_estimate(race);
    if (whole < race->promised || spent > 2 * race->promised)
        race->promised = whole;
}

/* The estimate is fair where answer sets abound. In a hard search it is far too gloomy, since
 * learning speeds the search up, and a better guess is a few times as long as it has taken. And a
 * search that has long been nearly done, as in a tree that leans to one side, is not. */
static double census_prospect(const Race *race)
{
    double spent = census_time(race), left = MIN(census_estimate(race), 2 * race->promised);
    if (!do_answers_abound(race))
        left = MIN(left, spent * (census_lower_bound(race->census) ? 12 : 4));
    return MAX(left, spent / 2);
}

/* The sweep's effort for each unit of the enumerator's. */
static double sweep_odds(const Race *race)
{
    double advantage = census_prospect(race) / (DISTRUST * trials_prospect(race->trials) + 1);

    /* The enumerator needs next to no memory, so a hard search that is getting somewhere yields to
     * large layers only for a clear gain. */
    if (!do_answers_abound(race) && census_share_done(race->census) > 0.005)
        advantage /= MIN(1 + (double)trials_states(race->trials) / LARGE_LAYER, 4);
    double hedging = MIN(census_time(race) / LONG_RUN, 1) * MOST_HEDGING;
    return MIN(MAX(advantage * advantage, (1 + hedging) / LONGEST_ODDS_AGAINST), LONGEST_ODDS_ON);
}

/* A tiny part is swept at once. On a larger one the enumerator goes first, as it starts sooner. */
static bool is_sweeps_turn(const Race *race)
{
    if (!race->trials)
        return false;
    double spent = (double)trials_effort(race->trials);
    if (race->patience == PATIENCE_STUBBORN && spent < STUBBORN_HEAD_START + 2 * census_time(race))
        return true;
    if (!race->census)
        return spent + trials_prospect(race->trials) < 4 * FIRST_SLICE;
    double odds = sweep_odds(race);
    return spent > 0 ? spent < odds * census_time(race) : odds > 0.5;
}

static bool run_sweep(Race *race, uint64_t slice)
{
    TrialsStatus status = trials_run(race->trials, slice);
    if (status == TRIALS_HOPELESS) {
        arena_free(race->trials_arena);
        race->trials = NULL;
    }
    return status == TRIALS_DONE;
}

static bool run_census(Race *race, uint64_t slice)
{
    if (!race->census)
        race->census = census_new(race->arena, &race->query);
    bool is_done = census_run(race->census, race->trials ? slice : EFFORT_UNLIMITED);
    note_promise(race);
    return is_done;
}

typedef struct {
    Race race;
    Arena *arena;
    Reply *reply;
} Job;

static void run_race(void *argument)
{
    Job *job = argument;
    Race *race = &job->race;
    race->trials_arena = arena_child(race->arena);
    race->trials = trials_new(race->trials_arena, &race->query);
    for (uint64_t slice = FIRST_SLICE;; slice = MIN(slice + slice / 16, LONGEST_SLICE)) {
        if (is_sweeps_turn(race)) {
            if (run_sweep(race, slice)) {
                trials_reply(job->arena, race->trials, job->reply);
                return;
            }
        } else if (run_census(race, slice)) {
            census_reply(job->arena, race->census, job->reply);
            job->reply->parts_enumerated = 1;
            return;
        }
    }
}

void race_part(Arena *arena, const Query *query, Patience patience, Reply *reply)
{
    Job job = {{.arena = arena_child(arena), .query = *query, .patience = patience}, arena, reply};

    /* The two draw different samples, so the winner must not depend on the threads' timing. */
    if (query->sample_count)
        job.race.query.threads = 1;
    Failure failure = task_guard(arena_task(arena), run_race, &job);
    if (failure)
        reply->total =
            (Tally){.count = natural_of(job.race.census ? census_lower_bound(job.race.census) : 0)};
    arena_free(job.race.arena);
    if (failure)
        task_fail(arena_task(arena), failure);
}

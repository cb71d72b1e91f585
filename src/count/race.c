#include "count/race.h"

#include "count/trials.h"
#include "search/census.h"

enum { FIRST_SLICE = 100000, LONGEST_SLICE = 20000000, HEAD_START_PER_WORD = 60 };

typedef struct {
    Arena *arena, *trials_arena;
    Query query;
    Patience patience;
    Trials *trials; /* null once it is hopeless */
    Census *census; /* null until its first slice */
    uint64_t census_time;

    /* The sweep's forecast of its whole effort, the last two times that its effort had doubled. */
    double forecasts[2];
    uint64_t forecast_effort;
} Race;

static double census_effort_left(const Race *race)
{
    double done = MAX(census_share_done(race->census), 1e-30);
    return (double)race->census_time * (1 - done) / done;
}

static void note_forecast(Race *race)
{
    uint64_t effort = trials_effort(race->trials);
    if (effort < race->forecast_effort + race->forecast_effort / 2)
        return;
    race->forecast_effort = effort;
    race->forecasts[0] = race->forecasts[1];
    race->forecasts[1] = (double)effort + trials_effort_left(race->trials);
}

/* How much effort the sweep gets for each unit that the enumerator gets. */
static double sweep_odds(const Race *race)
{
    double sweep_left = trials_effort_left(race->trials), census_left = census_effort_left(race);
    bool is_steady = (double)trials_effort(race->trials) + sweep_left < 1.3 * race->forecasts[0];
    bool is_teeming = census_lower_bound(race->census) > race->census_time / 50000;
    double odds = 1.0 / 6;
    if (census_left < sweep_left * (is_steady ? 1 : 4))
        odds = 1.0 / 16;
    else if (is_steady &&
             sweep_left < 30 * (double)(race->census_time + trials_effort(race->trials)))
        odds = 16;
    else if (is_teeming && census_left > 100 * sweep_left)
        odds = 8;
    return race->patience == PATIENCE_STUBBORN ? MAX(odds, 2) : odds;
}

static bool is_sweeps_turn(const Race *race)
{
    if (!race->trials)
        return false;
    uint64_t effort = trials_effort(race->trials), words = race->query.program->words.count;
    if (race->patience == PATIENCE_STUBBORN && effort < 100 * FIRST_SLICE + 2000 * words)
        return true;
    if (!race->census)
        return effort + 200 * words < FIRST_SLICE;
    if (race->census_time < HEAD_START_PER_WORD * words)
        return false;
    return (double)effort < sweep_odds(race) * (double)race->census_time + 600.0 * (double)words;
}

static bool run_sweep(Race *race, uint64_t slice)
{
    TrialsStatus status = trials_run(race->trials, slice);
    if (status == TRIALS_HOPELESS) {
        arena_free(race->trials_arena);
        race->trials = NULL;
    } else {
        note_forecast(race);
    }
    return status == TRIALS_DONE;
}

static bool run_census(Race *race, uint64_t slice)
{
    if (!race->census)
        race->census = census_new(race->arena, &race->query);
    race->census_time += slice;
    return census_run(race->census, race->trials ? slice : EFFORT_UNLIMITED);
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

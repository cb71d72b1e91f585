/* The scheduler, with made-up entrants whose needs and claims are set by the test. */
#include "portfolio/scheduler.h"
#include "support/alone.h"
#include "support/fixture.h"

#include <stdatomic.h>

#define WORK 1e9

typedef struct {
    double work;  /* what it really takes */
    double claim; /* what it always says is left; 0 to be honest */
    size_t bytes; /* which it takes in proportion to its progress */
    double rise;  /* if not 0, it says instead that so many times its past is left */
    bool gives_up, hides_effort;
    uint64_t lower_bound;

    double received; /* over all its lives */
    uint32_t lives, turns_after_end;
} Script;

typedef struct {
    Arena *arena;
    Script *script;
    double done;
    size_t held;
} Actor;

static Script scripts[3];
static atomic_int running, most_running;

static Admission admit(const Query *query, const void *shared, uint32_t variant)
{
    (void)query, (void)shared, (void)variant;
    return (Admission){1000, 0};
}

static void *first_script(Arena *arena, const Query *query)
{
    (void)arena, (void)query;
    return &scripts[0];
}

static void *second_script(Arena *arena, const Query *query)
{
    (void)arena, (void)query;
    return &scripts[1];
}

static void *start(Arena *arena, void *shared, uint32_t variant)
{
    Actor *actor = NEW(arena, Actor);
    *actor = (Actor){.arena = arena, .script = (Script *)shared + variant};
    actor->script->lives++;
    return actor;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Actor *actor = entrant;
    Script *script = actor->script;
    double effort = MIN((double)turn.effort, script->work - actor->done);
    script->turns_after_end += actor->done >= script->work;
    script->received += effort;
    actor->done += effort;
    task_check(arena_task(actor->arena));
    size_t wanted = (size_t)((double)script->bytes * MIN(actor->done / WORK, 1));
    if (wanted > actor->held)
        arena_resize(actor->arena, NULL, 0, wanted - actor->held);
    actor->held = wanted;
    if (actor->done < script->work)
        return TURN_GOES_ON;
    return script->gives_up ? TURN_GIVES_UP : TURN_FINISHED;
}

static Standing standing(const void *entrant)
{
    const Actor *actor = entrant;
    const Script *script = actor->script;
    double claim = script->rise > 0 ? script->rise * actor->done : script->claim;
    return (Standing){.spent = script->hides_effort ? 0 : actor->done,
                      .left = claim > 0 ? claim : script->work - actor->done,
                      .lower_bound = script->lower_bound,
                      .workload = {.choices = (uint64_t)actor->done}};
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    (void)arena;
    result->total.count = natural_of((uint64_t)(((Actor *)entrant)->script - scripts) + 1);
}

static const Method FIRST = {"first",      "",    1,   1.0 / 32, 1,    admit,
                             first_script, start, run, standing, reply};
static const Method SECOND = {"second",      "",    1,   1.0 / 32, 1,    admit,
                              second_script, start, run, standing, reply};
static const Lineup BOTH = {{{&FIRST, 1}, {&SECOND, 1}}};

typedef struct {
    Arena *arena;
    Scheduler *scheduler;
    Reply reply;
} Contest;

static void run_contest(void *argument)
{
    Contest *contest = argument;
    assert_true(scheduler_run(contest->arena, contest->scheduler, false, &contest->reply));
}

static Contest contest_of(void **state, const Lineup *lineup, uint32_t threads, Script a, Script b)
{
    Arena *arena = arena_child(fixture_arena(state));
    scripts[0] = a;
    scripts[1] = b;
    return (Contest){.arena = arena,
                     .scheduler = scheduler_new(arena, &(Query){.threads = threads}, lineup)};
}

/* The number of the winning script, from 1, or 0 if the task fails for lack of memory. */
static uint64_t winner_among(void **state, const Lineup *lineup, uint32_t threads, Script a,
                             Script b)
{
    Contest contest = contest_of(state, lineup, threads, a, b);
    Failure failure = task_guard(arena_task(contest.arena), run_contest, &contest);
    assert_true(failure == FAILURE_NONE || failure == FAILURE_MEMORY);
    arena_free(contest.arena);
    return failure ? 0 : contest.reply.total.count.word;
}

static uint64_t winner(void **state, Script a, Script b)
{
    return winner_among(state, &BOTH, 1, a, b);
}

static void the_faster_of_two_honest_entrants_gets_all_but_a_minimum_share(void **state)
{
    assert_int_equal(winner(state, (Script){.work = 100 * WORK}, (Script){.work = WORK}), 2);
    assert_in_range((uint64_t)scripts[0].received, (uint64_t)(WORK / 64), (uint64_t)(WORK / 16));
}

static void one_that_always_claims_to_be_nearly_done_costs_a_small_factor(void **state)
{
    Script liar = {.work = NEVER, .claim = 1};
    assert_int_equal(winner(state, liar, (Script){.work = WORK}), 2);
    assert_true(scripts[0].received < 4 * WORK);
    liar.hides_effort = true;
    assert_int_equal(winner(state, liar, (Script){.work = WORK}), 2);
    assert_true(scripts[0].received < 4 * WORK);
}

static void one_that_claims_to_be_hopeless_still_wins_on_its_minimum_share(void **state)
{
    assert_int_equal(
        winner(state, (Script){.work = 1000 * WORK}, (Script){.work = WORK, .claim = 1e30}), 2);
    assert_true(scripts[0].received < 33 * WORK);
}

static void variants_compete_as_methods_do(void **state)
{
    Method both = FIRST;
    both.variant_count = 2;
    Lineup lineup = {{{&both, 1}}};
    Script endless = {.work = NEVER, .claim = 10 * WORK},
           gloomy = {.work = WORK / 10, .claim = 1e30};
    assert_int_equal(winner_among(state, &lineup, 1, endless, (Script){.work = WORK}), 2);
    assert_true(scripts[0].received < WORK / 8);
    assert_int_equal(winner_among(state, &lineup, 1, endless, gloomy), 2);
    assert_int_equal(winner_among(state, &lineup, 1, (Script){.work = 1, .gives_up = true}, gloomy),
                     2);
}

static void equal_variants_whose_estimates_rise_do_not_keep_overtaking_each_other(void **state)
{
    Method both = FIRST;
    both.variant_count = 2;
    both.loyalty = 2;
    Script script = {.work = WORK, .rise = 8};
    uint64_t first = winner_among(state, &(Lineup){{{&both, 1}}}, 1, script, script);
    assert_true(scripts[2 - first].received < WORK / 3);
}

static void an_entrant_that_has_finished_gets_no_turn_from_another_thread(void **state)
{
    Script hopeless = {.work = NEVER, .claim = 1e30};
    for (int round = 0; round < 200; round++) {
        assert_int_equal(winner_among(state, &BOTH, 2, hopeless, (Script){.work = WORK / 100}), 2);
        assert_int_equal(scripts[1].turns_after_end, 0);
    }
}

static void limit_memory(void **state, size_t bytes)
{
    arena_task(fixture_arena(state))->limits->memory_limit = bytes;
}

static void one_that_runs_out_of_memory_leaves_the_work_to_the_others(void **state)
{
    limit_memory(state, 1000000);
    Script greedy = {.work = WORK, .bytes = 2000000};
    Contest contest = contest_of(state, &BOTH, 1, greedy, (Script){.work = 10 * WORK});
    run_contest(&contest);
    assert_int_equal(parts_won(&contest.reply, &SECOND), 1);
    assert_true(contest.reply.workload.was_short_of_memory);
    assert_int_equal(scripts[0].lives, 1);
    assert_int_equal(scripts[1].lives, 1);
    arena_free(contest.arena);
    assert_int_equal(winner(state, greedy, greedy), 0);
}

static void one_that_fits_alone_wins_although_an_endless_one_hoards_memory(void **state)
{
    limit_memory(state, 1000000);
    Script hoarder = {.work = NEVER, .claim = 1, .bytes = 800000};
    for (uint32_t threads = 1; threads <= 2; threads++) {
        assert_int_equal(
            winner_among(state, &BOTH, threads, hoarder, (Script){.work = WORK, .bytes = 800000}),
            2);
        assert_true(threads > 1 || scripts[1].lives > 1);
    }
}

static void cancel(void *limits, const Progress *progress)
{
    (void)progress;
    atomic_store(&((Limits *)limits)->cancelled, true);
}

static void entrants_that_never_end_are_stopped_with_their_bounds_and_work(void **state)
{
    Limits *limits = arena_task(fixture_arena(state))->limits;
    limits->on_progress = cancel;
    limits->listener = limits;
    for (uint32_t threads = 1; threads <= 2; threads++) {
        atomic_store(&limits->cancelled, false);
        Contest contest = contest_of(state, &BOTH, threads, (Script){NEVER, 1, .lower_bound = 7},
                                     (Script){NEVER, 1, .lower_bound = 5});
        assert_int_equal(task_guard(arena_task(contest.arena), run_contest, &contest),
                         FAILURE_CANCELLED);
        Interim interim = scheduler_interim(contest.scheduler);
        assert_int_equal(interim.lower_bound, 7);
        assert_int_equal(interim.workload.choices,
                         (uint64_t)(scripts[0].received + scripts[1].received));
    }
}

/* A long turn lasts until another is under way too, or for a second. */
static TurnEnd run_in_company(void *entrant, Turn turn)
{
    atomic_fetch_add(&running, 1);
    for (double end = clock_seconds() + 1; ((Actor *)entrant)->done > WORK / 2 &&
                                           atomic_load(&most_running) < 2 && clock_seconds() < end;)
        if (atomic_load(&running) > 1)
            atomic_store(&most_running, 2);
    atomic_fetch_sub(&running, 1);
    return run(entrant, turn);
}

static void with_two_threads_entrants_run_side_by_side(void **state)
{
#ifdef ASPCOUNT_NO_THREADS
    skip();
#endif
    Method a = FIRST, b = SECOND;
    a.run = b.run = run_in_company;
    Lineup lineup = {{{&a, 1}, {&b, 1}}};
    assert_int_equal(
        winner_among(state, &lineup, 2, (Script){NEVER, .claim = 1e30}, (Script){.work = WORK}), 2);
    assert_int_equal(atomic_load(&most_running), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_faster_of_two_honest_entrants_gets_all_but_a_minimum_share),
        FIXTURE_TEST(one_that_always_claims_to_be_nearly_done_costs_a_small_factor),
        FIXTURE_TEST(one_that_claims_to_be_hopeless_still_wins_on_its_minimum_share),
        FIXTURE_TEST(variants_compete_as_methods_do),
        FIXTURE_TEST(equal_variants_whose_estimates_rise_do_not_keep_overtaking_each_other),
        FIXTURE_TEST(an_entrant_that_has_finished_gets_no_turn_from_another_thread),
        FIXTURE_TEST(one_that_runs_out_of_memory_leaves_the_work_to_the_others),
        FIXTURE_TEST(one_that_fits_alone_wins_although_an_endless_one_hoards_memory),
        FIXTURE_TEST(entrants_that_never_end_are_stopped_with_their_bounds_and_work),
        FIXTURE_TEST(with_two_threads_entrants_run_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "portfolio/estimation/sampling.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/random_program.h"

enum { FEWEST_ANSWER_SETS = 30, MOST_TURNS = 60, TURN_EFFORT = 200000, MOST_WATCHED = 4 };

typedef struct {
    uint32_t given, held;
} Coverage;

static void note(Coverage *coverage, Interval interval, Interval truth)
{
    coverage->given++;
    coverage->held += interval.low - 1e-9 <= truth.value && truth.value <= interval.high + 1e-9;
}

/* It is stopped after a while, since an interval must hold whether it is narrow yet or not. */
static void try_query(Arena *arena, const Estimator *estimator, const Query *query,
                      Coverage *totals, Coverage *shares)
{
    Reply reply = {0};
    reply_by_search(arena, query, &reply);
    Estimate truth = estimate_new(arena, query->watched.count);
    estimate_set_exact(&truth, &reply.total, reply.watched, query->weighted);
    if (truth.count.value < real_log(FEWEST_ANSWER_SETS) || truth.weight.value == LOG_OF_0)
        return;
    Sampling *sampling = sampling_new(arena, estimator, 0, query);
    Accuracy accuracy = {estimator == &HASHING ? 0.3 : 0.1, 0.1, 0.05};
    Interval found[MOST_WATCHED];
    Judgement judgement = {.need = 2};
    for (uint32_t turn = 0; sampling && turn < MOST_TURNS && judgement.need > 1; turn++)
        if (sampling_run(sampling, (Turn){TURN_EFFORT, 1}))
            judgement = estimator->judge(sampling->plan, &sampling->sums, accuracy, found);
    if (!judgement.is_supported)
        return;
    note(totals, judgement.total, truth.weight);
    for (uint32_t index = 0; index < query->watched.count; index++)
        note(shares, found[index], truth.shares[index]);
}

/* Random programs have loops, head cycles, aggregates, weights, assumptions and projections. */
static bool is_honest(void **state, const Estimator *estimator, uint32_t wanted)
{
    const unsigned features = QUERY_ASSUMPTIONS | QUERY_WEIGHTED | QUERY_PROJECT | QUERY_WATCHED;
    Coverage totals = {0}, shares = {0};
    for (uint64_t seed = 0; totals.given < wanted; seed++) {
        assert_true(seed < 200 * (uint64_t)wanted);
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 18);
        shape.atoms = 18;
        shape.free_percent = 60;
        Simplified simplified =
            simplify_program(arena, random_program(arena, &random, &shape), NULL);
        Query query = random_query(arena, &random, simplified.program, features);
        query.watched.count = MIN(query.watched.count, MOST_WATCHED);
        query.seed = seed;
        try_query(arena, estimator, &query, &totals, &shares);
        arena_free(arena);
    }
    print_message("%s: %u of %u totals, %u of %u shares\n", estimator->name, totals.held,
                  totals.given, shares.held, shares.given);
    return 100 * totals.held >= 93 * totals.given && 100 * shares.held >= 93 * shares.given;
}

static void the_intervals_of_rejection_hold_the_truth(void **state)
{
    assert_true(is_honest(state, &REJECTION, rounds(100, 2000)));
}

static void the_intervals_of_hashing_hold_the_truth(void **state)
{
    assert_true(is_honest(state, &HASHING, rounds(40, 1000)));
}

static void the_intervals_of_importance_sampling_hold_the_truth(void **state)
{
    assert_true(is_honest(state, &IMPORTANCE, rounds(80, 2000)));
}

static uint64_t draw_and_forget_failures(void *sampler, uint64_t effort, Sums *sums)
{
    double before = sums->all.weights;
    uint64_t spent = REJECTION.draw(sampler, effort, sums);
    sums->draws -= (64 - (uint64_t)(sums->all.weights - before)) / 2;
    return spent;
}

static uint64_t draw_and_lose_some(void *sampler, uint64_t effort, Sums *sums)
{
    sums->draws += sums->draws % 16 == 7;
    return IMPORTANCE.draw(sampler, effort, sums);
}

static void a_planted_bias_is_found_out(void **state)
{
    Estimator forgetful = REJECTION, lossy = IMPORTANCE;
    forgetful.draw = draw_and_forget_failures;
    lossy.draw = draw_and_lose_some;
    assert_false(is_honest(state, &forgetful, 100));
    assert_false(is_honest(state, &lossy, 20));
}

static void a_few_heavy_draws_support_no_interval(void **state)
{
    Sums sums = sums_new(fixture_arena(state), 0);
    Accuracy accuracy = {0.1, 0.01, 0.05};
    for (; sums.draws < 100000; sums.draws++)
        sums_add(&sums, 1000);
    assert_true(IMPORTANCE.judge(NULL, &sums, accuracy, NULL).is_supported);
    sums_add(&sums, 1000 + real_log(5000));
    assert_false(IMPORTANCE.judge(NULL, &sums, accuracy, NULL).is_supported);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_intervals_of_rejection_hold_the_truth),
        FIXTURE_TEST(the_intervals_of_hashing_hold_the_truth),
        FIXTURE_TEST(the_intervals_of_importance_sampling_hold_the_truth),
        FIXTURE_TEST(a_planted_bias_is_found_out),
        FIXTURE_TEST(a_few_heavy_draws_support_no_interval),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

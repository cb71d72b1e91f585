#include "count/trials.h"
#include "support/fixture.h"

enum { ITEMS = 18 };

/* The lighter half of all sets of items. Their weights are far apart, so few states meet, and the
 * total is odd, so that of a set and its complement exactly one is light. */
static Program *light_sets(Arena *arena)
{
    Program *program = program_new(arena);
    Random random = {1};
    Literal items[ITEMS];
    Weight weights[ITEMS], total = 0;
    for (uint32_t i = 0; i < ITEMS; i++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
        items[i] = literal_positive(atom);
        total += weights[i] = 2 * (Weight)(1000000 + random_below(&random, 1000000)) + (i == 0);
    }
    Rule heavy = {.body = items, .body_count = ITEMS, .weights = weights, .bound = total / 2 + 1};
    program_add_rule(program, &heavy);
    return program;
}

/* Runs trials with that much memory to spare, and says how much they took at their peak. */
static TrialsStatus run_within(void **state, const Query *query, size_t *bytes, Reply *reply)
{
    Arena *arena = arena_child(fixture_arena(state));
    Limits *limits = arena_task(arena)->limits;
    size_t before = limits->memory_used;
    limits->memory_peak = before;
    limits->memory_limit = *bytes ? before + *bytes : 0;
    Trials *trials = trials_new(arena, query);
    TrialsStatus status = trials_run(trials, 2000000000);
    if (status == TRIALS_DONE)
        trials_reply(fixture_arena(state), trials, reply);
    *bytes = limits->memory_peak - before;
    limits->memory_limit = 0;
    arena_free(arena);
    return status;
}

static void a_count_that_does_not_fit_in_memory_is_taken_in_passes(void **state)
{
    Query query = {.program = light_sets(fixture_arena(state))};
    Reply roomy = {0}, cramped = {0};
    size_t bytes = 0;
    assert_int_equal(run_within(state, &query, &bytes, &roomy), TRIALS_DONE);
    assert_int_equal(roomy.passes, 1);
    bytes /= 8;
    assert_int_equal(run_within(state, &query, &bytes, &cramped), TRIALS_DONE);
    assert_true(cramped.passes > 1);
    assert_int_equal(natural_limbs(&roomy.total.count)[0], 1 << (ITEMS - 1));
    assert_int_equal(natural_limbs(&cramped.total.count)[0], 1 << (ITEMS - 1));
}

static void a_circuit_that_does_not_fit_is_given_up_before_memory_runs_out(void **state)
{
    Query query = {.program = light_sets(fixture_arena(state))};
    vector_push(fixture_arena(state), &query.watched, literal_positive(1));
    size_t bytes = 200000;
    assert_int_equal(run_within(state, &query, &bytes, &(Reply){0}), TRIALS_HOPELESS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_count_that_does_not_fit_in_memory_is_taken_in_passes),
        FIXTURE_TEST(a_circuit_that_does_not_fit_is_given_up_before_memory_runs_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

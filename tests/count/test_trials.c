#include "count/trials.h"
#include "support/fixture.h"

/* Each of n pigeons in a hole of its own. */
static Program *permutations(Arena *arena, uint32_t n)
{
    Program *program = program_new(arena);
    Literal *line = NEW_ARRAY(arena, Literal, n);
    Weight *ones = NEW_ARRAY(arena, Weight, n);
    for (uint32_t cell = 0; cell < n * n; cell++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
    }
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j < n; j++) {
            line[j] = literal_positive(1 + j * n + i);
            ones[j] = 1;
        }
        program_add_rule(program,
                         &(Rule){.body = line, .body_count = n, .weights = ones, .bound = 2});
        for (uint32_t j = 0; j < n; j++)
            line[j] = literal_negative(1 + i * n + j);
        program_add_rule(program, &(Rule){.body = line, .body_count = n});
    }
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
    TrialsStatus status = trials_run(trials, UINT64_MAX);
    if (status == TRIALS_DONE)
        trials_reply(fixture_arena(state), trials, reply);
    *bytes = limits->memory_peak - before;
    limits->memory_limit = 0;
    arena_free(arena);
    return status;
}

static void a_count_that_does_not_fit_in_memory_is_taken_in_passes(void **state)
{
    Query query = {.program = permutations(fixture_arena(state), 12)};
    Reply roomy = {0}, cramped = {0};
    size_t bytes = 0;
    assert_int_equal(run_within(state, &query, &bytes, &roomy), TRIALS_DONE);
    assert_int_equal(roomy.passes, 1);
    assert_int_equal(run_within(state, &query, &bytes, &cramped), TRIALS_DONE);
    assert_true(cramped.passes > 1);
    assert_int_equal(natural_limbs(&roomy.total.count)[0], 479001600);
    assert_int_equal(natural_limbs(&cramped.total.count)[0], 479001600);
}

static void a_circuit_that_does_not_fit_is_given_up_before_memory_runs_out(void **state)
{
    Query query = {.program = permutations(fixture_arena(state), 14)};
    vector_push(fixture_arena(state), &query.watched, literal_positive(1));
    size_t bytes = 400000;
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

#include "portfolio/portfolio.h"
#include "support/alone.h"
#include "support/fixture.h"

enum { ITEMS = 16 };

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

typedef struct {
    Arena *arena;
    const Query *query;
    Reply *reply;
} Counting;

static void count(void *argument)
{
    const Counting *counting = argument;
    portfolio_answer_whole(counting->arena, counting->query, &(Lineup){{{&FRONTIER_METHOD, 1}}},
                           counting->reply);
}

/* Counts with that much memory to spare, and says how much it took at its peak. */
static Failure run_within(void **state, const Query *query, size_t *bytes, Reply *reply)
{
    Task *task = arena_task(fixture_arena(state));
    Limits *limits = task->limits;
    size_t before = limits->memory_used;
    limits->memory_peak = before;
    limits->memory_limit = *bytes ? before + *bytes : 0;
    Failure failure = task_guard(task, count, &(Counting){fixture_arena(state), query, reply});
    *bytes = limits->memory_peak - before;
    limits->memory_limit = 0;
    return failure;
}

static void a_count_that_does_not_fit_in_memory_is_taken_in_passes(void **state)
{
    Query query = {.program = light_sets(fixture_arena(state))};
    Reply roomy = {0}, cramped = {0};
    size_t bytes = 0;
    assert_int_equal(run_within(state, &query, &bytes, &roomy), FAILURE_NONE);
    assert_int_equal(roomy.workload.passes, 1);
    bytes /= 8;
    assert_int_equal(run_within(state, &query, &bytes, &cramped), FAILURE_NONE);
    assert_true(cramped.workload.passes > 1);
    assert_int_equal(natural_limbs(&roomy.total.count)[0], 1 << (ITEMS - 1));
    assert_int_equal(natural_limbs(&cramped.total.count)[0], 1 << (ITEMS - 1));
}

static void a_circuit_that_does_not_fit_is_taken_in_passes(void **state)
{
    Query query = {.program = light_sets(fixture_arena(state))};
    vector_push(fixture_arena(state), &query.watched, literal_positive(1));
    Reply roomy = {0}, cramped = {0};
    size_t bytes = 0;
    assert_int_equal(run_within(state, &query, &bytes, &roomy), FAILURE_NONE);
    bytes /= 6;
    assert_int_equal(run_within(state, &query, &bytes, &cramped), FAILURE_NONE);
    assert_true(cramped.workload.passes > roomy.workload.passes);
    assert_int_equal(natural_compare(&roomy.total.count, &cramped.total.count), 0);
    assert_int_equal(natural_compare(&roomy.watched[0].count, &cramped.watched[0].count), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_count_that_does_not_fit_in_memory_is_taken_in_passes),
        FIXTURE_TEST(a_circuit_that_does_not_fit_is_taken_in_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

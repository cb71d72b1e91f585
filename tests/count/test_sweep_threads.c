#include "support/fixture.h"
#include "support/random_program.h"
#include "sweeping.h"

/* The tests' sweeps share out every layer and join, however small. */
static void sweep_on_threads(Arena *arena, uint64_t seeds, unsigned allowed)
{
    uint64_t swept = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena *round = arena_child(arena);
        Random random = {seed * 64 + allowed};
        ProgramShape shape = random_shape(&random, 24);
        swept += judge_random_sweeps(round, &random, random_program(round, &random, &shape),
                                     allowed, 2 + seed % 2, reply_matches_enumerator);
        arena_free(round);
    }
    assert_true(swept > seeds / 4);
}

static void threads_leave_a_count_as_it_is(void **state)
{
    sweep_on_threads(fixture_arena(state), rounds(60, 1000), 0);
}

static void threads_leave_tallies_optima_and_projections_as_they_are(void **state)
{
    sweep_on_threads(fixture_arena(state), rounds(60, 1000), QUERY_ANYTHING & ~QUERY_SAMPLES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(threads_leave_a_count_as_it_is),
        FIXTURE_TEST(threads_leave_tallies_optima_and_projections_as_they_are),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

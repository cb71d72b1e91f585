#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "sweeping.h"

static void sweep_random_programs(Arena *arena, uint32_t atoms, uint64_t seeds, unsigned allowed,
                                  Judge judge)
{
    uint64_t swept = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena *round = arena_child(arena);
        Random random = {seed * 64 + allowed};
        ProgramShape shape = random_shape(&random, atoms);
        if (atoms > 20)
            shape.window = 3 + random_below(&random, 6);
        swept += judge_random_sweeps(round, &random, random_program(round, &random, &shape),
                                     allowed, 1, judge);
        arena_free(round);
    }
    assert_true(swept > seeds / 4);
}

static void any_order_gives_the_count_of_the_definition(void **state)
{
    sweep_random_programs(fixture_arena(state), 12, rounds(2000, 30000), 0,
                          reply_matches_reference);
}

static void any_order_answers_any_query_as_the_definition_does(void **state)
{
    sweep_random_programs(fixture_arena(state), 11, rounds(2000, 30000), QUERY_ANYTHING,
                          reply_matches_reference);
}

static void longer_programs_agree_with_the_enumerator(void **state)
{
    sweep_random_programs(fixture_arena(state), 36, rounds(300, 4000),
                          QUERY_ANYTHING & ~QUERY_SAMPLES, reply_matches_enumerator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(any_order_gives_the_count_of_the_definition),
        FIXTURE_TEST(any_order_answers_any_query_as_the_definition_does),
        FIXTURE_TEST(longer_programs_agree_with_the_enumerator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The two real engines get the simplified program, and the reference engine the original. */
#include "count/count.h"
#include "program/simplify/simplify.h"
#include "search/census.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static void compare_engines(void **state, uint64_t first_seed, unsigned features)
{
    enum { PROGRAMS = 1500 };
    for (uint64_t seed = first_seed; seed < first_seed + PROGRAMS; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 11);
        Query query =
            random_query(arena, &random, random_program(arena, &random, &shape), features);
        Simplified simplified = simplify_program(arena, query.program, NULL);
        Query smaller = simplified_query(arena, &simplified, &query);

        Reply enumerated = {0}, decomposed = {0};
        census_take(arena, &smaller, &enumerated);
        count_by_decomposition(arena, &smaller, seed % 2 ? PATIENCE_STUBBORN : PATIENCE_FAIR,
                               &decomposed);
        if (!reply_matches_reference(arena, &query, &enumerated))
            fail_msg("enumeration differs on seed %d", (int)seed);
        if (!reply_matches_reference(arena, &query, &decomposed))
            fail_msg("decomposition differs on seed %d", (int)seed);
        arena_free(arena);
    }
}

static void all_three_engines_count_alike(void **state)
{
    compare_engines(state, 0, 0);
}

/* Samples are left out, since they are in the atoms of the simplified program. */
static void all_three_engines_answer_every_kind_of_query_alike(void **state)
{
    compare_engines(state, 1000000, QUERY_ANYTHING & ~QUERY_SAMPLES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(all_three_engines_count_alike),
        FIXTURE_TEST(all_three_engines_answer_every_kind_of_query_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

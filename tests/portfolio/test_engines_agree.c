/* The real engines get the simplified program, and the reference engine the original. */
#include "portfolio/portfolio.h"
#include "program/dependency.h"
#include "program/simplify/simplify.h"
#include "semantics/reference.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static bool has_head_cycle(Arena *arena, const Program *program)
{
    Loops loops = dependency_loops(arena, program);
    for (uint32_t loop = 1; loop <= loops.loop_count; loop++)
        if (loops.has_head_cycle[loop])
            return true;
    return false;
}

static void compare_engines(void **state, uint64_t first_seed, unsigned features)
{
    uint64_t swept = 0;
    for (uint64_t seed = first_seed; seed < first_seed + rounds(400, 1500); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 11);
        Query query =
            random_query(arena, &random, random_program(arena, &random, &shape), features);
        Simplified simplified = simplify_program(arena, query.program, NULL);
        Query smaller = simplified_query(arena, &simplified, &query);

        Reply enumerated = {0}, decomposed = {0};
        reply_by_search(arena, &smaller, &enumerated);
        reply_favouring(arena, &FRONTIER_METHOD, &smaller, &decomposed);
        if (!reply_matches_reference(arena, &query, &enumerated))
            fail_msg("enumeration differs on seed %d", (int)seed);
        if (!reply_matches_reference(arena, &query, &decomposed))
            fail_msg("decomposition differs on seed %d", (int)seed);
        swept += parts_won(&decomposed, &FRONTIER_METHOD);
        if (!has_head_cycle(arena, smaller.program))
            assert_int_equal(parts_won(&decomposed, &ENUMERATION_METHOD), 0);
        arena_free(arena);
    }
    assert_true(swept > rounds(400, 1500) / 4);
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

static void for_random_goals(void **state, QueryGoal goal,
                             void (*check)(Arena *, const Query *, const Reply *, const Reply *))
{
    for (uint64_t seed = 0; seed < rounds(400, 2000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 11);
        const Program *program =
            simplify_program(arena, random_program(arena, &random, &shape), NULL).program;
        Query query = random_query(arena, &random, program,
                                   QUERY_ASSUMPTIONS | QUERY_OPTIMAL | QUERY_WATCHED);
        query.sought = query.watched;
        query.sample_count = goal == GOAL_ANSWER_SET;
        query.goal = goal;
        Reply expected = {0}, reply = {0};
        assert_true(reference_answer(arena, &query, &expected));
        portfolio_answer(arena, &query, seed % 4 ? &LINEUP_ENUMERATE : &LINEUP_AUTO, &reply);
        assert_int_equal(reply.total.count.length, expected.total.count.length);
        assert_true(natural_compare(&reply.total.count, &expected.total.count) <= 0);
        assert_true(reply.is_partial ||
                    !natural_compare(&reply.total.count, &expected.total.count));
        assert_int_equal(reply.optimum.count, expected.optimum.count);
        for (uint32_t level = 0; level < reply.optimum.count; level++)
            assert_int_equal(reply.optimum.items[level], expected.optimum.items[level]);
        check(arena, &query, &reply, &expected);
        arena_free(arena);
    }
}

static void check_witnesses(Arena *arena, const Query *query, const Reply *reply,
                            const Reply *expected)
{
    (void)arena;
    for (uint32_t index = 0; index < query->watched.count; index++)
        assert_int_equal(reply->watched[index].count.length, expected->watched[index].count.length);
}

static void witnesses_show_just_the_literals_that_are_possible(void **state)
{
    for_random_goals(state, GOAL_WITNESSES, check_witnesses);
}

static void check_answer_set(Arena *arena, const Query *query, const Reply *reply,
                             const Reply *expected)
{
    Reply with_its_sample = *expected;
    with_its_sample.samples = reply->samples;
    assert_true(reply_matches_reference(arena, query, &with_its_sample));
}

static void the_answer_sets_of_the_parts_join_to_an_optimal_one(void **state)
{
    for_random_goals(state, GOAL_ANSWER_SET, check_answer_set);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(all_three_engines_count_alike),
        FIXTURE_TEST(all_three_engines_answer_every_kind_of_query_alike),
        FIXTURE_TEST(witnesses_show_just_the_literals_that_are_possible),
        FIXTURE_TEST(the_answer_sets_of_the_parts_join_to_an_optimal_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

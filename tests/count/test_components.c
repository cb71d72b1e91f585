#include "count/descending.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static Query some_query(Arena *arena, Random *random, unsigned allowed)
{
    ProgramShape shape = random_shape(random, 11);
    Program *program = random_program(arena, random, &shape);
    return random_query(arena, random, simplify_program(arena, program, NULL).program, allowed);
}

static void any_branching_and_any_cache_give_the_reference_reply(void **state)
{
    uint32_t round_count = rounds(2000, 40000), answered = 0;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = some_query(round, &random, QUERY_ANYTHING);
        query.optimal &= !query.project;
        Reply reply = {0};
        bool is_answered = reply_by_random_descent(round, &random, &query, &reply);
        if (is_answered && !reply_matches_reference(round, &query, &reply))
            fail_msg("seed %u", seed);
        answered += is_answered;
        arena_free(round);
    }
    assert_true(answered > round_count / 2);
}

static Admission admit_at_once(const Query *query, const void *shared, uint32_t variant)
{
    return (Admission){COMPONENTS_METHOD.admission(query, shared, variant).stake, 0};
}

static void the_method_gives_the_reference_reply_in_a_portfolio(void **state)
{
    uint64_t round_count = rounds(600, 10000), wins = 0;
    Method eager = COMPONENTS_METHOD;
    eager.admission = admit_at_once;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = some_query(round, &random, QUERY_ANYTHING);
        Reply reply = {0};
        reply_favouring(round, &eager, &query, &reply);
        if (!reply_matches_reference(round, &query, &reply))
            fail_msg("seed %u", seed);
        wins += parts_won(&reply, &COMPONENTS_METHOD);
        arena_free(round);
    }
    assert_true(wins > round_count / 4);
}

static void larger_programs_get_the_reply_of_the_frontier(void **state)
{
    compare_descents_with_frontier(fixture_arena(state), 1, rounds(200, 5000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(any_branching_and_any_cache_give_the_reference_reply),
        FIXTURE_TEST(the_method_gives_the_reference_reply_in_a_portfolio),
        FIXTURE_TEST(larger_programs_get_the_reply_of_the_frontier),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

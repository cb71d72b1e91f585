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

/* At most two of five items: 16 sets, each of which is expected 1,000 times, give or take 31. */
static void samples_are_fair_across_joins_and_passes(void **state)
{
    enum { ITEMS = 5 };
    Arena *arena = fixture_arena(state);
    Program *program = program_new(arena);
    Literal items[ITEMS];
    Weight weights[ITEMS] = {1, 1, 1, 1, 1};
    for (uint32_t i = 0; i < ITEMS; i++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
        items[i] = literal_positive(atom);
    }
    program_add_rule(program,
                     &(Rule){.body = items, .body_count = ITEMS, .weights = weights, .bound = 3});
    for (uint32_t seed = 0; seed < 6; seed++) {
        Query query = {.program = program, .sample_count = 16000, .seed = seed};
        SweepPlan plan = {.is_shuffled = true, .is_tree = seed > 0, .most_states = seed % 3 != 2};
        Reply reply = {0};
        assert_true(reply_by_sweep(arena, &(Random){seed}, &query, plan, &reply));
        uint32_t times[1 << ITEMS] = {0};
        VECTOR_EACH (const Atoms, sample, &reply.samples) {
            uint32_t set = 0;
            VECTOR_EACH (const Atom, atom, sample)
                set |= 1U << (*atom - 1);
            times[set]++;
        }
        for (uint32_t set = 0; set < 1 << ITEMS; set++)
            if (__builtin_popcount(set) <= 2)
                assert_in_range(times[set], 860, 1140);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(any_order_gives_the_count_of_the_definition),
        FIXTURE_TEST(any_order_answers_any_query_as_the_definition_does),
        FIXTURE_TEST(longer_programs_agree_with_the_enumerator),
        FIXTURE_TEST(samples_are_fair_across_joins_and_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

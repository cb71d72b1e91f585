#include "portfolio/portfolio.h"
#include "program/dependency.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "unfold/eliminate.h"
#include "unfold/implied.h"
#include "unfold/loop_formulas.h"
#include "unfold/unfold.h"

static const ReductBudget AMPLE = {0, 1000000000};

static bool has_head_cycle(Arena *arena, const Program *program)
{
    Loops loops = dependency_loops(arena, program);
    for (uint32_t loop = 1; loop <= loops.loop_count; loop++)
        if (loops.has_head_cycle[loop])
            return true;
    return false;
}

static const Program *random_head_cycles(Arena *arena, Random *random)
{
    for (;;) {
        ProgramShape shape = random_shape(random, 10);
        shape.rules = shape.atoms + random_below(random, 2 * shape.atoms + 1);
        shape.disjunction_percent = 20 + random_below(random, 30);
        shape.choice_percent = random_below(random, 20);
        shape.weight_percent = random_below(random, 40);
        shape.negation_percent = random_below(random, 30);
        shape.constraint_percent = random_below(random, 8);
        shape.fact_percent = shape.even_loop_percent = 0;
        shape.loop_percent = 100;
        const Program *program =
            simplify_program(arena, random_program(arena, random, &shape), NULL).program;
        if (has_head_cycle(arena, program))
            return program;
    }
}

/* The atoms 2v+1 and 2v+2 say that variable v can be off, and on. */
static Literal can_be(Literal value)
{
    return literal_positive(value + 1);
}

/* The minimal trap spaces of a Boolean network whose functions are `and` and `or`. */
static const Program *random_network(Arena *arena, Random *random)
{
    uint32_t size = 2 + random_below(random, 4);
    Program *program = program_new(arena);
    while (program_atom_count(program) <= 2 * size)
        program_add_atom(program, TERM_NONE);
    for (Literal value = 0; value < 2 * size; value += 2) {
        program_add_rule(program,
                         &(Rule){HEAD_DISJUNCTION, 2, .head = (Atom[]){value + 1, value + 2}});
        Literal result = value + random_below(random, 2), all[3];
        uint32_t count = random_below(random, 4);
        for (uint32_t i = 0; i < count; i++) {
            Literal input = random_below(random, 2 * size), against = can_be(input ^ 1);
            all[i] = can_be(input);
            if (random_below(random, 12))
                program_add_normal_rule(program, literal_atom(can_be(result ^ 1)), &against, 1, 0);
        }
        if (count)
            program_add_normal_rule(program, literal_atom(can_be(result)), all, count, 0);
    }
    return simplify_program(arena, program, NULL).program;
}

static Unfolded unfold_and_judge(Arena *arena, const Query *query, ReductBudget budget,
                                 uint64_t seed)
{
    Unfolded unfolded = unfold_query(arena, query, budget);
    Reply reply = {0};
    reply_by_search(arena, &unfolded.query, &reply);
    unfolded_restore_samples(arena, &unfolded, &reply);
    if (!reply_matches_reference(arena, query, &reply))
        fail_msg("seed %d", (int)seed);
    return unfolded;
}

static void unfolding_leaves_no_head_cycle_and_changes_no_reply(void **state)
{
    for (uint64_t seed = 0; seed < rounds(500, 5000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        const Program *program = random_head_cycles(arena, &random);
        Query query = random_query(arena, &random, program, seed % 2 ? QUERY_ANYTHING : 0);
        Unfolded unfolded = unfold_and_judge(arena, &query, AMPLE, seed);
        assert_false(has_head_cycle(arena, unfolded.query.program));
        arena_free(arena);
    }
}

static void a_loop_beyond_the_budget_stays_and_changes_no_reply(void **state)
{
    uint32_t stayed = 0, count = rounds(300, 5000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query =
            random_query(arena, &random, random_head_cycles(arena, &random), QUERY_ANYTHING);
        ReductBudget tight = {random_below(&random, 100), random_below(&random, 3000)};
        stayed += has_head_cycle(arena, unfold_and_judge(arena, &query, tight, seed).query.program);
        arena_free(arena);
    }
    assert_in_range(stayed, count / 10, count - count / 10);
}

static void implied_disjunctions_go_and_every_trap_space_stays(void **state)
{
    uint32_t with_implied = 0, count = rounds(400, 5000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        Query query = random_query(arena, &random, random_network(arena, &random), QUERY_ANYTHING);
        with_implied += implied_disjunctions(arena, query.program) != NULL;
        unfold_and_judge(arena, &query, seed % 2 ? AMPLE : (ReductBudget){0}, seed);
        arena_free(arena);
    }
    assert_true(with_implied > count / 4);
}

static void the_counter_answers_every_kind_of_query_on_head_cycles(void **state)
{
    uint64_t counted = 0, count = rounds(300, 5000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed + 1000000};
        Query query =
            random_query(arena, &random, random_head_cycles(arena, &random), QUERY_ANYTHING);
        Reply reply = {0};
        reply_favouring(arena, &FRONTIER_METHOD, &query, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        counted += !parts_won(&reply, &ENUMERATION_METHOD);
        arena_free(arena);
    }
    assert_true(counted > count - count / 20);
}

static uint32_t unfoldings;

static Admission at_once(const Query *query, const void *shared, uint32_t variant)
{
    (void)query, (void)shared, (void)variant;
    return (Admission){1, 0};
}

static void counted_reply(Arena *arena, void *entrant, Reply *reply)
{
    unfoldings++;
    UNFOLDING_METHOD.reply(arena, entrant, reply);
}

/* Search alone would win on programs so small, so it has to wait. */
static void a_job_that_goes_on_with_loop_formulas_gives_the_same_reply(void **state)
{
    Method unfolding = UNFOLDING_METHOD;
    unfolding.admission = at_once;
    unfolding.reply = counted_reply;
    Lineup lineup = {{{&unfolding, 1e-100}, {&ENUMERATION_METHOD, 1}, {&OPTIMISATION_METHOD, 1}}};
    uint32_t count = rounds(500, 5000);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed + 2000000};
        const Program *program =
            seed % 4 ? random_head_cycles(arena, &random) : random_network(arena, &random);
        Query query = random_query(arena, &random, program, QUERY_ANYTHING);
        Reply reply = {0};
        portfolio_answer_whole(arena, &query, &lineup, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
    assert_true(unfoldings > count / 2);
}

/* Returns whether none was missing. */
static bool draw_loop_formulas(Arena *arena, LoopFormulas *formulas, uint64_t seed)
{
    Query query = {loop_formulas_missing(formulas), .sample_count = 2, .seed = seed};
    Simplified simplified = simplify_program(arena, query.program, NULL);
    Unfolded missing = unfolded_as(arena, &query, &simplified);
    void *sweep = entrant_alone(arena, &FRONTIER_METHOD, &missing.query, 1);
    assert_int_equal(FRONTIER_METHOD.run(sweep, (Turn){UINT32_MAX, 1}), TURN_FINISHED);
    Reply reply = {0};
    FRONTIER_METHOD.reply(arena, sweep, &reply);
    unfolded_restore_samples(arena, &missing, &reply);
    VECTOR_EACH (const Atoms, sample, &reply.samples)
        loop_formulas_add(formulas, sample);
    return !reply.samples.count;
}

static void loop_formulas_can_take_over_from_elimination_at_any_point(void **state)
{
    for (uint64_t seed = 0; seed < rounds(500, 5000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed + 3000000};
        Query query = {.program = random_head_cycles(arena, &random)};
        Cutting *cutting = cutting_new(arena, query.program);
        Span atoms = cutting_head_cycles(arena, cutting);
        cutting_add_rules(cutting, atoms);
        Reduct *reduct = reduct_of_loops(arena, cutting, atoms, AMPLE);
        eliminate_members(reduct, seed % 2 ? -HUGE_VAL : random_below(&random, 6) - 3.0);
        LoopFormulas *formulas = loop_formulas_new(reduct);
        while (!loop_formulas_find(formulas, reduct->effort + 1 + random_below(&random, 1000)))
            if (seed % 4 == 0 && draw_loop_formulas(arena, formulas, seed))
                break;
        Query unfolded = {.program = cutting_finish(arena, cutting).program};
        assert_false(has_head_cycle(arena, unfolded.program));
        Reply reply = {0};
        reply_by_search(arena, &unfolded, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(unfolding_leaves_no_head_cycle_and_changes_no_reply),
        FIXTURE_TEST(a_loop_beyond_the_budget_stays_and_changes_no_reply),
        FIXTURE_TEST(implied_disjunctions_go_and_every_trap_space_stays),
        FIXTURE_TEST(the_counter_answers_every_kind_of_query_on_head_cycles),
        FIXTURE_TEST(a_job_that_goes_on_with_loop_formulas_gives_the_same_reply),
        FIXTURE_TEST(loop_formulas_can_take_over_from_elimination_at_any_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Enumeration as its callers see it: right replies, turns, bounds and samples. */
#include "support/alone.h"

#include "program/simplify/simplify.h"
#include "search/puzzles.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static void check_random_queries(Arena *arena, uint64_t first_seed, bool simplifies)
{
    for (uint64_t seed = first_seed; seed < first_seed + rounds(600, 2500); seed++) {
        Arena *round = arena_child(arena);
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 12);
        const Program *program = random_program(round, &random, &shape);
        if (simplifies)
            program = simplify_program(round, program, NULL).program;
        Query query = random_query(round, &random, program, QUERY_ANYTHING);
        Reply reply = {0};
        reply_by_search(round, &query, &reply);
        if (!reply_matches_reference(round, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(round);
    }
}

static void any_query_on_a_raw_program_gets_the_reference_reply(void **state)
{
    check_random_queries(fixture_arena(state), 0, false);
}

static void any_query_on_a_simplified_program_gets_the_reference_reply(void **state)
{
    check_random_queries(fixture_arena(state), 100000, true);
}

static void puzzles_have_their_known_counts(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(count_by_search(arena, &(Query){.program = puzzle_queens(arena, 10)}), 724);
    assert_int_equal(count_by_search(arena, &(Query){.program = puzzle_pigeons(arena, 9, 8)}), 0);
    assert_int_equal(count_by_search(arena, &(Query){.program = puzzle_cycles(arena, 8)}), 5040);
    /* 5177 of the graphs on six vertices are bipartite (OEIS A047864). */
    assert_int_equal(count_by_search(arena, &(Query){.program = puzzle_uncolourable(arena, 6, 2)}),
                     32768 - 5177);
}

static void free_atoms_are_counted_in_one_step(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, 400);
    Literals all = {0};
    for (Atom atom = 1; atom <= 300; atom++)
        vector_push(arena, &all, literal_positive(atom));
    add_normal_rule(program, 0, all.items, all.count);
    Query query = {.program = program};
    vector_push(arena, &query.watched, literal_positive(400));
    Reply reply = {0};
    reply_by_search(arena, &query, &reply);

    Natural expected = natural_of(1), one = natural_of(1);
    natural_shift_left(arena, &expected, 300);
    natural_subtract(&expected, &one);
    natural_shift_left(arena, &expected, 99);
    assert_int_equal(natural_compare(&reply.watched[0].count, &expected), 0);
    natural_shift_left(arena, &expected, 1);
    assert_int_equal(natural_compare(&reply.total.count, &expected), 0);
}

static void the_length_of_turns_changes_neither_the_search_nor_the_samples(void **state)
{
    Arena *arena = fixture_arena(state);
    const Method *method = &ENUMERATION_METHOD;
    Query query = {.program = puzzle_queens(arena, 9), .sample_count = 5, .seed = 7};
    void *whole = entrant_alone(arena, method, &query, 0),
         *sliced = entrant_alone(arena, method, &query, 0);
    assert_int_equal(method->run(whole, (Turn){UINT64_MAX, 1}), TURN_FINISHED);
    uint32_t turns = 0;
    for (uint64_t bound = 0; method->run(sliced, (Turn){10000, 1}) == TURN_GOES_ON; turns++) {
        Standing standing = method->standing(sliced);
        assert_in_range(standing.lower_bound, bound, 352);
        assert_true(standing.share_done >= 0 && standing.share_done <= 1);
        bound = standing.lower_bound;
    }
    assert_true(turns > 50);
    assert_int_equal(method->standing(sliced).lower_bound, 352);
    assert_int_equal(method->standing(sliced).workload.choices,
                     method->standing(whole).workload.choices);
    Reply a = {0}, b = {0};
    method->reply(arena, whole, &a);
    method->reply(arena, sliced, &b);
    for (uint32_t index = 0; index < query.sample_count; index++)
        assert_memory_equal(a.samples.items[index].items, b.samples.items[index].items,
                            9 * sizeof(Atom));
}

static void backtracking_predicts_the_effort_of_a_long_enumeration(void **state)
{
    Arena *arena = fixture_arena(state);
    const Method *method = &ENUMERATION_METHOD;
    Query query = {.program = puzzle_queens(arena, 12)};
    void *entrant = entrant_alone(arena, method, &query, 1);
    assert_int_equal(method->run(entrant, (Turn){2000000, 1}), TURN_GOES_ON);
    double predicted = method->standing(entrant).left;
    while (method->run(entrant, (Turn){2000000, 1}) == TURN_GOES_ON)
        continue;
    double spent = method->standing(entrant).spent;
    assert_true(predicted > spent / 2 && predicted < spent * 2);
}

static void cancel_at_first_report(void *limits, const Progress *progress)
{
    assert_string_equal(progress->phase, "enumerating");
    atomic_store(&((Limits *)limits)->cancelled, true);
}

typedef struct {
    Arena *arena;
    Query query;
    Reply reply;
} Enumerating;

static void enumerate(void *argument)
{
    Enumerating *job = argument;
    reply_by_search(job->arena, &job->query, &job->reply);
}

static void a_cancelled_enumeration_leaves_a_lower_bound(void **state)
{
    Arena *arena = fixture_arena(state);
    Enumerating job = {.arena = arena, .query = {.program = puzzle_pigeons(arena, 12, 12)}};
    Limits *limits = arena_task(arena)->limits;
    limits->on_progress = cancel_at_first_report;
    limits->listener = limits;
    assert_int_equal(task_guard(arena_task(arena), enumerate, &job), FAILURE_CANCELLED);
    assert_in_range(word_of(&job.reply.total.count), 1, 479001600 - 1);
}

/* Over the subsets of three atoms without both 1 and 2, where atom 1 may weigh 3. Atom 3 is free.
 */
static double chi_square_of_samples(Arena *arena, bool weighted, uint32_t batch, uint32_t batches)
{
    Program *program = program_of_choices(arena, 3);
    add_normal_rule(program, 0, (Literal[]){literal_positive(1), literal_positive(2)}, 2);
    vector_push(arena, &program->factors, (Factor){literal_positive(1), natural_of(3)});
    uint32_t seen[8] = {0};
    for (uint64_t seed = 0; seed < batches; seed++) {
        Query query = {
            .program = program, .weighted = weighted, .sample_count = batch, .seed = seed};
        Reply reply = {0};
        reply_by_search(arena, &query, &reply);
        VECTOR_EACH (const Atoms, sample, &reply.samples) {
            uint32_t subset = 0;
            VECTOR_EACH (const Atom, atom, sample)
                subset |= 1U << (*atom - 1);
            seen[subset]++;
        }
    }
    double chi_square = 0;
    for (uint32_t subset = 0; subset < 8; subset++) {
        double chance = weighted ? (subset & 1 ? 0.3 : 0.1) : 1.0 / 6;
        double expected = chance * batch * batches;
        if ((subset & 3) != 3)
            chi_square += (seen[subset] - expected) * (seen[subset] - expected) / expected;
    }
    return chi_square;
}

/* With five degrees of freedom, a fair sampler passes 20.5 once in a thousand seeds. */
static void samples_are_uniform_or_by_weight(void **state)
{
    Arena *arena = fixture_arena(state);
    for (int weighted = 0; weighted <= 1; weighted++) {
        assert_true(chi_square_of_samples(arena, weighted, 12000, 1) < 20.5);
        assert_true(chi_square_of_samples(arena, weighted, 2, 1500) < 20.5);
    }
}

static void an_optimum_far_from_the_first_answer_set_is_reached_in_few_steps(void **state)
{
    /* Each cheap literal forces a dearer one, so the preference for cheap values misleads. */
    enum { BITS = 40 };
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, BITS);
    for (Atom bit = 1; bit <= BITS; bit++) {
        vector_push(arena, &program->costs, (Cost){literal_negative(bit), (Weight)2 << bit, 0});
        vector_push(arena, &program->costs, (Cost){literal_positive(bit), (Weight)1 << bit, 0});
    }
    Reply reply = {0};
    reply_by_search(arena, &(Query){.program = program, .optimal = true}, &reply);
    assert_int_equal(word_of(&reply.total.count), 1);
    assert_int_equal(reply.optimum.items[0], ((Weight)2 << BITS) - 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(any_query_on_a_raw_program_gets_the_reference_reply),
        FIXTURE_TEST(any_query_on_a_simplified_program_gets_the_reference_reply),
        FIXTURE_TEST(puzzles_have_their_known_counts),
        FIXTURE_TEST(free_atoms_are_counted_in_one_step),
        FIXTURE_TEST(the_length_of_turns_changes_neither_the_search_nor_the_samples),
        FIXTURE_TEST(backtracking_predicts_the_effort_of_a_long_enumeration),
        FIXTURE_TEST(a_cancelled_enumeration_leaves_a_lower_bound),
        FIXTURE_TEST(samples_are_uniform_or_by_weight),
        FIXTURE_TEST(an_optimum_far_from_the_first_answer_set_is_reached_in_few_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Small programs are over before a solver would restart or split its path. So
 * these tests drive the solver directly, and make it do such things at every turn. */
#include "search/cdcl/guiding_path.h"
#include "search/cdcl/reduce.h"
#include "search/enumerate/enumerator.h"
#include "search/enumerate/free_variables.h"
#include "search/enumerate/tree_size.h"
#include "search/puzzles.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

static Enumerator *enumerator_for(Arena *arena, const Query *query)
{
    const Problem *problem = problem_of_query(arena, query);
    Solver *solver = solver_new(arena, problem);
    solver->free_variables = free_variables_new(arena, problem, query);
    return enumerator_new(solver, query);
}

/* After each few decisions: changes the strategy, deletes clauses, or puts work aside for later. */
static void enumerate_erratically(Enumerator *enumerator, Random *random)
{
    Solver *solver = enumerator->solver;
    VECTOR(Steps) put_aside = {0};
    for (;;) {
        if (enumerator_run(enumerator, solver->effort + 1 + random_below(random, 300))) {
            if (!put_aside.count)
                return;
            guiding_path_start(solver, &vector_pop(&put_aside));
            continue;
        }
        Steps given = {0};
        uint32_t whim = random_below(random, 3 * STRATEGY_COUNT);
        if (whim < STRATEGY_COUNT && !enumerator->query->project)
            solver_set_strategy(solver, (Strategy)whim);
        else if (whim == STRATEGY_COUNT)
            reduce_clauses(solver);
        else if (whim == STRATEGY_COUNT + 1 && guiding_path_split(solver, &given))
            vector_push(solver->arena, &put_aside, given);
    }
}

static Reply erratic_reply(Arena *arena, const Query *query, Random *random)
{
    Enumerator *enumerator = enumerator_for(arena, query);
    enumerate_erratically(enumerator, random);
    Reply reply = {.watched = NEW_ARRAY(arena, Tally, query->watched.count)};
    enumerator_reply(arena, enumerator, &reply);
    return reply;
}

static void an_erratic_search_gets_the_reference_reply(void **state)
{
    for (uint64_t seed = 0; seed < rounds(600, 2500); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 14);
        Query query = random_query(round, &random, random_program(round, &random, &shape),
                                   QUERY_ANYTHING & ~QUERY_SAMPLES & ~QUERY_OPTIMAL);
        Reply reply = erratic_reply(round, &query, &random);
        if (!reply_matches_reference(round, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(round);
    }
}

static uint64_t count_with(Arena *arena, const Program *program, Strategy strategy)
{
    Query query = {.program = program};
    Enumerator *enumerator = enumerator_for(arena, &query);
    solver_set_strategy(enumerator->solver, strategy);
    assert_true(enumerator_run(enumerator, UINT64_MAX));
    return word_of(&enumerator->total.count);
}

static void every_strategy_counts_the_puzzles(void **state)
{
    Arena *arena = fixture_arena(state);
    for (Strategy strategy = 0; strategy < STRATEGY_COUNT; strategy++) {
        assert_int_equal(count_with(arena, puzzle_queens(arena, 9), strategy), 352);
        assert_int_equal(count_with(arena, puzzle_cycles(arena, 7), strategy), 720);
    }
}

static void learning_agrees_with_backtracking_on_hard_clauses(void **state)
{
    uint64_t total = 0;
    for (uint64_t seed = 0; seed < rounds(6, 20); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        const Program *program = puzzle_random_clauses(round, seed, 100, 415);
        uint64_t count = count_with(round, program, STRATEGY_JEROSLOW_WANG);
        assert_int_equal(count_with(round, program, STRATEGY_LEARN), count);
        total += count;
        arena_free(round);
    }
    assert_true(total > 0);
}

/* Too large for the reference engine, and large enough for reasons to be asked of loops and sums.
 */
static void learning_agrees_with_backtracking_on_larger_programs(void **state)
{
    for (uint64_t seed = 0; seed < rounds(120, 500); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 32);
        const Program *program = random_program(round, &random, &shape);
        if (count_with(round, program, STRATEGY_LEARN) !=
            count_with(round, program, STRATEGY_IN_ORDER))
            fail_msg("seed %d", (int)seed);
        arena_free(round);
    }
}

static void probing_estimates_the_solutions_and_effort_of_a_search(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = puzzle_queens(arena, 11)};
    Enumerator *enumerator = enumerator_for(arena, &query);
    Solver *solver = enumerator->solver;
    TreeSize tree = {0};
    solver_set_strategy(solver, STRATEGY_FIRST_FAIL);
    for (uint32_t slice = 0; slice < 500; slice++)
        tree_size_extend(&tree, solver, 40000);

    uint64_t before = solver->effort;
    guiding_path_start(solver, &(Steps){0});
    enumerator_run(enumerator, UINT64_MAX);
    uint64_t effort = solver->effort - before;
    assert_in_range((uint64_t)(tree.solutions / tree.tours), 2680 * 2 / 3, 2680 * 3 / 2);
    assert_in_range((uint64_t)tree_size_effort(&tree), effort * 2 / 3, effort * 3 / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(an_erratic_search_gets_the_reference_reply),
        FIXTURE_TEST(every_strategy_counts_the_puzzles),
        FIXTURE_TEST(learning_agrees_with_backtracking_on_hard_clauses),
        FIXTURE_TEST(learning_agrees_with_backtracking_on_larger_programs),
        FIXTURE_TEST(probing_estimates_the_solutions_and_effort_of_a_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Solvers that share their clauses, in turns and side by side. */
#include "base/parallel.h"
#include "search/cdcl/exchange.h"
#include "search/enumerate/enumerator.h"
#include "search/puzzles.h"
#include "support/alone.h"
#include "support/fixture.h"

enum { MEMBERS = 3 };

static Solver *new_member(Arena *arena, const Problem *problem, Exchange *exchange, bool gives)
{
    Solver *solver = solver_new(arena, problem);
    exchange_join(solver, exchange, gives);
    return solver;
}

static uint64_t conflicts_after_another(Arena *arena, bool gives)
{
    const Problem *problem =
        problem_of_query(arena, &(Query){.program = puzzle_pigeons(arena, 6, 5)});
    Exchange *exchange = exchange_new(arena, problem);
    Solver *first = new_member(arena, problem, exchange, gives);
    Solver *second = new_member(arena, problem, exchange, true);
    assert_int_equal(solver_search(first, UINT64_MAX), OUTCOME_EXHAUSTED);
    assert_int_equal(solver_search(second, UINT64_MAX), OUTCOME_EXHAUSTED);
    assert_true(gives || first->conflicts == second->conflicts);
    return second->conflicts;
}

static void a_proof_is_shorter_after_a_member_that_gives(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_true(2 * conflicts_after_another(arena, true) < conflicts_after_another(arena, false));
}

typedef struct {
    Team *team;
    Query query;
    const Problem *problem;
    Exchange *exchange;
    uint64_t counts[MEMBERS];
} Race;

static void count_as_member(void *shared, uint32_t worker)
{
    Race *race = shared;
    Arena *arena = parallel_arena(race->team, worker);
    Enumerator *enumerator =
        enumerator_new(new_member(arena, race->problem, race->exchange, true), &race->query);
    enumerator_run(enumerator, UINT64_MAX);
    race->counts[worker] = enumerator->lower_bound;
}

static void members_that_enumerate_side_by_side_lose_no_solution(void **state)
{
    for (uint64_t seed = 0; seed < rounds(8, 60); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Race race = {.team = parallel_team(round, MEMBERS),
                     .query.program = puzzle_random_clauses(round, seed, 50, 205)};
        race.problem = problem_of_query(round, &race.query);
        race.exchange = exchange_new(round, race.problem);
        parallel_run(race.team, count_as_member, &race);
        uint64_t count = count_by_search(round, &race.query);
        for (uint32_t member = 0; member < MEMBERS; member++)
            assert_int_equal(race.counts[member], count);
        arena_free(round);
    }
}

static uint64_t answer_sets_found(Arena *arena, const Program *program, uint32_t threads)
{
    Reply reply = {0};
    Query query = {program, .goal = GOAL_ANSWER_SET, .sample_count = 1, .threads = threads};
    reply_by_search(arena, &query, &reply);
    return reply.samples.count;
}

static void the_portfolio_seeks_one_answer_set_on_several_threads(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(answer_sets_found(arena, puzzle_pigeons(arena, 8, 7), MEMBERS), 0);
    for (uint64_t seed = 0; seed < rounds(2, 10); seed++) {
        const Program *program = puzzle_random_clauses(arena, seed, 150, 635);
        assert_int_equal(answer_sets_found(arena, program, MEMBERS),
                         answer_sets_found(arena, program, 1));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_proof_is_shorter_after_a_member_that_gives),
        FIXTURE_TEST(members_that_enumerate_side_by_side_lose_no_solution),
        FIXTURE_TEST(the_portfolio_seeks_one_answer_set_on_several_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

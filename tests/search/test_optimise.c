/* The searches for an optimum, on one thread and as on two, against the reference engine. */
#include "portfolio/portfolio.h"
#include "program/pinning.h"
#include "search/optimise/core_guided.h"
#include "search/optimising.h"
#include "search/puzzles.h"
#include "semantics/reference.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"

enum { MOSTLY_CORES, MOSTLY_BRANCHING, BOTH };

static void assert_bounds_hold(const Standing *standing, const CostVector *optimum)
{
    for (uint32_t level = 0; level < optimum->count; level++)
        assert_true(standing->least_costs[level] <= optimum->items[level]);
}

/* In the shortest of turns, so that each search meets the other's bounds at every point. */
static Reply optimise(Arena *arena, const Query *query, uint32_t who, const CostVector *optimum)
{
    const Method *method = &OPTIMISATION_METHOD;
    Query on_two = *query;
    on_two.threads = 2;
    void *shared = method->prepare(arena, &on_two);
    void *entrants[] = {method->start(arena, shared, 0), method->start(arena, shared, 1)};
    for (uint32_t turn = 0;; turn++) {
        void *entrant = entrants[who == BOTH ? turn % 2 : who];
        TurnEnd end = method->run(entrant, (Turn){1 + turn, 1});
        Standing standing = method->standing(entrant);
        assert_bounds_hold(&standing, optimum);
        if (end == TURN_FINISHED) {
            Reply reply = {0};
            method->reply(arena, entrant, &reply);
            return reply;
        }
    }
}

static void assert_same_costs(const CostVector *found, const CostVector *expected)
{
    assert_int_equal(found->count, expected->count);
    for (uint32_t level = 0; level < found->count; level++)
        assert_int_equal(found->items[level], expected->items[level]);
}

static Natural count_pinned(Arena *arena, Query query, const Reply *best)
{
    query.optimum = best->optimum.items;
    query.pinning = best->pinning;
    query = query_pinned(arena, &query);
    Reply reply = {0};
    reply_by_search(arena, &query, &reply);
    return reply.total.count;
}

/* Returns whether the proof has defined atoms of its own. */
static bool assert_proof_is_right(Arena *arena, const Query *query, const Reply *best,
                                  const Reply *expected)
{
    assert_same_costs(&best->optimum, &expected->optimum);
    if (!best->optimum.count)
        return false;
    Natural count = count_pinned(arena, *query, best);
    assert_int_equal(natural_compare(&count, &expected->total.count), 0);
    return best->pinning->atom_count > best->pinning->first_atom;
}

static void each_search_finds_the_optimum_and_pins_just_the_optimal_answer_sets(void **state)
{
    uint32_t with_definitions = 0;
    for (uint64_t seed = 0; seed < rounds(500, 3000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query random = random_optimal_query(arena, &(Random){seed});
        Query query = {random.program, random.assumptions, .optimal = true};
        Reply expected = {0};
        assert_true(reference_answer(arena, &query, &expected));
        for (uint32_t who = 0; who <= BOTH && query.program->costs.count; who++) {
            Reply best = optimise(arena, &query, who, &expected.optimum);
            with_definitions += assert_proof_is_right(arena, &query, &best, &expected);
        }
        arena_free(arena);
    }
    assert_true(with_definitions > 100);
}

/* These are beyond the reference engine, and their cores nest. */
static void the_searches_agree_with_dynamic_programming_on_vertex_covers(void **state)
{
    for (uint64_t seed = 0; seed < rounds(40, 200); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = {random_vertex_cover(arena, &(Random){seed}, 26, 60 + (uint32_t)seed % 40,
                                           seed % 2 ? 1 : 9, seed % 3 ? 1 : 2),
                       .optimal = true};
        Reply expected = {0};
        reply_favouring(arena, &FRONTIER_METHOD, &query, &expected);
        assert_int_equal(parts_won(&expected, &OPTIMISATION_METHOD), 0);
        for (uint32_t who = 0; who <= BOTH; who++) {
            Reply best = optimise(arena, &query, who, &expected.optimum);
            assert_proof_is_right(arena, &query, &best, &expected);
        }
        arena_free(arena);
    }
}

/* Its bounds are its own, as those of a thread are until it looks at the shared ones. */
static Reply prove_by_cores(Arena *arena, const Query *query, const Problem *problem,
                            Exchange *exchange, uint64_t seed)
{
    Bounds bounds = bounds_new(arena, shared_bounds_new(arena, problem));
    CoreGuided *search = core_guided_new(arena, problem, &bounds, exchange, seed);
    core_guided_run(search, UINT64_MAX);
    Pinning *pinning = pinning_new(arena, query->program);
    bool *is_pinned = NEW_ARRAY(arena, bool, problem->objectives.count);
    for (uint32_t level = 0; core_guided_costs(search, level); level++) {
        is_pinned[level] = true;
        reformulation_pin(arena, core_guided_costs(search, level), problem, bounds.upper[level],
                          pinning);
    }
    pinning_limit_costs(arena, pinning, query->program, bounds.upper, is_pinned);
    Reply reply = {.pinning = pinning};
    vector_append(arena, &reply.optimum, bounds.upper, problem->objectives.count);
    return reply;
}

/* With these seeds, the clauses of later levels make some costs seem to exclude each other. */
static void a_search_that_lags_behind_another_pins_just_the_optimal_answer_sets(void **state)
{
    Arena *arena = fixture_arena(state);
    const uint32_t seeds[] = {129, 1316, 1454, 2044};
    for (const uint32_t *seed = seeds; seed < seeds + sizeof seeds / sizeof *seeds; seed++) {
        uint32_t atoms = 16 + *seed % 3 * 8;
        Program *program =
            puzzle_random_clauses(arena, *seed, atoms, atoms * (5 + *seed / 3 % 3) / 2);
        for (Atom atom = 1; atom <= atoms; atom++)
            vector_push(arena, &program->costs,
                        (Cost){literal_positive(atom), 1, atom == 1 ? 2 : atom % 2});
        Query query = {program, .optimal = true};
        Reply expected = {0};
        reply_by_search(arena, &query, &expected);
        const Problem *problem = problem_of_query(arena, &query);
        Exchange *exchange = exchange_new(arena, problem);
        for (uint64_t member = 0; member < 2; member++) {
            Reply best = prove_by_cores(arena, &query, problem, exchange, member);
            assert_proof_is_right(arena, &query, &best, &expected);
        }
    }
}

static void every_kind_of_query_is_answered_from_the_proof(void **state)
{
    for (uint64_t seed = 0; seed < rounds(300, 1500); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = random_optimal_query(arena, &(Random){seed + 1000000});
        Reply reply = {0};
        portfolio_answer(arena, &query, &LINEUP_ENUMERATE, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
}

static void the_pinnings_of_the_parts_join_to_one_of_the_whole(void **state)
{
    for (uint64_t seed = 0; seed < rounds(150, 800); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = {
            random_vertex_cover(arena, &(Random){seed}, 20, 14, 1 + (uint32_t)seed % 3, 2),
            .optimal = true};
        Reply expected = {0}, best = {0};
        reply_favouring(arena, &FRONTIER_METHOD, &query, &expected);
        Query one = {query.program, .optimal = true, .goal = GOAL_ANSWER_SET, .sample_count = 1};
        portfolio_answer(arena, &one, seed % 4 ? &LINEUP_ENUMERATE : &LINEUP_AUTO, &best);
        assert_proof_is_right(arena, &query, &best, &expected);
        arena_free(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_search_finds_the_optimum_and_pins_just_the_optimal_answer_sets),
        FIXTURE_TEST(the_searches_agree_with_dynamic_programming_on_vertex_covers),
        FIXTURE_TEST(a_search_that_lags_behind_another_pins_just_the_optimal_answer_sets),
        FIXTURE_TEST(every_kind_of_query_is_answered_from_the_proof),
        FIXTURE_TEST(the_pinnings_of_the_parts_join_to_one_of_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Neither work stealing nor running side by side changes a reply. */
#include "portfolio/portfolio.h"
#include "search/puzzles.h"
#include "support/alone.h"
#include "support/fixture.h"

static void assert_same_tally(const Tally *a, const Tally *b)
{
    assert_int_equal(natural_compare(&a->count, &b->count), 0);
    assert_int_equal(natural_compare(&a->weight, &b->weight), 0);
}

static void assert_same_reply(const Query *query, const Reply *shared, const Reply *alone)
{
    assert_same_tally(&shared->total, &alone->total);
    for (uint32_t position = 0; position < query->watched.count; position++)
        assert_same_tally(&shared->watched[position], &alone->watched[position]);
    for (uint32_t index = 0; index < query->sample_count; index++)
        assert_memory_equal(shared->samples.items[index].items, alone->samples.items[index].items,
                            alone->samples.items[index].count * sizeof(Atom));
}

/* In short turns, some on one thread, so that it often stops with work on offer. */
static Reply reply_by_stealing(Arena *arena, const Query *query, uint32_t threads)
{
    void *entrant = entrant_alone(arena, &ENUMERATION_METHOD, query, 0);
    uint32_t turn = 0;
    while (ENUMERATION_METHOD.run(entrant, (Turn){300000, turn % 4 ? threads : 1}) == TURN_GOES_ON)
        turn++;
    assert_true(turn > 2);
    Reply reply = {0};
    ENUMERATION_METHOD.reply(arena, entrant, &reply);
    return reply;
}

static void assert_threads_agree(Arena *arena, Query query)
{
    for (Atom atom = 1; atom <= 10; atom++)
        vector_push(arena, &query.watched, literal_positive(atom));
    Reply alone = {0}, side_by_side = {0};
    portfolio_answer(arena, &query, &LINEUP_AUTO, &alone);
    assert_false(natural_is_zero(&alone.total.count));
    query.threads = 3;
    portfolio_answer(arena, &query, &LINEUP_AUTO, &side_by_side);
    assert_same_reply(&query, &side_by_side, &alone);
    query.optimum = alone.optimum.items;
    if (!query.sample_count) {
        Reply shared = reply_by_stealing(arena, &query, rounds(3, 5));
        assert_same_reply(&query, &shared, &alone);
    }
}

static void threads_agree_on_a_backtracking_search(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_threads_agree(arena, (Query){.program = puzzle_queens(arena, 10)});
}

static void threads_agree_on_loops_and_head_cycles(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_threads_agree(arena, (Query){.program = puzzle_cycles(arena, rounds(8, 9))});
    assert_threads_agree(arena, (Query){.program = puzzle_uncolourable(arena, rounds(6, 7), 3)});
}

static void threads_agree_on_a_projection(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = puzzle_queens(arena, 10), .project = true};
    for (Atom atom = 1; atom <= 40; atom++)
        vector_push(arena, &query.projection, atom);
    assert_threads_agree(arena, query);
}

static void threads_agree_on_the_weights_of_optimal_answer_sets(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = puzzle_pigeons(arena, rounds(8, 9), rounds(8, 9));
    vector_push(arena, &program->costs, (Cost){literal_positive(5), -1, 0});
    vector_push(arena, &program->factors, (Factor){literal_positive(10), natural_of(7)});
    assert_threads_agree(arena, (Query){.program = program, .optimal = true, .weighted = true});
}

static void samples_do_not_depend_on_the_threads(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_threads_agree(arena, (Query){.program = puzzle_queens(arena, 10), .sample_count = 9});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(threads_agree_on_a_backtracking_search),
        FIXTURE_TEST(threads_agree_on_loops_and_head_cycles),
        FIXTURE_TEST(threads_agree_on_a_projection),
        FIXTURE_TEST(threads_agree_on_the_weights_of_optimal_answer_sets),
        FIXTURE_TEST(samples_do_not_depend_on_the_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

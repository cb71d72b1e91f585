#include "count/networks.h"
#include "count/tables/reduce.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"

static Elimination *summed(Arena *arena, const Network *network, uint32_t threads)
{
    Elimination *elimination = elimination_new(arena, network);
    while (elimination->stage < ELIMINATION_DONE)
        elimination_run(elimination, 1e7, threads);
    return elimination;
}

/* Effort is counted for each thread, so it falls only if they did share the work. */
static void threads_share_the_products_and_change_no_sum(void **state)
{
    double spent_alone = 0, spent_together = 0;
    for (uint32_t seed = 0; seed < rounds(3, 30); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Network network = random_tables(arena, &(Random){seed}, 30, 90, 2);
        network = network_reduce(arena, &network, &(Indices){(uint32_t[]){1, 5}, 2, 2})->network;
        const Elimination *alone = summed(arena, &network, 1);
        const Elimination *together = summed(arena, &network, 2 + seed % 3);
        assert_same_sums(alone, together);
        spent_alone += alone->spent;
        spent_together += together->spent;
        arena_free(arena);
    }
    assert_true(spent_together < 0.9 * spent_alone);
}

static Reply reply_on(Arena *arena, const Query *query, uint32_t threads)
{
    void *entrant = entrant_alone(arena, &TABLES_METHOD, query, 0);
    while (TABLES_METHOD.run(entrant, (Turn){.effort = 3000000, .threads = threads}) ==
           TURN_GOES_ON)
        ;
    Reply reply = {0};
    TABLES_METHOD.reply(arena, entrant, &reply);
    return reply;
}

static void assert_same_tally(const Tally *a, const Tally *b)
{
    assert_false(natural_is_zero(&a->weight));
    assert_int_equal(natural_compare(&a->count, &b->count), 0);
    assert_int_equal(natural_compare(&a->weight, &b->weight), 0);
}

static void the_count_and_the_weight_are_the_same_side_by_side(void **state)
{
    Arena *arena = fixture_arena(state);
    const Program *grid = ground_text(
        arena, "d(0..9). 0.37::on(X,0) :- d(X). 0.61::on(0,Y) :- d(Y), Y > 0. :- not on(9,9)."
               "0.913::on(X,Y) :- d(X), d(Y), on(X-1,Y), not on(X,Y-1), Y > 0."
               "0.277::on(X,Y) :- d(X), d(Y), not on(X-1,Y), on(X,Y-1), X > 0.");
    Query query = {
        .program = simplify_program(arena, grid, NULL).program, .weighted = true, .threads = 4};
    vector_push(arena, &query.watched, literal_positive(1));
    Reply alone = reply_on(arena, &query, 1);
    for (uint32_t threads = 2; threads <= 4; threads += 2) {
        Reply together = reply_on(arena, &query, threads);
        assert_same_tally(&alone.total, &together.total);
        assert_same_tally(alone.watched, together.watched);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(threads_share_the_products_and_change_no_sum),
        FIXTURE_TEST(the_count_and_the_weight_are_the_same_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

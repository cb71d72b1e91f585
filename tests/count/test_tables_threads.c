#include "count/networks.h"
#include "count/tables/reduce.h"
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(threads_share_the_products_and_change_no_sum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "count/descending.h"
#include "support/fixture.h"

static void threads_that_share_branches_and_a_cache_change_no_tally(void **state)
{
    for (uint32_t threads = 2; threads <= 4; threads += 2)
        compare_descents_with_frontier(fixture_arena(state), threads, rounds(40, 120));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(threads_that_share_branches_and_a_cache_change_no_tally),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

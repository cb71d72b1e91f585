/* What is said of a count that was stopped. */
#include "api/result.h"
#include "support/fixture.h"

static void finished_cubes_and_the_running_engine_add_up(void **state)
{
    Reply under_way = {.total.count = natural_of(5)};
    Findings findings = {.figures.total.count = natural_of(7), .under_way = &under_way};
    aspcount_result result = result_of_stopped(fixture_arena(state), &findings);
    assert_string_equal(result.count, "12");
    assert_false(result.complete);
}

static void the_best_of_a_finished_cube_are_not_taken_for_optimal(void **state)
{
    Findings findings = {.figures.total.count = natural_of(7)};
    vector_push(fixture_arena(state), &findings.figures.optimum, 3);
    aspcount_result result = result_of_stopped(fixture_arena(state), &findings);
    assert_string_equal(result.count, "0");
    assert_false(result.optimum_proven);
}

static void a_huge_bound_is_rounded_down_to_a_power_of_ten(void **state)
{
    enum { DIGITS = 50000 };
    Arena *arena = fixture_arena(state);
    char *nines = memset(arena_allocate(arena, DIGITS, 1), '9', DIGITS);
    Findings findings = {.given_up_at = natural_from_decimal(arena, nines, DIGITS)};
    const char *bound = result_of_stopped(arena, &findings).count;
    assert_in_range(strlen(bound), DIGITS - 3, DIGITS);
    assert_int_equal(bound[0], '1');
    assert_int_equal(strspn(bound + 1, "0"), strlen(bound) - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(finished_cubes_and_the_running_engine_add_up),
        FIXTURE_TEST(the_best_of_a_finished_cube_are_not_taken_for_optimal),
        FIXTURE_TEST(a_huge_bound_is_rounded_down_to_a_power_of_ten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

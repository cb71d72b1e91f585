/* The literal values were computed with Python's integers. */
#include "base/natural/natural.h"
#include "support/fixture.h"

#include <string.h>

static void assert_decimal(Arena *arena, Natural number, const char *digits)
{
    assert_string_equal(natural_to_decimal(arena, &number), digits);
}

static Natural power(Arena *arena, uint64_t base, uint64_t exponent)
{
    Natural number = natural_of(base);
    return natural_power(arena, &number, exponent);
}

static void a_zeroed_natural_is_zero(void **state)
{
    Arena *arena = fixture_arena(state);
    Natural zero = {0};
    assert_decimal(arena, zero, "0");
    assert_decimal(arena, natural_from_decimal(arena, "000000000000000000000000", 24), "0");
    assert_decimal(arena, natural_from_limbs(arena, (Limb[]){0, 0}, 2), "0");
    assert_decimal(arena, natural_gcd(arena, &zero, &zero), "0");
    assert_decimal(arena, natural_power(arena, &zero, 0), "1");
}

static void a_number_may_be_added_to_itself(void **state)
{
    Arena *arena = fixture_arena(state);
    Natural number = natural_of(UINT64_MAX);
    natural_add(arena, &number, &number);
    assert_decimal(arena, number, "36893488147419103230");
    natural_add_product(arena, &number, &number, &number);
    assert_decimal(arena, number, "1361129467683753853742817965284815536130");
    natural_subtract(&number, &number);
    assert_true(natural_is_zero(&number));
}

static void a_product_of_many_factors_is_a_factorial(void **state)
{
    Arena *arena = fixture_arena(state);
    Natural factors[40];
    for (uint64_t i = 0; i < 40; i++)
        factors[i] = natural_of(i + 1);
    assert_decimal(arena, natural_product(arena, factors, 40),
                   "815915283247897734345611269596115894272000000000");
    assert_decimal(arena, natural_product(arena, factors, 0), "1");
}

static void three_to_the_millionth_is_printed_and_read_back(void **state)
{
    Arena *arena = fixture_arena(state);
    Natural number = power(arena, 3, 1000000);
    const char *digits = natural_to_decimal(arena, &number);
    assert_int_equal(strlen(digits), 477122);
    assert_memory_equal(digits, "17977101166757438380", 20);
    assert_string_equal(digits + 477122 - 20, "97468478655220000001");

    Natural read = natural_from_decimal(arena, digits, 477122), prime = natural_of(1000000007),
            rest;
    assert_int_equal(natural_compare(&read, &number), 0);
    natural_divide(arena, &read, &prime, &rest);
    assert_decimal(arena, rest, "64935414");
}

/* Limbs that are all ones carry at every place. */
static void the_square_of_all_ones_is_exact_at_every_length(void **state)
{
    Arena *arena = fixture_arena(state);
    for (size_t length = 1; length < 30000; length += length / 3 + 1) {
        Limb *ones = NEW_ARRAY(arena, Limb, length), *square = NEW_ARRAY(arena, Limb, 2 * length);
        memset(ones, 0xff, length * sizeof *ones);
        limbs_multiply(arena, square, ones, length, ones, length);
        for (size_t i = 0; i < length; i++) {
            assert_int_equal(square[i], i == 0);
            assert_int_equal(square[length + i], UINT64_MAX - (i == 0));
        }
    }
}

static void long_powers_share_the_powers_of_their_common_prime(void **state)
{
    Arena *arena = fixture_arena(state);
    Natural a = power(arena, 15, 50000), b = power(arena, 21, 40000);
    Natural divisor = natural_gcd(arena, &a, &b), expected = power(arena, 3, 40000);
    assert_int_equal(natural_compare(&divisor, &expected), 0);
}

static void draws_fall_evenly_below_a_bound_of_two_limbs(void **state)
{
    Arena *arena = fixture_arena(state);
    Random random = {1};
    Natural bound = natural_from_limbs(arena, (Limb[]){0, 3}, 2);
    unsigned by_high_limb[3] = {0};
    for (int i = 0; i < 3000; i++) {
        Natural drawn = natural_random_below(arena, &random, &bound);
        assert_true(natural_compare(&drawn, &bound) < 0);
        by_high_limb[drawn.length == 2 ? natural_limbs(&drawn)[1] : 0]++;
    }
    for (int i = 0; i < 3; i++)
        assert_in_range(by_high_limb[i], 900, 1100);
}

static void compute_a_huge_power(void *arena)
{
    power(arena, 3, 1000000);
}

static void long_arithmetic_stops_when_it_is_cancelled(void **state)
{
    Arena *arena = fixture_arena(state);
    Task *task = arena_task(arena);
    task_check(task);
    atomic_store(&task->limits->cancelled, true);
    assert_int_equal(task_guard(task, compute_a_huge_power, arena), FAILURE_CANCELLED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_zeroed_natural_is_zero),
        FIXTURE_TEST(a_number_may_be_added_to_itself),
        FIXTURE_TEST(a_product_of_many_factors_is_a_factorial),
        FIXTURE_TEST(three_to_the_millionth_is_printed_and_read_back),
        FIXTURE_TEST(the_square_of_all_ones_is_exact_at_every_length),
        FIXTURE_TEST(long_powers_share_the_powers_of_their_common_prime),
        FIXTURE_TEST(draws_fall_evenly_below_a_bound_of_two_limbs),
        FIXTURE_TEST(long_arithmetic_stops_when_it_is_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

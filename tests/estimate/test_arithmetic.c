#include "estimate/estimate.h"
#include "estimate/sums.h"
#include "support/fixture.h"

static void assert_near(double got, double wanted)
{
    if (!(fabs(got - wanted) <= 1e-12 * fabs(wanted)))
        fail_msg("%.17g is not %.17g", got, wanted);
}

static void the_functions_agree_with_the_c_library(void **state)
{
    Random random = {1};
    for (uint32_t round = 0; round < 10000; round++) {
        double exponent = 1400 * (random_fraction(&random) - 0.5), number = exp(exponent);
        assert_near(real_exp(exponent), number);
        assert_near(real_log(number), log(number));
        assert_near(real_sqrt(number), sqrt(number));
    }
    assert_true(fabs(real_normal_deviations(0.05) - 1.96) < 1e-3);
    assert_true(fabs(erfc(real_normal_deviations(1e-9) / sqrt(2)) / 1e-9 - 1) < 1e-2);
    Natural three = natural_of(3), power = natural_power(fixture_arena(state), &three, 5000);
    assert_near(real_log_of_natural(&power), 5000 * log(3));
}

static void sums_keep_weights_beyond_the_range_of_a_double(void **state)
{
    Sums all = sums_new(fixture_arena(state), 1), some = sums_new(fixture_arena(state), 1);
    sums_add(&all, 10);
    moments_add(all.watched, sums_add(&all, 5000));
    sums_add(&some, 5000 + log(3));
    sums_move(&all, &some);
    assert_near(all.unit + log(all.all.weights), 5000 + log(4));
    assert_near(all.watched->weights / all.all.weights, 0.25);
    assert_true(some.all.weights == 0);
}

static void the_share_of_a_sum_allows_for_the_worst_weights(void **state)
{
    Interval weight = {log(2), log(1), log(3)}, high = {0.9, 0.8, 1}, low = {0.1, 0, 0.2};
    Estimate parts[] = {{true, false, "rejection", weight, weight, 1, &high},
                        {true, true, "importance", weight, weight, 1, &low}};
    Estimate sum = estimate_sum(fixture_arena(state), parts, 2);
    assert_near(exp(sum.count.low), 2);
    assert_near(exp(sum.count.high), 6);
    assert_near(sum.shares->value, 0.5);
    assert_near(sum.shares->low, 0.8 / 4);
    assert_near(sum.shares->high, 3.2 / 4);
    assert_true(sum.is_empirical);
    assert_string_equal(sum.method, "importance");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_functions_agree_with_the_c_library),
        FIXTURE_TEST(sums_keep_weights_beyond_the_range_of_a_double),
        FIXTURE_TEST(the_share_of_a_sum_allows_for_the_worst_weights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

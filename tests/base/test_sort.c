#include "base/random.h"
#include "base/sort.h"
#include "support/fixture.h"

static int by_key(const void *keys, uint32_t a, uint32_t b)
{
    return COMPARE(((const uint32_t *)keys)[a], ((const uint32_t *)keys)[b]);
}

static void equal_keys_keep_their_order_at_every_length(void **state)
{
    Arena *arena = fixture_arena(state);
    Random random = {1};
    for (uint32_t count = 0; count < 5000; count += count / 8 + 1) {
        uint32_t *keys = NEW_ARRAY(arena, uint32_t, count);
        for (uint32_t i = 0; i < count; i++)
            keys[i] = random_below(&random, 10);
        Indices positions = sort_positions(arena, count, by_key, keys);
        const uint32_t *order = positions.items;
        assert_int_equal(positions.count, count);
        for (uint32_t i = 1; i < count; i++) {
            int comparison = by_key(keys, order[i - 1], order[i]);
            assert_true(comparison < 0 || (comparison == 0 && order[i - 1] < order[i]));
        }
    }
}

static void sorting_uniquely_keeps_one_of_each_value(void **state)
{
    Arena *arena = fixture_arena(state);
    uint32_t few[] = {UINT32_MAX, 3, 0, 3}, many[1000];
    const uint32_t expected[] = {0, 3, UINT32_MAX};
    assert_int_equal(sort_unique(arena, few, 0), 0);
    assert_int_equal(sort_unique(arena, few, 4), 3);
    assert_memory_equal(few, expected, sizeof expected);

    for (uint32_t i = 0; i < 1000; i++)
        many[i] = i * 37 % 101;
    assert_int_equal(sort_unique(arena, many, 1000), 101);
    for (uint32_t i = 0; i < 101; i++)
        assert_int_equal(many[i], i);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(equal_keys_keep_their_order_at_every_length),
        FIXTURE_TEST(sorting_uniquely_keeps_one_of_each_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

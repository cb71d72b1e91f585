#include "base/keyset.h"
#include "support/fixture.h"

static void fill(Arena *arena, KeySet *set, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        assert_int_equal(keyset_add(arena, set, (uint32_t[]){i, 7, 7}, 1 + i % 3), i);
}

static void keys_are_numbered_in_order_of_arrival_and_only_once(void **state)
{
    Arena *arena = fixture_arena(state);
    KeySet set = {0};
    fill(arena, &set, 50000);
    fill(arena, &set, 50000);
    assert_int_equal(keyset_count(&set), 50000);
    assert_int_equal(keyset_length(&set, 41), 3);
    assert_int_equal(keyset_key(&set, 41)[0], 41);
}

static void a_prefix_is_another_key_and_so_is_the_empty_one(void **state)
{
    Arena *arena = fixture_arena(state);
    KeySet set = {0};
    const uint32_t zeros[2] = {0};
    for (uint32_t length = 0; length <= 2; length++) {
        assert_int_equal(keyset_find(&set, zeros, length), KEY_ABSENT);
        assert_int_equal(keyset_add(arena, &set, zeros, length), length);
        assert_int_equal(keyset_find(&set, zeros, length), length);
    }
}

static void clearing_forgets_every_key_of_a_full_or_a_sparse_set(void **state)
{
    Arena *arena = fixture_arena(state);
    KeySet set = {0};
    for (uint32_t count = 10000; count; count /= 4) {
        fill(arena, &set, count);
        keyset_clear(&set);
        assert_int_equal(keyset_count(&set), 0);
        for (uint32_t i = 0; i < count; i++)
            assert_int_equal(keyset_find(&set, (uint32_t[]){i, 7, 7}, 1 + i % 3), KEY_ABSENT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(keys_are_numbered_in_order_of_arrival_and_only_once),
        FIXTURE_TEST(a_prefix_is_another_key_and_so_is_the_empty_one),
        FIXTURE_TEST(clearing_forgets_every_key_of_a_full_or_a_sparse_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

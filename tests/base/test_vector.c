#include "base/vector.h"
#include "support/fixture.h"

static void pushed_items_survive_growth_and_come_back_in_order(void **state)
{
    Arena *arena = fixture_arena(state);
    Indices vector = {0};
    for (uint32_t i = 0; i < 200000; i++)
        vector_push(arena, &vector, i);
    uint32_t expected = 0;
    VECTOR_EACH (const uint32_t, item, &vector)
        assert_int_equal(*item, expected++);
    assert_int_equal(expected, 200000);
    assert_int_equal(vector_pop(&vector), 199999);
    assert_int_equal(vector_last(&vector), 199998);
}

static void resizing_zeroes_what_it_adds(void **state)
{
    Arena *arena = fixture_arena(state);
    Indices vector = {0};
    const uint32_t values[] = {7, 8, 9}, expected[] = {7, 0, 0, 0};
    vector_append(arena, &vector, values, 3);
    vector_resize(arena, &vector, 1);
    vector_resize(arena, &vector, 4);
    assert_int_equal(vector.count, 4);
    assert_memory_equal(vector.items, expected, sizeof expected);
}

static void a_released_vector_is_empty_and_can_be_used_again(void **state)
{
    Arena *arena = fixture_arena(state);
    Indices vector = {0};
    vector_resize(arena, &vector, 1000);
    vector_release(arena, &vector);
    assert_int_equal(vector.count, 0);
    vector_push(arena, &vector, 5);
    assert_int_equal(vector.items[0], 5);
}

static void reserve_more_than_an_index_can_name(void *arena)
{
    VECTOR(char) vector = {0};
    vector_reserve(arena, &vector, UINT32_MAX);
}

static void reserve_a_table_whose_size_wraps_to_zero(void *arena)
{
    size_t side = (size_t)1 << (4 * sizeof side);
    Indices vector = {0};
    vector_reserve(arena, &vector, size_product(side, side));
}

static void a_table_too_large_for_a_size_fails(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(size_product(6, 7), 42);
    assert_int_equal(task_guard(arena_task(arena), reserve_a_table_whose_size_wraps_to_zero, arena),
                     FAILURE_MEMORY);
}

static void a_vector_too_long_for_its_count_fails(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(task_guard(arena_task(arena), reserve_more_than_an_index_can_name, arena),
                     FAILURE_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(pushed_items_survive_growth_and_come_back_in_order),
        FIXTURE_TEST(resizing_zeroes_what_it_adds),
        FIXTURE_TEST(a_released_vector_is_empty_and_can_be_used_again),
        FIXTURE_TEST(a_vector_too_long_for_its_count_fails),
        FIXTURE_TEST(a_table_too_large_for_a_size_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

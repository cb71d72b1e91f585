#include "base/arena.h"
#include "support/fixture.h"

#include <string.h>

static size_t used(const Arena *arena)
{
    return atomic_load(&arena_task(arena)->limits->memory_used);
}

static void memory_is_zeroed_and_aligned_even_when_it_is_recycled(void **state)
{
    Arena *arena = fixture_arena(state);
    static const char zeros[1100];
    for (size_t size = 1; size < sizeof zeros; size += 7) {
        arena_release(arena, memset(arena_allocate(arena, size, 1), 0xff, size), size);
        char *memory = arena_allocate(arena, size, 1);
        assert_memory_equal(memory, zeros, size);
        assert_int_equal((uintptr_t)memory % 8, 0);
    }
}

static void resizing_keeps_the_contents(void **state)
{
    Arena *arena = fixture_arena(state);
    const size_t sizes[] = {6, 100, 5000, 900000, 2000, 6};
    char *memory = arena_copy(arena, "hello", sizes[0]);
    for (size_t i = 1; i < sizeof sizes / sizeof *sizes; i++) {
        memory = arena_resize(arena, memory, sizes[i - 1], sizes[i]);
        assert_string_equal(memory, "hello");
    }
}

static void freeing_an_arena_gives_back_its_descendants_and_spares_its_siblings(void **state)
{
    Arena *root = fixture_arena(state), *children[3];
    size_t before = used(root);
    for (int i = 0; i < 3; i++) {
        children[i] = arena_child(root);
        arena_allocate(arena_child(children[i]), 10000, 1);
    }
    size_t each = (used(root) - before) / 3;
    assert_true(each >= 10000);
    arena_free(children[1]);
    assert_int_equal(used(root), before + 2 * each);
    arena_free(children[2]);
    arena_free(children[0]);
    assert_int_equal(used(root), before);
    assert_true(atomic_load(&arena_task(root)->limits->memory_peak) >= 3 * each);
}

static void allocate_a_megabyte(void *arena)
{
    arena_allocate(arena, 1 << 20, 1);
}

static void an_allocation_past_the_limit_fails_and_is_not_charged(void **state)
{
    Arena *arena = fixture_arena(state);
    Task *task = arena_task(arena);
    task->limits->memory_limit = 3 << 19;
    assert_int_equal(task_guard(task, allocate_a_megabyte, arena), FAILURE_NONE);
    size_t before = used(arena);
    assert_int_equal(task_guard(task, allocate_a_megabyte, arena), FAILURE_MEMORY);
    assert_int_equal(used(arena), before);
    assert_int_equal(task_memory_left(task), (3 << 19) - before);
}

static void allocate_a_size_that_wraps(void *arena)
{
    arena_allocate(arena, SIZE_MAX / 8 + 2, 8);
}

static void a_size_that_overflows_fails(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(task_guard(arena_task(arena), allocate_a_size_that_wraps, arena),
                     FAILURE_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(memory_is_zeroed_and_aligned_even_when_it_is_recycled),
        FIXTURE_TEST(resizing_keeps_the_contents),
        FIXTURE_TEST(freeing_an_arena_gives_back_its_descendants_and_spares_its_siblings),
        FIXTURE_TEST(an_allocation_past_the_limit_fails_and_is_not_charged),
        FIXTURE_TEST(a_size_that_overflows_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

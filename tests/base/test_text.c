#include "base/text/text.h"
#include "support/fixture.h"

static void a_zeroed_text_is_the_empty_string(void **state)
{
    Text text = {0};
    assert_string_equal(text_string(fixture_arena(state), &text), "");
}

static void pieces_are_joined_in_order(void **state)
{
    Arena *arena = fixture_arena(state);
    Text text = {0};
    text_add(arena, &text, "edge");
    assert_string_equal(text_string(arena, &text), "edge");
    text_printf(arena, &text, "(%d,%s)", -1, "a");
    text_add_bytes(arena, &text, ".ignored", 1);
    assert_string_equal(text_string(arena, &text), "edge(-1,a).");
    assert_int_equal(text.count, 11);
}

static void a_formatted_string_is_never_cut_short(void **state)
{
    const char *string = arena_printf(fixture_arena(state), "%100000d", 7);
    assert_int_equal(strlen(string), 100000);
    assert_int_equal(string[99999], '7');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_zeroed_text_is_the_empty_string),
        FIXTURE_TEST(pieces_are_joined_in_order),
        FIXTURE_TEST(a_formatted_string_is_never_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

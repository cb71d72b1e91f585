#include "base/text/diagnostics.h"

#include "support/fixture.h"

/* Renders an error that marks the first occurrence of a part of the text. */
static const char *rendered(Arena *arena, const char *text, const char *part)
{
    Sources *sources = sources_new(arena);
    const Source *source =
        source_add_text(sources, diagnostics_new(arena), "a.lp", text, strlen(text));
    uint32_t start = source->start + (uint32_t)(strstr(text, part) - text);
    Diagnostic diagnostic = {
        SEVERITY_ERROR, {start, start + (uint32_t)strlen(part)}, "wrong", "mend it", NULL};
    Text result = {0};
    diagnostic_render(arena, &result, sources, &diagnostic);
    return text_string(arena, &result);
}

static void a_message_shows_its_line_with_a_caret(void **state)
{
    assert_string_equal(rendered(fixture_arena(state), "a.\nwalks(Animal).\nb.", "Animal"),
                        "a.lp:2:7: error: wrong\n"
                        "    2 | walks(Animal).\n"
                        "      |       ^~~~~~\n"
                        "help: mend it\n");
}

static void the_caret_allows_for_tabs_and_wide_characters_and_stops_at_the_line_end(void **state)
{
    assert_string_equal(rendered(fixture_arena(state), "\tö東\x1b x(\n1)", "x(\n1)"),
                        "a.lp:1:6: error: wrong\n"
                        "    1 |  ö東? x(\n"
                        "      |       ^~\n"
                        "help: mend it\n");
}

static void a_long_line_is_cut_around_the_caret(void **state)
{
    Arena *arena = fixture_arena(state);
    const char *text = rendered(arena, arena_printf(arena, "%5000s%5000s", "x", "y"), "x");
    assert_string_equal(
        text,
        arena_printf(
            arena,
            "a.lp:1:5000: error: wrong\n    1 | ...%81s%99s...\n      | %84s\nhelp: mend it\n", "x",
            "", "^"));
}

static void a_message_without_a_place_names_the_command(void **state)
{
    Arena *arena = fixture_arena(state);
    Text text = {0};
    diagnostic_render(arena, &text, sources_new(arena), &(Diagnostic){.message = "hello"});
    assert_string_equal(text_string(arena, &text), "aspcount: note: hello\n");
}

static void a_repeat_is_dropped_along_with_its_help(void **state)
{
    Diagnostics *diagnostics = diagnostics_new(fixture_arena(state));
    assert_true(diagnostics_report(diagnostics, SEVERITY_ERROR, (Location){1, 2}, "a"));
    assert_true(diagnostics_report(diagnostics, SEVERITY_ERROR, (Location){2, 3}, "a"));
    assert_false(diagnostics_report(diagnostics, SEVERITY_ERROR, (Location){1, 2}, "a"));
    diagnostics_help(diagnostics, "for the repeat");
    assert_int_equal(diagnostics_count(diagnostics), 2);
    assert_int_equal(diagnostics_error_count(diagnostics), 3);
    assert_null(diagnostics_at(diagnostics, 1)->help);
}

static void a_flood_of_one_warning_does_not_hide_another(void **state)
{
    Diagnostics *diagnostics = diagnostics_new(fixture_arena(state));
    for (int i = 0; i < 100; i++)
        diagnostics_report(diagnostics, SEVERITY_WARNING, NOWHERE, "number %d", i);
    assert_true(diagnostics_report(diagnostics, SEVERITY_WARNING, NOWHERE, "another"));
    assert_int_equal(diagnostics_count(diagnostics), REPEAT_LIMIT + 2);
    assert_string_equal(diagnostics_at(diagnostics, REPEAT_LIMIT)->message,
                        "further warnings like this are not shown: number 10");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_message_shows_its_line_with_a_caret),
        FIXTURE_TEST(the_caret_allows_for_tabs_and_wide_characters_and_stops_at_the_line_end),
        FIXTURE_TEST(a_long_line_is_cut_around_the_caret),
        FIXTURE_TEST(a_message_without_a_place_names_the_command),
        FIXTURE_TEST(a_repeat_is_dropped_along_with_its_help),
        FIXTURE_TEST(a_flood_of_one_warning_does_not_hide_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "base/text/diagnostics.h"

#include "support/fixture.h"

#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1

/* The decoded text, and then any message in square brackets. */
static const char *decoded(void **state, const char *bytes, size_t length)
{
    Arena *arena = fixture_arena(state);
    Diagnostics *diagnostics = diagnostics_new(arena);
    const Source *source = source_add_text(sources_new(arena), diagnostics, "x", bytes, length);
    if (!diagnostics_count(diagnostics))
        return source->text;
    return arena_printf(arena, "%s[%s]", source ? source->text : "",
                        diagnostics_at(diagnostics, 0)->message);
}

static void every_form_of_unicode_gives_the_same_text(void **state)
{
    const char *text = "a.%ö𝄞";
    assert_string_equal(decoded(state, BYTES("a.%ö𝄞")), text);
    assert_string_equal(decoded(state, BYTES("\357\273\277a.%ö𝄞")), text);
    assert_string_equal(decoded(state, BYTES("\377\376a\0.\0%\0\366\0\064\330\036\335")), text);
    assert_string_equal(decoded(state, BYTES("\376\377\0a\0.\0%\0\366\330\064\335\036")), text);
    assert_string_equal(decoded(state, BYTES("a\0.\0%\0\366\0\064\330\036\335")), text);
    assert_string_equal(decoded(state, BYTES("\0a\0.\0%\0\366\330\064\335\036")), text);
    assert_string_equal(decoded(state, BYTES("\377\376\0\0a\0\0\0\036\321\001\0")), "a𝄞");
    assert_string_equal(decoded(state, BYTES("\377\376")), "");
}

static void every_line_end_becomes_a_newline(void **state)
{
    assert_string_equal(decoded(state, BYTES("a\r\nb\rc\nd\r\032")), "a\nb\nc\nd\n");
}

static void other_bytes_are_windows_1252_with_a_note(void **state)
{
    assert_string_equal(decoded(state, BYTES("\204Fu\337\223 \200")),
                        "„Fuß“ €[this text is not UTF-8, so it is read as Windows-1252]");
    assert_string_equal(decoded(state, BYTES("\357\273\277ö\366")),
                        "öö[this text is not UTF-8, so it is read as Windows-1252]");
}

static void a_stray_byte_does_not_garble_the_utf8_around_it(void **state)
{
    assert_non_null(strstr(decoded(state, BYTES("Malmö \351 Łódź")), "Malmö é Łódź[this text"));
}

static void what_is_not_text_is_refused(void **state)
{
    const char *damaged =
        "[cannot read 'x': it starts as UTF-16 or UTF-32, but is cut short or damaged]";
    assert_string_equal(decoded(state, BYTES("\177ELF\2\1\1\0\0\0\0\0")),
                        "[cannot read 'x': it is a binary file, not text]");
    assert_string_equal(decoded(state, BYTES("\377\376a\0.")), damaged);
    assert_string_equal(decoded(state, BYTES("\377\376\064\330a\0")), damaged);
}

static void an_offset_names_its_file_line_and_character(void **state)
{
    Arena *arena = fixture_arena(state);
    Sources *sources = sources_new(arena);
    const Source *first = source_add_text(sources, diagnostics_new(arena), "1", BYTES("a."));
    const Source *second =
        source_add_text(sources, diagnostics_new(arena), "2", BYTES("b.\nö c.\n"));

    Place place = source_place(sources, (Location){second->start + 6, second->start + 7});
    assert_ptr_equal(place.source, second);
    assert_int_equal(place.line, 2);
    assert_int_equal(place.column, 3);
    assert_int_equal(place.line_length, strlen("ö c."));
    assert_ptr_equal(source_place(sources, (Location){first->start + 2, 0}).source, first);
    assert_null(source_place(sources, NOWHERE).source);
}

static void a_file_is_read_once_unless_it_is_forgotten(void **state)
{
    Sources *sources = sources_new(fixture_arena(state));
    Diagnostics *diagnostics = diagnostics_new(fixture_arena(state));
    const Source *first = source_read_file(sources, diagnostics, __FILE__, NOWHERE);
    assert_ptr_equal(source_read_file(sources, diagnostics, "./" __FILE__, NOWHERE)->original,
                     first);
    sources_forget_files(sources, 0);
    assert_string_equal(source_read_file(sources, diagnostics, __FILE__, NOWHERE)->text,
                        first->text);
}

static void an_endless_binary_stream_is_refused_by_its_start(void **state)
{
    Arena *arena = fixture_arena(state);
    arena_task(arena)->limits->memory_limit = 1 << 20;
    assert_null(source_read_file(sources_new(arena), diagnostics_new(arena), "/dev/zero", NOWHERE));
}

typedef struct {
    Arena *arena;
    int ends[2];
} Pipe;

static void read_pipe(void *argument)
{
    Pipe *silent = argument;
    source_read_descriptor(sources_new(silent->arena), diagnostics_new(silent->arena), "pipe",
                           silent->ends[0]);
}

static void a_silent_pipe_does_not_outlast_the_deadline(void **state)
{
    Pipe silent = {.arena = fixture_arena(state)};
    Task *task = arena_task(silent.arena);
    assert_int_equal(pipe(silent.ends), 0);
    task->limits->deadline = clock_seconds() + 0.01;
    assert_int_equal(task_guard(task, read_pipe, &silent), FAILURE_TIME);
    close(silent.ends[0]);
    close(silent.ends[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(every_form_of_unicode_gives_the_same_text),
        FIXTURE_TEST(every_line_end_becomes_a_newline),
        FIXTURE_TEST(other_bytes_are_windows_1252_with_a_note),
        FIXTURE_TEST(a_stray_byte_does_not_garble_the_utf8_around_it),
        FIXTURE_TEST(what_is_not_text_is_refused),
        FIXTURE_TEST(an_offset_names_its_file_line_and_character),
        FIXTURE_TEST(a_file_is_read_once_unless_it_is_forgotten),
        FIXTURE_TEST(an_endless_binary_stream_is_refused_by_its_start),
        FIXTURE_TEST(a_silent_pipe_does_not_outlast_the_deadline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

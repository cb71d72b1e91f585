#include "syntax/parsed.h"

typedef struct {
    Parsed parsed;
    const char *text;
    GroundLiterals literals;
} Job;

static void define(void *argument)
{
    Job *job = argument;
    parse_definition(&job->parsed.context, &job->parsed.tree, "<option>", job->text);
}

static void read_literal(void *argument)
{
    Job *job = argument;
    GroundLiteral literal = parse_ground_literal(&job->parsed.context, "<option>", job->text);
    vector_push(job->parsed.context.arena, &job->literals, literal);
}

static void read_atoms(void *argument)
{
    Job *job = argument;
    job->literals = parse_ground_atoms(&job->parsed.context, "<option>", job->text);
}

/* What was read, or else the messages. */
static const char *outcome(void **state, void (*work)(void *), const char *text)
{
    Arena *arena = fixture_arena(state);
    Job job = {.parsed.context = context_new(arena), .text = text};
    if (task_guard(arena_task(arena), work, &job) != FAILURE_NONE)
        return context_messages(&job.parsed.context);
    Text result = {0};
    text_add(arena, &result, parsed_outline(&job.parsed));
    VECTOR_EACH (const GroundLiteral, literal, &job.literals)
        text_printf(arena, &result, "[%s%s]", literal->is_negative ? "not " : "",
                    term_text(arena, job.parsed.context.terms, literal->atom));
    return text_string(arena, &result);
}

static void a_definition_overrides_a_constant(void **state)
{
    assert_string_equal(outcome(state, define, "n=2*k"), "const n overridden by [2*k].");
    assert_string_equal(outcome(state, define, "n="),
                        "1:3 error: expected a term, but the text ends here\n");
    assert_string_equal(outcome(state, define, "n=0.5"),
                        "1:3 error: '0.5' is a decimal, but the language has only integers\n");
    assert_string_equal(outcome(state, define, "n=1. a"),
                        "1:4 error: expected the end of the definition, but found '.'\n");
}

static void a_literal_is_one_ground_atom_and_its_sign(void **state)
{
    assert_string_equal(outcome(state, read_literal, " not -p( 1, \"a b\" )."),
                        "[not -p(1,\"a b\")]");
    assert_string_equal(outcome(state, read_literal, "p(X)"),
                        "1:3 error: 'X' is a variable, but this atom must be ground\n");
    assert_string_equal(outcome(state, read_literal, "p(1"),
                        "1:2 error: this '(' is never closed\n");
    assert_string_equal(outcome(state, read_literal, "a b"),
                        "1:3 error: expected just one literal, but found 'b'\n");
}

static void atoms_are_parted_by_spaces_commas_or_dots(void **state)
{
    assert_string_equal(outcome(state, read_atoms, "a -b, c(1,2). d"), "[a][-b][c(1,2)][d]");
    assert_string_equal(outcome(state, read_atoms, "{ a, b }"), "[a][b]");
    assert_string_equal(outcome(state, read_atoms, ""), "");
    assert_non_null(strstr(outcome(state, read_atoms, "a 3"), "1:3 error: expected a ground atom"));
}

static void a_printed_term_reads_back_as_itself(void **state)
{
    static const char *const texts[] = {"-9223372036854775808", "\"a\\n\\\"\"", "()", "(1,)",
                                        "-f(-(a,b),#inf,#sup)"};
    Arena *arena = fixture_arena(state);
    TermTable *terms = term_table_new(arena);
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        Term term = parse_ground_term(arena, terms, texts[i], strlen(texts[i]));
        assert_string_equal(term_text(arena, terms, term), texts[i]);
    }
}

static void other_texts_are_no_ground_term(void **state)
{
    static const char *const texts[] = {
        "", "X", "1+2", "f(", "f(1,)", "a b", "a%", "-\"s\"", "9223372036854775808"};
    Arena *arena = fixture_arena(state);
    TermTable *terms = term_table_new(arena);
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_int_equal(parse_ground_term(arena, terms, texts[i], strlen(texts[i])), TERM_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_definition_overrides_a_constant),
        FIXTURE_TEST(a_literal_is_one_ground_atom_and_its_sign),
        FIXTURE_TEST(atoms_are_parted_by_spaces_commas_or_dots),
        FIXTURE_TEST(a_printed_term_reads_back_as_itself),
        FIXTURE_TEST(other_texts_are_no_ground_term),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "syntax/parsed.h"

/* The text gets one diagnostic, which starts with the place and holds the fragment in its message
 * or its help. A sound statement after the text shows that the parser has found its feet again. */
static void check(void **state, const char *text, const char *place, const char *fragment)
{
    Arena *arena = fixture_arena(state);
    Parsed parsed = parsed_text(arena, arena_printf(arena, "%s\nsound.", text));
    const char *messages = context_messages(&parsed.context);
    if (diagnostics_count(parsed.context.diagnostics) != 1 ||
        strncmp(messages, place, strlen(place)) != 0)
        fail_msg("%s\ngives\n%s", text, messages);

    const Diagnostic *diagnostic = diagnostics_at(parsed.context.diagnostics, 0);
    const char *help = diagnostic->help ? diagnostic->help : "";
    if (!strstr(messages, fragment) && !strstr(help, fragment))
        fail_msg("%s\ngives\n%shelp: %s", text, messages, help);
    assert_int_equal(parsed.failure == FAILURE_INPUT, diagnostic->severity == SEVERITY_ERROR);
    if (!strstr(messages, "block comment is never closed"))
        assert_non_null(strstr(parsed_outline(&parsed), "fact sound."));
}

static void a_missing_dot_is_reported_where_it_belongs(void **state)
{
    check(state, "a(1)\nb(2).", "1:5 error", "missing '.'");
    check(state, "a :- b\n\n% remark\n#show a/0.", "1:7 error", "missing '.'");
    check(state, "a :- b\n:- c.", "1:7 error", "missing '.'");
    check(state, "a(1)\n-b(1).", "1:5 error", "missing '.'");
    check(state, "{a} = 1\nb.", "1:8 error", "missing '.'");
    check(state, "#const n=3", "1:11 error", "missing '.'");
    check(state, "0.5::a\n0.5::b.", "1:7 error", "missing '.'");
    check(state, "a :- b,\nc :- d.", "1:7 error", "ends in ',' instead of '.'");
    check(state, ":~ a [1@2].", "1:6 error", "missing '.' before '['");
}

static void an_indented_line_continues_its_statement(void **state)
{
    check(state, "a :- b\n     c.", "1:7 error", "missing ',' before 'c'");
}

static void missing_and_stray_separators_are_named(void **state)
{
    check(state, "a :- b c.", "1:7 error", "missing ',' before 'c'");
    check(state, "bird tweety.", "1:5 error", "missing '.' or ':-'");
    check(state, "bird(big bird).", "1:9 error", "cannot hold a space");
    check(state, "{ a b }.", "1:4 error", "missing ',' or ';'");
    check(state, "a :- b,.", "1:7 error", "nothing follows this ','");
    check(state, "p(1)).", "1:5 error", "closes nothing");
    check(state, ":~ a. [1].", "1:10 error", "ends nothing");
    check(state, "a..\n#show a/0.", "1:2 error", "two dots");
    check(state, "#show a/1, b/2.", "1:10 error", "one directive for each");
}

static void what_is_never_closed_is_marked_where_it_opens(void **state)
{
    check(state, "p(f(1),\n  2.", "1:2 error", "add a ')' before the '.' on line 2");
    check(state, "a :- p(X, not q(X).", "1:7 error", "this '(' is never closed");
    check(state, "{ p(X) : q(X) :- r.", "1:1 error", "this '{' is never closed");
    check(state, "p(\"noon).", "1:3 error", "string is never closed");
    check(state, "p(\"a,\"b\").", "1:3 error", "string is never closed");
    check(state, "a. %* b.", "1:4 error", "end it with '*%'");
    check(state, "%* 50% *%", "1:1 error", "hides the rest of its line");
}

static void misspelt_tokens_get_their_spelling(void **state)
{
    check(state, "p(\"a\\tb\").", "1:5 error", "unknown escape '\\t'");
    check(state, "p('red breast').", "1:3 error", "write \"red breast\"");
    check(state, "p(0.02).", "1:3 error", "'0.02' is a decimal");
    check(state, "a :- p(X), X > 10.5, q(X).", "1:16 error", "'10.5' is a decimal");
    check(state, "p(007).", "1:3 error", "cannot start with a zero");
    check(state, "p(2X).", "1:3 error", "'2*X'");
    check(state, "p(_1).", "1:3 error", "a letter must follow");
    check(state, "\033[1ma.", "1:1 error", "colour code");
    check(state, "p(café).", "1:6 error", "U+00E9");
    check(state, "p(9223372036854775808).", "1:3 error", "limit of 9223372036854775807");
    check(state, "#shw a/1.", "1:1 error", "did you mean '#show'?");
    check(state, "# show a/1.", "1:1 error", "write '#show'");
    check(state, ":- count { X : p(X) } > 2.", "1:4 error", "write '#count'");
}

static void capitals_make_variables(void **state)
{
    check(state, "Bird(tweety).", "1:1 error", "'Bird' is a variable");
    check(state, "a :- Rain.", "1:6 error", "lower-case letter");
    check(state, "a :- NOT b.", "1:6 error", "write 'not'");
    check(state, "#const N=3.", "1:8 error", "lower-case letter");
    check(state, "#const n=M.", "1:10 error", "cannot hold a variable");
}

static void habits_from_prolog_and_c_are_translated(void **state)
{
    check(state, "a :- \\+ b.", "1:6 error", "write 'not a'");
    check(state, "a :- not(b).", "1:9 error", "take no parentheses");
    check(state, "a :- X is 1.", "1:8 error", "write '='");
    check(state, "a :- X =< 3.", "1:8 error", "write '<='");
    check(state, "a :- X \\= Y.", "1:8 error", "write '!='");
    check(state, "a :- X =\\= Y.", "1:8 error", "'=\\=' is not");
    check(state, "a :- X mod 2 = 0.", "1:8 error", "write 'X \\ Y'");
    check(state, "a :- b, !.", "1:9 error", "no cut");
    check(state, "a :- b && c.", "1:8 error", "with ','");
    check(state, "a :- ~b.", "1:6 error", "write 'not a'");
    check(state, "p([1,2]).", "1:3 error", "no lists");
    check(state, "?- a.", "1:1 error", "--question");
    check(state, "# all birds fly", "1:1 error", "starts with '%'");
    check(state, "// all birds. fly", "1:1 error", "starts with '%'");
    check(state, "/* all.\nbirds */", "1:1 error", "starts with '%'");
}

static void symbols_pasted_from_a_paper_are_translated(void **state)
{
    check(state, "a ← b.", "1:3 error", "'head :- body.'");
    check(state, "a :– b.", "1:3 error", "'head :- body.'");
    check(state, "a <- not b.", "1:3 error", "'head :- body.'");
    check(state, "a :- ¬b.", "1:6 error", "write 'not a'");
    check(state, "a :- X ≠ Y.", "1:8 error", "write '!='");
    check(state, "p(“x”).", "1:3 error", "straight double quotes");
    check(state, "p(−1).", "1:3 error", "plain '-'");
}

static void gringo_3_and_dlv_are_translated(void **state)
{
    check(state, "#hide p/1.", "1:1 error", "'#show.' hides everything");
    check(state, "#domain p(X).", "1:1 error", "gringo 3");
    check(state, "1 { a, b } 2.", "1:6 error", "parted by ';'");
    check(state, "{ p(X) : q(X) : r(X) }.", "1:15 error", "'p(X) : q(X), r(X)'");
    check(state, "#minimize [ a=1 ].", "1:11 error", "weight first");
    check(state, "a v b.", "1:3 error", "';' between heads");
    check(state, ":~ a. [1:2]", "1:9 error", "[weight@priority]");
}

static void what_is_left_out_is_refused_by_name(void **state)
{
    check(state, "#script (python)\nx = a.b. \"\n#end.", "1:1 error", "#script is not supported");
    check(state, "p(@f(1)).", "1:3 error", "'@f' is not supported");
    check(state, ":- not &sum { x. } > 1.", "1:8 error", "'&sum'");
    check(state, "#theory t { &a/0 : b, any }.", "1:1 error", "#theory");
    check(state, "#include <incmode>.", "1:1 error", "#include <incmode> is not supported");
}

static void misplaced_constructs_are_explained(void **state)
{
    check(state, "a :- b | c.", "1:8 error", "cannot hold a disjunction");
    check(state, "#external a :- b.", "1:13 error", "plain ':'");
    check(state, "{ a :- b }.", "1:5 error", "inside braces");
    check(state, "a :- b : c, #count { 1 } > 1.", "1:13 error",
          "end a condition before it with ';'");
    check(state, "a :- #count { 1 } + 1 > 2.", "1:19 error", "part of a term");
    check(state, "a :- not not not b.", "1:14 error", "at most two");
    check(state, "#const n=1..2.", "1:10 error", "cannot hold an interval");
    check(state, "p(+1).", "1:3 error", "expected a term, but found '+'");
}

static void faulty_weights_are_errors_with_their_place(void **state)
{
    check(state, "a. 1.5::b.", "1:4 error", "outside 0..1");
    check(state, "-0.5::a.", "1:1 error", "outside 0..1");
    check(state, "0.7::a; 0.31::b.", "1:1 error", "sum to 1.01");
    check(state, "1/0::a.", "1:1 error", "divides by zero");
    check(state, "1e-99999::a.", "1:1 error", "exponent");
    check(state, ".5::a.", "1:1 error", "digit before its point");
    check(state, "0,5::a.", "1:2 error", "not a comma");
    check(state, "P::a :- w(P).", "1:2 error", "must follow a number");
    check(state, "t(1.5)::a.", "1:1 error", "outside 0..1");
    check(state, "t(_,X)::a(X) :- b(X).", "1:7 error", "a weight to learn");
    check(state, "0.5::a; b.", "1:9 error", "a weight for this alternative");
    check(state, "a :- 0.5::b.", "1:6 error", "rule's head");
}

static void valid_slips_get_a_warning(void **state)
{
    check(state, "a <- b.", "1:3 warning", "read as the comparison");
    check(state, "a : - b.", "1:3 warning", "read as a condition");
    check(state, "{ a }\nb :- c.", "1:6 warning", "'b' is read as a bound");
    check(state, "a :- b(1)\n{ c }.", "1:10 warning", "'b' is read as a bound");
}

static void deliberate_layouts_get_no_warning(void **state)
{
    Parsed parsed = parsed_text(fixture_arena(state),
                                "{ a }\n    n.\n1\n{ a }\n2.\na < -b. X<-1 :- p(X). a : -b.");
    assert_string_equal(context_messages(&parsed.context), "");
}

static void one_run_reports_every_faulty_statement_and_keeps_the_rest(void **state)
{
    Parsed parsed = parsed_text(fixture_arena(state), "a(1)\nb(2).\nc(3.5).\nd :- e f.\ng");
    assert_string_equal(context_messages(&parsed.context),
                        "1:5 error: missing '.' at the end of this statement\n"
                        "3:3 error: '3.5' is a decimal, but the language has only integers\n"
                        "4:7 error: missing ',' before 'f'\n"
                        "5:2 error: missing '.' at the end of this statement\n");
    assert_string_equal(parsed_outline(&parsed), "fact b(2).");
}

static void parsing_stops_after_too_many_errors(void **state)
{
    Arena *arena = fixture_arena(state);
    Parsed parsed = parsed_text(arena, repeated(arena, "a b.\n", 1000));
    assert_int_equal(diagnostics_error_count(parsed.context.diagnostics), ERROR_LIMIT + 1);
    assert_non_null(strstr(context_messages(&parsed.context), "further errors are not shown"));
}

static void a_program_cut_off_inside_a_statement_is_an_error(void **state)
{
    const char *text = "#sum{1,\"a\":p(X;-1):q}2:-not r(|X|),0<X,#count{Y:s(Y)}=1;t:u.";
    for (int length = 1; text[length]; length++) {
        Arena *arena = fixture_arena(state);
        Parsed parsed = parsed_text(arena, arena_printf(arena, "%.*s", length, text));
        assert_int_equal(parsed.failure, FAILURE_INPUT);
        assert_int_equal(diagnostics_count(parsed.context.diagnostics), 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_missing_dot_is_reported_where_it_belongs),
        FIXTURE_TEST(an_indented_line_continues_its_statement),
        FIXTURE_TEST(missing_and_stray_separators_are_named),
        FIXTURE_TEST(what_is_never_closed_is_marked_where_it_opens),
        FIXTURE_TEST(misspelt_tokens_get_their_spelling),
        FIXTURE_TEST(capitals_make_variables),
        FIXTURE_TEST(habits_from_prolog_and_c_are_translated),
        FIXTURE_TEST(symbols_pasted_from_a_paper_are_translated),
        FIXTURE_TEST(gringo_3_and_dlv_are_translated),
        FIXTURE_TEST(what_is_left_out_is_refused_by_name),
        FIXTURE_TEST(misplaced_constructs_are_explained),
        FIXTURE_TEST(faulty_weights_are_errors_with_their_place),
        FIXTURE_TEST(valid_slips_get_a_warning),
        FIXTURE_TEST(deliberate_layouts_get_no_warning),
        FIXTURE_TEST(one_run_reports_every_faulty_statement_and_keeps_the_rest),
        FIXTURE_TEST(parsing_stops_after_too_many_errors),
        FIXTURE_TEST(a_program_cut_off_inside_a_statement_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

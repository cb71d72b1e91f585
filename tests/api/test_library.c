/* The library as a caller sees it, through aspcount.h alone. */
#include "api/client.h"

static void a_program_is_grounded_once_and_counted_under_different_assumptions(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a; b; c }. d :- e.");
    assert_ok(aspcount_assume(solver, "a"));
    assert_count(solver, "4");
    assert_non_null(aspcount_diagnostic_at(solver, 0)); /* the grounder's, about e */
    assert_ok(aspcount_assume(solver, "not b"));
    assert_count(solver, "2");
    assert_null(aspcount_diagnostic_at(solver, 0));
    aspcount_clear_literals(solver);
    assert_count(solver, "8");
}

static void loading_more_grounds_again(void **state)
{
    aspcount_solver *solver = client_with(state, "#const n=2. { a(1..n) }.");
    assert_count(solver, "4");
    assert_ok(aspcount_define(solver, "n=3"));
    assert_count(solver, "8");
    assert_ok(client_load(solver, ":- a(1)."));
    assert_count(solver, "4");
}

static void a_load_that_fails_leaves_the_program_as_it_was(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a }.");
    assert_int_equal(client_load(solver, "a. { b }.\nc :- d e."), ASPCOUNT_BAD_INPUT);
    const aspcount_diagnostic *error = aspcount_diagnostic_at(solver, 0);
    assert_int_equal(error->severity, ASPCOUNT_ERROR);
    assert_string_equal(error->file, "test.lp");
    assert_int_equal(error->line, 2);
    assert_non_null(strstr(error->text, error->message));
    assert_count(solver, "2");
}

static void the_files_of_a_program_are_named_once_each(void **state)
{
    aspcount_solver *solver = client_with(state, "#include \"corpus/marbles.lp\".");
    assert_int_equal(aspcount_load_file(solver, "Makefile"), ASPCOUNT_BAD_INPUT);
    assert_ok(aspcount_load_file(solver, "corpus/../corpus/marbles.lp"));
    assert_ok(aspcount_load_file(solver, "corpus/tutorial/loop.lp"));
    assert_string_equal(aspcount_file_at(solver, 0), "corpus/marbles.lp");
    assert_string_equal(aspcount_file_at(solver, 1), "corpus/tutorial/loop.lp");
    assert_null(aspcount_file_at(solver, 2));
}

static void a_question_can_be_asked_apart_from_those_of_the_program(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a; b }. question(a). query(a).");
    assert_ok(aspcount_ask(solver, "b"));
    assert_count(solver, "4");
    assert_string_equal(aspcount_last_result(solver)->questions[0]->ratio, "1/4");
    assert_ok(aspcount_set(solver, ASPCOUNT_ASKED_ONLY, 1));
    assert_count(solver, "4");
    assert_int_equal(aspcount_last_result(solver)->question_count, 1);
    assert_string_equal(aspcount_last_result(solver)->questions[0]->ratio, "1/2");
}

static void cleared_literals_leave_no_trace_in_a_problog_count(void **state)
{
    aspcount_solver *solver = *state = aspcount_new();
    assert_ok(aspcount_set_language(solver, ASPCOUNT_LANGUAGE_PROBLOG));
    assert_ok(client_load(solver, "0.5::a. 0.5::b. query(a)."));
    assert_ok(aspcount_ask(solver, "b"));
    assert_count(solver, "4");
    aspcount_clear_literals(solver);
    assert_count(solver, "2");
}

static void a_result_may_be_passed_straight_back(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a; b }.");
    assert_ok(aspcount_set(solver, ASPCOUNT_BRAVE, 1));
    assert_count(solver, "4");
    assert_ok(aspcount_assume(solver, aspcount_last_result(solver)->brave->items[0]));
    assert_count(solver, "2");
    const aspcount_explanation *why;
    assert_ok(aspcount_why(solver, aspcount_last_result(solver)->brave->items[1], NULL, &why));
    assert_true(why->verdict);
}

static bool stop_at_the_third(void *context, const aspcount_atoms *answer_set)
{
    (void)answer_set;
    return ++*(int *)context < 3;
}

static void a_visitor_can_end_a_listing(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a(1..70) }.");
    int visits = 0;
    assert_ok(aspcount_list(solver, 0, stop_at_the_third, &visits));
    assert_int_equal(visits, 3);
    assert_string_equal(aspcount_last_result(solver)->count, "3");
    assert_false(aspcount_last_result(solver)->complete);
}

static void a_cancellation_stops_one_call(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a }.");
    aspcount_cancel(solver);
    assert_int_equal(aspcount_count(solver), ASPCOUNT_CANCELLED);
    assert_false(aspcount_last_result(solver)->complete);
    assert_count(solver, "2");
}

static void a_limit_that_was_reached_can_be_raised(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a(1..9) }. b(1..50000).");
    assert_ok(aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, 100000));
    assert_int_equal(aspcount_count(solver), ASPCOUNT_OUT_OF_MEMORY);
    assert_ok(aspcount_set(solver, ASPCOUNT_MEMORY_LIMIT, 0));
    assert_ok(aspcount_set_time_limit(solver, 1e-9));
    assert_int_equal(aspcount_count(solver), ASPCOUNT_OUT_OF_TIME);
    assert_ok(aspcount_set_time_limit(solver, 0));
    assert_count(solver, "512");
}

static void with_little_effort_consequences_come_without_the_count(void **state)
{
    aspcount_solver *solver = client_with(state, CLIENT_QUEENS);
    assert_ok(aspcount_define(solver, "n=18"));
    assert_ok(
        client_load(solver, "queen(1,1). #show. #show x : queen(2,2). #show y : queen(2,3)."));
    assert_ok(aspcount_set(solver, ASPCOUNT_BRAVE, 1));
    assert_ok(aspcount_set(solver, ASPCOUNT_EFFORT, 1));
    assert_ok(aspcount_count(solver));
    const aspcount_result *result = aspcount_last_result(solver);
    assert_false(result->complete);
    assert_int_equal(result->brave->count, 1);
    assert_string_equal(result->brave->items[0], "y");
}

static void misuse_is_refused_with_a_reason(void **state)
{
    aspcount_solver *solver = client_with(state, "{ a }.");
    assert_int_equal(aspcount_set(solver, (aspcount_option)99, 1), ASPCOUNT_BAD_USE);
    assert_non_null(aspcount_diagnostic_at(solver, 0));
    assert_int_equal(aspcount_set(solver, ASPCOUNT_ENGINE, ASPCOUNT_ENGINE_IMPORTANCE + 1),
                     ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_set_shard(solver, 3, 2), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_set_time_limit(solver, -1), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_ask(solver, "a("), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_load_file(solver, NULL), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_list(solver, 0, NULL, NULL), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_merge(solver, NULL, 0), ASPCOUNT_BAD_USE);
    assert_int_equal(aspcount_check(solver, "a", NULL), ASPCOUNT_BAD_USE);
    assert_count(solver, "2");
    assert_ok(aspcount_set_shard(solver, 1, 2));
    assert_ok(aspcount_set(solver, ASPCOUNT_SAMPLES, 1));
    assert_int_equal(aspcount_count(solver), ASPCOUNT_BAD_USE);
}

static void explanations_give_their_verdicts(void **state)
{
    aspcount_solver *solver = client_with(state, "a :- b. b :- a. { c }. a :- c.");
    const aspcount_explanation *explanation;
    assert_ok(aspcount_check(solver, "a b", &explanation));
    assert_false(explanation->verdict);
    assert_ok(aspcount_check(solver, "a, b, c", &explanation));
    assert_true(explanation->verdict);
    assert_ok(aspcount_why(solver, "b", "", &explanation));
    assert_false(explanation->verdict);
    assert_ok(aspcount_why_unsat(solver, &explanation));
    assert_false(explanation->verdict);
    assert_count(solver, "2");
}

static void the_atoms_to_check_include_the_hidden_and_the_unfounded(void **state)
{
    aspcount_solver *solver = client_with(state, "f(1). a :- b. b :- a. { p(X) } :- f(X). #show.");
    const aspcount_atoms *atoms;
    assert_ok(aspcount_atoms_to_check(solver, &atoms));
    assert_int_equal(atoms->count, 3);
    assert_string_equal(atoms->items[0], "a");
    assert_string_equal(atoms->items[2], "p(1)");
    assert_int_equal(aspcount_atoms_to_check(solver, NULL), ASPCOUNT_BAD_USE);
}

static void a_diagnostic_has_its_extent_in_characters(void **state)
{
    aspcount_solver *solver = client_with(state, "a.\np(\"\xc3\xa9\",Long).");
    assert_int_equal(aspcount_ground(solver), ASPCOUNT_BAD_INPUT);
    const aspcount_diagnostic *error = aspcount_diagnostic_at(solver, 0);
    assert_int_equal(error->end_line, 2);
    assert_int_equal(error->column, 7);
    assert_int_equal(error->end_column, 11);
}

static bool keep(void *context, const char *bytes, size_t length)
{
    strncat(context, bytes, length);
    return true;
}

static void json_strings_are_valid_whatever_the_bytes(void **state)
{
    (void)state;
    char text[64] = "";
    assert_true(aspcount_write_json_string("\"\\\n\x01\xc3\xa9\xe9\xed\xa0", keep, text));
    assert_string_equal(text, "\"\\\"\\\\\\n\\u0001\xc3\xa9\\u00e9\\u00ed\\u00a0\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CLIENT_TEST(a_program_is_grounded_once_and_counted_under_different_assumptions),
        CLIENT_TEST(loading_more_grounds_again),
        CLIENT_TEST(a_load_that_fails_leaves_the_program_as_it_was),
        CLIENT_TEST(the_files_of_a_program_are_named_once_each),
        CLIENT_TEST(a_question_can_be_asked_apart_from_those_of_the_program),
        CLIENT_TEST(cleared_literals_leave_no_trace_in_a_problog_count),
        CLIENT_TEST(a_result_may_be_passed_straight_back),
        CLIENT_TEST(a_visitor_can_end_a_listing),
        CLIENT_TEST(a_cancellation_stops_one_call),
        CLIENT_TEST(a_limit_that_was_reached_can_be_raised),
        CLIENT_TEST(with_little_effort_consequences_come_without_the_count),
        CLIENT_TEST(misuse_is_refused_with_a_reason),
        CLIENT_TEST(explanations_give_their_verdicts),
        CLIENT_TEST(the_atoms_to_check_include_the_hidden_and_the_unfounded),
        CLIENT_TEST(a_diagnostic_has_its_extent_in_characters),
        CLIENT_TEST(json_strings_are_valid_whatever_the_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "program/formats/text_form.h"
#include "program/numeric_trial.h"
#include "semantics/reference.h"
#include "support/fixture.h"

#define NAMES "0\n1 a\n2 b\n3 c\n0\n"
#define ENDING "B+\n0\nB-\n0\n1\n"
#define ANY_OF_THREE "3 3 1 2 3 0 0\n"

static NumericTrial trial_of(void **state, const char *text)
{
    return numeric_trial_read(fixture_arena(state), text, strlen(text));
}

static uint32_t count_of(void **state, const char *text)
{
    Query query = {.program = trial_of(state, text).program};
    AnswerSets answer_sets = {0};
    assert_non_null(query.program);
    assert_true(reference_list(fixture_arena(state), &query, &answer_sets));
    return answer_sets.count;
}

static void each_kind_of_rule_is_read_with_its_negative_literals_first(void **state)
{
    NumericTrial trial = trial_of(state, "1 1 2 1 2 3\n2 1 2 1 2 2 3\n3 2 1 2 1 0 3\n"
                                         "5 1 4 2 1 2 3 3 2\n8 2 1 2 0 0\n"
                                         "6 0 1 1 2 5\n6 0 1 0 3 7\n" NAMES ENDING);
    assert_string_equal(
        numeric_trial_write(trial.arena, trial.program, trial.terms, text_form_write),
        "a :- not b, c.\n"
        "a :- #sum { 1,1: not b; 1,2: c } >= 2.\n"
        "{ a; b } :- c.\n"
        "a :- #sum { 3,1: not b; 2,2: c } >= 4.\n"
        "a; b.\n"
        ":~ not b. [5@0,1]\n"
        ":~ c. [7@1,2]\n");
}

static void the_compute_statement_selects_answer_sets(void **state)
{
    assert_int_equal(count_of(state, ANY_OF_THREE NAMES ENDING), 8);
    assert_int_equal(count_of(state, ANY_OF_THREE NAMES "B+\n1\n0\nB-\n2\n0\n1\n"), 2);
    assert_int_equal(count_of(state, ANY_OF_THREE NAMES "B+\n4\n0\nB-\n0\n1\n"), 0);
}

static void externals_are_false_true_or_free(void **state)
{
    assert_int_equal(count_of(state, "91 1 2\n91 2 2\n92 2\n" NAMES ENDING), 2);
    assert_int_equal(count_of(state, "91 1 1\n91 2 0\n" NAMES "B+\n1\n0\nB-\n2\n0\n1\n"), 1);
    assert_int_equal(count_of(state, NAMES "B+\n0\nB-\n0\nE\n1\n2\n0\n1\n"), 4);
}

static void line_ends_and_blank_lines_do_not_matter(void **state)
{
    assert_int_equal(
        count_of(state, "\n3 1 1 0 0 \r\n\r\n0\r\n1 a\r\n0\r\nB+\r\n0\r\nB-\r\n0\r\n1"), 2);
}

static void each_fault_is_reported_at_its_place(void **state)
{
    static const struct {
        const char *text, *heading;
    } FAULTS[] = {
        {"4 1 0 0\n" NAMES ENDING, "in:1:1: error: malformed smodels input: expected a kind"},
        {"1 1 2 0 2\n1 2 0 0\n" NAMES ENDING, "in:1:10: error: malformed smodels input"},
        {"1 1 1 2 2\n" NAMES ENDING, "in:1:7: error: malformed smodels input: expected a number"},
        {"1 1 0 0 9\n" NAMES ENDING, "in:1:9: error: malformed smodels input: expected the end"},
        {"1 0 0 0\n" NAMES ENDING, "in:1:3: error: malformed smodels input: expected an atom"},
        {"5 1 1 1 0 2 -1\n" NAMES ENDING, "in:1:13: error: malformed smodels input"},
        {"1 1 0 0\n0\n1\n0\n" ENDING, "error: malformed smodels input: expected a name"},
        {"1 1 0 0\n0\n0\nB-\n0\n", "in:4:1: error: malformed smodels input: expected B+"},
        {"1 1 0 0\n0\n0\n" ENDING "1\n", "in:9:1: error: malformed smodels input"},
    };
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        NumericTrial trial = trial_of(state, FAULTS[i].text);
        assert_null(trial.program);
        if (!strstr(numeric_trial_fault(&trial), FAULTS[i].heading))
            fail_msg("expected %s, not %s", FAULTS[i].heading, numeric_trial_fault(&trial));
    }
}

static void every_truncation_is_refused(void **state)
{
    const char *whole = ANY_OF_THREE NAMES "B+\n1\n0\nB-\n0\n1";
    for (size_t length = 0; length < strlen(whole); length++)
        assert_null(numeric_trial_read(fixture_arena(state), whole, length).program);
    assert_non_null(trial_of(state, whole).program);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_kind_of_rule_is_read_with_its_negative_literals_first),
        FIXTURE_TEST(the_compute_statement_selects_answer_sets),
        FIXTURE_TEST(externals_are_false_true_or_free),
        FIXTURE_TEST(line_ends_and_blank_lines_do_not_matter),
        FIXTURE_TEST(each_fault_is_reported_at_its_place),
        FIXTURE_TEST(every_truncation_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

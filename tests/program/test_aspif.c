#include "program/formats/text_form.h"
#include "program/numeric_trial.h"
#include "semantics/reference.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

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

static void random_programs_survive_writing_and_reading(void **state)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 8);
        Query query = {.program = random_program(arena, &random, &shape), .optimal = seed % 2};
        const char *text =
            numeric_trial_write(arena, query.program, term_table_new(arena), aspif_write);
        Query again = query;
        again.program = numeric_trial_read(arena, text, strlen(text)).program;
        Reply reply = {0};
        assert_true(reference_answer(arena, &again, &reply));
        assert_true(reply_matches_reference(arena, &query, &reply));
        arena_free(arena);
    }
}

static void an_external_takes_its_last_value_unless_it_has_a_rule_or_is_released(void **state)
{
    assert_int_equal(count_of(state, "asp 1 0 0\n5 1 2\n5 1 0\n0\n"), 2);
    assert_int_equal(count_of(state, "asp 1 0 0\n5 1 1\n1 0 0 0 1 1\n0\n"), 0);
    assert_int_equal(count_of(state, "asp 1 0 0\n5 1 0\n1 0 1 1 0 1 2\n0\n"), 1);
    assert_int_equal(count_of(state, "asp 1 0 0\n5 1 3\n5 1 0\n0\n"), 1);
}

static void steps_add_up_and_only_the_last_assumptions_count(void **state)
{
    assert_int_equal(
        count_of(state,
                 "asp 1 0 0 incremental\n1 1 2 1 2 0 0\n6 2 1 2\n0\n1 1 1 3 0 0\n6 1 -3\n0\n"),
        4);
}

static void edges_rule_out_cycles(void **state)
{
    const char *all_digraphs_on_three_vertices =
        "asp 1 0 0\n1 1 6 1 2 3 4 5 6 0 0\n8 0 1 1 1\n8 1 0 1 2\n8 1 2 1 -3\n8 2 1 1 4\n"
        "8 0 2 2 5 5\n8 2 0 1 6\n8 7 0 0\n0\n";
    assert_int_equal(count_of(state, all_digraphs_on_three_vertices), 25);
    assert_int_equal(count_of(state, "asp 1 0 0\n8 4 4 0\n0\n"), 0);
}

static void huge_atom_numbers_take_little_memory(void **state)
{
    arena_task(fixture_arena(state))->limits->memory_limit = 1 << 20;
    assert_int_equal(count_of(state, "asp 1 0 0\n1 1 2 2147483647 1000000000 0 0\n0"), 4);
}

static void outputs_name_atoms_and_the_text_form_hides_the_rest(void **state)
{
    NumericTrial trial =
        trial_of(state, "asp 1 0 0\n1 1 2 1 2 0 0\n4 8 p(\"a b\") 1 1\n4 4 _aux 2 1 -2\n"
                        "4 1 7 1 2\n4 3 x=y 1 2\n2 1 1 -2 5\n3 1 2\n0\n");
    assert_string_equal(
        numeric_trial_write(trial.arena, trial.program, trial.terms, text_form_write),
        "{ p(\"a b\"); __aux(2) }.\n"
        "_aux :- p(\"a b\"), not __aux(2).\n"
        ":~ not __aux(2). [5@1,1]\n"
        "#project __aux(2).\n"
        "#show.\n#show p/1.\n#show _aux/0.\n"
        "#show 7 : __aux(2).\n#show \"x=y\" : __aux(2).\n");
}

static void a_name_may_end_with_a_line_break(void **state)
{
    const char *text = "asp 1 0 0\n1 1 1 1 0 0\n4 3 x=\n 1 1\n0\n";
    NumericTrial trial = trial_of(state, text);
    assert_string_equal(numeric_trial_write(trial.arena, trial.program, trial.terms, aspif_write),
                        text);
}

static void each_fault_is_reported_at_its_place(void **state)
{
    static const struct {
        const char *text, *heading;
    } FAULTS[] = {
        {"asp 2 0 0\n0\n", "in:1:5: error: only version 1"},
        {"asp 1 0 0 shiny\n0\n", "in:1:11: error: malformed aspif: expected the end of the line"},
        {"asp 1 0 0\n1 0 1 1 0 0\n", "error: truncated aspif"},
        {"asp 1 0 0\n1 0 2000000000 1\n0\n", "in:2:17: error: malformed aspif: expected an atom"},
        {"asp 1 0 0\n1 0 1 0 0 0\n0\n", "in:2:7: error: malformed aspif: expected an atom from 1"},
        {"asp 1 0 0\n1 0 0 0 1 0\n0\n", "in:2:11: error: malformed aspif: expected a literal"},
        {"asp 1 0 0\n1 0 0 0 0 7\n0\n", "in:2:11: error: malformed aspif: expected the end"},
        {"asp 1 0 0\n1 0 0 1 1 1 1 -2\n0\n", "in:2:15: error: malformed aspif: expected a weight"},
        {"asp 1 0 0\n1 0 1 1x 0 0\n0\n", "in:2:7: error: malformed aspif: expected an atom"},
        {"asp 1 0 0\n2 99999999999999999999 0\n0\n", "in:2:3: error: malformed aspif"},
        {"asp 1 0 0\n2 0 2 1 4611686018427387903 1 1\n0\n", "in:2:31: error: the weights add up"},
        {"asp 1 0 0\n4 500 a 0\n0\n", "error: truncated aspif: expected a name of 500 bytes"},
        {"asp 1 0 0\n4 1 ab 0\n0\n", "in:2:6: error: malformed aspif: expected a space"},
        {"asp 1 0 0\n9 0 1 200\n0\n", "in:2:1: error: theory atoms are not supported"},
        {"asp 1 0 0\n11\n0\n", "in:2:1: error: malformed aspif: expected a kind of statement"},
        {"asp 1 0 0\n0\nasp 1 0 0\n0\n", "in:3:1: error: malformed aspif: expected nothing after"},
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
    const char *whole = "asp 1 0 0\n1 1 2 1 20 1 10 1 -3 10\n4 4 p(0) 1 20\n10 0\n0";
    for (size_t length = 0; length < strlen(whole); length++)
        assert_null(numeric_trial_read(fixture_arena(state), whole, length).program);
    assert_non_null(trial_of(state, whole).program);
}

static bool refuse(void *calls, const char *bytes, size_t length)
{
    (void)bytes, (void)length;
    ++*(int *)calls;
    return false;
}

static void a_sink_that_refuses_is_not_asked_again(void **state)
{
    Arena *arena = fixture_arena(state);
    ProgramShape shape = {.atoms = 20000, .free_percent = 100};
    Program *program = random_program(arena, &(Random){0}, &shape);
    int calls = 0;
    assert_false(aspif_write(arena, program, term_table_new(arena), (Sink){refuse, &calls}));
    assert_false(text_form_write(arena, program, term_table_new(arena), (Sink){refuse, &calls}));
    assert_int_equal(calls, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(random_programs_survive_writing_and_reading),
        FIXTURE_TEST(an_external_takes_its_last_value_unless_it_has_a_rule_or_is_released),
        FIXTURE_TEST(steps_add_up_and_only_the_last_assumptions_count),
        FIXTURE_TEST(edges_rule_out_cycles),
        FIXTURE_TEST(huge_atom_numbers_take_little_memory),
        FIXTURE_TEST(outputs_name_atoms_and_the_text_form_hides_the_rest),
        FIXTURE_TEST(a_name_may_end_with_a_line_break),
        FIXTURE_TEST(each_fault_is_reported_at_its_place),
        FIXTURE_TEST(every_truncation_is_refused),
        FIXTURE_TEST(a_sink_that_refuses_is_not_asked_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* How the work of reading and grounding, and the ground program, grow with the input. Work is what
 * task_spend is told, so no clock has a say. */
#include "syntax/parsed.h"

#include "ground/ground.h"

typedef struct {
    const Program *program;
    uint64_t work;
} Measured;

static Measured measure(Arena *arena, const char *text)
{
    Parsed parsed = parsed_text(arena, text);
    assert_int_equal(parsed.failure, FAILURE_NONE);
    GroundContext context = {.terms = parsed.context.terms,
                             parsed.context.sources,
                             parsed.context.diagnostics,
                             true,
                             .is_plain_use = true};
    Task *task = arena_task(arena);
    task->credit = INT64_MAX;
    const Program *program = ground_program(arena, &context, &parsed.tree);
    assert_true(task->credit > INT64_MAX / 2); /* or a check of the limits has reset it */
    return (Measured){program, (uint64_t)(INT64_MAX - task->credit)};
}

static void assert_linear(Measured small, Measured tenfold)
{
    assert_in_range(program_atom_count(tenfold.program), 5 * program_atom_count(small.program),
                    UINT32_MAX);
    assert_in_range(tenfold.work, small.work, 15 * small.work);
}

static void assert_linear_in_n(void **state, const char *rules)
{
    Arena *arena = fixture_arena(state);
    assert_linear(measure(arena, arena_printf(arena, "#const n = 200. %s", rules)),
                  measure(arena, arena_printf(arena, "#const n = 2000. %s", rules)));
}

static void computed_arguments_are_looked_up_and_not_joined(void **state)
{
    assert_linear_in_n(state, "s(0..n/10). x(I) :- I = 0..n, s(I\\(n/10)), s(I/10).");
    assert_linear_in_n(state, "s(0..n/10). t(0..n). x(I) :- s(I/10), t(I).");
    assert_linear_in_n(state, "s(0..n/10). t(0..n). x(I) :- s(J), t(I), J = I*I.");
    assert_linear_in_n(state, "t(0..n). x(I) :- J = 0..n/10, t(I), J = I/10.");
    assert_linear_in_n(state, "s(0..n/10). t(0..n). x :- #count { I : t(I), s(I/10) } > 1.");
}

static void a_set_over_facts_is_assigned_before_its_value_is_looked_up(void **state)
{
    assert_linear_in_n(state, "t(0..n). x(I,N) :- t(I), t(N), N = #count { J : J = I..I+2 }.");
    assert_linear_in_n(state, "t(0..n). x(I,N) :- t(N), t(I), N = #max { J : J = 0..2; I }.");
}

static Measured measure_chain(Arena *arena, const char *before, const char *after, uint32_t length)
{
    Text text = {0};
    text_printf(arena, &text, "{ p(%s0,1..2%s) }.", before, after);
    for (uint32_t link = length; link--;)
        text_printf(arena, &text, "p(%s%u,X%s) :- p(%s%u,X%s).", before, link + 1, after, before,
                    link, after);
    Measured measured = measure(arena, text_string(arena, &text));
    assert_int_equal(program_atom_count(measured.program), 2 * (length + 1) + 1);
    return measured;
}

static void a_chain_of_separate_rules_on_one_predicate_takes_linear_work(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_linear(measure_chain(arena, "", "", 100), measure_chain(arena, "", "", 1000));
    assert_linear(measure_chain(arena, "a,f(", ")", 100), measure_chain(arena, "a,f(", ")", 1000));
}

static Measured measure_chain_of_names(Arena *arena, uint32_t length)
{
    Text text = {0};
    text_printf(arena, &text, "{ p(g(f0(1..2))) }. p(g(f0(1,2))). p(g(-f0(3))).");
    for (uint32_t link = length; link--;)
        text_printf(arena, &text, "p(g(f%u(X))) :- p(g(f%u(X))). q(%u,X) :- p(g(f%u(X))).",
                    link + 1, link, link, link);
    Measured measured = measure(arena, text_string(arena, &text));
    assert_int_equal(program_atom_count(measured.program), 4 * length + 5);
    return measured;
}

static void rules_that_differ_only_in_a_function_name_take_linear_work(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_linear(measure_chain_of_names(arena, 100), measure_chain_of_names(arena, 1000));
}

static const Program *with_bill(Arena *arena, const char *rules)
{
    return measure(arena, arena_printf(arena,
                                       "{ buy(1..8) }. { paid }. %s"
                                       "bill(B) :- B = #sum { I*I,I : buy(I) }.",
                                       rules))
        .program;
}

static void a_linear_cost_of_an_assigned_sum_is_one_cost_for_each_summand(void **state)
{
    static const char *const rules[] = {
        "#minimize { B : bill(B) }.",
        "#maximize { 3*B+1 : bill(B) }.",
        "gross(2*B) :- bill(B), paid. :~ gross(G). [G]",
        ":~ N = #count { I : buy(I) }. [N@2]",
        ":~ N = 0..8, N = #count { I : buy(I) }. [N]",
    };
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        assert_int_equal(with_bill(fixture_arena(state), rules[i])->costs.count, 1 + 8);
}

static void rules_that_compare_an_assigned_sum_with_a_bound_are_merged(void **state)
{
    Arena *arena = fixture_arena(state);
    uint32_t plain = program_rule_count(with_bill(arena, ""));
    assert_int_equal(program_rule_count(with_bill(arena, ":- bill(B), B > 50.")), plain + 1);
    assert_int_equal(program_rule_count(with_bill(arena, "odd :- bill(B), paid, |B-100| > 20.")),
                     plain + 2);
}

static void the_thresholds_of_a_long_sum_share_its_digits_unless_they_constrain(void **state)
{
    Arena *arena = fixture_arena(state);
    const char *count = "{ a(1..1200) }. n(N) :- N = #count { I : a(I) }.";
    assert_in_range(measure(arena, count).program->words.count, 1200, 100 * 1200);
    const char *constrained = arena_printf(arena, "%s :- n(N), N\\2 = 0.", count);
    assert_in_range(measure(arena, constrained).program->words.count, 1000 * 1200, UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(computed_arguments_are_looked_up_and_not_joined),
        FIXTURE_TEST(a_set_over_facts_is_assigned_before_its_value_is_looked_up),
        FIXTURE_TEST(a_chain_of_separate_rules_on_one_predicate_takes_linear_work),
        FIXTURE_TEST(rules_that_differ_only_in_a_function_name_take_linear_work),
        FIXTURE_TEST(a_linear_cost_of_an_assigned_sum_is_one_cost_for_each_summand),
        FIXTURE_TEST(rules_that_compare_an_assigned_sum_with_a_bound_are_merged),
        FIXTURE_TEST(the_thresholds_of_a_long_sum_share_its_digits_unless_they_constrain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

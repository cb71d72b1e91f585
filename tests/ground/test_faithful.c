/* The contract of ground_faithfully and ground_obstacles. */
#include "syntax/parsed.h"

#include "ground/ground.h"

static FaithfulGrounding ground(Arena *arena, GroundContext *context, const char *text,
                                const char *assumed)
{
    Parsed parsed = parsed_text(arena, text);
    assert_int_equal(parsed.failure, FAILURE_NONE);
    *context = (GroundContext){
        .terms = parsed.context.terms, parsed.context.sources, parsed.context.diagnostics, true};
    GroundLiterals literals = parse_ground_atoms(&parsed.context, "assumed", assumed);
    Term *atoms = NEW_ARRAY(arena, Term, literals.count);
    for (uint32_t i = 0; i < literals.count; i++)
        atoms[i] = literals.items[i].atom;
    return ground_faithfully(arena, context, &parsed.tree, atoms, literals.count);
}

/* The text of each instance, followed by a bar. */
static const char *instances(void **state, const char *text, const char *assumed)
{
    Arena *arena = fixture_arena(state);
    GroundContext context;
    const Program *program = ground(arena, &context, text, assumed).program;
    Text all = {0};
    VECTOR_EACH (const Origin, origin, &program->origins)
        if (origin->text)
            text_printf(arena, &all, "%s|", origin->text);
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        assert_false(program_is_fact(program, atom));
        assert_true(!program->symbols.items[atom] != !program->descriptions.items[atom]);
    }
    return text_string(arena, &all);
}

static void instances_keep_the_users_words_with_values_for_global_variables(void **state)
{
    assert_string_equal(
        instances(state,
                  "d(1;2). p(X+1,\"X %\") :- d(X), %* why *% % not\n X < 2, 1 { d(Y) : Y > X }.",
                  ""),
        "d(1).|d(2).|p(2,\"X %\") :- d(1), 1 < 2, 1 { d(Y) : Y > 1 }.|");
}

static void the_rules_of_one_choice_share_an_origin(void **state)
{
    assert_string_equal(instances(state, "d(1). { a(X); b(Y) : d(Y) } = 1 :- d(X).", ""),
                        "d(1).|{ a(1); b(Y) : d(Y) } = 1 :- d(1).|");
}

static void a_blocked_instance_is_kept_but_derives_nothing(void **state)
{
    assert_string_equal(instances(state, "n(0). stop(1). n(X+1) :- n(X), not stop(X).", ""),
                        "n(0).|stop(1).|n(1) :- n(0), not stop(0).|n(2) :- n(1), not stop(1).|");
}

static void assumed_atoms_bring_in_the_loops_that_nothing_derives(void **state)
{
    assert_string_equal(instances(state, "a :- b. b :- a.", ""), "");
    assert_string_equal(instances(state, "a :- b. b :- a.", "a"), "b :- a.|a :- b.|");
}

static void assuming_a_derived_fact_does_not_hide_that_it_is_one(void **state)
{
    const char *text =
        "r(3) :- r(2). r(2) :- r(1). r(1) :- r(3). r(1). s(S) :- S = #sum { X : r(X) }.";
    assert_null(strstr(instances(state, text, "r(2) r(3)"), "s(3)"));
}

static void each_body_literal_is_an_atom_or_has_its_description(void **state)
{
    Arena *arena = fixture_arena(state);
    GroundContext context;
    const Program *program =
        ground(
            arena, &context,
            "{ p(1,2) }. h :- X = 1, not p(X,_), not not p(X,2), not 2 { p(X,Y) }, p(X,Y) : Y = 2.",
            "")
            .program;
    Rule rule = program_rule(program, program_rule_count(program) - 1);
    const char *expected[] = {"p(1,_)", "not not p(1,2)", "not 2 { p(1,Y) }", "p(1,Y) : Y = 2"};
    assert_int_equal(rule.body_count, 4);
    for (uint32_t i = 0; i < rule.body_count; i++) {
        assert_string_equal(program->descriptions.items[literal_atom(rule.body[i])], expected[i]);
        assert_int_equal(literal_is_negative(rule.body[i]), i == 0);
    }
}

/* Each as `rule|literal|atom|`. */
static const char *obstacles(void **state, const char *text, const char *atom)
{
    Arena *arena = fixture_arena(state);
    GroundContext context;
    Grounder *grounder = ground(arena, &context, text, "").grounder;
    Obstacles found = ground_obstacles(arena, grounder,
                                       parse_ground_term(arena, context.terms, atom, strlen(atom)));
    Text all = {0};
    VECTOR_EACH (const Obstacle, obstacle, &found)
        text_printf(arena, &all, "%s|%s|%s|", obstacle->rule.text, obstacle->literal,
                    obstacle->atom ? term_text(arena, context.terms, obstacle->atom) : "");
    return text_string(arena, &all);
}

static void an_obstacle_is_the_first_goal_that_cannot_hold(void **state)
{
    assert_string_equal(obstacles(state, "q(1). p(X+1) :- q(X).", "p(3)"),
                        "p(3) :- q(2).|q(2)|q(2)|");
    assert_string_equal(obstacles(state, "q(1,2). p(X) :- q(X,Y), Y > 5.", "p(1)"),
                        "p(1) :- q(1,2), 2 > 5.|2 > 5||");
    assert_string_equal(obstacles(state, "p(X) :- q(X,Y).", "p(1)"), "p(1) :- q(1,Y).|q(1,Y)||");
    assert_string_equal(obstacles(state, "{ p(X) : q(X) }.", "p(1)"),
                        "{ p(X) : q(X) }.|q(1)|q(1)|");
}

static void a_rule_with_an_instance_or_another_head_is_no_obstacle(void **state)
{
    assert_string_equal(obstacles(state, "q(1). p(X) :- q(X;X+1), not q(X).", "p(1)"), "");
    assert_string_equal(
        obstacles(state, "q(2). p(1..3) :- r. p(f(X)) :- q(X). p(X*X) :- q(X).", "p(7)"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(instances_keep_the_users_words_with_values_for_global_variables),
        FIXTURE_TEST(the_rules_of_one_choice_share_an_origin),
        FIXTURE_TEST(a_blocked_instance_is_kept_but_derives_nothing),
        FIXTURE_TEST(assumed_atoms_bring_in_the_loops_that_nothing_derives),
        FIXTURE_TEST(assuming_a_derived_fact_does_not_hide_that_it_is_one),
        FIXTURE_TEST(each_body_literal_is_an_atom_or_has_its_description),
        FIXTURE_TEST(an_obstacle_is_the_first_goal_that_cannot_hold),
        FIXTURE_TEST(a_rule_with_an_instance_or_another_head_is_no_obstacle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

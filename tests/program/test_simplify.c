#include "base/keyset.h"
#include "program/simplify/simplify.h"
#include "semantics/reference.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "support/tiny_program.h"

static AtomSet restored(Arena *arena, const Program *original, const Simplified *simplified,
                        const AtomSet *answer_set)
{
    AtomSet set = atom_set_new(arena, original);
    for (Atom atom = 0; atom < program_atom_count(original); atom++)
        if (atom_set_satisfies(answer_set, simplified->image[atom]))
            atom_set_add(&set, atom);
    return set;
}

static bool answer_sets_match(Arena *arena, const Query *query, const Simplified *simplified)
{
    AnswerSets before = {0}, after = {0};
    Query plain = {.program = query->program, .assumptions = query->assumptions};
    assert_true(reference_list(arena, &plain, &before));
    assert_true(reference_list(arena, &(Query){.program = simplified->program}, &after));
    KeySet expected = {0}, found = {0};
    VECTOR_EACH (const AtomSet, set, &before)
        keyset_add(arena, &expected, set->words, set->word_count);
    VECTOR_EACH (const AtomSet, answer_set, &after) {
        AtomSet set = restored(arena, query->program, simplified, answer_set);
        if (keyset_find(&expected, set.words, set.word_count) == KEY_ABSENT)
            return false;
        keyset_add(arena, &found, set.words, set.word_count);
    }
    return after.count == before.count && keyset_count(&found) == before.count;
}

static void random_programs_keep_their_answer_sets_one_to_one(void **state)
{
    for (uint64_t seed = 0; seed < rounds(1000, 3000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, 10);
        if (seed % 2) {
            shape.rules = shape.atoms;
            shape.longest_body = seed % 4 == 1 ? 1 : 2;
            shape.free_percent /= 3;
            shape.even_loop_percent *= 2;
        }
        Program *program = random_program(arena, &random, &shape);
        Query query = random_query(arena, &random, program, QUERY_ANYTHING & ~QUERY_SAMPLES);
        Simplified simplified = simplify_program(arena, program, &query.assumptions);
        Query smaller = simplified_query(arena, &simplified, &query);
        Reply reply = {0};
        assert_true(reference_answer(arena, &smaller, &reply));
        if (!reply_matches_reference(arena, &query, &reply) ||
            !answer_sets_match(arena, &query, &simplified) ||
            !simplify_guarantees_hold(arena, simplified.program)) {
            print_program(arena, program);
            print_error("became\n");
            print_program(arena, simplified.program);
            fail_msg("seed %d", (int)seed);
        }
        arena_free(arena);
    }
}

static Simplified assert_shrinks_to(void **state, const char *text, uint32_t atoms, uint32_t rules)
{
    Arena *arena = fixture_arena(state);
    Program *program = tiny_program(arena, text);
    Simplified simplified = simplify_program(arena, program, NULL);
    assert_true(answer_sets_match(arena, &(Query){.program = program}, &simplified));
    assert_int_equal(program_atom_count(simplified.program) - 1, atoms);
    assert_int_equal(program_rule_count(simplified.program), rules);
    return simplified;
}

static void the_well_founded_model_is_evaluated(void **state)
{
    assert_shrinks_to(state, "a:-b. b:-a. c:-~a. d:-e,~c. e:-d. f:-~e,c.", 0, 0);
}

static void constraints_decide_atoms(void **state)
{
    assert_shrinks_to(state, "{a;b;c}. :-a. :-~a,~b. d:-c,b. :-~d.", 0, 0);
}

static void an_atom_that_must_hold_still_needs_support(void **state)
{
    Simplified simplified =
        assert_shrinks_to(state, "{c;d}. a:-b. b:-a. b:-c,d. a:-~d. :-~a.", 4, 6);
    assert_int_equal(simplified.image[tiny_atom('a')], LITERAL_TRUE);
}

static void chains_of_aliases_become_one_atom(void **state)
{
    Simplified simplified = assert_shrinks_to(state, "d:-~c. c:-~b. b:-a. {a}. e:-~d.", 1, 1);
    assert_int_equal(simplified.image[tiny_atom('e')], literal_negative(1));
}

static void even_loops_and_disjunctions_become_choices(void **state)
{
    assert_shrinks_to(state, "a:-~b. b:-~a. c;d.", 2, 2);
    Simplified guarded = assert_shrinks_to(state, "{c}. a:-c,~b. b:-~a,c.", 3, 3);
    assert_int_equal(program_rule(guarded.program, 1).kind, HEAD_CHOICE);
}

static void double_negation_does_not_close_a_loop(void **state)
{
    assert_shrinks_to(state, "{d}. a:-~b. b:-c,d. c:-~a.", 4, 4);
}

static void repeats_and_tautologies_go(void **state)
{
    assert_shrinks_to(state, "{a;b}. c:-a,b,a. c:-b,a. c:-c,a. c:-a,~a. c:-2{a,b}.", 3, 2);
}

static void an_odd_loop_leaves_the_empty_constraint(void **state)
{
    assert_shrinks_to(state, "{b}. a:-~a.", 0, 1);
}

static void the_check_of_the_guarantees_notices_each_breach(void **state)
{
    static const char *const breaches[] = {
        "{a}. b.", "{b}. b:-a,c. {c}.", "{a;b}. c:-b,a.", "{a;b}. c:-a,~a.", "{a;b}. c:-a,c.",
        "{b;a}.",  "{a;b}. c:-2{a,b}.", "{a;b}. :-.",
    };
    Arena *arena = fixture_arena(state);
    assert_true(simplify_guarantees_hold(arena, tiny_program(arena, "{a;b}. c:-a,b.")));
    for (size_t i = 0; i < sizeof breaches / sizeof *breaches; i++)
        if (simplify_guarantees_hold(arena, tiny_program(arena, breaches[i])))
            fail_msg("%s", breaches[i]);
}

static void a_long_chain_of_aliases_takes_one_pass(void **state)
{
    enum { LENGTH = 200000 };
    Arena *arena = fixture_arena(state);
    Program *program = program_new(arena);
    for (Atom atom = 1; atom <= LENGTH; atom++) {
        program_add_atom(program, TERM_NONE);
        Literal next = literal_negative(atom + 1);
        bool is_last = atom == LENGTH;
        program_add_rule(program, &(Rule){is_last ? HEAD_CHOICE : HEAD_DISJUNCTION, 1, !is_last,
                                          .head = &atom, .body = &next});
    }
    Simplified simplified = simplify_program(arena, program, NULL);
    assert_int_equal(program_atom_count(simplified.program), 2);
    assert_int_equal(simplified.image[1], literal_negative(1));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(random_programs_keep_their_answer_sets_one_to_one),
        FIXTURE_TEST(the_well_founded_model_is_evaluated),
        FIXTURE_TEST(constraints_decide_atoms),
        FIXTURE_TEST(an_atom_that_must_hold_still_needs_support),
        FIXTURE_TEST(chains_of_aliases_become_one_atom),
        FIXTURE_TEST(even_loops_and_disjunctions_become_choices),
        FIXTURE_TEST(double_negation_does_not_close_a_loop),
        FIXTURE_TEST(repeats_and_tautologies_go),
        FIXTURE_TEST(an_odd_loop_leaves_the_empty_constraint),
        FIXTURE_TEST(the_check_of_the_guarantees_notices_each_breach),
        FIXTURE_TEST(a_long_chain_of_aliases_takes_one_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

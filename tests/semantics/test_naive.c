/* The naive definition is held against examples that are worked by hand. The verifier and the
 * reference engine, which judge everything else, are then held against the naive definition. */
#include "base/sort.h"
#include "semantics/naive.h"
#include "semantics/reference.h"
#include "semantics/stable.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

/* Three atoms, and their sets. */
enum { A = 1, B, C };
enum { HAS_A = 1 << A, HAS_B = 1 << B, HAS_C = 1 << C };

#define LENGTH(...) (sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))
#define HEAD(...) .head_count = LENGTH(__VA_ARGS__), .head = ((Atom[]){__VA_ARGS__})
#define BODY(...) .body_count = LENGTH(__VA_ARGS__), .body = ((Literal[]){__VA_ARGS__})
#define RULE(program, ...) program_add_rule(program, &(Rule){__VA_ARGS__})
#define EXPECT(program, ...) expect(program, (Interpretation[]){__VA_ARGS__}, LENGTH(__VA_ARGS__))

static Program *three_atoms(void **state)
{
    Program *program = program_new(fixture_arena(state));
    for (Atom atom = A; atom <= C; atom++)
        program_add_atom(program, TERM_NONE);
    return program;
}

static void expect(const Program *program, const Interpretation *expected, size_t count)
{
    Interpretations found = naive_answer_sets(program->arena, program);
    assert_int_equal(found.count, count);
    assert_memory_equal(found.items, expected, count * sizeof *expected);
}

static void an_even_loop_has_two_answer_sets_and_an_odd_loop_none(void **state)
{
    Program *program = three_atoms(state);
    RULE(program, HEAD(A), BODY(literal_negative(B)));
    RULE(program, HEAD(B), BODY(literal_negative(A)));
    EXPECT(program, HAS_A, HAS_B);
    RULE(program, HEAD(C), BODY(literal_negative(C)));
    assert_int_equal(naive_answer_sets(program->arena, program).count, 0);
}

static void a_choice_allows_any_subset_that_no_constraint_forbids(void **state)
{
    Program *program = three_atoms(state);
    RULE(program, .kind = HEAD_CHOICE, HEAD(A, B));
    RULE(program, .kind = HEAD_CHOICE, HEAD(C), BODY(literal_positive(C)));
    EXPECT(program, 0, HAS_A, HAS_B, HAS_A | HAS_B);
    RULE(program, BODY(literal_positive(A), literal_negative(B)));
    EXPECT(program, 0, HAS_B, HAS_A | HAS_B);
}

static void a_disjunction_makes_both_atoms_true_only_in_a_head_cycle(void **state)
{
    Program *program = three_atoms(state);
    RULE(program, HEAD(A, B));
    EXPECT(program, HAS_A, HAS_B);
    RULE(program, HEAD(A), BODY(literal_positive(B)));
    RULE(program, HEAD(B), BODY(literal_positive(A)));
    EXPECT(program, HAS_A | HAS_B);
}

static void an_atom_cannot_bring_its_own_weight_body_up_to_the_bound(void **state)
{
    Program *program = three_atoms(state);
    RULE(program, .kind = HEAD_CHOICE, HEAD(A, B));
    RULE(program, HEAD(C), BODY(literal_positive(A), literal_negative(B), literal_positive(C)),
         .weights = (Weight[]){2, 1, 3}, .bound = 3);
    EXPECT(program, 0, HAS_B, HAS_A | HAS_B, HAS_A | HAS_C);
}

static Program *program_for_seed(Arena *arena, uint64_t seed)
{
    Random random = {seed};
    ProgramShape shape = random_shape(&random, 7);
    if (seed % 2) {
        shape.disjunction_percent = 50;
        shape.loop_percent = 100;
        shape.free_percent = shape.negation_percent = 10;
        shape.rules *= 2;
    }
    return random_program(arena, &random, &shape);
}

static bool is_model_of_reduct(Arena *arena, const Program *program, Interpretation subset,
                               Interpretation candidate)
{
    NaiveProgram reduct = naive_reduct(arena, program, candidate);
    return naive_is_model(&reduct, subset);
}

/* A set is a model of the program just when it is one of its own reduct. */
static bool is_right(Arena *arena, const Program *program, Interpretation set, Verdict verdict)
{
    if (verdict.kind == VERDICT_STABLE)
        return naive_is_answer_set(arena, program, set);
    if (!is_model_of_reduct(arena, program, set, set))
        return verdict.kind != VERDICT_UNFOUNDED;
    return verdict.kind == VERDICT_UNFOUNDED && (set & verdict.unfounded.words[0]) &&
           is_model_of_reduct(arena, program, set & ~verdict.unfounded.words[0], set);
}

static void the_verifier_gives_every_set_its_right_verdict(void **state)
{
    for (uint64_t seed = 0; seed < rounds(500, 2000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        const Program *program = program_for_seed(arena, seed);
        for (Interpretation set = 0; set < 1U << program_atom_count(program); set += 2) {
            Verdict verdict = verify_stable(arena, program, &(AtomSet){&set, 1});
            if (!is_right(arena, program, set, verdict)) {
                print_program(arena, program);
                fail_msg("the verdict on the set %x is %d", set, verdict.kind);
            }
        }
        arena_free(arena);
    }
}

static void the_reference_engine_lists_the_naive_answer_sets(void **state)
{
    for (uint64_t seed = 0; seed < rounds(500, 2000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = {.program = program_for_seed(arena, seed)};
        AnswerSets answer_sets = {0};
        assert_true(reference_list(arena, &query, &answer_sets));
        Interpretations listed = {0}, expected = naive_answer_sets(arena, query.program);
        VECTOR_EACH (const AtomSet, answer_set, &answer_sets)
            vector_push(arena, &listed, answer_set->words[0]);
        assert_int_equal(listed.count, expected.count);
        assert_int_equal(sort_unique(arena, listed.items, listed.count), expected.count);
        assert_memory_equal(listed.items, expected.items, listed.count * sizeof *listed.items);
        arena_free(arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(an_even_loop_has_two_answer_sets_and_an_odd_loop_none),
        FIXTURE_TEST(a_choice_allows_any_subset_that_no_constraint_forbids),
        FIXTURE_TEST(a_disjunction_makes_both_atoms_true_only_in_a_head_cycle),
        FIXTURE_TEST(an_atom_cannot_bring_its_own_weight_body_up_to_the_bound),
        FIXTURE_TEST(the_verifier_gives_every_set_its_right_verdict),
        FIXTURE_TEST(the_reference_engine_lists_the_naive_answer_sets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The verifier and the reference engine, on programs that are too large for test_naive.c and on the
 * options of a query. */
#include "semantics/least_model.h"
#include "semantics/reference.h"
#include "semantics/stable.h"
#include "support/fixture.h"
#include "support/judge.h"

static void add_rule(Program *program, HeadKind kind, Span head, Span body)
{
    program_add_rule(program,
                     &(Rule){kind, head.count, body.count, 0, head.items, body.items, NULL, 0});
}

static void add_implication(Program *program, Atom head, Atom premise)
{
    add_rule(program, HEAD_DISJUNCTION, (Span){&head, 1},
             (Span){&(Literal){literal_positive(premise)}, 1});
}

static Program *program_with_atoms(Arena *arena, uint32_t count)
{
    Program *program = program_new(arena);
    for (uint32_t i = 0; i < count; i++)
        program_add_atom(program, 2 * i + 1);
    return program;
}

static AtomSet every_atom(Arena *arena, const Program *program)
{
    AtomSet set = atom_set_new(arena, program);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        atom_set_add(&set, atom);
    return set;
}

static void a_very_long_loop_needs_support_from_outside(void **state)
{
    const uint32_t length = rounds(100000, 500000);
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, length);
    for (Atom atom = 1; atom <= length; atom++)
        add_implication(program, atom, atom % length + 1);
    AtomSet candidate = every_atom(arena, program);
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_UNFOUNDED);

    program->flags.items[length] |= ATOM_FACT;
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_STABLE);
    ReductProgram reduct = reduct_of(arena, program, &candidate);
    assert_int_equal(least_model_of(arena, &reduct).derivations[1].round, length);
}

static void separate_head_cycles_are_searched_separately(void **state)
{
    enum { CYCLES = 5000 };
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, 2 * CYCLES);
    for (Atom a = 1, b = 2; b <= 2 * CYCLES; a += 2, b += 2) {
        add_rule(program, HEAD_DISJUNCTION, (Span){(Atom[]){a, b}, 2}, (Span){0});
        add_implication(program, a, b);
        add_implication(program, b, a);
    }
    AtomSet candidate = every_atom(arena, program);
    assert_int_equal(verify_stable(arena, program, &candidate).kind, VERDICT_STABLE);
}

static Program *free_atoms(Arena *arena, uint32_t count)
{
    Program *program = program_with_atoms(arena, count);
    for (Atom atom = 1; atom <= count; atom++)
        add_rule(program, HEAD_CHOICE, (Span){&atom, 1}, (Span){0});
    return program;
}

static void the_reference_engine_refuses_too_many_guesses(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = free_atoms(arena, REFERENCE_MOST_GUESSES + 1)};
    assert_false(reference_answer(arena, &query, &(Reply){0}));
}

static void the_reference_engine_tallies_the_cheapest_answer_sets_by_weight(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = free_atoms(arena, 3);
    vector_push(arena, &program->costs, (Cost){literal_positive(1), 9, 0});
    vector_push(arena, &program->costs, (Cost){literal_positive(1), -1, 5});
    vector_push(arena, &program->factors, (Factor){literal_positive(2), natural_of(3)});
    vector_push(arena, &program->factors, (Factor){literal_negative(2), natural_of(7)});
    Query query = {.program = program, .optimal = true, .weighted = true};
    vector_push(arena, &query.watched, literal_positive(2));

    Reply reply = {.total = {natural_of(4), natural_of(20)}};
    reply.watched = &(Tally){natural_of(2), natural_of(6)};
    vector_push(arena, &reply.optimum, -1);
    vector_push(arena, &reply.optimum, 9);
    assert_true(reply_matches_reference(arena, &query, &reply));
}

static void the_reference_engine_samples_by_weight(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = free_atoms(arena, 1);
    vector_push(arena, &program->factors, (Factor){literal_positive(1), natural_of(3)});
    Query query = {.program = program, .weighted = true, .sample_count = 4000};
    Reply reply = {0};
    assert_true(reference_answer(arena, &query, &reply));
    uint32_t heavy = 0;
    VECTOR_EACH (const Atoms, sample, &reply.samples)
        heavy += sample->count;
    assert_in_range(heavy, 2900, 3100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_very_long_loop_needs_support_from_outside),
        FIXTURE_TEST(separate_head_cycles_are_searched_separately),
        FIXTURE_TEST(the_reference_engine_refuses_too_many_guesses),
        FIXTURE_TEST(the_reference_engine_tallies_the_cheapest_answer_sets_by_weight),
        FIXTURE_TEST(the_reference_engine_samples_by_weight),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Long loops, bodies and heads overflow no stack, and take effort about linear in their length. */
#include "search/puzzles.h"
#include "search/witnesses.h"
#include "support/alone.h"
#include "support/fixture.h"

enum { LENGTH = 20000, EFFORT_PER_ATOM = 5000 };

/* Projected on the first two atoms, since to pass many long answer sets is bound to take long. */
static uint64_t count_in_linear_effort(Arena *arena, const Program *program)
{
    Query query = {.program = program, .project = true, .projection = {(Atom[]){1, 2}, 2, 2}};
    void *entrant = entrant_alone(arena, &ENUMERATION_METHOD, &query, 0);
    Turn turn = {(uint64_t)LENGTH * EFFORT_PER_ATOM, 1};
    assert_int_equal(ENUMERATION_METHOD.run(entrant, turn), TURN_FINISHED);
    return ENUMERATION_METHOD.standing(entrant).lower_bound;
}

static Literals all_atoms(Arena *arena, bool negated)
{
    Literals literals = {0};
    for (Atom atom = 1; atom <= LENGTH; atom++)
        vector_push(arena, &literals, literal_positive(atom) ^ negated);
    return literals;
}

static void a_long_loop_holds_only_when_it_is_entered(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, LENGTH + 1);
    program_add_rule(program,
                     &(Rule){.kind = HEAD_CHOICE, .head_count = 1, .head = &(Atom){LENGTH + 1}});
    add_normal_rule(program, 1, (Literal[]){literal_positive(LENGTH + 1)}, 1);
    for (Atom atom = 1; atom <= LENGTH; atom++)
        add_normal_rule(program, atom % LENGTH + 1, (Literal[]){literal_positive(atom)}, 1);
    assert_int_equal(count_in_linear_effort(arena, program), 2);
}

static void all_but_one_of_many_atoms_can_be_required(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, LENGTH);
    Literals missed = all_atoms(arena, true);
    forbid_at_least(program, 2, &missed);
    assert_int_equal(count_in_linear_effort(arena, program), 3);
}

static void a_long_disjunction_takes_one_head(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_with_atoms(arena, LENGTH);
    Atoms heads = {0};
    for (Atom atom = 1; atom <= LENGTH; atom++)
        vector_push(arena, &heads, atom);
    program_add_rule(program, &(Rule){.head_count = LENGTH, .head = heads.items});
    assert_int_equal(count_in_linear_effort(arena, program), 3);
}

static void a_long_body_can_be_forbidden(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, LENGTH);
    Literals body = all_atoms(arena, true);
    add_normal_rule(program, 0, body.items, body.count);
    assert_int_equal(count_in_linear_effort(arena, program), 4);
}

static Natural count_all_in_linear_effort(Arena *arena, const Program *program)
{
    Query query = {.program = program};
    void *entrant = entrant_alone(arena, &ENUMERATION_METHOD, &query, 0);
    Turn turn = {(uint64_t)LENGTH * EFFORT_PER_ATOM / 10, 1};
    assert_int_equal(ENUMERATION_METHOD.run(entrant, turn), TURN_FINISHED);
    Reply reply = {0};
    ENUMERATION_METHOD.reply(arena, entrant, &reply);
    return reply.total.count;
}

static void the_answer_sets_under_one_long_clause_are_counted_at_once(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, LENGTH);
    add_normal_rule(program, 0, all_atoms(arena, false).items, LENGTH);
    Natural count = count_all_in_linear_effort(arena, program), one = natural_of(1);
    natural_add(arena, &count, &one);
    natural_shift_left(arena, &one, LENGTH);
    assert_int_equal(natural_compare(&count, &one), 0);
}

static void the_answer_sets_under_one_long_cardinality_are_counted_at_once(void **state)
{
    Arena *arena = fixture_arena(state);
    Literals taken = all_atoms(arena, false), missed = all_atoms(arena, true);
    const uint64_t expected[] = {LENGTH, LENGTH + (uint64_t)LENGTH * (LENGTH - 1) / 2};
    for (uint32_t most = 1; most <= 2; most++) {
        Program *program = program_of_choices(arena, LENGTH);
        add_normal_rule(program, 0, missed.items, LENGTH);
        forbid_at_least(program, most + 1, &taken);
        Natural count = count_all_in_linear_effort(arena, program);
        assert_int_equal(word_of(&count), expected[most - 1]);
    }
}

/* Atom i has the choice LENGTH + i for a reason, and the sum of all such atoms for another. */
static Program *program_with_recursive_sum(Arena *arena, Weight bound)
{
    Program *program = program_with_atoms(arena, 2 * LENGTH);
    Atom enough = program_add_atom(program, TERM_NONE);
    Weight *weights = NEW_ARRAY(arena, Weight, LENGTH);
    for (Atom atom = 1; atom <= LENGTH; atom++) {
        program_add_rule(
            program, &(Rule){.kind = HEAD_CHOICE, .head_count = 1, .head = &(Atom){LENGTH + atom}});
        add_normal_rule(program, atom, (Literal[]){literal_positive(LENGTH + atom)}, 1);
        add_normal_rule(program, atom, (Literal[]){literal_positive(enough)}, 1);
        weights[atom - 1] = 1;
    }
    program_add_rule(program, &(Rule){.head_count = 1,
                                      .head = &enough,
                                      .body_count = LENGTH,
                                      .body = all_atoms(arena, false).items,
                                      .weights = weights,
                                      .bound = bound});
    add_normal_rule(program, 0, (Literal[]){literal_negative(enough)}, 1);
    return program;
}

static void a_long_recursive_sum_is_not_derived_anew_for_each_lost_addend(void **state)
{
    Arena *arena = fixture_arena(state);
    assert_int_equal(count_in_linear_effort(arena, program_with_recursive_sum(arena, 2)), 1);
}

static void half_of_a_long_recursive_sum_is_reached_in_linear_effort(void **state)
{
    Arena *arena = fixture_arena(state);
    Query query = {.program = program_with_recursive_sum(arena, LENGTH / 2)};
    Solver *solver = solver_new(arena, problem_of_query(arena, &query));
    assert_int_equal(solver_search(solver, (uint64_t)LENGTH * EFFORT_PER_ATOM), OUTCOME_FOUND);
}

static void one_answer_set_settles_a_brave_consequence_in_each_independent_part(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = program_of_choices(arena, LENGTH);
    Literals atoms = all_atoms(arena, false);
    for (uint32_t first = 0; first < LENGTH; first += 2)
        add_normal_rule(program, 0, atoms.items + first, 2);
    Query query = {.program = program, .sought = atoms};
    Witnesses *witnesses = witnesses_new(arena, &query);
    assert_true(witnesses_run(witnesses, UINT64_MAX));
    assert_in_range(witnesses->solver->choices, 1, 4 * LENGTH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_long_loop_holds_only_when_it_is_entered),
        FIXTURE_TEST(all_but_one_of_many_atoms_can_be_required),
        FIXTURE_TEST(a_long_disjunction_takes_one_head),
        FIXTURE_TEST(a_long_body_can_be_forbidden),
        FIXTURE_TEST(the_answer_sets_under_one_long_clause_are_counted_at_once),
        FIXTURE_TEST(the_answer_sets_under_one_long_cardinality_are_counted_at_once),
        FIXTURE_TEST(one_answer_set_settles_a_brave_consequence_in_each_independent_part),
        FIXTURE_TEST(a_long_recursive_sum_is_not_derived_anew_for_each_lost_addend),
        FIXTURE_TEST(half_of_a_long_recursive_sum_is_reached_in_linear_effort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

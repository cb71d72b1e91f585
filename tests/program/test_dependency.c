#include "program/dependency.h"
#include "support/fixture.h"
#include "support/tiny_program.h"

static Loops loops_of(void **state, const char *text)
{
    return dependency_loops(fixture_arena(state), tiny_program(fixture_arena(state), text));
}

static void negation_and_a_shared_head_make_no_loop(void **state)
{
    assert_int_equal(loops_of(state, "a:-~b. b:-~a. {c;d}:-a. e;f:-c,d.").loop_count, 0);
}

static void loops_come_after_those_that_they_depend_on(void **state)
{
    Loops loops = loops_of(state, "a:-b,d. {b;c}:-1{a,e}. d:-d.");
    assert_int_equal(loops.loop_count, 2);
    assert_int_equal(loops.loop_of[tiny_atom('d')], 1);
    assert_true(dependency_same_loop(&loops, tiny_atom('a'), tiny_atom('b')));
    assert_false(dependency_same_loop(&loops, tiny_atom('c'), tiny_atom('e')));
    assert_int_equal(graph_successors(&loops.members, 2).count, 2);
}

static void a_head_cycle_takes_two_atoms_of_one_disjunction(void **state)
{
    assert_true(loops_of(state, "a;c;b. a:-b. b:-a.").has_head_cycle[1]);
    assert_false(loops_of(state, "a;c;a. {a;b}. a:-b. b:-a.").has_head_cycle[1]);
}

static void recursion_may_pass_through_negation(void **state)
{
    Arena *arena = fixture_arena(state);
    bool *is_recursive =
        dependency_recursive_atoms(arena, tiny_program(arena, "a:-~b. b:-a. c:-~a."));
    assert_true(is_recursive[tiny_atom('a')]);
    assert_false(is_recursive[tiny_atom('c')]);
}

static void rules_are_indexed_by_head_atom(void **state)
{
    Arena *arena = fixture_arena(state);
    Program *program = tiny_program(arena, "a:-b. b:-~a. {a;b}:-~a.");
    Graph by_head = dependency_rules_by_head(arena, program);
    assert_memory_equal(graph_successors(&by_head, tiny_atom('a')).items, ((uint32_t[]){0, 2}),
                        2 * sizeof(uint32_t));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(negation_and_a_shared_head_make_no_loop),
        FIXTURE_TEST(loops_come_after_those_that_they_depend_on),
        FIXTURE_TEST(a_head_cycle_takes_two_atoms_of_one_disjunction),
        FIXTURE_TEST(recursion_may_pass_through_negation),
        FIXTURE_TEST(rules_are_indexed_by_head_atom),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The check behind --verify can fail. No engine gives a wrong answer set on demand, so these hand
 * it one directly. */
#include "reason/engine.h"
#include "support/fixture.h"

typedef struct {
    const Setup *setup;
    bool answer_set[3];
} Claim;

static void verify(void *argument)
{
    const Claim *claim = argument;
    engine_verify(claim->setup, claim->answer_set);
}

/* The program is `{ a }. b :- b.`, and a is assumed. */
static Failure outcome_for(Arena *arena, bool has_a, bool has_b)
{
    Program *program = program_new(arena);
    Atom a = program_add_atom(program, TERM_NONE), b = program_add_atom(program, TERM_NONE);
    Literal loop = literal_positive(b);
    program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head_count = 1, .head = &a});
    program_add_rule(program, &(Rule){.head_count = 1, .head = &b, .body_count = 1, .body = &loop});

    Inquiry inquiry = {program, .diagnostics = diagnostics_new(arena), .engine = ENGINE_REFERENCE};
    vector_push(arena, &inquiry.assumptions, literal_positive(a));
    Claim claim = {setup_new(arena, &inquiry, NEW(arena, Findings)), {false, has_a, has_b}};
    return task_guard(arena_task(arena), verify, &claim);
}

static void an_answer_set_passes(void **state)
{
    assert_int_equal(outcome_for(fixture_arena(state), true, false), FAILURE_NONE);
}

static void an_unfounded_atom_is_an_internal_fault(void **state)
{
    assert_int_equal(outcome_for(fixture_arena(state), true, true), FAILURE_INTERNAL);
}

static void a_broken_assumption_is_an_internal_fault(void **state)
{
    assert_int_equal(outcome_for(fixture_arena(state), false, false), FAILURE_INTERNAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(an_answer_set_passes),
        FIXTURE_TEST(an_unfounded_atom_is_an_internal_fault),
        FIXTURE_TEST(a_broken_assumption_is_an_internal_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

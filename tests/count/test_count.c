#include "count/count.h"
#include "program/simplify.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"
#include "sweeping.h"

/* Adds a copy of the program over new atoms. */
static void add_copy(Program *whole, const Program *part)
{
    Arena *arena = whole->arena;
    uint32_t offset = program_atom_count(whole) - 1;
    for (Atom atom = 1; atom < program_atom_count(part); atom++)
        program_add_atom(whole, TERM_NONE);
    for (uint32_t index = 0; index < program_rule_count(part); index++) {
        Rule rule = program_rule(part, index);
        Atom *head = arena_copy(arena, rule.head, rule.head_count * sizeof *head);
        Literal *body = arena_copy(arena, rule.body, rule.body_count * sizeof *body);
        for (uint32_t i = 0; i < rule.head_count; i++)
            head[i] += offset;
        for (uint32_t i = 0; i < rule.body_count; i++)
            body[i] += 2 * offset;
        rule.head = head;
        rule.body = body;
        program_add_rule(whole, &rule);
    }
    VECTOR_EACH (const Cost, cost, &part->costs) {
        Literal literal = cost->literal + (literal_atom(cost->literal) ? 2 * offset : 0);
        vector_push(arena, &whole->costs, (Cost){literal, cost->weight, cost->priority});
    }
    VECTOR_EACH (const Factor, factor, &part->factors) {
        Literal literal = factor->literal + (literal_atom(factor->literal) ? 2 * offset : 0);
        vector_push(arena, &whole->factors, (Factor){literal, factor->factor});
    }
}

static void judge_random_programs(void **state, uint32_t atoms, uint32_t copies)
{
    for (uint64_t seed = 0; seed < rounds_wanted(1000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, atoms);
        Simplified part = simplify_program(arena, random_program(arena, &random, &shape), NULL);
        Program *whole = program_new(arena);
        for (uint32_t copy = 0; copy < copies; copy++)
            add_copy(whole, part.program);
        Query query = random_query(arena, &random, whole, QUERY_ANYTHING);
        Reply reply = {0};
        count_by_decomposition(arena, &query, seed % 3 ? PATIENCE_STUBBORN : PATIENCE_FAIR, &reply);
        if (!reply_matches_reference(arena, &query, &reply))
            fail_msg("seed %d", (int)seed);
        arena_free(arena);
    }
}

static void the_parts_replies_combine_to_that_of_the_definition(void **state)
{
    judge_random_programs(state, 12, 1);
}

static void equal_parts_are_counted_once_for_all(void **state)
{
    judge_random_programs(state, 4, 3);
}

/* Each of n pigeons in a hole of its own. */
static Program *permutations(Arena *arena, uint32_t n)
{
    Program *program = program_new(arena);
    Literal *line = NEW_ARRAY(arena, Literal, n);
    Weight *ones = NEW_ARRAY(arena, Weight, n);
    for (uint32_t cell = 0; cell < n * n; cell++) {
        Atom atom = program_add_atom(program, TERM_NONE);
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
    }
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j < n; j++) {
            line[j] = literal_positive(1 + j * n + i);
            ones[j] = 1;
        }
        program_add_rule(program,
                         &(Rule){.body = line, .body_count = n, .weights = ones, .bound = 2});
        for (uint32_t j = 0; j < n; j++)
            line[j] = literal_negative(1 + i * n + j);
        program_add_rule(program, &(Rule){.body = line, .body_count = n});
    }
    return program;
}

static Reply count_within(void **state, const Program *program, size_t bytes)
{
    Arena *arena = fixture_arena(state);
    Limits *limits = arena_task(arena)->limits;
    limits->memory_limit = bytes ? limits->memory_used + bytes : 0;
    Reply reply = {0};
    count_by_decomposition(arena, &(Query){.program = program}, PATIENCE_STUBBORN, &reply);
    assert_string_equal(natural_to_decimal(arena, &reply.total.count), "87178291200");
    return reply;
}

static void a_count_that_does_not_fit_in_memory_is_taken_in_passes(void **state)
{
    const Program *program = permutations(fixture_arena(state), 14);
    assert_int_equal(count_within(state, program, 0).passes, 1);
    assert_true(count_within(state, program, 1200000).passes > 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_parts_replies_combine_to_that_of_the_definition),
        FIXTURE_TEST(equal_parts_are_counted_once_for_all),
        FIXTURE_TEST(a_count_that_does_not_fit_in_memory_is_taken_in_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "portfolio/portfolio.h"
#include "program/simplify/simplify.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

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
    for (uint64_t seed = 0; seed < rounds(300, 1000); seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Random random = {seed};
        ProgramShape shape = random_shape(&random, atoms);
        Simplified part = simplify_program(arena, random_program(arena, &random, &shape), NULL);
        Program *whole = program_new(arena);
        for (uint32_t copy = 0; copy < copies; copy++)
            add_copy(whole, part.program);
        Query query = random_query(arena, &random, whole, QUERY_ANYTHING);
        Reply reply = {0};
        portfolio_answer(arena, &query, seed % 3 ? &LINEUP_DECOMPOSE : &LINEUP_AUTO, &reply);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_parts_replies_combine_to_that_of_the_definition),
        FIXTURE_TEST(equal_parts_are_counted_once_for_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

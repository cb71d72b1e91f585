#include "encode/elimination.h"
#include "support/fixture.h"

enum { VARIABLE_COUNT = 10, ASSIGNMENT_COUNT = 1 << VARIABLE_COUNT };

static Literal random_literal(Random *random, Variable end)
{
    return 2 + random_below(random, 2 * (end - 1));
}

static void add_exclusive_or(Formula *formula, Literal a, Literal b, Literal c)
{
    for (Literal signs = 0; signs < 4; signs++) {
        Literal first = signs & 1, second = signs >> 1;
        formula_add_clause(formula,
                           (Span){(Literal[]){a ^ first, b ^ second, c ^ first ^ second}, 3});
    }
}

/* Gates, whose inputs may come round in a cycle, and some clauses. */
static Formula *random_formula(Arena *arena, Random *random)
{
    Formula *formula = formula_new(arena, VARIABLE_COUNT, false);
    for (Variable variable = 3; variable < VARIABLE_COUNT; variable++) {
        Literal output = literal_positive(variable) + random_below(random, 2), inputs[3];
        for (int i = 0; i < 3; i++)
            inputs[i] = random_literal(random, random_below(random, 8) ? variable : VARIABLE_COUNT);
        uint32_t kind = random_below(random, 5), count = 2 + random_below(random, 2);
        if (kind < 2)
            formula_equate(formula, output, (Span){inputs, count});
        else if (kind == 2)
            add_exclusive_or(formula, output, inputs[0], inputs[1]);
        else
            formula_add_clause(formula, (Span){(Literal[]){output, inputs[0], inputs[1]}, count});
    }
    return formula;
}

static bool is_solution(const Formula *formula, uint32_t assignment)
{
    bool holds = !formula->is_contradictory;
    for (uint32_t index = 0; holds && index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        holds = false;
        VECTOR_EACH (const Literal, literal, &clause)
            holds |= (assignment >> literal_atom(*literal) & 1) != literal_is_negative(*literal);
    }
    return holds;
}

/* By assignment to the kept variables: how many to the counted ones are part of a solution. */
static uint32_t *counts_of(Arena *arena, const Formula *formula, uint32_t counted, uint32_t kept)
{
    uint32_t *counts = NEW_ARRAY(arena, uint32_t, ASSIGNMENT_COUNT);
    bool is_seen[ASSIGNMENT_COUNT] = {0};
    for (uint32_t assignment = 0; assignment < ASSIGNMENT_COUNT; assignment += 2)
        if (!is_seen[assignment & counted] && is_solution(formula, assignment)) {
            is_seen[assignment & counted] = true;
            counts[assignment & kept]++;
        }
    return counts;
}

static void elimination_keeps_the_counts_and_shrinks_the_formula(void **state)
{
    uint64_t literals_before = 0, literals_after = 0;
    for (uint32_t seed = 0; seed < rounds(1500, 50000); seed++) {
        Arena *round = arena_child(fixture_arena(state));
        Random random = {seed};
        Formula *formula = random_formula(round, &random);
        uint32_t counted = seed % 2 ? UINT32_MAX : (uint32_t)random_word(&random);
        uint32_t kept = counted & (uint32_t)random_word(&random);
        kept &= (uint32_t)random_word(&random);
        bool is_counted[VARIABLE_COUNT], is_kept[VARIABLE_COUNT];
        for (Variable variable = 0; variable < VARIABLE_COUNT; variable++) {
            is_counted[variable] = counted >> variable & 1;
            is_kept[variable] = kept >> variable & 1;
        }
        const uint32_t *expected = counts_of(round, formula, counted, kept);
        literals_before += formula->clauses.items.count;
        eliminate_variables(formula, is_counted, is_kept, seed % 5 ? INT64_MAX : seed % 4000);
        formula_finish(formula);
        literals_after += formula->clauses.items.count;
        if (memcmp(expected, counts_of(round, formula, counted, kept),
                   ASSIGNMENT_COUNT * sizeof *expected) != 0)
            fail_msg("seed %u", seed);
        arena_free(round);
    }
    assert_true(2 * literals_after < literals_before);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(elimination_keeps_the_counts_and_shrinks_the_formula),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

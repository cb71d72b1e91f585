/* Tables that are worth factoring have too many atoms for the reference engine, so search on the
 * original program is the judge. */
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "unfold/factor.h"

enum { VARIABLES = 8 };

typedef struct {
    Program *program;
    Random *random;
    Literal can_be[VARIABLES][2]; /* off, and on */
} Network;

static Literal new_atom(Network *network)
{
    return literal_positive(program_add_atom(network->program, TERM_NONE));
}

static void add_rule(Network *network, Literal head, const Literal *body, uint32_t count)
{
    program_add_normal_rule(network->program, literal_atom(head), body, count, 0);
}

/* The variable is on for some numbers of inputs that are on. A few rows are cut short. */
static void add_table(Network *network, uint32_t variable)
{
    Random *random = network->random;
    uint32_t totals = random_below(random, 1 << (VARIABLES + 1)), count = 0;
    bool has_named_rows = random_below(random, 2);
    Literal misses[1 << VARIABLES];
    for (uint32_t row = 0; row < 1 << VARIABLES; row++) {
        if (!(totals >> __builtin_popcount(row) & 1))
            continue;
        uint32_t length = random_below(random, 100) ? VARIABLES : VARIABLES - 2;
        Literal body[VARIABLES], miss = misses[count++] = new_atom(network);
        for (uint32_t input = 0; input < length; input++) {
            uint32_t source = (variable + 1 + input) % VARIABLES, value = row >> input & 1;
            body[input] = network->can_be[source][value];
            add_rule(network, miss, &network->can_be[source][!value], 1);
        }
        Literal on = network->can_be[variable][1], name = has_named_rows ? new_atom(network) : on;
        add_rule(network, name, body, length);
        if (has_named_rows)
            add_rule(network, on, &name, 1);
    }
    add_rule(network, network->can_be[variable][0], misses, count);
}

static const Program *random_network(Arena *arena, Random *random)
{
    Network network = {program_new(arena), random, {{0}}};
    for (uint32_t variable = 0; variable < VARIABLES; variable++) {
        Literal *values = network.can_be[variable];
        values[0] = new_atom(&network);
        values[1] = new_atom(&network);
        Atom heads[] = {literal_atom(values[0]), literal_atom(values[1])};
        program_add_rule(network.program, &(Rule){HEAD_DISJUNCTION, 2, .head = heads});
    }
    for (uint32_t left = 2 + random_below(random, 6); left > 0; left--) {
        Literal body = network.can_be[random_below(random, VARIABLES)][random_below(random, 2)];
        body ^= !random_below(random, 4);
        add_rule(&network, network.can_be[random_below(random, VARIABLES)][left % 2], &body, 1);
    }
    add_table(&network, 0);
    add_table(&network, 1);
    return simplify_program(arena, network.program, NULL).program;
}

static void factoring_changes_no_count_and_no_marginal(void **state)
{
    uint32_t factored = 0, count = rounds(20, 300);
    for (uint64_t seed = 0; seed < count; seed++) {
        Arena *arena = arena_child(fixture_arena(state));
        Query query = {.program = random_network(arena, &(Random){seed})};
        for (Atom atom = 1; atom < program_atom_count(query.program); atom++)
            vector_push(arena, &query.watched, literal_positive(atom));
        Query shorter = query;
        shorter.program = factor_normal_forms(arena, query.program);
        factored += shorter.program != query.program;

        Reply expected = {0}, found = {0};
        reply_by_search(arena, &query, &expected);
        reply_by_search(arena, &shorter, &found);
        assert_int_equal(natural_compare(&found.total.count, &expected.total.count), 0);
        for (uint32_t i = 0; i < query.watched.count; i++)
            assert_int_equal(natural_compare(&found.watched[i].count, &expected.watched[i].count),
                             0);
        arena_free(arena);
    }
    assert_true(factored > count / 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {FIXTURE_TEST(factoring_changes_no_count_and_no_marginal)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

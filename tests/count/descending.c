#include "count/descending.h"

#include "count/components/counter.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/random_program.h"

bool reply_by_random_descent(Arena *arena, Random *random, const Query *query, Reply *reply)
{
    const ComponentInput *input = component_input_of(arena, query);
    if (!input)
        return false;
    uint32_t variable_count = input->problem->variable_count, spread = random_below(random, 3);
    float *priorities = NEW_ARRAY(arena, float, variable_count);
    for (Variable variable = 0; variable < variable_count; variable++)
        priorities[variable] = (float)(spread * spread * random_below(random, 8));
    size_t cache_bytes = (size_t)256 << 3 * random_below(random, 5);
    ComponentCounter *counter = counter_new(arena, input, priorities, cache_bytes);

    uint64_t bound = 0, turn = query->threads > 1 ? 20000 : 5000;
    while (!counter_run(counter, 1 + random_word(random) % turn, random_below(random, 2)))
        bound = MAX(bound, counter_progress(counter).lower_bound);
    counter_reply(arena, counter, reply);
    reply->workload.states = counter_progress(counter).figures.components;
    Natural least = natural_of(bound);
    assert_true(query->optimal || natural_compare(&least, &reply->total.count) <= 0);
    return true;
}

static bool tallies_agree(const Tally *a, const Tally *b)
{
    return !natural_compare(&a->count, &b->count) && !natural_compare(&a->weight, &b->weight);
}

static Query narrow_query(Arena *arena, Random *random)
{
    ProgramShape shape = random_shape(random, 12);
    shape.atoms = 20 + random_below(random, 25);
    shape.rules = shape.atoms + random_below(random, shape.atoms);
    shape.window = 4 + random_below(random, 10);
    shape.free_percent = 20 + random_below(random, 30);
    shape.constraint_percent /= 4;
    shape.fact_percent = shape.disjunction_percent = 0;
    Program *program = random_program(arena, random, &shape);
    Query query = random_query(arena, random, simplify_program(arena, program, NULL).program,
                               QUERY_ANYTHING & ~(QUERY_SAMPLES | QUERY_ASSUMPTIONS));
    query.optimal &= !query.project;
    return query;
}

static void add_random_rule(Program *program, Random *random, Atom head, Atom first, Atom end,
                            uint32_t length)
{
    Literal body[4];
    for (uint32_t i = 0; i < length; i++)
        body[i] = literal_positive(first) + random_below(random, 2 * (end - first));
    program_add_normal_rule(program, head, body, length, 0);
}

Query circuit_query(Arena *arena, Random *random)
{
    enum { FIRST_GATE = 15, END = 22, CONSTRAINT_COUNT = 18 };
    Program *program = program_new(arena);
    while (program_atom_count(program) < END) {
        Atom atom = program_add_atom(program, TERM_NONE);
        if (atom < FIRST_GATE)
            program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head = &atom, .head_count = 1});
        for (uint32_t length = 2; atom >= FIRST_GATE && length <= 3; length++)
            add_random_rule(program, random, atom, 1, FIRST_GATE, length);
    }
    for (uint32_t i = 0; i < CONSTRAINT_COUNT; i++)
        add_random_rule(program, random, 0, FIRST_GATE - 7, END, 4);
    return random_query(arena, random, simplify_program(arena, program, NULL).program,
                        random_below(random, 4) ? 0 : QUERY_PROJECT);
}

void compare_descents_with_frontier(Arena *arena, uint32_t threads, uint32_t round_count)
{
    uint64_t components = 0;
    for (uint32_t seed = 0; seed < round_count; seed++) {
        Arena *round = arena_child(arena);
        Random random = {seed};
        Query query = seed % 2 ? narrow_query(round, &random) : circuit_query(round, &random);
        Reply expected = {0}, reply = {0};
        reply_favouring(round, &FRONTIER_METHOD, &query, &expected);
        query.threads = threads;
        assert_true(reply_by_random_descent(round, &random, &query, &reply));
        bool agree = tallies_agree(&expected.total, &reply.total);
        for (uint32_t i = 0; i < query.watched.count; i++)
            agree &= tallies_agree(&expected.watched[i], &reply.watched[i]);
        for (uint32_t i = 0; i < reply.optimum.count; i++)
            agree &=
                i < expected.optimum.count && expected.optimum.items[i] == reply.optimum.items[i];
        if (!agree)
            fail_msg("seed %u", seed);
        components += reply.workload.states;
        arena_free(round);
    }
    assert_true(components > 5 * (uint64_t)round_count);
}

#include "search/optimising.h"

#include "program/simplify/simplify.h"
#include "support/random_program.h"

static Atom add_free_atom(Program *program)
{
    Atom atom = program_add_atom(program, TERM_NONE);
    program_add_rule(program, &(Rule){HEAD_CHOICE, 1, .head = &atom});
    return atom;
}

static Weight random_weight(Random *random, uint32_t kind)
{
    if (kind == 0)
        return 1;
    if (kind == 1)
        return 1 + (Weight)random_below(random, 4);
    if (kind == 2)
        return (Weight)random_below(random, 60) - 10;
    return ((Weight)random_below(random, 5) << 54) + (Weight)random_below(random, 5) - 2;
}

/* Forbids so many literals of a random selection to hold. */
static void add_limit(Program *program, Random *random, Atom first, bool are_negative)
{
    Literal body[32];
    Weight ones[32];
    Rule rule = {.body = body, .weights = ones};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (random_below(random, atom < first ? 12 : 2) == 0) {
            ones[rule.body_count] = 1;
            body[rule.body_count++] = literal_positive(atom) + are_negative;
        }
    rule.bound = 2 + (Weight)random_below(random, rule.body_count + 1);
    program_add_rule(program, &rule);
}

Query random_optimal_query(Arena *arena, Random *random)
{
    ProgramShape shape = random_shape(random, 6);
    shape.constraint_percent = shape.factors = 0;
    Program *program = random_program(arena, random, &shape);
    Atom first = program_atom_count(program);
    uint32_t kind = random_below(random, 4), levels = 1 + random_below(random, 3);
    for (uint32_t left = 5 + random_below(random, 4); left; left--) {
        Cost cost = {literal_positive(add_free_atom(program)), random_weight(random, kind),
                     .priority = random_below(random, levels)};
        vector_push(arena, &program->costs, cost);
    }
    for (uint32_t left = random_below(random, 9); left; left--)
        add_limit(program, random, first, random_below(random, 5) > 0);
    Simplified simplified = simplify_program(arena, program, NULL);
    Query query = random_query(arena, random, simplified.program,
                               QUERY_ASSUMPTIONS | QUERY_PROJECT | QUERY_WATCHED | QUERY_SAMPLES);
    query.optimal = true;
    return query;
}

Program *random_vertex_cover(Arena *arena, Random *random, uint32_t vertices, uint32_t edges,
                             uint32_t heaviest, uint32_t levels)
{
    Program *program = program_new(arena);
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        Cost cost = {literal_positive(add_free_atom(program)),
                     1 + (Weight)random_below(random, heaviest), vertex % levels};
        vector_push(arena, &program->costs, cost);
    }
    for (uint32_t edge = 0; vertices > 1 && edge < edges; edge++) {
        uint32_t from = random_below(random, vertices);
        uint32_t to = (from + 1 + random_below(random, vertices - 1)) % vertices;
        Literal body[] = {literal_negative(1 + from), literal_negative(1 + to)};
        program_add_normal_rule(program, 0, body, 2, 0);
    }
    return program;
}

/* A rule is built around its first head atom. Atoms below that one cannot close a positive loop, so
 * positive literals are taken from there unless the shape's dice allow a loop. */
#include "support/random_program.h"

typedef struct {
    Arena *arena;
    Random *random;
    const ProgramShape *shape;
    Program *program;
} Generator;

static bool chance(Random *random, uint32_t percent)
{
    return random_below(random, 100) < percent;
}

static uint32_t between(Random *random, uint32_t least, uint32_t most)
{
    return least < most ? least + random_below(random, most - least + 1) : least;
}

/* Zero one time in three, so that programs without a feature are common too. */
static uint32_t perhaps_up_to(Random *random, uint32_t most)
{
    return chance(random, 33) ? 0 : between(random, 1, most);
}

ProgramShape random_shape(Random *random, uint32_t most_atoms)
{
    ProgramShape shape = {.atoms = between(random, (most_atoms + 2) / 3, most_atoms)};
    shape.rules = between(random, shape.atoms / 2, 2 * shape.atoms);
    shape.longest_body = between(random, 1, 4);
    shape.free_percent = chance(random, 15) ? 0 : between(random, 15, 60);
    shape.fact_percent = chance(random, 25) ? 10 : 0;
    shape.choice_percent = perhaps_up_to(random, 30);
    shape.disjunction_percent = perhaps_up_to(random, 30);
    shape.constraint_percent = perhaps_up_to(random, 15);
    shape.even_loop_percent = perhaps_up_to(random, 20);
    shape.weight_percent = perhaps_up_to(random, 50);
    shape.negation_percent = between(random, 0, 40);
    shape.loop_percent = chance(random, 25) ? 0 : between(random, 30, 100);
    shape.window = chance(random, 30) ? between(random, 2, 4) : 0;
    shape.costs = perhaps_up_to(random, shape.atoms);
    shape.factors = perhaps_up_to(random, shape.atoms);
    return shape;
}

static Atom lowest_near(const Generator *generator, Atom centre)
{
    uint32_t window = generator->shape->window;
    return window && centre > window ? centre - window : 1;
}

static Atom highest_near(const Generator *generator, Atom centre)
{
    const ProgramShape *shape = generator->shape;
    return shape->window ? MIN(centre + shape->window, shape->atoms) : shape->atoms;
}

static Literal body_literal(const Generator *generator, Atom centre)
{
    Random *random = generator->random;
    Atom lowest = lowest_near(generator, centre), highest = highest_near(generator, centre);
    if (chance(random, 1))
        return random_below(random, 2);
    if (chance(random, generator->shape->negation_percent))
        return literal_negative(between(random, lowest, highest));
    if (chance(random, generator->shape->loop_percent))
        return literal_positive(between(random, lowest, highest));
    return centre > 1 ? literal_positive(between(random, lowest, centre - 1)) : LITERAL_TRUE;
}

static void add_body(const Generator *generator, Atom centre, Rule *rule)
{
    Random *random = generator->random;
    bool has_weights = chance(random, generator->shape->weight_percent);
    bool may_be_empty = rule->kind == HEAD_CHOICE || rule->head_count > 1;
    rule->body_count = between(random, !may_be_empty, generator->shape->longest_body);
    rule->body_count += has_weights ? between(random, 1, 2) : rule->head_count == 0;
    Literal *body = NEW_ARRAY(generator->arena, Literal, rule->body_count);
    for (uint32_t i = 0; i < rule->body_count; i++)
        body[i] = body_literal(generator, centre);
    rule->body = body;
    if (!has_weights)
        return;

    Weight *weights = NEW_ARRAY(generator->arena, Weight, rule->body_count);
    uint32_t heaviest = chance(random, 50) ? 1 : 5, total = 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        weights[i] = between(random, 1, heaviest);
        total += (uint32_t)weights[i];
    }
    rule->weights = weights;
    rule->bound =
        chance(random, 5) ? (Weight)between(random, 0, total + 2) - 1 : between(random, 1, total);
}

static void add_even_loop(const Generator *generator, Atom a)
{
    Atom b = between(generator->random, lowest_near(generator, a), highest_near(generator, a));
    Literal not_a = literal_negative(a), not_b = literal_negative(b);
    program_add_rule(generator->program,
                     &(Rule){.head_count = 1, .head = &a, .body_count = 1, .body = &not_b});
    program_add_rule(generator->program,
                     &(Rule){.head_count = 1, .head = &b, .body_count = 1, .body = &not_a});
}

static void add_rule(const Generator *generator)
{
    Random *random = generator->random;
    const ProgramShape *shape = generator->shape;
    Atom head[3] = {between(random, 1, shape->atoms)};
    if (chance(random, shape->even_loop_percent)) {
        add_even_loop(generator, head[0]);
        return;
    }
    Rule rule = {.head = head, .head_count = 1};
    if (chance(random, shape->constraint_percent)) {
        rule.head_count = 0;
    } else if (chance(random, shape->choice_percent)) {
        rule.kind = HEAD_CHOICE;
        rule.head_count = between(random, 1, 3);
    } else if (chance(random, shape->disjunction_percent)) {
        rule.head_count = between(random, 2, 3);
    }
    for (uint32_t i = 1; i < rule.head_count; i++)
        head[i] = between(random, head[0], highest_near(generator, head[0]));
    add_body(generator, head[0], &rule);
    program_add_rule(generator->program, &rule);
}

static Literal any_literal(Random *random, const Program *program)
{
    return random_below(random, 2 * program_atom_count(program));
}

static void add_costs_and_factors(const Generator *generator)
{
    Random *random = generator->random;
    Program *program = generator->program;
    for (uint32_t i = 0; i < generator->shape->costs; i++) {
        Cost cost = {.literal = any_literal(random, program)};
        cost.weight = (Weight)random_below(random, 7) - 2;
        cost.priority = (int64_t)random_below(random, 3) - 1;
        vector_push(program->arena, &program->costs, cost);
    }
    for (uint32_t i = 0; i < generator->shape->factors; i++) {
        Factor factor = {.literal = any_literal(random, program)};
        factor.factor = natural_of(chance(random, 5) ? random_word(random) : between(random, 0, 9));
        vector_push(program->arena, &program->factors, factor);
        vector_push(program->arena, &program->denominators, natural_of(10));
    }
}

Program *random_program(Arena *arena, Random *random, const ProgramShape *shape)
{
    Generator generator = {arena, random, shape, program_new(arena)};
    Program *program = generator.program;
    while (program_atom_count(program) <= shape->atoms) {
        Atom atom = program_add_atom(program, TERM_NONE);
        if (chance(random, shape->fact_percent))
            program->flags.items[atom] |= ATOM_FACT;
        if (chance(random, shape->free_percent))
            program_add_rule(program, &(Rule){HEAD_CHOICE, .head_count = 1, .head = &atom});
    }
    for (uint32_t i = 0; shape->atoms > 0 && i < shape->rules; i++)
        add_rule(&generator);
    add_costs_and_factors(&generator);
    return program;
}

static void add_watched(Arena *arena, Random *random, Query *query)
{
    for (uint32_t left = between(random, 1, program_atom_count(query->program)); left; left--) {
        Literal literal = any_literal(random, query->program);
        if (query->project) {
            uint32_t position = random_below(random, query->projection.count + 1);
            Atom atom = position ? query->projection.items[position - 1] : 0;
            literal = literal_positive(atom) + literal_is_negative(literal);
        }
        vector_push(arena, &query->watched, literal);
    }
}

Query random_query(Arena *arena, Random *random, const Program *program, unsigned allowed)
{
    unsigned features = allowed & random_below(random, QUERY_ANYTHING + 1);
    Query query = {.program = program, .seed = random_word(random)};
    query.optimal = features & QUERY_OPTIMAL;
    query.project = (features & QUERY_PROJECT) && (!(features & QUERY_WEIGHTED) || query.seed % 2);
    query.weighted = (features & QUERY_WEIGHTED) && !query.project;
    query.sample_count = features & QUERY_SAMPLES ? between(random, 1, 4) : 0;
    for (uint32_t left = features & QUERY_ASSUMPTIONS ? between(random, 1, 2) : 0; left; left--)
        vector_push(arena, &query.assumptions, any_literal(random, program));
    for (Atom atom = 1; query.project && atom < program_atom_count(program); atom++)
        if (chance(random, 50))
            vector_push(arena, &query.projection, atom);
    if (features & QUERY_WATCHED)
        add_watched(arena, random, &query);
    return query;
}

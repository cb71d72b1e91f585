#include "program/pinning.h"

#include "program/costs.h"

#include <assert.h>

Pinning *pinning_new(Arena *arena, const Program *program)
{
    Pinning *pinning = NEW(arena, Pinning);
    pinning->first_atom = pinning->atom_count = program_atom_count(program);
    return pinning;
}

static void add_rule(Arena *arena, Pinning *pinning, Rule rule)
{
    task_spend(arena_task(arena), rule.body_count + 4);
    vector_push(arena, &pinning->rules, rule);
    pinning->atom_count += rule.head_count;
}

Literal pinning_define(Arena *arena, Pinning *pinning, const Literals *literals, uint32_t count)
{
    Weight *ones = count < literals->count ? NEW_ARRAY(arena, Weight, literals->count) : NULL;
    for (uint32_t position = 0; ones && position < literals->count; position++)
        ones[position] = 1;
    const Literal *body = arena_copy(arena, literals->items, literals->count * sizeof(Literal));
    add_rule(arena, pinning,
             (Rule){.head_count = 1, literals->count, .body = body, ones, .bound = count});
    return literal_positive(pinning->atom_count - 1);
}

void pinning_forbid(Arena *arena, Pinning *pinning, Literal literal)
{
    add_rule(arena, pinning,
             (Rule){.body_count = 1, .body = arena_copy(arena, &literal, sizeof literal)});
}

void pinning_limit_sum(Arena *arena, Pinning *pinning, const Literals *literals,
                       const Weight *weights, Weight most)
{
    uint32_t count = literals->count;
    if (count)
        add_rule(arena, pinning,
                 (Rule){.body_count = count,
                        .body = arena_copy(arena, literals->items, count * sizeof(Literal)),
                        .weights = arena_copy(arena, weights, count * sizeof(Weight)),
                        .bound = most + 1});
}

/* A constraint that these costs do not exceed `most`. A negative weight on a literal is a positive
 * one on its complement, less a constant. */
static Rule at_most(Arena *arena, const Program *program, Span costs, Weight most)
{
    Literal *body = NEW_ARRAY(arena, Literal, costs.count);
    Weight *weights = NEW_ARRAY(arena, Weight, costs.count);
    Rule dearer = {.body = body, .weights = weights, .bound = most + 1};
    VECTOR_EACH (const uint32_t, index, &costs) {
        Cost cost = program->costs.items[*index];
        if (cost.literal == LITERAL_TRUE)
            dearer.bound -= cost.weight;
        if (cost.weight == 0 || literal_atom(cost.literal) == 0)
            continue;
        body[dearer.body_count] = cost.literal ^ (cost.weight < 0);
        weights[dearer.body_count++] = MAX(cost.weight, -cost.weight);
        dearer.bound -= MIN(cost.weight, 0);
    }
    return dearer;
}

static Graph costs_by_level(Arena *arena, const Program *program)
{
    CostLevels levels = costs_levels(arena, program);
    return graph_group_by(arena, levels.level_of, program->costs.count, levels.priorities.count);
}

/* No level can be below its optimum while those above it are at theirs, so upper bounds suffice. */
void pinning_limit_costs(Arena *arena, Pinning *pinning, const Program *program,
                         const Weight *optimum, const bool *is_pinned)
{
    Arena *scratch = arena_child(arena);
    Graph by_level = costs_by_level(scratch, program);
    for (uint32_t level = 0; level < by_level.vertex_count; level++) {
        if (is_pinned && is_pinned[level])
            continue;
        Rule dearer = at_most(arena, program, graph_successors(&by_level, level), optimum[level]);
        if (dearer.body_count)
            add_rule(arena, pinning, dearer);
    }
    arena_free(scratch);
}

static Literal define_exceeding(Arena *arena, Pinning *pinning, const Program *program, Span costs,
                                Weight most)
{
    Rule dearer = at_most(arena, program, costs, most);
    dearer.head_count = 1;
    add_rule(arena, pinning, dearer);
    return literal_positive(pinning->atom_count - 1);
}

/* A level may exceed its bound only if one above it stays below its own. */
Pinning *pinning_by_bound(Arena *arena, const Program *program, const CostVector *bound)
{
    Pinning *pinning = pinning_new(arena, program);
    Graph by_level = costs_by_level(arena, program);
    uint32_t count = MIN(by_level.vertex_count, bound->count);
    Literal reached = LITERAL_TRUE; /* every level so far is at its bound */
    for (uint32_t level = 0; level < count; level++) {
        Span costs = graph_successors(&by_level, level);
        Weight most = MAX(MIN(bound->items[level], WEIGHT_LIMIT), -WEIGHT_LIMIT - 1);
        Literal both[] = {reached, define_exceeding(arena, pinning, program, costs, most)};
        pinning_forbid(arena, pinning, pinning_define(arena, pinning, &(Literals){both, 2, 2}, 2));
        if (level + 1 == count)
            break;
        both[1] = define_exceeding(arena, pinning, program, costs, most - 1);
        reached = pinning_define(arena, pinning, &(Literals){both, 2, 2}, 2);
    }
    return pinning;
}

Pinning *pinning_by_sums(Arena *arena, const Query *query)
{
    Pinning *pinning = pinning_new(arena, query->program);
    pinning_limit_costs(arena, pinning, query->program, query->optimum, NULL);
    return pinning;
}

void pinning_add_part(Arena *arena, Pinning *pinning, const Pinning *part, Span atoms)
{
    Atom first_own = pinning->atom_count;
    VECTOR_EACH (const Rule, rule, &part->rules) {
        Literal *body = NEW_ARRAY(arena, Literal, rule->body_count);
        for (uint32_t position = 0; position < rule->body_count; position++) {
            Atom local = literal_atom(rule->body[position]);
            Atom atom = local < part->first_atom ? atoms.items[local - 1]
                                                 : first_own + (local - part->first_atom);
            body[position] = literal_positive(atom) ^ literal_is_negative(rule->body[position]);
        }
        Rule copy = *rule;
        copy.body = body;
        if (rule->weights)
            copy.weights = arena_copy(arena, rule->weights, rule->body_count * sizeof(Weight));
        add_rule(arena, pinning, copy);
    }
}

void pinning_apply(const Pinning *pinning, Program *program)
{
    assert(program_atom_count(program) == pinning->first_atom);
    VECTOR_EACH (const Rule, rule, &pinning->rules) {
        Atom head = rule->head_count ? program_add_atom(program, TERM_NONE) : 0;
        Rule whole = *rule;
        whole.head = &head;
        program_add_rule(program, &whole);
    }
    program->costs.count = 0;
}

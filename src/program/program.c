#include "program/program.h"

#include "base/sort.h"

/* A literal needs one bit more than its atom, and the engines keep another for themselves. */
enum { MOST_ATOMS = 1 << 30 };

Literal *literals_identity(Arena *arena, uint32_t atom_count)
{
    Literal *image = NEW_ARRAY(arena, Literal, atom_count);
    for (Atom atom = 0; atom < atom_count; atom++)
        image[atom] = literal_positive(atom);
    return image;
}

Program *program_new(Arena *arena)
{
    Program *program = NEW(arena, Program);
    program->arena = arena;
    program_add_atom(program, TERM_NONE);
    program_add_origin(program, (Origin){0});
    return program;
}

Atom program_add_atom(Program *program, Term symbol)
{
    if (program->symbols.count == MOST_ATOMS)
        task_fail(arena_task(program->arena), FAILURE_MEMORY);
    vector_push(program->arena, &program->flags, 0);
    vector_push(program->arena, &program->symbols, symbol);
    return program->symbols.count - 1;
}

void program_add_rule(Program *program, const Rule *rule)
{
    Arena *arena = program->arena;
    StoredRule stored = {
        .first_word = program->words.count,
        .head_count = rule->head_count & INT32_MAX,
        .is_choice = rule->kind == HEAD_CHOICE,
        .body_count = rule->body_count,
        .origin = rule->origin,
    };
    /* Most rules are so short that a call to copy them would take longer than these loops. */
    Indices *words = &program->words;
    vector_reserve(arena, words, (size_t)words->count + rule->head_count + rule->body_count);
    uint32_t *word = words->items + words->count;
    words->count += rule->head_count + rule->body_count;
    for (uint32_t i = 0; i < rule->head_count; i++)
        *word++ = rule->head[i];
    for (uint32_t i = 0; i < rule->body_count; i++)
        *word++ = rule->body[i];
    if (rule->weights) {
        vector_push(arena, &program->weights, rule->bound);
        stored.first_weight = program->weights.count;
        vector_append(arena, &program->weights, rule->weights, rule->body_count);
    }
    vector_push(arena, &program->rules, stored);
}

uint32_t program_add_origin(Program *program, Origin origin)
{
    vector_push(program->arena, &program->origins, origin);
    return program->origins.count - 1;
}

static int by_falling_priority(const void *costs, uint32_t a, uint32_t b)
{
    return COMPARE(((const Cost *)costs)[b].priority, ((const Cost *)costs)[a].priority);
}

Indices program_costs_by_priority(Arena *arena, const Program *program)
{
    return sort_positions(arena, program->costs.count, by_falling_priority, program->costs.items);
}

#define VECTOR_COPY(arena, copy, original)                                                         \
    do {                                                                                           \
        memset(&(copy), 0, sizeof(copy));                                                          \
        vector_append(arena, &(copy), (original).items, (original).count);                         \
    } while (0)

Program *program_extensible_copy(Arena *arena, const Program *program)
{
    Program *copy = arena_copy(arena, program, sizeof *program);
    copy->arena = arena;
    VECTOR_COPY(arena, copy->symbols, program->symbols);
    VECTOR_COPY(arena, copy->flags, program->flags);
    VECTOR_COPY(arena, copy->rules, program->rules);
    VECTOR_COPY(arena, copy->words, program->words);
    VECTOR_COPY(arena, copy->weights, program->weights);
    return copy;
}

/* Most puzzles choose cells of a table, whose atoms are numbered row by row from 1. */
#include "search/puzzles.h"

#include "support/alone.h"
#include "support/fixture.h"

Program *program_with_atoms(Arena *arena, uint32_t count)
{
    Program *program = program_new(arena);
    while (count--)
        program_add_atom(program, TERM_NONE);
    return program;
}

Program *program_of_choices(Arena *arena, uint32_t count)
{
    Program *program = program_with_atoms(arena, count);
    for (Atom atom = 1; atom <= count; atom++)
        program_add_rule(program, &(Rule){.kind = HEAD_CHOICE, .head_count = 1, .head = &atom});
    return program;
}

void add_normal_rule(Program *program, Atom head, const Literal *body, uint32_t body_count)
{
    program_add_rule(
        program,
        &(Rule){.head_count = head != 0, .head = &head, .body_count = body_count, .body = body});
}

void forbid_at_least(Program *program, Weight bound, const Literals *literals)
{
    Weight *weights = NEW_ARRAY(program->arena, Weight, literals->count);
    for (uint32_t position = 0; position < literals->count; position++)
        weights[position] = 1;
    program_add_rule(program, &(Rule){.body_count = literals->count,
                                      .body = literals->items,
                                      .weights = weights,
                                      .bound = bound});
}

/* At most one of the cells on a straight line holds, and perhaps at least one. */
static void limit_line(Program *program, Atom first, uint32_t stride, uint32_t length,
                       bool is_needed)
{
    Literals chosen = {0}, missed = {0};
    for (uint32_t step = 0; step < length; step++) {
        vector_push(program->arena, &chosen, literal_positive(first + step * stride));
        vector_push(program->arena, &missed, literal_negative(first + step * stride));
    }
    forbid_at_least(program, 2, &chosen);
    if (is_needed)
        add_normal_rule(program, 0, missed.items, missed.count);
}

Program *puzzle_pigeons(Arena *arena, uint32_t pigeons, uint32_t holes)
{
    Program *program = program_of_choices(arena, pigeons * holes);
    for (uint32_t pigeon = 0; pigeon < pigeons; pigeon++)
        limit_line(program, 1 + pigeon * holes, 1, holes, true);
    for (uint32_t hole = 0; hole < holes; hole++)
        limit_line(program, 1 + hole, holes, pigeons, pigeons == holes);
    return program;
}

Program *puzzle_queens(Arena *arena, uint32_t size)
{
    Program *program = puzzle_pigeons(arena, size, size);
    for (uint32_t start = 0; start < size; start++) {
        limit_line(program, 1 + start, size + 1, size - start, false);
        limit_line(program, 1 + start * size, size + 1, size - start, false);
        limit_line(program, 1 + start, size - 1, start + 1, false);
        limit_line(program, (start + 1) * size, size - 1, size - start, false);
    }
    return program;
}

Program *puzzle_cycles(Arena *arena, uint32_t vertices)
{
    Program *program = puzzle_pigeons(arena, vertices, vertices);
    Atom reached = program_atom_count(program);
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        program_add_atom(program, TERM_NONE);
    for (uint32_t to = 0; to < vertices; to++) {
        add_normal_rule(program, 0, (Literal[]){literal_negative(reached + to)}, 1);
        for (uint32_t from = 0; from < vertices; from++) {
            Literal body[] = {literal_positive(1 + from * vertices + to),
                              literal_positive(reached + from)};
            add_normal_rule(program, reached + to, body, from ? 2 : 1);
        }
    }
    return program;
}

Program *puzzle_uncolourable(Arena *arena, uint32_t vertices, uint32_t colours)
{
    Program *program = program_of_choices(arena, vertices * (vertices - 1) / 2);
    Atom clash = program_add_atom(program, TERM_NONE), edge = 1;
    add_normal_rule(program, 0, (Literal[]){literal_negative(clash)}, 1);
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        Atom *has = NEW_ARRAY(arena, Atom, colours);
        for (uint32_t colour = 0; colour < colours; colour++) {
            has[colour] = program_add_atom(program, TERM_NONE);
            add_normal_rule(program, has[colour], (Literal[]){literal_positive(clash)}, 1);
        }
        program_add_rule(program, &(Rule){.head_count = colours, .head = has});
        for (uint32_t other = 0; other < vertex; other++, edge++)
            for (uint32_t colour = 0; colour < colours; colour++) {
                Literal body[] = {literal_positive(edge), literal_positive(has[colour]),
                                  literal_positive(clash + 1 + other * colours + colour)};
                add_normal_rule(program, clash, body, 3);
            }
    }
    return program;
}

Program *puzzle_random_clauses(Arena *arena, uint64_t seed, uint32_t atoms, uint32_t constraints)
{
    Program *program = program_of_choices(arena, atoms);
    Random random = {seed};
    while (constraints--) {
        Literal body[3];
        for (uint32_t position = 0; position < 3; position++)
            body[position] = 2 + random_below(&random, 2 * atoms);
        add_normal_rule(program, 0, body, 3);
    }
    return program;
}

uint64_t word_of(const Natural *number)
{
    assert_in_range(number->length, 0, 1);
    return number->length ? natural_limbs(number)[0] : 0;
}

uint64_t count_by_search(Arena *arena, const Query *query)
{
    Reply reply = {0};
    reply_by_search(arena, query, &reply);
    return word_of(&reply.total.count);
}

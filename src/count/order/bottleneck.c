#include "count/order/bottleneck.h"

enum { INSIDE = 1, OUTSIDE = 2 };

typedef struct {
    Arena *arena;
    const Program *program;
    const Hypergraph *graph;
    const Decomposition *decomposition;
    Stretch swept;
    Atoms atoms;
} Boundary;

static uint8_t side_of(const Boundary *boundary, Variable variable)
{
    return stretch_has(boundary->swept, boundary->decomposition->position[variable]) ? INSIDE
                                                                                     : OUTSIDE;
}

static void add_atom(Boundary *boundary, Atom atom)
{
    if (boundary->program->symbols.items[atom] != TERM_NONE)
        vector_push(boundary->arena, &boundary->atoms, atom);
}

static void add_loop_atoms(Boundary *boundary, uint32_t loop)
{
    const HornLoops *horn = &boundary->graph->formula->horn;
    uint8_t *sides = NEW_ARRAY(boundary->arena, uint8_t, horn->members.count);
    VECTOR_EACH (const HornRule, rule, &horn->rules) {
        task_spend(arena_task(boundary->arena), rule->body.count + 1);
        uint8_t side = side_of(boundary, literal_atom(rule->guard));
        sides[rule->head] |= side;
        VECTOR_EACH (const HornMember, member, &rule->body)
            sides[*member] |= side;
    }
    for (HornMember member = 0; member < horn->members.count; member++)
        if (horn->members.items[member].loop == loop && sides[member] == (INSIDE | OUTSIDE))
            add_atom(boundary, horn->members.items[member].atom);
}

static void add_tied_atoms(Boundary *boundary)
{
    const Hypergraph *graph = boundary->graph;
    bool *is_tied = NEW_ARRAY(boundary->arena, bool, graph->variable_count);
    for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++) {
        Span variables = lists_at(&graph->edges, edge);
        task_spend(arena_task(boundary->arena), variables.count);
        uint8_t sides = 0;
        VECTOR_EACH (const Variable, variable, &variables)
            sides |= side_of(boundary, *variable);
        VECTOR_EACH (const Variable, variable, &variables)
            is_tied[*variable] |= sides == (INSIDE | OUTSIDE);
    }
    for (Atom atom = 1; atom < program_atom_count(boundary->program); atom++) {
        Literal literal = graph->formula->image[atom];
        if (literal_is_open(literal) && is_tied[literal_atom(literal)])
            add_atom(boundary, atom);
    }
}

Bottleneck bottleneck_at(Arena *arena, const Program *program, const Hypergraph *graph,
                         const Decomposition *decomposition, Stretch swept, uint32_t loop)
{
    Boundary boundary = {arena_child(arena), program, graph, decomposition, swept, {0}};
    if (loop)
        add_loop_atoms(&boundary, loop - 1);
    else
        add_tied_atoms(&boundary);

    /* The atoms of a predicate are mostly numbered together, so an even choice finds the large
     * ones. */
    Bottleneck bottleneck = {.is_loop = loop,
                             .count = MIN(boundary.atoms.count, BOTTLENECK_SYMBOLS)};
    for (uint64_t i = 0; i < bottleneck.count; i++)
        bottleneck.symbols[i] =
            program->symbols
                .items[boundary.atoms.items[i * boundary.atoms.count / bottleneck.count]];
    arena_free(boundary.arena);
    return bottleneck;
}

/* A graph is acyclic when its vertices can all be removed, each after its predecessors. That is an
 * inductive definition, so a positive loop says it:
 *
 *     gone(E) :- not present(E).        gone(E) :- removed(the start of E).
 *     removed(V) :- gone(E) for every edge E into V.        :- not removed(V).          */
#include "program/acyclic.h"

#include "base/graph.h"
#include "base/keyset.h"

static void add_implication(Program *program, Atom head, Literal body, uint32_t origin)
{
    program_add_rule(program, &(Rule){.head_count = head != 0,
                                      .head = &head,
                                      .body_count = 1,
                                      .body = &body,
                                      .origin = origin});
}

void acyclic_require(Program *program, const ConditionalEdges *edges)
{
    Arena *scratch = arena_child(program->arena);
    KeySet vertices = {0};
    uint32_t *ends = NEW_ARRAY(scratch, uint32_t, edges->count);
    for (uint32_t i = 0; i < edges->count; i++)
        ends[i] = keyset_add(scratch, &vertices, &edges->items[i].to, 1);
    Graph incoming = graph_group_by(scratch, ends, edges->count, keyset_count(&vertices));
    Atom first_removed = program_atom_count(program);
    for (uint32_t vertex = 0; vertex < incoming.vertex_count; vertex++)
        program_add_atom(program, TERM_NONE);

    Literals all_gone = {0};
    for (uint32_t vertex = 0; vertex < incoming.vertex_count; vertex++) {
        Span positions = graph_successors(&incoming, vertex);
        all_gone.count = 0;
        uint32_t origin = 0;
        VECTOR_EACH (const uint32_t, position, &positions) {
            const ConditionalEdge *edge = &edges->items[*position];
            origin = edge->origin;
            task_spend(arena_task(scratch), 16);
            uint32_t start = keyset_find(&vertices, &edge->from, 1);
            if (start == KEY_ABSENT)
                continue; /* nothing leads to its start, so it is on no cycle */
            Atom gone = program_add_atom(program, TERM_NONE);
            add_implication(program, gone, literal_negative(edge->present), edge->origin);
            add_implication(program, gone, literal_positive(first_removed + start), edge->origin);
            vector_push(scratch, &all_gone, literal_positive(gone));
        }
        Atom removed = first_removed + vertex;
        program_add_rule(program, &(Rule){.head_count = 1,
                                          .head = &removed,
                                          .body_count = all_gone.count,
                                          .body = all_gone.items,
                                          .origin = origin});
        add_implication(program, 0, literal_negative(removed), origin);
    }
    arena_free(scratch);
}

/* A graph is acyclic when its vertices can all be removed, each after its predecessors. That is an
 * inductive definition, so a positive loop says it:
 *
 *     gone(E) :- not present(E).        gone(E) :- removed(the start of E).
 *     removed(V) :- gone(E) for every edge E into V.        :- not removed(V).          */
#include "program/acyclic.h"

#include "base/graph.h"
#include "base/keyset.h"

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
            program_add_normal_rule(program, gone, &(Literal){literal_negative(edge->present)}, 1,
                                    origin);
            program_add_normal_rule(program, gone,
                                    &(Literal){literal_positive(first_removed + start)}, 1, origin);
            vector_push(scratch, &all_gone, literal_positive(gone));
        }
        Atom removed = first_removed + vertex;
        program_add_normal_rule(program, removed, all_gone.items, all_gone.count, origin);
        program_add_normal_rule(program, 0, &(Literal){literal_negative(removed)}, 1, origin);
    }
    arena_free(scratch);
}

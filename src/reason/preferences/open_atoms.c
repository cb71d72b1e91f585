#include "reason/preferences/open_atoms.h"

#include "base/graph.h"

static bool leaves_open(const Rule *rule, Settlement settlement)
{
    return settlement == SETTLED_BY_RULES && (rule->kind == HEAD_CHOICE || rule->head_count > 1);
}

/* From each atom to the literals that it reads, or to their atoms. It marks the atoms that are
 * open whatever they read. */
static Graph readings(Arena *arena, const Program *program, const Settlement *settlements,
                      bool as_atoms, bool *is_open)
{
    GraphBuilder builder = graph_builder(arena, program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            for (const Atom *head = rule.head; head < rule.head + rule.head_count; head++) {
                if (settlements[*head] == SETTLED_OUTRIGHT)
                    continue;
                bool is_chosen = leaves_open(&rule, settlements[*head]);
                is_open[*head] |= is_chosen;
                for (uint32_t i = 0; !is_chosen && i < rule.body_count; i++)
                    graph_add_edge(&builder, *head,
                                   as_atoms ? literal_atom(rule.body[i]) : rule.body[i]);
            }
        }
    return builder.graph;
}

bool *open_atoms(Arena *arena, const Program *program, const Settlement *settlements)
{
    uint32_t count = program_atom_count(program);
    bool *is_open = NEW_ARRAY(arena, bool, count);
    Arena *scratch = arena_child(arena);
    Graph atoms_read = readings(scratch, program, settlements, true, is_open);
    Graph literals_read = readings(scratch, program, settlements, false, is_open);
    StrongComponents components = graph_strong_components(scratch, &atoms_read);
    Graph members = graph_group_by(scratch, components.of, count, components.count);
    for (uint32_t component = 0; component < components.count; component++) {
        Span atoms = graph_successors(&members, component);
        bool is_any_open = false;
        VECTOR_EACH (const Atom, atom, &atoms) {
            Span read = graph_successors(&literals_read, *atom);
            task_spend(arena_task(arena), 1 + read.count);
            is_any_open |= is_open[*atom];
            VECTOR_EACH (const Literal, literal, &read)
                is_any_open |= is_open[literal_atom(*literal)] ||
                               (literal_is_negative(*literal) &&
                                components.of[literal_atom(*literal)] == component);
        }
        VECTOR_EACH (const Atom, atom, &atoms)
            is_open[*atom] = is_any_open;
    }
    arena_free(scratch);
    return is_open;
}

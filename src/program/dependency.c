/* A rule with several head atoms gets a vertex of its own between its head and its body, so that a
 * long head over a long body costs their sum and not their product. */
#include "program/dependency.h"

static Graph dependency_graph(Arena *arena, const Program *program, bool with_negation)
{
    uint32_t vertex_count = program_atom_count(program);
    for (uint32_t index = 0; index < program_rule_count(program); index++)
        vertex_count += program_rule(program, index).head_count > 1;

    GraphBuilder builder = graph_builder(arena, vertex_count);
    while (graph_next_pass(&builder)) {
        uint32_t next_junction = program_atom_count(program);
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            if (rule.head_count == 0)
                continue;
            uint32_t junction = rule.head_count == 1 ? rule.head[0] : next_junction++;
            for (uint32_t i = 0; rule.head_count > 1 && i < rule.head_count; i++)
                graph_add_edge(&builder, rule.head[i], junction);
            for (uint32_t i = 0; i < rule.body_count; i++)
                if (with_negation || !literal_is_negative(rule.body[i]))
                    graph_add_edge(&builder, junction, literal_atom(rule.body[i]));
        }
    }
    return builder.graph;
}

static void number_loops(Arena *scratch, const Program *program, Loops *loops)
{
    Graph graph = dependency_graph(scratch, program, false);
    StrongComponents components = graph_strong_components(scratch, &graph);
    uint32_t *loop_of_component = NEW_ARRAY(scratch, uint32_t, components.count);
    for (uint32_t component = 0; component < components.count; component++)
        if (components.is_cyclic[component])
            loop_of_component[component] = ++loops->loop_count;
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        loops->loop_of[atom] = loop_of_component[components.of[atom]];
}

static void find_head_cycles(Arena *scratch, const Program *program, Loops *loops)
{
    Atom *met = NEW_ARRAY(scratch, Atom, loops->loop_count + 1); /* by loop, in the current head */
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(scratch), rule.head_count + 1);
        if (rule.kind == HEAD_CHOICE || rule.head_count < 2)
            continue;
        for (uint32_t i = 0; i < rule.head_count; i++)
            met[loops->loop_of[rule.head[i]]] = rule.head[i];
        for (uint32_t i = 0; i < rule.head_count; i++) {
            uint32_t loop = loops->loop_of[rule.head[i]];
            loops->has_head_cycle[loop] |= loop != NO_LOOP && met[loop] != rule.head[i];
        }
    }
}

Loops dependency_loops(Arena *arena, const Program *program)
{
    Arena *scratch = arena_child(arena);
    uint32_t atom_count = program_atom_count(program);
    Loops loops = {.loop_of = NEW_ARRAY(arena, uint32_t, atom_count)};
    number_loops(scratch, program, &loops);
    loops.has_head_cycle = NEW_ARRAY(arena, bool, loops.loop_count + 1);
    find_head_cycles(scratch, program, &loops);
    arena_free(scratch);
    loops.members = graph_group_by(arena, loops.loop_of, atom_count, loops.loop_count + 1);
    return loops;
}

bool *dependency_recursive_atoms(Arena *arena, const Program *program)
{
    Arena *scratch = arena_child(arena);
    Graph graph = dependency_graph(scratch, program, true);
    StrongComponents components = graph_strong_components(scratch, &graph);
    bool *is_recursive = NEW_ARRAY(arena, bool, program_atom_count(program));
    for (Atom atom = 0; atom < program_atom_count(program); atom++)
        is_recursive[atom] = components.is_cyclic[components.of[atom]];
    arena_free(scratch);
    return is_recursive;
}

Graph dependency_rules_by_head(Arena *arena, const Program *program)
{
    GraphBuilder builder = graph_builder(arena, program_atom_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            for (uint32_t i = 0; i < rule.head_count; i++)
                graph_add_edge(&builder, rule.head[i], index);
        }
    return builder.graph;
}

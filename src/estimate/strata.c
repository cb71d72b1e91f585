#include "estimate/strata.h"

enum { EFFORT_RULE = 8, EFFORT_LITERAL = 2, EFFORT_WEIGHT = 40 };

static Graph reads_of(Arena *arena, const Program *program)
{
    uint32_t atom_count = program_atom_count(program);
    GraphBuilder builder = graph_builder(arena, atom_count + program_rule_count(program));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++) {
            Rule rule = program_rule(program, index);
            for (uint32_t i = 0; i < rule.head_count; i++)
                graph_add_edge(&builder, rule.head[i], atom_count + index);
            for (uint32_t i = 0; i < rule.body_count; i++)
                graph_add_edge(&builder, atom_count + index, literal_atom(rule.body[i]));
        }
    return builder.graph;
}

Strata strata_of(Arena *arena, const Program *program)
{
    uint32_t atom_count = program_atom_count(program);
    Strata strata = {program, reads_of(arena, program),
                     .is_guessed = NEW_ARRAY(arena, bool, atom_count)};
    strata.components = graph_strong_components(arena, &strata.reads);
    const uint32_t *component = strata.components.of;
    strata.members =
        graph_group_by(arena, component, strata.reads.vertex_count, strata.components.count);
    bool *has_negation = NEW_ARRAY(arena, bool, strata.components.count);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        uint32_t own = component[atom_count + index];
        task_spend(arena_task(arena), rule.head_count + rule.body_count);
        for (uint32_t i = 0; i < rule.head_count; i++)
            strata.is_guessed[rule.head[i]] |= rule.kind == HEAD_CHOICE || rule.head_count > 1;
        for (uint32_t i = 0; i < rule.body_count; i++)
            has_negation[own] |=
                literal_is_negative(rule.body[i]) && component[literal_atom(rule.body[i])] == own;
    }
    for (Atom atom = 1; atom < atom_count; atom++)
        strata.is_guessed[atom] |= has_negation[component[atom]];
    return strata;
}

const bool *strata_support(Arena *arena, const Strata *strata, const Problem *problem)
{
    if (problem->is_projected)
        return problem->is_projected;
    bool *is_in = NEW_ARRAY(arena, bool, problem->variable_count);
    for (Atom atom = 1; atom < program_atom_count(strata->program); atom++)
        is_in[literal_atom(problem->image[atom])] |= strata->is_guessed[atom];
    return is_in;
}

static Lanes weight_body_holds(const Rule *rule, const Lanes *atoms)
{
    Weight sums[LANE_COUNT] = {0};
    for (uint32_t i = 0; i < rule->body_count; i++)
        for (Lanes rest = lanes_of_literal(atoms, rule->body[i]); rest; rest &= rest - 1)
            sums[__builtin_ctzll(rest)] += rule->weights[i];
    Lanes holds = 0;
    for (uint32_t lane = 0; lane < LANE_COUNT; lane++)
        holds |= (Lanes)(sums[lane] >= rule->bound) << lane;
    return holds;
}

static Lanes body_holds(const Rule *rule, const Lanes *atoms, uint64_t *effort)
{
    if (rule->weights) {
        *effort += EFFORT_WEIGHT * ((uint64_t)rule->body_count + 2);
        return weight_body_holds(rule, atoms);
    }
    *effort += EFFORT_RULE + EFFORT_LITERAL * (uint64_t)rule->body_count;
    Lanes holds = ~(Lanes)0;
    for (uint32_t i = 0; i < rule->body_count; i++)
        holds &= lanes_of_literal(atoms, rule->body[i]);
    return holds;
}

Lanes strata_derive(Task *task, const Strata *strata, Lanes *atoms, uint64_t *effort)
{
    const Program *program = strata->program;
    uint32_t atom_count = program_atom_count(program);
    Lanes violated = 0;
    for (uint32_t component = 0; component < strata->components.count; component++) {
        Span members = graph_successors(&strata->members, component);
        Lanes news;
        do {
            news = 0;
            task_spend(task, members.count);
            VECTOR_EACH (const uint32_t, vertex, &members) {
                if (*vertex < atom_count)
                    continue;
                Rule rule = program_rule(program, *vertex - atom_count);
                if (rule.head_count == 0) {
                    violated |= body_holds(&rule, atoms, effort);
                } else if (!strata->is_guessed[rule.head[0]]) {
                    Lanes holds = body_holds(&rule, atoms, effort);
                    news |= holds & ~atoms[rule.head[0]];
                    atoms[rule.head[0]] |= holds;
                }
            }
        } while (news && members.count > 1);
    }
    return ~violated;
}

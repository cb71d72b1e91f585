#include "portfolio/reports.h"

#include "encode/unread.h"

/* The program is copied, so the reports must have so many literals, and such a share of all. */
enum { FEWEST_LITERALS = 10000, LEAST_SHARE = 4 };

static bool is_report(const Rule *rule, const bool *is_unread)
{
    return rule->head_count && is_unread[rule->head[0]];
}

static Span rules_bottom_up(Arena *arena, const Program *program, const Indices *rules)
{
    GraphBuilder builder = graph_builder(arena, program_atom_count(program));
    while (graph_next_pass(&builder)) {
        VECTOR_EACH (const uint32_t, index, rules) {
            Rule rule = program_rule(program, *index);
            for (uint32_t i = 0; i < rule.body_count; i++)
                graph_add_edge(&builder, rule.head[0], literal_atom(rule.body[i]));
        }
    }
    StrongComponents components = graph_strong_components(arena, &builder.graph);
    graph_release(arena, &builder.graph);
    uint32_t *heights = NEW_ARRAY(arena, uint32_t, rules->count);
    for (uint32_t i = 0; i < rules->count; i++)
        heights[i] = components.of[program_rule(program, rules->items[i]).head[0]];
    uint32_t *order = graph_group_by(arena, heights, rules->count, components.count).targets;
    for (uint32_t i = 0; i < rules->count; i++)
        order[i] = rules->items[order[i]];
    return (Span){order, rules->count};
}

/* Every atom of a simplified program is in some head, so a false one is chosen and forbidden. */
static Program *without_reports(Arena *arena, const Program *program, const bool *is_unread)
{
    Program *rest = program_new(arena);
    rest->costs = program->costs;
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        program_add_atom(rest, program->symbols.items[atom]);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 4 + rule.body_count);
        if (!is_report(&rule, is_unread))
            program_add_rule(rest, &rule);
    }
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        if (!is_unread[atom])
            continue;
        program_add_rule(rest, &(Rule){HEAD_CHOICE, .head_count = 1, .head = &atom});
        program_add_normal_rule(rest, 0, &(Literal){literal_positive(atom)}, 1, 0);
    }
    return rest;
}

Reports reports_set_aside(Arena *arena, Query *query)
{
    const Program *program = query->program;
    if (program->words.count < FEWEST_LITERALS)
        return (Reports){0};
    const bool *is_unread = unread_atoms(arena, query);
    Indices rules = {0};
    size_t literals = 0;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 2);
        if (is_report(&rule, is_unread)) {
            vector_push(arena, &rules, index);
            literals += rule.body_count;
        }
    }
    if (literals < MAX(FEWEST_LITERALS, program->words.count / LEAST_SHARE))
        return (Reports){0};
    query->program = without_reports(arena, program, is_unread);
    return (Reports){program, rules_bottom_up(arena, program, &rules),
                     NEW_ARRAY(arena, bool, program_atom_count(program))};
}

const bool *reports_complete(Task *task, const Reports *reports, const bool *answer_set)
{
    if (!reports->program)
        return answer_set;
    bool *holds = memcpy(reports->answer_set, answer_set, program_atom_count(reports->program));
    VECTOR_EACH (const uint32_t, index, &reports->rules) {
        Rule rule = program_rule(reports->program, *index);
        task_spend(task, 2 + rule.body_count);
        Weight reached = 0;
        for (uint32_t i = 0; i < rule.body_count; i++)
            if (literal_holds(rule.body[i], holds))
                reached += rule_weight(&rule, i);
        holds[rule.head[0]] |= reached >= rule.bound;
    }
    return holds;
}

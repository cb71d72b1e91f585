#include "semantics/reduct.h"

static bool has_chosen_atom(const Rule *choice, const AtomSet *candidate)
{
    for (uint32_t i = 0; i < choice->head_count; i++)
        if (atom_set_has(candidate, choice->head[i]))
            return true;
    return false;
}

bool reduct_keeps(const Rule *rule, const AtomSet *candidate)
{
    if (rule->kind == HEAD_CHOICE && !has_chosen_atom(rule, candidate))
        return false;
    Weight within_reach = 0;
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (!literal_is_negative(rule->body[i]) || atom_set_satisfies(candidate, rule->body[i]))
            within_reach += rule_weight(rule, i);
    return within_reach >= rule->bound;
}

/* Each of the next two writes its part of the reduced rule to the space that it is given. */

static void reduce_head(const Rule *rule, const AtomSet *candidate, PositiveRule *reduced,
                        Atom *space)
{
    bool is_normal = rule->kind == HEAD_DISJUNCTION && rule->head_count == 1;
    uint32_t count = 0;
    for (uint32_t i = 0; i < rule->head_count; i++) {
        bool is_repeat = count > 0 && rule->head[i] == space[0];
        if (is_normal || (atom_set_has(candidate, rule->head[i]) && !is_repeat))
            space[count++] = rule->head[i];
    }
    reduced->head = (Span){space, count};
    reduced->is_definite = rule->kind == HEAD_CHOICE || count == 1;
}

static void reduce_body(const Rule *rule, const AtomSet *candidate, PositiveRule *reduced,
                        Premise *space)
{
    reduced->body.items = space;
    reduced->bound = rule->bound;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        Literal literal = rule->body[i];
        if (!literal_is_negative(literal))
            space[reduced->body.count++] = (Premise){literal_atom(literal), rule_weight(rule, i)};
        else if (atom_set_satisfies(candidate, literal))
            reduced->bound -= rule_weight(rule, i);
    }
}

Reduct reduct_of(Arena *arena, const Program *program, const AtomSet *candidate)
{
    Reduct reduct = {.program = program};
    Atom *heads = NEW_ARRAY(arena, Atom, program->words.count);
    Premise *premises = NEW_ARRAY(arena, Premise, program->words.count);
    vector_reserve(arena, &reduct.rules, program_rule_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count + rule.body_count);
        if (!reduct_keeps(&rule, candidate))
            continue;
        PositiveRule reduced = {.source = index};
        reduce_head(&rule, candidate, &reduced, heads);
        reduce_body(&rule, candidate, &reduced, premises);
        heads += reduced.head.count;
        premises += reduced.body.count;
        vector_push(arena, &reduct.rules, reduced);
    }
    return reduct;
}

Uses reduct_uses(Arena *arena, const Reduct *reduct)
{
    size_t count = 0;
    VECTOR_EACH (const PositiveRule, rule, &reduct->rules)
        count += rule->body.count;
    Use *all = NEW_ARRAY(arena, Use, count);
    GraphBuilder builder = graph_builder(arena, program_atom_count(reduct->program));
    while (graph_next_pass(&builder)) {
        uint32_t position = 0;
        VECTOR_EACH (const PositiveRule, rule, &reduct->rules)
            VECTOR_EACH (const Premise, premise, &rule->body) {
                all[position] = (Use){(uint32_t)(rule - reduct->rules.items), premise->weight};
                graph_add_edge(&builder, premise->atom, position++);
            }
    }
    return (Uses){builder.graph, all};
}

#include "semantics/reduct.h"

#include "semantics/model.h"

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

static Span reduced_head(Arena *arena, const Rule *rule, const AtomSet *candidate)
{
    bool is_normal = rule->kind == HEAD_DISJUNCTION && rule->head_count == 1;
    if (is_normal)
        return (Span){rule->head, 1};
    Atoms head = {0};
    for (uint32_t i = 0; i < rule->head_count; i++) {
        bool is_repeat = head.count > 0 && rule->head[i] == head.items[0];
        if (atom_set_has(candidate, rule->head[i]) && !is_repeat)
            vector_push(arena, &head, rule->head[i]);
    }
    return (Span){head.items, head.count};
}

static void add_reduced_rule(Arena *arena, ReductProgram *reduct, uint32_t index,
                             const AtomSet *candidate)
{
    Rule rule = program_rule(reduct->program, index);
    PositiveRule reduced = {.source = index, .bound = rule.bound};
    reduced.head = reduced_head(arena, &rule, candidate);
    reduced.is_definite = rule.kind == HEAD_CHOICE || reduced.head.count == 1;

    WeightedAtom *premises = NEW_ARRAY(arena, WeightedAtom, rule.body_count);
    for (uint32_t i = 0; i < rule.body_count; i++) {
        Literal literal = rule.body[i];
        if (!literal_is_negative(literal))
            premises[reduced.body.count++] =
                (WeightedAtom){literal_atom(literal), rule_weight(&rule, i)};
        else if (atom_set_satisfies(candidate, literal))
            reduced.bound -= rule_weight(&rule, i);
    }
    reduced.body.items = premises;
    vector_push(arena, &reduct->rules, reduced);
}

static ReductProgram reduce(Arena *arena, const Program *program, const AtomSet *candidate,
                            bool needs_true_body)
{
    Task *task = arena_task(arena);
    ReductProgram reduct = {.program = program};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(task, 1 + rule.head_count + rule.body_count);
        if ((!needs_true_body || model_satisfies_body(candidate, &rule)) &&
            reduct_keeps(&rule, candidate))
            add_reduced_rule(arena, &reduct, index, candidate);
    }
    return reduct;
}

ReductProgram reduct_of(Arena *arena, const Program *program, const AtomSet *candidate)
{
    return reduce(arena, program, candidate, false);
}

ReductProgram reduct_within(Arena *arena, const Program *program, const AtomSet *candidate)
{
    return reduce(arena, program, candidate, true);
}

PremiseUses reduct_uses(Arena *arena, const ReductProgram *reduct)
{
    size_t count = 0;
    VECTOR_EACH (const PositiveRule, rule, &reduct->rules)
        count += rule->body.count;
    PremiseUse *all = NEW_ARRAY(arena, PremiseUse, count);
    GraphBuilder builder = graph_builder(arena, program_atom_count(reduct->program));
    while (graph_next_pass(&builder)) {
        uint32_t position = 0;
        VECTOR_EACH (const PositiveRule, rule, &reduct->rules)
            VECTOR_EACH (const WeightedAtom, premise, &rule->body) {
                all[position] =
                    (PremiseUse){(uint32_t)(rule - reduct->rules.items), premise->weight};
                graph_add_edge(&builder, premise->atom, position++);
            }
    }
    return (PremiseUses){builder.graph, all};
}

#include "semantics/model.h"

bool model_satisfies_body(const AtomSet *set, const Rule *rule)
{
    Weight sum = 0;
    for (uint32_t i = 0; i < rule->body_count; i++) {
        if (atom_set_satisfies(set, rule->body[i]))
            sum += rule_weight(rule, i);
        else if (!rule->weights)
            return false;
    }
    return sum >= rule->bound;
}

bool model_satisfies_head(const AtomSet *set, const Rule *rule)
{
    if (rule->kind == HEAD_CHOICE)
        return true;
    for (uint32_t i = 0; i < rule->head_count; i++)
        if (atom_set_has(set, rule->head[i]))
            return true;
    return false;
}

bool model_satisfies_rule(const AtomSet *set, const Rule *rule)
{
    return model_satisfies_head(set, rule) || !model_satisfies_body(set, rule);
}

Atom model_first_missing_fact(const Program *program, const AtomSet *set)
{
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom) && !atom_set_has(set, atom))
            return atom;
    return 0;
}

uint32_t model_first_violated_rule(Task *task, const Program *program, const AtomSet *set)
{
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(task, 1 + rule.head_count + rule.body_count);
        if (!model_satisfies_rule(set, &rule))
            return index;
    }
    return NO_RULE;
}

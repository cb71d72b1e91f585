#include "count/supports.h"

#include "program/dependency.h"

enum { LONGEST_SHIFTED_HEAD = 6 };

Supports supports_of(Gates *gates, const Program *program)
{
    return (Supports){
        .gates = gates,
        .program = program,
        .by_head = dependency_rules_by_head(gates->scratch, program),
        .bodies = NEW_ARRAY(gates->scratch, Literal, program_rule_count(program)),
        .not_two = NEW_ARRAY(gates->scratch, Literal, program_rule_count(program)),
    };
}

bool supports_are_forcing(const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count <= LONGEST_SHIFTED_HEAD;
}

static Literal no_two_heads(Supports *supports, const Support *support)
{
    Literal *name = &supports->not_two[support->index];
    if (!*name) {
        Literals *heads = &supports->side;
        heads->count = 0;
        for (uint32_t i = 0; i < support->rule.head_count; i++)
            vector_push(supports->gates->scratch, heads, literal_positive(support->rule.head[i]));
        *name =
            literal_complement(gate_for_sum(supports->gates, heads->items, NULL, heads->count, 2));
    }
    return *name;
}

Support supports_read(Supports *supports, uint32_t rule, Atom head)
{
    Arena *scratch = supports->gates->scratch;
    Support support = {.rule = program_rule(supports->program, rule), .index = rule};
    support.is_forcing = supports_are_forcing(&support.rule);
    supports->side.count = 0;
    if (support.is_forcing) {
        for (uint32_t i = 0; i < support.rule.head_count; i++)
            if (support.rule.head[i] != head)
                vector_push(scratch, &supports->side, literal_negative(support.rule.head[i]));
    } else if (support.rule.kind == HEAD_DISJUNCTION) {
        Literal alone = no_two_heads(supports, &support);
        supports->side.count = 0;
        vector_push(scratch, &supports->side, alone);
    }
    support.side = (Span){supports->side.items, supports->side.count};
    return support;
}

Literal supports_body(Supports *supports, const Support *support)
{
    const Rule *rule = &support->rule;
    Literal *name = &supports->bodies[support->index];
    if (*name)
        return *name;
    if (!rule->weights)
        return *name = gate_for_conjunction(supports->gates, rule->body, rule->body_count);
    return *name = gate_for_sum(supports->gates, rule->body, rule->weights, rule->body_count,
                                rule->bound);
}

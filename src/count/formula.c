#include "count/formula.h"

Variable formula_new_variable(Formula *formula, Role role)
{
    vector_push(formula->arena, &formula->status, STATUS_OPEN);
    vector_push(formula->arena, &formula->roles, (uint8_t)role);
    return formula->roles.count - 1;
}

void formula_add_input(Formula *formula, Variable variable, Literal input)
{
    vector_push(formula->arena, &formula->inputs, variable);
    vector_push(formula->arena, &formula->inputs, literal_atom(input));
}

void formula_add_binary(Formula *formula, Literal a, Literal b)
{
    lists_add(formula->arena, &formula->clauses, (Literal[]){a, b}, 2);
}

void formula_add_exclusion(Formula *formula, const Literals *literals, bool is_exact)
{
    lists_add(formula->arena, &formula->exclusions, literals->items, literals->count);
    vector_push(formula->arena, &formula->is_exact, is_exact);
}

void formula_equate(Formula *formula, Literal output, const Literal *literals, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        formula_add_binary(formula, literal_complement(output), literals[i]);
        formula_add_input(formula, literal_atom(output), literals[i]);
    }
    for (uint32_t i = 0; i < count; i++)
        vector_push(formula->arena, &formula->clauses.items, literal_complement(literals[i]));
    lists_add(formula->arena, &formula->clauses, &output, 1);
}

void formula_drop_clauses(Formula *formula, const bool *is_dropped)
{
    Lists kept = {0};
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (!is_dropped[index])
            lists_add(formula->arena, &kept, clause.items, clause.count);
    }
    lists_release(formula->arena, &formula->clauses);
    formula->clauses = kept;
}

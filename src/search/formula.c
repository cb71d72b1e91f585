/* Appending constraints to a formula, and the two kinds of definition that are made of them. */
#include "search/formula.h"

/* The solver keeps a literal and two more bits in a word. */
enum { MOST_VARIABLES = 1 << 29 };

Formula formula_new(Arena *arena, uint32_t variable_count)
{
    Formula formula = {.arena = arena, .variable_count = variable_count};
    vector_reserve(arena, &formula.literals, 16);
    vector_push(arena, &formula.clause_starts, 0);
    return formula;
}

Literal formula_add_variable(Formula *formula)
{
    if (formula->variable_count >= MOST_VARIABLES)
        task_fail(arena_task(formula->arena), FAILURE_MEMORY);
    return literal_positive(formula->variable_count++);
}

void formula_add_literal(Formula *formula, Literal literal)
{
    vector_push(formula->arena, &formula->literals, literal);
}

void formula_end_clause(Formula *formula)
{
    uint32_t length = formula->literals.count - vector_last(&formula->clause_starts);
    task_spend(arena_task(formula->arena), length + 1);
    vector_push(formula->arena, &formula->clause_starts, formula->literals.count);
}

void formula_add_unit(Formula *formula, Literal literal)
{
    formula_add_literal(formula, literal);
    formula_end_clause(formula);
}

void formula_add_implication(Formula *formula, Literal premise, Literal conclusion)
{
    if (premise == LITERAL_FALSE || premise == conclusion)
        return;
    formula_add_literal(formula, literal_complement(premise));
    formula_add_literal(formula, conclusion);
    formula_end_clause(formula);
}

void formula_add_addend(Formula *formula, Weight weight, Literal literal)
{
    vector_push(formula->arena, &formula->addends,
                (Addend){weight, literal, formula->inequalities.count});
}

void formula_end_inequality(Formula *formula, Weight bound)
{
    uint32_t first = 0;
    if (formula->inequalities.count)
        first =
            vector_last(&formula->inequalities).first + vector_last(&formula->inequalities).count;
    uint32_t count = formula->addends.count - first;
    task_spend(arena_task(formula->arena), count + 1);
    vector_push(formula->arena, &formula->inequalities, (Inequality){first, count, bound});
}

void formula_define_conjunction(Formula *formula, Literal defined, Span conjuncts)
{
    VECTOR_EACH (const Literal, conjunct, &conjuncts)
        formula_add_implication(formula, defined, *conjunct);
    formula_add_literal(formula, defined);
    VECTOR_EACH (const Literal, conjunct, &conjuncts)
        formula_add_literal(formula, literal_complement(*conjunct));
    formula_end_clause(formula);
}

/* The escape weighs as much as the bound, so where it holds the addends do not matter. */
static void add_sum_unless(Formula *formula, Literal escape, const Addends *addends,
                           bool complemented, Weight bound)
{
    formula_add_addend(formula, bound, escape);
    VECTOR_EACH (const Addend, addend, addends)
        formula_add_addend(formula, addend->weight, addend->literal ^ complemented);
    formula_end_inequality(formula, bound);
}

/* The sum misses its bound exactly when the false addends weigh more than total - bound. */
void formula_define_sum(Formula *formula, Literal defined, const Addends *addends, Weight bound)
{
    Weight total = 0;
    VECTOR_EACH (const Addend, addend, addends)
        total += addend->weight;
    if (bound <= 0 || bound > total) {
        formula_add_unit(formula, bound <= 0 ? defined : literal_complement(defined));
        return;
    }
    add_sum_unless(formula, literal_complement(defined), addends, false, bound);
    add_sum_unless(formula, defined, addends, true, total - bound + 1);
}

Graph formula_implications(Arena *arena, const Formula *formula)
{
    GraphBuilder builder = graph_builder(arena, 2 * formula->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < formula_clause_count(formula); index++) {
            Span clause = formula_clause(formula, index);
            if (clause.count != 2)
                continue;
            graph_add_edge(&builder, literal_complement(clause.items[0]), clause.items[1]);
            graph_add_edge(&builder, literal_complement(clause.items[1]), clause.items[0]);
        }
    return builder.graph;
}

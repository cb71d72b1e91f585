/* Constraints are put in normal form as they are added, so no later step meets any other. */
#include "encode/formula.h"

#include "base/sort.h"

#include <assert.h>
#include <stdlib.h>

/* The solver keeps a literal and two more bits in a word. */
enum { MOST_VARIABLES = 1 << 29 };

Formula *formula_new(Arena *arena, uint32_t variable_count, bool has_inputs)
{
    Formula *formula = NEW(arena, Formula);
    *formula = (Formula){.arena = arena, .has_inputs = has_inputs};
    vector_reserve(arena, &formula->clauses.items, 16);
    while (formula->roles.count < variable_count)
        formula_add_variable(formula, ROLE_DERIVED);
    return formula;
}

Literal formula_add_variable(Formula *formula, VariableRole role)
{
    if (formula->roles.count >= MOST_VARIABLES)
        task_fail(arena_task(formula->arena), FAILURE_MEMORY);
    vector_push(formula->arena, &formula->roles, (uint8_t)role);
    return literal_positive(formula->roles.count - 1);
}

void formula_add_input(Formula *formula, Literal user, Literal input)
{
    GateInput pair = {literal_atom(user), literal_atom(input)};
    if (formula->has_inputs && pair.user && pair.input && pair.user != pair.input)
        vector_push(formula->arena, &formula->inputs, pair);
}

void formula_add_literal(Formula *formula, Literal literal)
{
    if (literal != LITERAL_FALSE)
        vector_push(formula->arena, &formula->clauses.items, literal);
}

void formula_end_clause(Formula *formula)
{
    Lists *clauses = &formula->clauses;
    uint32_t start = clauses->ends.count ? vector_last(&clauses->ends) : 0;
    Literal *literals = clauses->items.items + start;
    task_spend(arena_task(formula->arena), clauses->items.count - start + 1);
    uint32_t count = sort_unique(formula->arena, literals, clauses->items.count - start);
    bool is_needed = count && literals[0] != LITERAL_TRUE;
    for (uint32_t i = 1; i < count; i++)
        is_needed &= literals[i] != literal_complement(literals[i - 1]);
    formula->is_contradictory |= count == 0;
    clauses->items.count = is_needed ? start + count : start;
    if (is_needed)
        vector_push(formula->arena, &clauses->ends, clauses->items.count);
}

void formula_add_clause(Formula *formula, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals)
        formula_add_literal(formula, *literal);
    formula_end_clause(formula);
}

void formula_add_implication(Formula *formula, Literal premise, Literal conclusion)
{
    formula_add_clause(formula, (Span){(Literal[]){literal_complement(premise), conclusion}, 2});
}

void formula_add_unit(Formula *formula, Literal literal)
{
    formula_add_clause(formula, (Span){&literal, 1});
}

void formula_equate(Formula *formula, Literal output, Span conjuncts)
{
    for (uint32_t i = 0; output != LITERAL_FALSE && i < conjuncts.count; i++) {
        formula_add_implication(formula, output, conjuncts.items[i]);
        formula_add_input(formula, output, conjuncts.items[i]);
    }
    formula_add_literal(formula, output);
    VECTOR_EACH (const Literal, conjunct, &conjuncts)
        formula_add_literal(formula, literal_complement(*conjunct));
    formula_end_clause(formula);
}

void formula_add_group(Formula *formula, Literals *literals, bool is_exact)
{
    sort_unique(formula->arena, literals->items, literals->count);
    lists_add(formula->arena, &formula->groups, literals->items, literals->count);
    vector_push(formula->arena, &formula->is_exact, is_exact);
}

/* Writes the clause's image, and returns whether that is in normal form already, as most are. */
static bool write_image(Span clause, const Literal *substitution, Literal *into)
{
    bool is_normal = true;
    Variable before = 0;
    VECTOR_EACH (const Literal, literal, &clause) {
        *into = substitution ? literal_under(substitution, *literal) : *literal;
        is_normal &= before < literal_atom(*into);
        before = literal_atom(*into++);
    }
    return is_normal;
}

/* In place: what is written never overtakes what is read. */
void formula_rewrite_clauses(Formula *formula, const bool *is_dropped, const Literal *substitution)
{
    Lists *clauses = &formula->clauses, old = *clauses;
    Task *task = arena_task(formula->arena);
    clauses->items.count = clauses->ends.count = 0;
    for (uint32_t index = 0, next = 0; index < lists_count(&old); index++) {
        Span clause = {old.items.items + next, old.ends.items[index] - next};
        next += clause.count;
        if (is_dropped && is_dropped[index])
            continue;
        task_spend(task, clause.count);
        Literal *image = old.items.items + clauses->items.count;
        if (write_image(clause, substitution, image)) {
            clauses->items.count += clause.count;
            clauses->ends.items[clauses->ends.count++] = clauses->items.count;
        } else {
            formula_add_clause(formula, (Span){image, clause.count});
        }
    }
}

Graph formula_implications(Arena *arena, const Formula *formula)
{
    GraphBuilder builder = graph_builder(arena, 2 * formula_variable_count(formula));
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
            Span clause = lists_at(&formula->clauses, index);
            for (uint32_t i = 0; clause.count == 2 && i < 2; i++)
                graph_add_edge(&builder, literal_complement(clause.items[i]), clause.items[1 - i]);
        }
    return builder.graph;
}

Weight sum_total(const Sum *sum)
{
    Weight total = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands)
        total += summand->weight;
    return total;
}

static int by_literal(const void *a, const void *b)
{
    return COMPARE(((const Summand *)a)->literal, ((const Summand *)b)->literal);
}

/* Of `a` and `not a` one always holds, so the smaller of their weights is certain. */
Weight summands_normalise(Summands *summands)
{
    Summand *items = summands->items;
    uint32_t count = summands->count, ascending = 1;
    while (ascending < count && items[ascending - 1].literal <= items[ascending].literal)
        ascending++;
    if (ascending < count)
        qsort(items, count, sizeof *items, by_literal);

    Weight certain = 0;
    summands->count = 0;
    for (uint32_t i = 0; i < count;) {
        Variable variable = literal_atom(items[i].literal);
        Weight by_sign[2] = {0, 0};
        for (; i < count && literal_atom(items[i].literal) == variable; i++)
            by_sign[literal_is_negative(items[i].literal)] += items[i].weight;
        Weight both = variable ? MIN(by_sign[0], by_sign[1]) : by_sign[LITERAL_TRUE];
        certain += both;
        if (variable && by_sign[0] != by_sign[1])
            items[summands->count++] =
                (Summand){literal_positive(variable) + (by_sign[1] > by_sign[0]),
                          MAX(by_sign[0], by_sign[1]) - both};
    }
    return certain;
}

#ifndef NDEBUG
static void check_follows(const Formula *formula, Literal before, Literal literal)
{
    assert(literal_atom(before) < literal_atom(literal));
    assert(literal_atom(literal) < formula_variable_count(formula));
}

static void check_lists(const Formula *formula, const Lists *lists, uint32_t shortest)
{
    for (uint32_t index = 0; index < lists_count(lists); index++) {
        Span list = lists_at(lists, index);
        assert(list.count >= shortest);
        for (uint32_t i = 0; i < list.count; i++)
            check_follows(formula, i ? list.items[i - 1] : 0, list.items[i]);
    }
}

static void check_sum(const Formula *formula, const Sum *sum)
{
    const Summand *summands = sum->summands.items;
    assert(0 <= sum->least && sum->least <= sum->most && sum->most <= sum_total(sum));
    for (uint32_t i = 0; i < sum->summands.count; i++) {
        assert(summands[i].weight > 0);
        check_follows(formula, i ? summands[i - 1].literal : 0, summands[i].literal);
    }
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
        assert(sum->least < threshold->bound && threshold->bound <= sum->most);
        check_follows(formula, 0, threshold->reached);
    }
}

static void check_formula(const Formula *formula)
{
    check_lists(formula, &formula->clauses, 1);
    check_lists(formula, &formula->groups, 2);
    assert(formula->is_exact.count == lists_count(&formula->groups));
    VECTOR_EACH (const Sum, sum, &formula->sums)
        check_sum(formula, sum);
    VECTOR_EACH (const GateInput, pair, &formula->inputs)
        check_follows(formula, 0, literal_positive(MAX(pair->user, pair->input)));
    VECTOR_EACH (const Support, support, &formula->supports.all)
        assert(literal_atom(support->literal) < formula_variable_count(formula));
    VECTOR_EACH (const HornRule, rule, &formula->horn.rules)
        check_follows(formula, 0, rule->guard);
}
#endif

void formula_finish(Formula *formula)
{
#ifndef NDEBUG
    if (!formula->is_contradictory)
        check_formula(formula);
#endif
    formula->arena = NULL;
}

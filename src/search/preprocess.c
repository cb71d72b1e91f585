/* Preprocessing goes in rounds. Each finds a substitution, by unit propagation or else from the
 * cycles of implications, and rewrites the formula under it. Rewriting turns inequalities into
 * clauses where it can, which gives the next round more to find. The solver does not rely on the
 * rounds reaching a fixed point. */
#include "search/preprocess.h"

#include "base/sort.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 5 };

typedef struct {
    const Formula *old;
    const Literal *image;
    Formula *new;
    Weight *weight_of; /* by new literal: its weight in the constraint at hand, else 0 */
    Literals present;  /* the literals that were given a weight */
} Rewriter;

static int by_falling_weight(const void *left, const void *right)
{
    const Addend *a = left, *b = right;
    return a->weight != b->weight ? COMPARE(b->weight, a->weight) : COMPARE(a->literal, b->literal);
}

void preprocess_sort_addends(Addend *addends, uint32_t count)
{
    if (count > 1)
        qsort(addends, count, sizeof *addends, by_falling_weight);
}

static void gather(Rewriter *rewriter, Literal old, Weight weight)
{
    Literal literal = literal_under(rewriter->image, old);
    if (!rewriter->weight_of[literal])
        rewriter->present.items[rewriter->present.count++] = literal;
    rewriter->weight_of[literal] += weight;
}

static void forget(Rewriter *rewriter)
{
    VECTOR_EACH (const Literal, literal, &rewriter->present)
        rewriter->weight_of[*literal] = 0;
    rewriter->present.count = 0;
}

/* Drops the constants, cancels each literal against its complement, and returns the bound that is
 * left for the rest. */
static Weight cancel(Rewriter *rewriter, Weight bound)
{
    Weight *weight_of = rewriter->weight_of;
    bound -= weight_of[LITERAL_TRUE];
    weight_of[LITERAL_TRUE] = weight_of[LITERAL_FALSE] = 0;
    VECTOR_EACH (const Literal, literal, &rewriter->present) {
        Weight certain = MIN(weight_of[*literal], weight_of[literal_complement(*literal)]);
        weight_of[*literal] -= certain;
        weight_of[literal_complement(*literal)] -= certain;
        bound -= certain;
    }
    return bound;
}

static void emit_clause(Rewriter *rewriter)
{
    VECTOR_EACH (const Literal, literal, &rewriter->present)
        if (rewriter->weight_of[*literal])
            formula_add_literal(rewriter->new, *literal);
    formula_end_clause(rewriter->new);
}

/* A literal that weighs more than the inequality can spare must hold. */
static void emit_inequality(Rewriter *rewriter, Weight bound)
{
    Formula *new = rewriter->new;
    Weight slack = -bound, lightest = bound;
    VECTOR_EACH (const Literal, literal, &rewriter->present) {
        Weight *weight = &rewriter->weight_of[*literal];
        *weight = MIN(*weight, bound);
        slack += *weight;
        lightest = *weight ? MIN(lightest, *weight) : lightest;
    }
    if (slack < 0) {
        formula_end_clause(new);
    } else if (lightest == bound) {
        emit_clause(rewriter);
    } else {
        uint32_t first = new->addends.count;
        VECTOR_EACH (const Literal, literal, &rewriter->present) {
            Weight weight = rewriter->weight_of[*literal];
            if (weight > slack)
                formula_add_unit(new, *literal);
            if (weight)
                formula_add_addend(new, weight, *literal);
        }
        preprocess_sort_addends(new->addends.items + first, new->addends.count - first);
        formula_end_inequality(new, bound);
    }
}

static void rewrite_constraints(Rewriter *rewriter)
{
    const Formula *old = rewriter->old;
    for (uint32_t index = 0; index < formula_clause_count(old); index++) {
        Span clause = formula_clause(old, index);
        task_spend(arena_task(old->arena), clause.count);
        VECTOR_EACH (const Literal, literal, &clause)
            gather(rewriter, *literal, 1);
        if (cancel(rewriter, 1) > 0)
            emit_clause(rewriter);
        forget(rewriter);
    }
    VECTOR_EACH (const Inequality, inequality, &old->inequalities) {
        const Addend *addends = old->addends.items + inequality->first;
        for (uint32_t position = 0; position < inequality->count; position++)
            gather(rewriter, addends[position].literal, addends[position].weight);
        Weight bound = cancel(rewriter, inequality->bound);
        if (bound > 0)
            emit_inequality(rewriter, bound);
        forget(rewriter);
    }
}

/* In the substitution each variable stands for itself or for a literal of an earlier variable.
 * It is changed so that those that remain are numbered without gaps. */
static void rewrite(Arena *scratch, Formula *formula, Literal *substitution)
{
    Formula new = formula_new(arena_child(scratch), 1);
    for (Variable variable = 1; variable < formula->variable_count; variable++)
        substitution[variable] = substitution[variable] == literal_positive(variable)
                                     ? formula_add_variable(&new)
                                     : literal_under(substitution, substitution[variable]);

    uint32_t literal_count = 2 * new.variable_count;
    Rewriter rewriter = {
        .old = formula,
        .image = substitution,
        .new = &new,
        .weight_of = NEW_ARRAY(formula->arena, Weight, literal_count),
    };
    vector_reserve(formula->arena, &rewriter.present, literal_count);
    rewrite_constraints(&rewriter);
    arena_free(formula->arena);
    *formula = new;
}

static Literal *identity(Arena *arena, uint32_t variable_count)
{
    Literal *image = NEW_ARRAY(arena, Literal, variable_count);
    for (Variable variable = 0; variable < variable_count; variable++)
        image[variable] = literal_positive(variable);
    return image;
}

static Graph clauses_by_literal(const Formula *formula)
{
    GraphBuilder builder = graph_builder(formula->arena, 2 * formula->variable_count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < formula_clause_count(formula); index++) {
            Span clause = formula_clause(formula, index);
            VECTOR_EACH (const Literal, literal, &clause)
                graph_add_edge(&builder, *literal, index);
        }
    return builder.graph;
}

/* For a clause with at most one literal that is not false. If there is none, rewriting will leave
 * the empty clause. */
static void fix_last_literal(const Formula *formula, uint32_t index, Literal *substitution,
                             Literals *fixed)
{
    Span clause = formula_clause(formula, index);
    VECTOR_EACH (const Literal, literal, &clause) {
        if (literal_atom(literal_under(substitution, *literal)) == 0)
            continue;
        substitution[literal_atom(*literal)] = LITERAL_TRUE ^ literal_is_negative(*literal);
        vector_push(formula->arena, fixed, *literal);
    }
}

static bool find_units(const Formula *formula, Literal *substitution)
{
    Literals fixed = {0};
    for (uint32_t index = 0; index < formula_clause_count(formula); index++)
        if (formula_clause(formula, index).count == 1)
            fix_last_literal(formula, index, substitution, &fixed);
    if (!fixed.count)
        return false;

    Graph occurrences = clauses_by_literal(formula);
    uint32_t *false_count = NEW_ARRAY(formula->arena, uint32_t, formula_clause_count(formula));
    for (uint32_t next = 0; next < fixed.count; next++) {
        Span clauses = graph_successors(&occurrences, literal_complement(fixed.items[next]));
        VECTOR_EACH (const uint32_t, index, &clauses)
            if (++false_count[*index] + 1 == formula_clause(formula, *index).count)
                fix_last_literal(formula, *index, substitution, &fixed);
    }
    return true;
}

/* Literals that imply each other are replaced by the first of them. Where that makes a literal its
 * own complement, the clauses of the cycle are rewritten to a contradiction. */
static bool find_equivalences(const Formula *formula, Literal *substitution)
{
    Graph implications = formula_implications(formula->arena, formula);
    StrongComponents classes = graph_strong_components(formula->arena, &implications);
    Literal *first_of = NEW_ARRAY(formula->arena, Literal, classes.count);
    bool is_any_found = false;
    for (Variable variable = 1; variable < formula->variable_count; variable++) {
        Literal literal = literal_positive(variable);
        if (first_of[classes.of[literal]]) {
            substitution[variable] = first_of[classes.of[literal]];
            is_any_found = true;
        } else {
            first_of[classes.of[literal]] = literal;
            first_of[classes.of[literal_complement(literal)]] = literal_complement(literal);
        }
    }
    return is_any_found;
}

Literal *preprocess_formula(Arena *arena, Arena *scratch, Formula *formula)
{
    uint32_t original_count = formula->variable_count;
    Literal *image = identity(arena, original_count);
    for (uint32_t round = 0; round < MOST_ROUNDS; round++) {
        Literal *substitution = identity(scratch, formula->variable_count);
        /* The first round only puts the constraints in the form that the others expect. */
        if (round > 0 && !find_units(formula, substitution) &&
            !find_equivalences(formula, substitution))
            break;
        rewrite(scratch, formula, substitution);
        for (Variable variable = 0; variable < original_count; variable++)
            image[variable] = literal_under(substitution, image[variable]);
    }
    return image;
}

/* A propositional formula in the making: clauses, and inequalities over weighted literals.
 *
 * Variables and their literals are numbered like atoms and theirs, and variable 0 is false in the
 * same way. Constants and repeats may stand anywhere; preprocess.h removes them. */
#ifndef SEARCH_FORMULA_H
#define SEARCH_FORMULA_H

#include "base/graph.h"
#include "program/program.h"

typedef Atom Variable;

typedef struct {
    Weight weight; /* above 0 */
    Literal literal;
    uint32_t inequality; /* the one that it is part of, once it is in a formula */
} Addend;

typedef VECTOR(Addend) Addends;

/* The weights of the true literals among some addends sum to at least the bound. */
typedef struct {
    uint32_t first, count;
    Weight bound;
} Inequality;

typedef VECTOR(Inequality) Inequalities;

typedef struct {
    Arena *arena;
    uint32_t variable_count;
    Literals literals;     /* of all the clauses, in a row */
    Indices clause_starts; /* by clause, and one more */
    Addends addends;
    Inequalities inequalities;
} Formula;

/* A formula with no constraints. The count includes variable 0. */
Formula formula_new(Arena *arena, uint32_t variable_count);

/* Returns the positive literal of a new variable. */
Literal formula_add_variable(Formula *formula);

/* A clause is added literal by literal, and then ended. */
void formula_add_literal(Formula *formula, Literal literal);
void formula_end_clause(Formula *formula);

void formula_add_unit(Formula *formula, Literal literal);
void formula_add_implication(Formula *formula, Literal premise, Literal conclusion);

/* Likewise an inequality. */
void formula_add_addend(Formula *formula, Weight weight, Literal literal);
void formula_end_inequality(Formula *formula, Weight bound);

/* Makes a literal equivalent to a conjunction. */
void formula_define_conjunction(Formula *formula, Literal defined, Span conjuncts);

/* Makes a literal equivalent to `bound <= the sum of the true addends`. */
void formula_define_sum(Formula *formula, Literal defined, const Addends *addends, Weight bound);

/* By literal: the literals that it implies through a clause of two. */
Graph formula_implications(Arena *arena, const Formula *formula);

static inline uint32_t formula_clause_count(const Formula *formula)
{
    return formula->clause_starts.count - 1;
}

static inline Span formula_clause(const Formula *formula, uint32_t clause)
{
    const uint32_t *starts = formula->clause_starts.items;
    return (Span){formula->literals.items + starts[clause], starts[clause + 1] - starts[clause]};
}

/* What a literal becomes when each variable is replaced by a literal. */
static inline Literal literal_under(const Literal *image, Literal literal)
{
    return image[literal_atom(literal)] ^ literal_is_negative(literal);
}

#endif

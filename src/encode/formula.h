/* A program as constraints, in the one form that every engine reads.
 *
 * A solution gives each variable a value, satisfies the clauses, groups and sums, and leaves no
 * true loop atom without a derivation (supports.h). Solutions match answer sets one to one.
 * Variables and literals are numbered like atoms and theirs, and variable 0 is false likewise.
 *
 * No clause, group or list of summands has a constant or a variable twice, and each is ascending.
 * A finished formula never changes, so threads may share it. */
#ifndef ENCODE_FORMULA_H
#define ENCODE_FORMULA_H

#include "base/lists.h"
#include "encode/supports.h"

typedef Atom Variable;

/* What stands for an atom that has no variable. */
#define NO_LITERAL UINT32_MAX

/* How a variable comes by its value. Roles and inputs guide orders, and constrain nothing. Every
 * cycle of inputs has a variable that is neither a gate nor a threshold. */
typedef enum {
    ROLE_FREE,      /* a choice, though perhaps one that its inputs can rule out */
    ROLE_DERIVED,   /* an atom that is a function of its inputs */
    ROLE_RECURSIVE, /* an atom of an unfolded loop */
    ROLE_GATE,      /* an auxiliary function of its inputs */
    ROLE_THRESHOLD, /* whether one sum reaches one bound, and nothing else */
} VariableRole;

typedef struct {
    Variable user, input;
} GateInput;

typedef struct {
    Literal literal;
    Weight weight; /* above 0 */
} Summand;

typedef VECTOR(Summand) Summands;

/* The literal holds exactly when the sum is at least the bound, which lies inside its range. */
typedef struct {
    Weight bound;
    Literal reached;
} Threshold;

/* The weights of the true summands add up to a value from `least` to `most`. */
typedef struct {
    Summands summands;
    VECTOR(Threshold) thresholds;
    Weight least, most;
} Sum;

typedef struct {
    Arena *arena;          /* null once it is finished */
    bool is_contradictory; /* it is known to have no solution */
    bool has_inputs;
    Literal *image;        /* by atom: its literal, perhaps constant, or NO_LITERAL */
    VECTOR(uint8_t) roles; /* by variable */
    VECTOR(GateInput) inputs;

    Lists clauses;         /* at least one of the literals holds */
    Lists groups;          /* at most one does */
    VECTOR(bool) is_exact; /* by group: exactly one does */
    VECTOR(Sum) sums;
    Supports supports;
    HornLoops horn; /* empty, unless an engine has derived it from the supports */
} Formula;

static inline uint32_t formula_variable_count(const Formula *formula)
{
    return formula->roles.count;
}

static inline bool literal_is_open(Literal literal)
{
    return literal > LITERAL_TRUE && literal != NO_LITERAL;
}

/* The formula's literal for a literal of the program, whose atom must have one. */
static inline Literal formula_literal(const Formula *formula, Literal literal)
{
    return literal_under(formula->image, literal);
}

/* By literal: what it implies through a clause of two, in the order of the clauses. */
Graph formula_implications(Arena *arena, const Formula *formula);

Weight sum_total(const Sum *sum);

/* The rest is for building. A new formula has derived variables, variable 0 among them. */
Formula *formula_new(Arena *arena, uint32_t variable_count, bool has_inputs);

/* Returns the positive literal. */
Literal formula_add_variable(Formula *formula, VariableRole role);
void formula_add_input(Formula *formula, Literal user, Literal input);

/* A clause is added literal by literal, and then ended. It may have constants and repeats. */
void formula_add_literal(Formula *formula, Literal literal);
void formula_end_clause(Formula *formula);
void formula_add_clause(Formula *formula, Span literals);
void formula_add_implication(Formula *formula, Literal premise, Literal conclusion);
void formula_add_unit(Formula *formula, Literal literal);

/* Adds the clauses which say that `output` holds exactly when all of the conjuncts do. */
void formula_equate(Formula *formula, Literal output, Span conjuncts);

/* Sorts the literals, which must be of distinct variables. */
void formula_add_group(Formula *formula, Literals *literals, bool is_exact);

/* Drops the clauses that are marked, and replaces the variables of the rest. Either may be null. */
void formula_rewrite_clauses(Formula *formula, const bool *is_dropped, const Literal *substitution);

/* Leaves one summand for each variable, and returns the weight that is certain and was taken out.
 */
Weight summands_normalise(Summands *summands);

/* Cuts the formula off from its arena. In a test build it asserts what this header promises. */
void formula_finish(Formula *formula);

#endif

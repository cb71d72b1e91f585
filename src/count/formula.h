/* A program in the form that the sweep reads. Its solutions match the answer sets one to one.
 *
 * Outside positive loops, an answer set is a model of Clark's completion, which becomes clauses,
 * exclusions and sums over variables. Inside a loop, an atom holds exactly when it can be derived,
 * so loops stay Horn rules that variables switch on. A loop atom is a variable only if something
 * else reads it; then the variable is a guess that the Horn rules must confirm.
 *
 * Variable a is atom a of the program. The variables beyond the atoms are functions of them. */
#ifndef COUNT_FORMULA_H
#define COUNT_FORMULA_H

#include "base/keyset.h"
#include "base/lists.h"
#include "program/query.h"

/* Its literals are written like an atom's, so literal_positive and the rest apply. */
typedef uint32_t Variable;

typedef enum {
    ROLE_FREE,      /* a choice, though perhaps one that its inputs can rule out */
    ROLE_DERIVED,   /* an atom that is a function of its inputs */
    ROLE_RECURSIVE, /* a loop atom, whose inputs are the guards around it */
    ROLE_GATE,      /* an auxiliary function of its inputs */
    ROLE_THRESHOLD, /* whether a sum reaches a bound; it must be swept after the sum's terms */
} Role;

typedef enum {
    STATUS_OPEN,     /* to be swept */
    STATUS_FALSE,    /* in every solution */
    STATUS_TRUE,     /* in every solution */
    STATUS_UNFOLDED, /* a loop atom that nothing else reads, and so no variable at all */
} Status;

typedef struct {
    Literal literal;
    Weight weight;
} Summand;

typedef struct {
    Weight bound;
    Variable reached;
} Threshold;

/* The weights of the true summands add up to a value from `least` to `most`. */
typedef struct {
    VECTOR(Summand) summands; /* of distinct variables, with weights above 0 */
    VECTOR(Threshold) thresholds;
    Weight least, most;
} Sum;

/* An index into the formula's loop atoms. */
typedef uint32_t Member;

typedef struct {
    uint32_t loop;     /* from 0 */
    Variable variable; /* what the rest of the formula takes the atom's value to be */
} LoopAtom;

/* While the guard holds, the head follows from the body, whose atoms are in the same loop. */
typedef struct {
    Member head;
    Literal guard;
    Span body;
} HornRule;

typedef struct {
    Arena *arena;
    bool is_contradictory;  /* if so, the rest means nothing */
    VECTOR(uint8_t) roles;  /* by variable */
    VECTOR(uint8_t) status; /* by variable */
    Indices inputs;         /* pairs: a variable, and one that it depends on */
    Lists clauses;          /* at least one of the literals holds */
    Lists exclusions;       /* at most one does */
    VECTOR(bool) is_exact;  /* by exclusion: exactly one does */
    VECTOR(Sum) sums;
    VECTOR(LoopAtom) members; /* loop by loop */
    VECTOR(HornRule) rules;   /* loop by loop */
    uint32_t loop_count;
} Formula;

/* The formula of a query's program under its assumptions. No constraint of it mentions a variable
 * that is not open, except as a loop atom's. Null if there is none: the program has a head cycle,
 * or a loop through too large a weight body. */
Formula *formula_of(Arena *arena, const Query *query);

static inline uint32_t formula_variable_count(const Formula *formula)
{
    return formula->roles.count;
}

static inline bool formula_is_open(const Formula *formula, Variable variable)
{
    return formula->status.items[variable] == STATUS_OPEN;
}

/* Whether the literal holds in every solution. */
static inline bool formula_forces(const Formula *formula, Literal literal)
{
    return formula->status.items[literal_atom(literal)] ==
           (literal_is_negative(literal) ? STATUS_FALSE : STATUS_TRUE);
}

/* For the steps that build a formula. */
Variable formula_new_variable(Formula *formula, Role role);
void formula_add_input(Formula *formula, Variable variable, Literal input);
void formula_add_binary(Formula *formula, Literal a, Literal b);
void formula_add_exclusion(Formula *formula, const Literals *literals, bool is_exact);
void formula_drop_clauses(Formula *formula, const bool *is_dropped);

/* Adds the clauses which say that `output` holds exactly when all of the literals do. */
void formula_equate(Formula *formula, Literal output, const Literal *literals, uint32_t count);

#endif

/* From statements to schemas.
 *
 * Pools are not multiplied out in the tree. Instead the same syntax is rewritten again and again,
 * and each time an odometer says which member of each pool to take. A statement has one odometer
 * and so has each element, which is why a pool in a body makes more rules and a pool in an
 * aggregate makes more elements. Intervals become fresh variables with a range goal.
 *
 * Only rewrite_program is for other files; the rest joins the files of the rewriter. */
#ifndef GROUND_REWRITE_H
#define GROUND_REWRITE_H

#include "ground/grounder.h"

/* Enters the facts into the domain, and makes the schemas. Fails after reporting all faults. */
void rewrite_program(Grounder *grounder, const SyntaxTree *tree);

typedef struct {
    uint32_t chosen, count;
} Wheel;

/* One wheel for each pool that the current choices lead to, in the order in which they are met. */
typedef struct {
    VECTOR(Wheel) wheels;
    uint32_t position;
} Odometer;

/* A conjunction under construction, with the names that it brings into scope. */
typedef struct Scope {
    struct Scope *outer;
    Conjunction conjunction;
    Odometer *odometer;
    bool is_void; /* a term in it is undefined whatever the variables are, so it has no instance */
} Scope;

typedef enum {
    VARIABLE_NAMED,
    VARIABLE_ANONYMOUS,
    VARIABLE_INTERVAL,
    VARIABLE_DEPENDENT, /* it stands for arithmetic, or was projected away */
} VariableKind;

typedef struct {
    VariableKind kind;
    Name name;
    Location location; /* its first occurrence in the text */
} VariableInfo;

typedef struct {
    const Constant *definition; /* or null */
    Term value;                 /* TERM_NONE if it is undefined */
} ConstantInfo;

/* A nest whose elements wait until all global variables are known. */
typedef struct {
    Nest *nest;
    const Aggregate *aggregate; /* or else a conditional literal: */
    const Element *conditional;
} PendingNest;

typedef struct {
    Grounder *grounder;
    Arena *arena;
    TermTable *terms;
    Diagnostics *diagnostics;
    VECTOR(ConstantInfo) constants; /* by name; empty if there are none */
    KeySet projected_shapes;
    Predicates projections; /* by shape */
    uint32_t most_variables;

    /* Of the schema in hand. */
    const Statement *statement;
    Scope *scope;
    VECTOR(VariableInfo) variables;
    Indices variable_by_name; /* plus one, so that 0 is a name not in scope */
    VECTOR(PendingNest) pending;
    Indices shifted;           /* the disjuncts that move into the body */
    Nest *nest;                /* whose elements are being rewritten, or null */
    Variable first_local;      /* of that nest */
    Patterns global_atoms;     /* for the wording */
    uint32_t comparison_count; /* in plain braces so far */
} Rewriter;

/* rewrite_term.c */

/* Sets the next combination, and says whether there is one. If not, it frees the wheels. */
bool rewrite_turn(Rewriter *rewriter, Odometer *odometer);

/* Which of so many alternatives the current scope takes. */
uint32_t rewrite_choose(Rewriter *rewriter, uint32_t count);

void rewrite_enter(Rewriter *rewriter, Scope *scope, Odometer *odometer);
void rewrite_leave(Rewriter *rewriter);

/* Takes the names of the variables from `first` on out of scope. */
void rewrite_forget_names(Rewriter *rewriter, Variable first);

Goal *rewrite_add_goal(Rewriter *rewriter, GoalKind kind, Location location);
void rewrite_add_output(Rewriter *rewriter, Pattern output);
void rewrite_add_range(Rewriter *rewriter, Pattern variable, const Expression *interval);
Pattern rewrite_fresh_variable(Rewriter *rewriter, VariableKind kind, Location location);
Pattern rewrite_term(Rewriter *rewriter, const Expression *term);
Pattern rewrite_atom(Rewriter *rewriter, const Expression *atom, Predicate **predicate);

/* rewrite_literal.c */

typedef enum {
    LITERAL_PROJECTS = 1,     /* a positive atom with `_` may be replaced by its projection */
    LITERAL_COMPLEMENTED = 2, /* read it with one more `not` */
    LITERAL_COUNTED = 4,      /* output a tuple that identifies it, as plain braces do */
} LiteralOptions;

/* Adds the goals of an atom, a comparison, #true or #false to the current scope. */
void rewrite_literal(Rewriter *rewriter, const Formula *literal, unsigned options);
void rewrite_condition(Rewriter *rewriter, const Formulas *condition);
void rewrite_add_comparison(Rewriter *rewriter, Pattern left, Relation relation, Pattern right,
                            Location location);

/* rewrite_nest.c */

/* These add a goal at once, and leave its elements to rewrite_pending_nests. An aggregate without a
 * literal is that of the head, and is negated. */
void rewrite_aggregate(Rewriter *rewriter, const Aggregate *aggregate, const Formula *literal);
void rewrite_conditional(Rewriter *rewriter, const Element *conditional, bool is_disjunct);
void rewrite_pending_nests(Rewriter *rewriter);

/* Adds a positive disjunct with a condition to the schema's head. */
void rewrite_conditional_disjunct(Rewriter *rewriter, Schema *schema, const Element *disjunct);

/* constants.c */

void constants_resolve(Rewriter *rewriter, const SyntaxTree *tree);

/* The atom with the constants in its arguments replaced, or TERM_NONE if that is undefined. */
Term constants_replace(Rewriter *rewriter, const Fact *fact);

static inline const ConstantInfo *constants_find(const Rewriter *rewriter, Name name)
{
    bool is_defined =
        name < rewriter->constants.count && rewriter->constants.items[name].definition;
    return is_defined ? &rewriter->constants.items[name] : NULL;
}

/* safety.c */

/* Ends the conjunction of the current scope, and reports its unsafe variables. Returns whether it
 * can have instances: it is safe, and not void. */
bool safety_close_scope(Rewriter *rewriter);

/* bounds.c */

/* Adds a range goal for each of the variables that comparisons in scope bound on both sides. */
void bounds_add_ranges(Rewriter *rewriter, const Variables *variables);

/* underived.c */

/* Warns of each predicate that is used but that nothing defines. */
void underived_warn(const Grounder *grounder);

#endif

/* From statements to schemas.
 *
 * Pools are not multiplied out in the tree. Instead the same syntax is rewritten again and again,
 * and each time an odometer says which member of each pool to take. A statement has one odometer
 * and so has each element, which is why a pool in a body makes more rules and a pool in an
 * aggregate makes more elements. Intervals become fresh variables with a range goal.
 *
 * Only rewrite_program is for other files; the rest joins the files of the rewriter. */
#ifndef GROUND_REWRITE_REWRITER_H
#define GROUND_REWRITE_REWRITER_H

#include "ground/grounder.h"

/* Enters the facts into the domain, and makes the schemas. Fails after reporting all faults. */
void rewrite_program(Grounder *grounder, const SyntaxTree *tree);

typedef struct {
    uint32_t chosen, count;
} PoolChoice;

/* One wheel for each pool that the current choices lead to, in the order in which they are met. */
typedef struct {
    VECTOR(PoolChoice) choices;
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

/* A set whose elements wait until all global variables are known. */
typedef struct {
    SymbolicSet *set;
    const Aggregate *aggregate; /* or else a conditional literal: */
    const Element *conditional;
} PendingSet;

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
    VECTOR(PendingSet) pending;
    Indices shifted;           /* the disjuncts that move into the body */
    SymbolicSet *set;          /* whose elements are being rewritten, or null */
    RuleVariable first_local;  /* of that set */
    Patterns global_atoms;     /* for the source_map */
    uint32_t comparison_count; /* in plain braces so far */
} RuleRewriter;

/* rewrite_term.c */

/* Sets the next combination, and says whether there is one. If not, it frees the choices. */
bool rewrite_turn(RuleRewriter *rewriter, Odometer *odometer);

/* Which of so many alternatives the current scope takes. */
uint32_t rewrite_unpool(RuleRewriter *rewriter, uint32_t count);

void rewrite_enter(RuleRewriter *rewriter, Scope *scope, Odometer *odometer);
void rewrite_leave(RuleRewriter *rewriter);

/* Takes the names of the variables from `first` on out of scope. */
void rewrite_forget_names(RuleRewriter *rewriter, RuleVariable first);

Goal *rewrite_add_goal(RuleRewriter *rewriter, GoalKind kind, Location location);
void rewrite_add_output(RuleRewriter *rewriter, Pattern output);
void rewrite_add_range(RuleRewriter *rewriter, Pattern variable, const Expression *interval);
Pattern rewrite_fresh_variable(RuleRewriter *rewriter, VariableKind kind, Location location);
Pattern rewrite_term(RuleRewriter *rewriter, const Expression *term);
Pattern rewrite_atom(RuleRewriter *rewriter, const Expression *atom, Predicate **predicate);

/* rewrite_literal.c */

typedef enum {
    LITERAL_PROJECTS = 1,     /* a positive atom with `_` may be replaced by its projection */
    LITERAL_COMPLEMENTED = 2, /* read it with one more `not` */
    LITERAL_COUNTED = 4,      /* output a tuple that identifies it, as plain braces do */
} LiteralOptions;

/* Adds the goals of an atom, a comparison, #true or #false to the current scope. */
void rewrite_literal(RuleRewriter *rewriter, const SourceFormula *literal, unsigned options);
void rewrite_condition(RuleRewriter *rewriter, const SourceFormulas *condition);
void rewrite_add_comparison(RuleRewriter *rewriter, Pattern left, Relation relation, Pattern right,
                            Location location);

/* rewrite_nest.c */

/* These add a goal at once, and leave its elements to rewrite_pending_sets. An aggregate without a
 * literal is that of the head, and is negated. */
void rewrite_aggregate(RuleRewriter *rewriter, const Aggregate *aggregate,
                       const SourceFormula *literal);
void rewrite_conditional(RuleRewriter *rewriter, const Element *conditional, bool is_disjunct);
void rewrite_pending_sets(RuleRewriter *rewriter);

/* Adds a positive disjunct with a condition to the schema's head. */
void rewrite_conditional_disjunct(RuleRewriter *rewriter, Schema *schema, const Element *disjunct);

/* constants.c */

void constants_resolve(RuleRewriter *rewriter, const SyntaxTree *tree);

/* The atom with the constants in its arguments replaced, or TERM_NONE if that is undefined. */
Term constants_replace(RuleRewriter *rewriter, const Fact *fact);

static inline const ConstantInfo *constants_find(const RuleRewriter *rewriter, Name name)
{
    bool is_defined =
        name < rewriter->constants.count && rewriter->constants.items[name].definition;
    return is_defined ? &rewriter->constants.items[name] : NULL;
}

/* safety.c */

/* Ends the conjunction of the current scope, and reports its unsafe variables. Returns whether it
 * can have instances: it is safe, and not void. */
bool safety_close_scope(RuleRewriter *rewriter);

/* bounds.c */

/* Adds a range goal for each of the variables that comparisons in scope bound on both sides. */
void bounds_add_ranges(RuleRewriter *rewriter, const RuleVariables *variables);

/* underived.c */

/* Warns of each predicate that is used but that nothing defines. */
void undefined_predicates_warn(const Grounder *grounder);

#endif

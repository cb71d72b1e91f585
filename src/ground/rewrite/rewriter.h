/* The state of rewriting, and the rewriting of terms.
 *
 * Unpooling does not multiply pools out in the tree. Instead the same syntax is rewritten again and
 * again, each time with another combination of the pools' members. A statement has one scope and so
 * has each element, which is why a pool in a body makes more rules and a pool in an aggregate makes
 * more elements. Intervals become fresh variables with a range goal. */
#ifndef GROUND_REWRITE_REWRITER_H
#define GROUND_REWRITE_REWRITER_H

#include "ground/grounder.h"

typedef struct {
    uint32_t chosen, count;
} PoolChoice;

/* A conjunction under construction, with the names that it brings into scope. */
typedef struct Scope {
    struct Scope *outer;
    Conjunction conjunction;
    VECTOR(PoolChoice) choices; /* for each pool that the earlier ones lead to, as they are met */
    uint32_t pools_met;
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
    Patterns global_atoms;     /* for the source map */
    uint32_t comparison_count; /* in plain braces so far */
} RuleRewriter;

/* terms.c */

/* Makes the scope the current one, empty, for the next combination of its pools, or else leaves it:
 *
 *     for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);) ... */
bool rewrite_next_combination(RuleRewriter *rewriter, Scope *scope);

/* Which of so many alternatives the current scope takes. */
uint32_t rewrite_unpool(RuleRewriter *rewriter, uint32_t count);

/* Takes the names of the variables from `first` on out of scope. */
void rewrite_forget_names(RuleRewriter *rewriter, RuleVariable first);

Goal *rewrite_add_goal(RuleRewriter *rewriter, GoalKind kind, Location location);
void rewrite_add_output(RuleRewriter *rewriter, Pattern output);
void rewrite_add_range(RuleRewriter *rewriter, Pattern variable, Pattern interval,
                       Location location);
Pattern rewrite_fresh_variable(RuleRewriter *rewriter, VariableKind kind, Location location);
Pattern rewrite_term(RuleRewriter *rewriter, const Expression *term);
Pattern rewrite_interval(RuleRewriter *rewriter, const Expression *interval);
Pattern rewrite_atom(RuleRewriter *rewriter, const Expression *atom, Predicate **predicate);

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

#endif

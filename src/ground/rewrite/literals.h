/* From literals to the goals of the current scope. */
#ifndef GROUND_REWRITE_LITERALS_H
#define GROUND_REWRITE_LITERALS_H

#include "ground/rewrite/rewriter.h"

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

/* sets.c */

/* These add a goal at once, and leave its elements to rewrite_pending_sets. An aggregate without a
 * literal is that of the head, and is negated. */
void rewrite_aggregate(RuleRewriter *rewriter, const Aggregate *aggregate,
                       const SourceFormula *literal);
void rewrite_conditional(RuleRewriter *rewriter, const Element *conditional, bool is_disjunct);
void rewrite_pending_sets(RuleRewriter *rewriter);

/* Adds a positive disjunct with a condition to the schema's head. */
void rewrite_conditional_disjunct(RuleRewriter *rewriter, Schema *schema, const Element *disjunct);

#endif

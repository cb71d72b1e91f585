/* The checks on variables and predicates. */
#ifndef GROUND_REWRITE_SAFETY_H
#define GROUND_REWRITE_SAFETY_H

#include "ground/rewrite/rewriter.h"

/* Ends the conjunction of the current scope, and reports its unsafe variables. Returns whether it
 * can have instances: it is safe, and not void. */
bool safety_close_scope(RuleRewriter *rewriter);

/* bounds.c: adds a range for each of the variables that comparisons in scope bound on both sides.
 */
void bounds_add_ranges(RuleRewriter *rewriter, const RuleVariables *variables);

/* undefined.c: warns of each predicate that is used but that nothing defines. */
void undefined_predicates_warn(const Grounder *grounder);

#endif

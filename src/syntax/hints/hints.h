/* Turning "this token does not fit" into what the user did and how to mend it. */
#ifndef SYNTAX_HINTS_HINTS_H
#define SYNTAX_HINTS_HINTS_H

#include "syntax/parser.h"

/* Each of these two reports one error, and sets parser->resume_at if it learns where the next
 * statement starts. */

/* For a current token that is not what is described. */
void hint_explain(Parser *parser, const char *expected);

/* For a term that was just read where a literal has to stand. */
void hint_explain_non_atom(Parser *parser, const Expression *term);

/* traps.c: warnings about slips that happen to be valid. The program keeps clingo's meaning. */

/* For the first disjunct of a head: `a <- b` is a comparison, and `a : - b` has a condition. */
void hint_warn_of_false_neck(const Parser *parser, const Element *disjunct);

/* For a bound with no relation. The gap is what lies between it and the rest of its aggregate. */
void hint_warn_of_stray_bound(const Parser *parser, const Expression *bound, Location gap);

#endif

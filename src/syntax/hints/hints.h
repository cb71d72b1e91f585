/* Turning "this token does not fit" into what the user did and how to mend it.
 *
 * parser_expected and hint_refuse_non_atom report one error and give up the statement. They set
 * parser->resume_at if they learn where the next statement starts. */
#ifndef SYNTAX_HINTS_HINTS_H
#define SYNTAX_HINTS_HINTS_H

#include "syntax/parser.h"

/* For a term that was just read where a literal has to stand. */
_Noreturn void hint_refuse_non_atom(Parser *parser, const Expression *term);

/* warnings.c: mistakes that happen to be valid. The program keeps clingo's meaning. */

/* For the first disjunct of a head: `a <- b` is a comparison, and `a : - b` has a condition. */
void hint_warn_of_false_neck(const Parser *parser, const Element *disjunct);

/* For a bound with no relation. The gap is what lies between it and the rest of its aggregate. */
void hint_warn_of_stray_bound(const Parser *parser, const Expression *bound, Location gap);

#endif

/* Turning "this token does not fit" into what the user did and how to mend it. */
#ifndef SYNTAX_MISTAKES_H
#define SYNTAX_MISTAKES_H

#include "syntax/parser.h"

/* Each of these two reports one error, and sets parser->resume_at if it learns where the next
 * statement starts. */

/* For a current token that is not what is described. */
void mistake_explain(Parser *parser, const char *expected);

/* For a term that was just read where a literal has to stand. */
void mistake_explain_non_atom(Parser *parser, const Expression *term);

/* Warns if the first literal of a head is `a <- b`, which is a comparison with -b. */
void mistake_warn_of_arrow(const Parser *parser, const Formula *literal);

#endif

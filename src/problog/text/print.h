/* Terms as ProbLog prints them. */
#ifndef PROBLOG_TEXT_PRINT_H
#define PROBLOG_TEXT_PRINT_H

#include "problog/prolog_terms.h"

const char *prolog_text(Arena *arena, Prolog *prolog, Term term);

/* As in edge/2. */
const char *prolog_predicate_text(Arena *arena, Prolog *prolog, Term goal);

/* A ground term that the rest of aspcount prints as ProbLog would print this one. What clingo's
 * language has too stays as it is, and anything else becomes a constant named by its text. */
Term prolog_exported(Arena *scratch, Prolog *prolog, Term term);

#endif

/* A ground program in the input language, for people and for clingo. */
#ifndef PROGRAM_FORMATS_TEXT_FORM_H
#define PROGRAM_FORMATS_TEXT_FORM_H

#include "base/text/sink.h"
#include "program/program.h"

/* Auxiliary atoms are named _aux(1) and so on, with more underscores if the program uses that name,
 * and are hidden by #show. Factors become comments. Returns whether the sink took it all. */
bool text_form_write(Arena *arena, const Program *program, const TermTable *terms, Sink sink);

/* The same with no spaces around the marks of a rule, as clingo writes them. */
bool text_form_write_tersely(Arena *arena, const Program *program, const TermTable *terms,
                             Sink sink);

#endif

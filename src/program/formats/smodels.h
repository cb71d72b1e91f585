/* The smodels format, as lparse and `gringo --output=smodels` write it: rules, the names of atoms,
 * and the atoms that must be true and false. */
#ifndef PROGRAM_FORMATS_SMODELS_H
#define PROGRAM_FORMATS_SMODELS_H

#include "base/text/diagnostics.h"
#include "program/program.h"

/* Whether the text starts with two numbers. No program in the input language does. */
bool smodels_recognise(const Source *source);

/* It takes clasp's rules for externals too. Names are treated as in aspif, and the number of answer
 * sets on the last line is ignored, as in clasp.
 *
 * At the first fault it reports the place and fails with FAILURE_INPUT. */
Program *smodels_read(Arena *arena, TermTable *terms, Diagnostics *diagnostics,
                      const Source *source);

#endif

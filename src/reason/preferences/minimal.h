/* Subset-minimality as rules (docs/preferences.md). */
#ifndef REASON_PREFERENCES_MINIMAL_H
#define REASON_PREFERENCES_MINIMAL_H

#include "program/program.h"

/* Adds to a restriction the literals that are monotone functions of it. That changes no comparison
 * between answer sets, and leaves less of a rival to be guessed. The program has no facts. */
void minimal_widen(Arena *arena, const Program *program, Literals *restriction);

/* Adds rules to a tight program without facts. They leave the answer sets for which no other one,
 * a rival, satisfies a proper subset of the same among these literals. The new atoms are functions
 * of the old. */
void minimal_require(Program *program, const Literals *restriction);

#endif

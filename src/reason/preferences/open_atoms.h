/* Which atoms can differ between answer sets that agree on some others. The test is on the rules
 * alone, so it may call an atom open that is not, but never the reverse. */
#ifndef REASON_PREFERENCES_OPEN_ATOMS_H
#define REASON_PREFERENCES_OPEN_ATOMS_H

#include "program/program.h"

/* What settles an atom's value. */
typedef enum {
    SETTLED_BY_RULES,
    SETTLED_BY_CHANCE, /* it is chosen, but the outcome is given for when the body holds */
    SETTLED_OUTRIGHT,
} Settlement;

/* By atom: whether it depends on a choice, a disjunction or a cycle through negation. */
bool *open_atoms(Arena *arena, const Program *program, const Settlement *settlements);

#endif

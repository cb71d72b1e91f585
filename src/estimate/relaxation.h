/* A program with fewer constraints, whose answer sets are easier to count.
 *
 * It keeps the guessed atoms, the atoms that have weights, some constraints, and all that these
 * read. That is a splitting set (Lifschitz and Turner 1994), and what is left out guesses nothing.
 * So the original's answer sets are, one to one, those of the relaxation that violate no constraint
 * once the other atoms are derived. */
#ifndef ESTIMATE_RELAXATION_H
#define ESTIMATE_RELAXATION_H

#include "estimate/strata.h"

/* Neither keeps a constraint that reads a loop. */
typedef enum {
    RELAXATION_LOCAL,  /* keeps those that leave the program in small independent parts */
    RELAXATION_NARROW, /* keeps all but the long ones that would tie such parts together */
    RELAXATION_COUNT,
} Relaxation;

/* The program is simplified. The relaxation has the same atoms, and is not. A narrow one is null if
 * it would be the local one, or would keep every constraint. */
Program *relax(Arena *arena, const Strata *strata, bool is_weighted, Relaxation relaxation);

#endif

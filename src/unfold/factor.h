/* Long tables, made short. A function that is spelt out row by row puts an atom for each row into
 * its loop, and every step of unfolding would pay for them all. */
#ifndef UNFOLD_FACTOR_H
#define UNFOLD_FACTOR_H

#include "program/program.h"

/* The same answer sets, with new atoms for the common factors of large normal forms, or the program
 * itself if none would shrink much. It is simplified, and the result is not. */
const Program *factor_normal_forms(Arena *arena, const Program *program);

#endif

/* Clark's completion: an atom holds exactly when one of its rules supports it.
 *
 * The formula's first variables are the program's atoms, and the rest are functions of those. So
 * its models match the supported models one to one. The answer sets are the ones among them with no
 * unfounded set, which the supports serve to check. */
#ifndef SEARCH_COMPLETION_H
#define SEARCH_COMPLETION_H

#include "search/supports.h"

/* Adds to a formula that has one variable for each atom, and fills zeroed supports from the arena.
 * If `is_left_out` is not null, it names rules to do without, whose heads are in no loop. */
void completion_translate(Arena *arena, const Program *program, const bool *is_left_out,
                          Formula *formula, Supports *supports);

#endif

/* Preprocessing that keeps the number of models: it removes the variables that unit propagation
 * fixes, and all but one of each class of equivalent ones.
 *
 * Afterwards no constraint has a constant or a repeated variable. An inequality has its heaviest
 * addends first, none heavier than the bound, and it is not just a clause. */
#ifndef SEARCH_PREPROCESS_H
#define SEARCH_PREPROCESS_H

#include "search/formula.h"

/* Replaces the formula by one in a new child of the scratch arena, and frees the old one's arena.
 * Returns for each old variable the new literal, perhaps constant, that stands for it. */
Literal *preprocess_formula(Arena *arena, Arena *scratch, Formula *formula);

/* Sorts addends by falling weight. */
void preprocess_sort_addends(Addend *addends, uint32_t count);

#endif

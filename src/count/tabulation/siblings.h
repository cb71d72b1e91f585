/* Families with the same parents that never apply together are values of one variable. Nothing else
 * ties together the values of a variable that is a function of its parents. */
#ifndef COUNT_TABULATION_SIBLINGS_H
#define COUNT_TABULATION_SIBLINGS_H

#include "count/tabulation/families.h"
#include "count/tabulation/family_table.h"

/* The rules of each union, for some families that have the same, affordable parents. */
Lists siblings_unite(Arena *arena, Tabulator *tabulator, const Families *families, Span siblings);

#endif

/* A tight program in the form of a network: no atom depends on itself, even through `not`, no head
 * is a disjunction, and an atom of a choice has no other rule. */
#ifndef COUNT_TABULATION_NORMAL_FORM_H
#define COUNT_TABULATION_NORMAL_FORM_H

#include "program/query.h"

/* The query's simplified program with the assumptions as constraints, or null if it is not tight.
 * Atoms keep their numbers, and answer sets match one to one. Only its rules count. */
const Program *normal_form_of(Arena *arena, const Query *query);

#endif

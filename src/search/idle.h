/* Idle atoms: those that only report on the others, so that a count need not derive them.
 *
 * An atom is idle if all its rules are normal, and neither the query nor any rule reads it, except
 * the rules of other idle atoms, and that without a cycle. Each answer set of the other rules then
 * extends to the idle atoms in exactly one way. Leaving their rules out saves their propagation,
 * and sets free the atoms that they read. */
#ifndef SEARCH_IDLE_H
#define SEARCH_IDLE_H

#include "program/query.h"

/* By rule: whether its head is an idle atom. The query's samples count as reading every atom. */
bool *idle_rules(Arena *arena, const Query *query);

#endif

/* Atoms that only report on the others, so that an engine need not give them a variable. */
#ifndef ENCODE_UNREAD_H
#define ENCODE_UNREAD_H

#include "program/dependency.h"
#include "program/query.h"

/* By atom: how often the query and the bodies mention it, and choices or disjunctions have it. */
uint32_t *atom_readers(Arena *arena, const Query *query);

/* By atom: whether all its rules are normal, and neither the query nor any rule reads it, except
 * the rules of other unread atoms, and that without a cycle. Each answer set of the other rules
 * extends to these atoms in exactly one way, by the splitting set theorem (Lifschitz and Turner
 * 1994), so leaving them out changes no count. Samples read every atom. */
bool *unread_atoms(Arena *arena, const Query *query);

/* By atom: whether it is in a loop, all its rules are normal, and nothing reads it but the positive
 * bodies of rules whose heads are all in that loop. Samples do not count as reading here. */
bool *unread_outside_loop(Arena *arena, const Query *query, const uint32_t *loop_of);

#endif

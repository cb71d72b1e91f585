/* Disjunctions that the rules around them imply. With `p ; q.`, the rules `a :- p.` and `b :- q.`
 * leave nothing for `a ; b.` to say. Without it, a and b are plain defined atoms: they close no
 * head cycle, and if nothing reads them they cost nothing. */
#ifndef UNFOLD_IMPLIED_H
#define UNFOLD_IMPLIED_H

#include "program/program.h"

/* By rule: some disjunctions that can all go together and change no answer set, or null if it finds
 * none. It takes time linear in its size. */
bool *implied_disjunctions(Arena *arena, const Program *program);

#endif

/* The completion (Clark 1978) of a tight program as plain clauses over its own literals. The
 * engines' encoding will not do, since it keeps weight bodies whole and has variables of its own.
 */
#ifndef REASON_PREFERENCES_CLAUSES_H
#define REASON_PREFERENCES_CLAUSES_H

#include "base/lists.h"
#include "program/program.h"

/* The program, which has no facts, gets atoms that name bodies, and then its answer sets are the
 * models of the clauses. These may have constants. Unit propagation on them finds the value of an
 * atom that has only normal rules, from those of the atoms in their bodies. */
Lists completion_clauses(Arena *arena, Program *program);

#endif

/* One literal for several. A new atom is defined by rules that nothing else reads, so it is a
 * function of the old atoms and changes no count. Its rules keep the guarantees of simplify.h. */
#ifndef REASON_AUXILIARY_H
#define REASON_AUXILIARY_H

#include "program/program.h"

/* The literals may be reordered. A new atom is projected if all of theirs are. */
Literal auxiliary_conjunction(Program *program, Literals *literals);
Literal auxiliary_disjunction(Program *program, Literals *literals);

#endif

/* "Exactly one", where only "at most one" was written. An exact group fails as soon as its last
 * literal does, and not when the consequences show, perhaps much later. */
#ifndef ENCODE_EXACTLY_ONE_H
#define ENCODE_EXACTLY_ONE_H

#include "encode/formula.h"

/* The demands are ascending sets of literals, each with one that holds in every solution. */
void exactly_one_infer(Formula *formula, const Lists *demands);

#endif

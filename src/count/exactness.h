/* "Exactly one", where only "at most one" was written. An exact exclusion ends a state as soon as
 * it is passed without a true literal, and not when the consequences show, perhaps rows later. */
#ifndef COUNT_EXACTNESS_H
#define COUNT_EXACTNESS_H

#include "count/formula.h"

/* For a settled formula. */
void exactness_infer(Formula *formula);

#endif

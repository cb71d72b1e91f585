/* The answer sets of the greatest weight, exactly, by optimisation (docs/preferences.md). */
#ifndef REASON_PREFERENCES_MOST_PROBABLE_H
#define REASON_PREFERENCES_MOST_PROBABLE_H

#include "reason/setup.h"

/* Narrows the working program, whose costs must be those that are in force, so that its optimal
 * answer sets are the heaviest of those that were. It does so with a lowest level of costs, which
 * the counters take more easily, if that is allowed and proved exact, and then returns true.
 * Otherwise it adds constraints. */
bool most_probable_keep(const Setup *setup, bool may_add_costs);

#endif

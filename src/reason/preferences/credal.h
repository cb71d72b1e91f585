/* Lower and upper probabilities under the credal semantics (Cozman and Mauá 2017). */
#ifndef REASON_PREFERENCES_CREDAL_H
#define REASON_PREFERENCES_CREDAL_H

#include "reason/setup.h"

/* The weight of the worlds that have answer sets, and in which something holds together with the
 * assumptions in every one of them, and in some. */
typedef struct {
    Natural in_every, in_some;
} WorldWeights;

typedef struct {
    WorldWeights holds, fails;
} ClaimWeights;

/* Gives complete findings the bounds of their questions and marginals. */
void credal_find_bounds(Setup *setup);

#endif

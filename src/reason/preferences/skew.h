/* A world with more answer sets than another counts more often, which surprises those who take a
 * weight for a probability. */
#ifndef REASON_PREFERENCES_SKEW_H
#define REASON_PREFERENCES_SKEW_H

#include "reason/setup.h"

/* For complete findings. Gives a note if plain choices move the plausibility of a weighted fact
 * away from its weight, or if they may and that is not quick to find out. */
void skew_note(const Setup *setup);

#endif

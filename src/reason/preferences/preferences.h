/* --most-probable and --minimal change the working program, so that all that follows, from listing
 * to shards, sees only the preferred answer sets. Of those that the assumptions leave, the optimal
 * ones are taken first, then the most probable, and then the minimal. */
#ifndef REASON_PREFERENCES_PREFERENCES_H
#define REASON_PREFERENCES_PREFERENCES_H

#include "reason/setup.h"

/* For a setup that has its program and its image, and may get others. It may solve. */
void preferences_apply(Setup *setup);

#endif

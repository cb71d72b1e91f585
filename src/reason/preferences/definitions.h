/* What --most-probable, --minimal and --credal mean, spelled out on the reference engine's list of
 * answer sets. This is the judge of the reductions beside it, so it shares no logic with them. */
#ifndef REASON_PREFERENCES_DEFINITIONS_H
#define REASON_PREFERENCES_DEFINITIONS_H

#include "reason/preferences/credal.h"

/* Adds rules to the working program that leave the preferred answer sets alone. */
void definitions_keep_preferred(const Setup *setup, const Literals *restriction);

/* Fills in the weights for each claim, a literal of the program, and returns the weight of the
 * worlds that have an answer set. The program extends the original. */
Natural definitions_weigh_worlds(Arena *arena, const Setup *setup, const Program *program,
                                 const Literals *claims, ClaimWeights *weights);

#endif

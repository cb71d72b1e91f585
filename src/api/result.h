/* Findings as the caller sees them: decimal numbers, and fractions in lowest terms. */
#ifndef API_RESULT_H
#define API_RESULT_H

#include "reason/findings.h"

#include <aspcount.h>

#define RESULT_UNKNOWN ((aspcount_result){.count = "0"})

/* The result points into the arena and into the findings. */
aspcount_result result_of(Arena *arena, const Findings *findings);

/* What can be said at once after a failure: a lower bound, the best cost so far, and any
 * estimate and consequences. */
aspcount_result result_of_stopped(Arena *arena, const Findings *findings);

void result_set_optimum(aspcount_result *result, const Findings *findings);

/* The brave and the cautious atoms. With no answer set there are none of either. */
Names result_brave(Arena *arena, const Findings *findings);
Names result_cautious(Arena *arena, const Findings *findings);

#endif

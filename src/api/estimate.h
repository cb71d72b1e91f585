/* Estimates as the caller sees them. A decimal has as many digits as its interval can tell apart,
 * and the ends are rounded outwards. */
#ifndef API_ESTIMATE_H
#define API_ESTIMATE_H

#include "reason/findings.h"

#include <aspcount.h>

/* Adds the findings' estimate, if they have one, to a result; and for a shard, its file. */
void result_add_estimate(Arena *arena, const Findings *findings, aspcount_result *result);

/* The interval of a count that is under way, for the progress line, or null. It cannot fail. */
enum { GLANCE_SIZE = 64 };
const char *estimate_glance(const Findings *findings, char text[GLANCE_SIZE]);

#endif

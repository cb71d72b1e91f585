/* Sums that are compared with many bounds, as one that is assigned to a variable is.
 *
 * `bill(B) :- B = #sum { ... }` gives a threshold "the sum reaches b" for each value b, and bill(b)
 * holds between one threshold and the next. What a program says of such atoms, value by value, a
 * solver learns only once the sum is nearly fixed. These steps, in this order, say the same of the
 * sum itself. They work on the finished ground program, so it does not matter how that was written,
 * and they touch only settled sums, on which no positive loop runs. */
#ifndef GROUND_AGGREGATES_THRESHOLDS_H
#define GROUND_AGGREGATES_THRESHOLDS_H

#include "ground/backend.h"

/* stretches.c: rules that differ only in adjacent values of a sum become one rule, and the costs of
 * its values become costs on its summands, or else on its thresholds. Facts must be flagged. */
void thresholds_merge_values(Backend *backend);

/* digits.c: writes the rules of the thresholds that have waited. A count that asks about them
 * is much slower over digits, so only a plain use gets those. */
void thresholds_define(Backend *backend, bool is_plain_use);

#endif

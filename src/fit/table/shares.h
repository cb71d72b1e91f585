/* The observed share of each row: its count, as a part of those of its alternatives. */
#ifndef FIT_TABLE_SHARES_H
#define FIT_TABLE_SHARES_H

#include "fit/table/observations.h"

/* By row. The alternatives are the rows of one `given`, unless their predicted shares add up to
 * more than 1, which shows that they answer several questions. Then they are those that have the
 * same atoms too, or else the same predicates. There is a warning if none of this helps. */
double *observed_shares(const ParseContext *context, const Observations *observations,
                        const double *predicted);

#endif

/* The numbers in the column `count`, with a decimal point or comma, and perhaps with their
 * thousands marked. */
#ifndef FIT_TABLE_COUNTS_H
#define FIT_TABLE_COUNTS_H

#include "fit/table/cells.h"

/* By line. A count that is bad or ambiguous is reported as an error, and is 0. */
double *counts_read(Arena *arena, Diagnostics *diagnostics, const CellTable *table);

#endif

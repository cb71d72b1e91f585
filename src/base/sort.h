/* Sorting of 32-bit values: indices, atoms, literals or terms. */
#ifndef BASE_SORT_H
#define BASE_SORT_H

#include "base/vector.h"

/* Negative, zero or positive as a comes before, with or after b. It may fail the task. */
typedef int (*Comparison)(const void *context, uint32_t a, uint32_t b);

/* Stable, and stops promptly at a limit. The arena lends temporary space. */
void sort_by(Arena *arena, uint32_t *values, size_t count, Comparison compare, const void *context);

/* The positions from 0 up to `count`, as sort_by orders them. This ranks the items of any array. */
Indices sort_positions(Arena *arena, uint32_t count, Comparison compare, const void *context);

/* Sorts ascending, drops repeats, and returns how many values are left. */
uint32_t sort_unique(Arena *arena, uint32_t *values, uint32_t count);

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

#endif

/* All that is kept of some draws. A draw finds answer sets, perhaps none, each with a weight. */
#ifndef ESTIMATE_SUMS_H
#define ESTIMATE_SUMS_H

#include "base/arena.h"

typedef struct {
    double weights, squares;
} Moments;

/* Zero but for the last two fields, it is of no draws. */
typedef struct {
    uint64_t draws;
    double unit; /* the logarithm of what a weight of 1 stands for */
    Moments all;
    double fourth_powers;

    uint32_t watched_count;
    Moments *watched; /* of the answer sets in which the literal holds */
} Sums;

Sums sums_new(Arena *arena, uint32_t watched_count);

/* Adds an answer set, whose weight is given by its logarithm, to all but the watched moments.
 * Returns what is to be added to those. */
Moments sums_add(Sums *sums, double weight);

/* Adds the one to the other, and leaves it empty. */
void sums_move(Sums *into, Sums *from);

/* The same, but as one draw of one weight, since its answer sets were not found independently. For
 * the square of a watched part it takes the product with the whole, which is no less. */
void sums_move_as_one(Sums *into, Sums *from);

static inline void moments_add(Moments *sum, Moments addend)
{
    sum->weights += addend.weights;
    sum->squares += addend.squares;
}

#endif

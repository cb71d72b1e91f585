/* Fitted weights as decimals, which never sum to more than 1 with the fixed ones of their rule. */
#ifndef FIT_ROUNDING_H
#define FIT_ROUNDING_H

#include "fit/parameters.h"

enum { FEWEST_PLACES = 6, MOST_PLACES = 15 };

/* All by outcome. */
typedef struct {
    double *weights;
    const char **texts;
    double *shares; /* that those weights amount to */
} RoundedWeights;

/* With `keeps_all`, no outcome is rounded to 0. */
RoundedWeights round_weights(Arena *arena, const Parameters *parameters, const double *roots,
                             uint32_t places, bool keeps_all);

#endif

/* Climbs to a local maximum of a smooth function, by limited-memory BFGS (Liu and Nocedal). */
#ifndef FIT_LBFGS_H
#define FIT_LBFGS_H

#include "base/arena.h"

/* Its coordinates are of about the size of 1. */
typedef struct {
    uint32_t dimension;
    double (*evaluate)(void *context, const double *point, double *gradient);
    void *context;
    const double *scales; /* by coordinate: the size that the curvature is expected to have */
    double noise;         /* the rounding error of a value */
} SmoothFunction;

typedef struct {
    double value;
    double steepness; /* the largest derivative that is left, as a part of its scale */
} Summit;

/* Moves the point until the steepness is within the tolerance, or no step gains, or the steps are
 * used up. The value may be minus infinity, but not at the start. */
Summit lbfgs_climb(Arena *arena, const SmoothFunction *function, double tolerance, double *point);

#endif

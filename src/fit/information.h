/* How well the table tells each share, by the curvature of the log-likelihood at its maximum: the
 * observed information. A share is determined if no direction without curvature changes it. */
#ifndef FIT_INFORMATION_H
#define FIT_INFORMATION_H

#include "fit/likelihood.h"

/* The work is cubic in them. */
enum { MOST_EXAMINED_OUTCOMES = 2000 };

typedef struct {
    bool is_determined;
    double standard_error; /* if it is */
} Certainty;

/* By outcome, at the roots of a maximum. The scales are those of likelihood_scales. */
Certainty *information_examine(Arena *arena, Likelihood *likelihood, const double *scales,
                               const double *roots);

#endif

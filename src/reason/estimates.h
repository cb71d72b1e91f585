/* The queries of a count for which an estimate will do. If all of their replies are exact, nothing
 * comes of this, and the findings are the ordinary ones. */
#ifndef REASON_ESTIMATES_H
#define REASON_ESTIMATES_H

#include "reason/setup.h"

/* What a query adds to the estimate. Its watched literals are the questions and then the shown
 * atoms, if they are watched at all. */
typedef enum {
    ROLE_WHOLE,   /* everything, but the shares that its classes leave open */
    ROLE_CLASSES, /* the count alone, since the weights come later */
    ROLE_WEIGHTS, /* the weight and the shares */
    ROLE_SHARE,   /* one share, as its count over the whole one */
} QueryRole;

/* Like engine_answer. Unless the inquiry wants exact tallies, it also brings the findings' estimate
 * up to date, even if the task fails. `position` is that of the share, for ROLE_SHARE. */
void estimates_answer(Arena *arena, Setup *setup, const Query *query, QueryRole role,
                      uint32_t position, Reply *reply);

/* Makes one cube of a shard's, since each estimate of a cube would take as long as one of all. */
void estimates_fuse_cubes(Setup *setup);

#endif

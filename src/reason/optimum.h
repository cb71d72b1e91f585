/* Finding one optimal answer set, where a count of them all may be out of reach. */
#ifndef REASON_OPTIMUM_H
#define REASON_OPTIMUM_H

#include "reason/setup.h"

typedef struct {
    bool *answer_set; /* in the setup's arena, or null if there is none */
    Natural count;    /* of the optimal answer sets, if decomposition found it; or else 0 */
} OptimalAnswer;

/* An optimal answer set of the setup's query, whose projection it disregards. The findings get the
 * optimum or, if the task fails, the best cost so far. */
OptimalAnswer optimum_find(Setup *setup);

/* The setup's query with constraints in place of `optimal`, once the optimum is in the findings. */
Query optimum_pinned_query(const Setup *setup);

#endif

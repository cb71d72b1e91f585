/* Counting, with all that comes from the same search: questions, marginals, weights, consequences,
 * the optimum and samples. */
#ifndef REASON_TALLY_H
#define REASON_TALLY_H

#include "reason/setup.h"

/* Makes the findings complete, or gives them an estimate if the setup allows that, and keeps any
 * consequences that they have. They then point into the arena as well as into the setup's. */
void tally_everything(Arena *arena, Setup *setup);

/* Turns the samples of a reply to the query into the findings' lists of shown atoms. */
void samples_record(Setup *setup, const Query *query, const Reply *reply);

#endif

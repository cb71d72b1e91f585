/* Counting, with all that comes from the same search: questions, marginals, weights, consequences,
 * the optimum and samples. */
#ifndef REASON_TALLY_H
#define REASON_TALLY_H

#include "reason/plan.h"

/* Makes the findings complete. They then point into the arena as well as into the plan's. */
void tally_everything(Arena *arena, Plan *plan);

/* Works out the brave and cautious atoms that are wished for, by repeated solving, into the
 * figures' arrays. Returns whether there is any answer set. */
bool consequences_by_solving(Arena *arena, const Plan *plan, const Query *query, Figures *figures);

/* Turns the samples of a reply to the query into the findings' lists of shown atoms. */
void samples_record(Plan *plan, const Query *query, const Reply *reply);

#endif

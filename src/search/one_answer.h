/* The search for one answer set, by one solver or by several side by side.
 *
 * Most such searches are easy, so it begins with a short attempt on the problem as it is. If that
 * does not settle it, the problem is relaxed (simplify/relax.h), and seekers work on what is left.
 * They differ in their first mode and order, and share their short clauses. */
#ifndef SEARCH_ONE_ANSWER_H
#define SEARCH_ONE_ANSWER_H

#include "search/cdcl/solver.h"

typedef struct OneAnswer OneAnswer;

typedef struct {
    const OneAnswer *shared;
    Solver *solver;         /* null if the attempt settled it */
    Statistics attempt;     /* for the first seeker */
    const bool *answer_set; /* by atom; null until one is found */
    bool is_unique;         /* it is known that there is no other */
} Seeker;

/* Makes the attempt. The query is not optimal. Afterwards any thread may use the result. */
OneAnswer *one_answer_new(Arena *arena, const Query *query);

/* Seekers are numbered from 0. */
Seeker *seeker_new(Arena *arena, const OneAnswer *shared, uint32_t number);

/* Goes on for about that much effort, and returns whether it is done. */
bool seeker_run(Seeker *seeker, uint64_t effort);

Statistics seeker_statistics(const Seeker *seeker);

#endif

/* One query on its way to a reply. An optimal one may take two schedulers: if an optimiser beats
 * the methods that do everything at once, the rest of the query is put again with the optimum
 * known. So it is too if a method finds an equivalent program with no head cycle. */
#ifndef PORTFOLIO_JOB_H
#define PORTFOLIO_JOB_H

#include "portfolio/scheduler.h"
#include "unfold/unfold.h"

typedef struct {
    Arena *arena, *reply_arena;
    Query query;
    const Lineup *lineup;
    Observer observer;
    Arena *scheduler_arena;
    Scheduler *scheduler; /* null between the two, and at the end */
    bool is_done;
    CostVector optimum; /* once it is known */
    Workload workload;  /* of the schedulers that are over */
    Unfolded unfolded;  /* zeroed until there is such a program */
    Interim earlier;    /* what was known before that */
    Reply reply;
} Job;

/* The job lives in `arena`, which may be freed once it is done. */
Job *job_new(Arena *arena, Arena *reply_arena, const Query *query, const Lineup *lineup);

/* Returns whether it is done. If it may, it pauses as a scheduler does. */
bool job_run(Job *job, bool may_pause);

/* What is known, done or not. It cannot fail. */
Interim job_interim(const Job *job);

#endif

/* The scheduler: which method works on a query now. It is an algorithm portfolio (Gomes and Selman
 * 2001), since which method suits a program shows only in the attempt.
 *
 * Most turns go to the entrant that expects to finish soonest. But none is believed to be nearer to
 * its end than a part of what it has spent, and each keeps a minimum share, so a wrong estimate
 * costs a bounded factor. Turns grow geometrically, and with several threads they are taken side by
 * side.
 *
 * Effort is counted, not timed, so on one thread a run can be repeated. */
#ifndef PORTFOLIO_SCHEDULER_H
#define PORTFOLIO_SCHEDULER_H

#include "portfolio/method.h"

typedef struct Scheduler Scheduler;

/* It lives in the arena. The query is copied, but what it points to must outlive the scheduler. */
Scheduler *scheduler_new(Arena *arena, const Query *query, const Lineup *lineup);

/* One who knows the whole of which a scheduler's query is a part. It is called between turns, on
 * the caller's thread, and may ask for the interim but must not fail. */
typedef struct {
    void (*describe)(void *context, Progress *progress);
    void *context;
} Observer;

void scheduler_observe(Scheduler *scheduler, Observer observer);

/* Goes on until an entrant has finished, fills the zeroed reply from the arena, and returns true.
 * The task fails for lack of memory only when every entrant has. With `may_pause` it returns false,
 * to be called again, once the work has proved long and some answer set is known to exist. */
bool scheduler_run(Arena *arena, Scheduler *scheduler, bool may_pause, Reply *reply);

/* What the entrants have found between them. */
typedef struct {
    uint64_t lower_bound; /* on the count */
    Incumbent incumbent;  /* borrowed */
    Workload workload;
} Interim;

/* It cannot fail, and may be called after scheduler_run has. */
Interim scheduler_interim(const Scheduler *scheduler);

#endif

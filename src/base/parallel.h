/* A team of workers that run at the same time, each on a thread, a task and an arena of its own.
 *
 * Threads live only during parallel_run, so between runs one thread owns everything, and the team
 * is freed with the arena that it was made in. With ASPCOUNT_NO_THREADS, or when the system has no
 * thread to give, workers take turns on the calling thread. So a worker that finds
 * nothing to do must return if it cannot wait. */
#ifndef BASE_PARALLEL_H
#define BASE_PARALLEL_H

#include "base/arena.h"

typedef struct Team Team;

/* The processors that this process may use; at least 1. */
uint32_t parallel_processors(void);

/* A team of at least one worker. Worker 0 has the arena's task, and so reports progress. */
Team *parallel_team(Arena *arena, uint32_t size);

/* A worker's memory, which lasts from run to run. Unless the worker is 0, only that worker may
 * allocate from it, and only during a run. */
Arena *parallel_arena(const Team *team, uint32_t worker);

/* Calls work(shared, worker) for each worker, the first on the calling thread, and returns when all
 * have. If any failed, the caller's task then fails in the same way. */
void parallel_run(Team *team, void (*work)(void *shared, uint32_t worker), void *shared);

/* The same, but the workers take turns on the calling thread. */
void parallel_run_in_turns(Team *team, void (*work)(void *shared, uint32_t worker), void *shared);

/* Asks the workers of this run to return soon, and wakes those that wait. A failure does the same.
 * Do not hold the lock. */
void parallel_stop(Team *team);
bool parallel_is_stopping(const Team *team);

/* The team's one lock, for use during a run. Call nothing that can fail while holding it. */
void parallel_lock(Team *team);
void parallel_unlock(Team *team);

/* With the lock held: sleeps until a wake, or perhaps for no reason, and returns true. Returns
 * false at once if the team is stopping, or if its workers take turns and so waiting might never
 * end. */
bool parallel_wait(Team *team);
void parallel_wake(Team *team);

#endif

/* Counting by components, on any number of threads and in turns. descent.h has the algorithm.
 *
 * Each thread keeps the oldest branch that it has not begun on offer. One that waits for a branch
 * works on offers from within it meanwhile, which is leapfrogging (Wagner and Calder 1993). */
#ifndef COUNT_COMPONENTS_COUNTER_H
#define COUNT_COMPONENTS_COUNTER_H

#include "count/components/descent.h"

typedef struct ComponentCounter ComponentCounter;

/* The priorities are by variable, and none is negative. They and the input must outlive it. */
ComponentCounter *counter_new(Arena *arena, const ComponentInput *input, const float *priorities,
                              size_t cache_bytes);

/* Goes on for about that effort on one thread, or with `is_parallel` on each of the query's.
 * Returns whether it has finished. */
bool counter_run(ComponentCounter *counter, uint64_t effort, bool is_parallel);

typedef struct {
    DescentFigures figures; /* of all threads together */
    uint64_t lower_bound;
    double effort_left;
} CounterProgress;

/* It cannot fail, and works after a failure too. */
CounterProgress counter_progress(const ComponentCounter *counter);

/* Fills a zeroed reply, once it has finished. */
void counter_reply(Arena *arena, const ComponentCounter *counter, Reply *reply);

#endif

/* One enumeration on any number of threads, by work stealing with guiding paths (Zhang, Bonacina
 * and Hsiang 1996).
 *
 * Each worker has a solver of its own. One that has run dry says that it is hungry, and one that is
 * busy then splits its path at the first open step, which gives away the largest part that it can.
 */
#ifndef SEARCH_ENUMERATE_WORK_STEALING_H
#define SEARCH_ENUMERATE_WORK_STEALING_H

#include "search/enumerate/enumerator.h"

typedef struct WorkStealing WorkStealing;

/* The first enumerator has all the work, and the arena's task. Others are made like it when they
 * first get some. */
WorkStealing *work_stealing_new(Arena *arena, Enumerator *first);

/* Goes on until some worker has spent that much effort, and returns whether the search is over.
 * `threads` is 1, or else the same in every call. Samples need one thread. */
bool work_stealing_run(WorkStealing *stealing, uint64_t effort, uint32_t threads);

/* Sums over the workers. */
typedef struct {
    Statistics statistics;
    uint64_t lower_bound, solutions;
    double share_of_tree; /* that is done, if each decision halves it */
} EnumerationProgress;

/* It cannot fail. */
EnumerationProgress work_stealing_progress(const WorkStealing *stealing);

/* Fills a zeroed reply once the search is over. */
void work_stealing_reply(Arena *arena, const WorkStealing *stealing, Reply *reply);

#endif

/* Enumerators on several threads that share one search by work stealing.
 *
 * Each has a solver of its own. One that has run dry says that it is hungry, and one that is busy
 * then splits its path at the first open step, which gives away the largest part that it can. */
#ifndef SEARCH_ENUMERATE_WORK_STEALING_H
#define SEARCH_ENUMERATE_WORK_STEALING_H

#include "search/enumerate/enumerator.h"
#include "search/optimise/branch_and_bound.h"

typedef struct WorkStealing WorkStealing;

/* The first enumerator has all the work so far, and the calling thread's task. The others are made
 * like it, from the optimiser, when they first get work. */
WorkStealing *work_stealing_new(Arena *arena, Enumerator *first, const Optimiser *optimiser,
                                uint32_t size);

/* Goes on until some member has spent that much effort, and returns whether the search is over. */
bool work_stealing_run(WorkStealing *crew, uint64_t effort);

/* A member's enumerator, or null if it has none yet. */
const Enumerator *work_stealing_member(const WorkStealing *crew, uint32_t index);

#endif

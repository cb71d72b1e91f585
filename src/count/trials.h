/* Decomposition of one part: sweeps in one order after another, until one gets through. It runs in
 * slices, so that it can be raced against enumeration. Effort is in units of about a nanosecond. */
#ifndef COUNT_TRIALS_H
#define COUNT_TRIALS_H

#include "program/query.h"

typedef struct Trials Trials;

typedef enum {
    TRIALS_GOING,
    TRIALS_DONE,
    TRIALS_HOPELESS, /* the part has no formula, or no order fits in memory */
} TrialsStatus;

/* The trials live in the arena, and the query must outlive them. */
Trials *trials_new(Arena *arena, const Query *query);

/* Goes on for about that much effort. */
TrialsStatus trials_run(Trials *trials, uint64_t effort);

uint64_t trials_effort(const Trials *trials);

/* How many states the current layer has. */
uint32_t trials_states(const Trials *trials);

/* A guess at the effort that it will take from here. */
double trials_prospect(const Trials *trials);

/* Fills a zeroed reply from trials that are done, with memory from the arena. */
void trials_reply(Arena *arena, Trials *trials, Reply *reply);

#endif

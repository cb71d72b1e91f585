/* The sweep: dynamic programming along a decomposition.
 *
 * It gives each variable in turn both values, in all states at once. Assignments that leave the
 * same residual program meet in one state, which is what a cache does for a search. But only the
 * current layer is needed, so memory follows the widest layer and not the number of states in all.
 */
#ifndef COUNT_FRONTIER_SWEEP_H
#define COUNT_FRONTIER_SWEEP_H

#include "count/frontier/sweep_input.h"
#include "count/order/decomposition.h"

typedef struct Sweep Sweep;

/* A way to count within less memory. Whenever a layer has more than `most_states`, half of it is
 * evicted. Later passes come back to the same place and take the other half. So the passes
 * share out the solutions, or their projections, and each answers the query for its own. */
typedef struct {
    uint32_t most_states;   /* 0 for no limit */
    VECTOR(bool) is_second; /* by eviction of this pass: which half it kept */
    uint64_t finished;      /* how many are */
} Passes;

typedef enum {
    SWEEP_GOING,
    SWEEP_DONE,
    SWEEP_NO_ROOM,  /* the next layer might not fit within the memory limit */
    SWEEP_TOO_WIDE, /* a loop cannot be contracted in this order */
} SweepStatus;

typedef struct {
    uint64_t effort;    /* in units of about a nanosecond */
    double effort_left; /* as forecast */
    uint64_t states;    /* in all merged layers */
    uint32_t width;     /* the most bits that a state has had */
    uint32_t entries;   /* in the current layer */
    uint32_t most_entries;
    double share_done; /* of the variables */
    bool is_steady;    /* the layers stopped growing long ago */
    bool is_parallel;  /* the next steps could use several threads */

    /* What had been swept at about the largest layer so far, and the loop, plus one, that made it
     * so, or 0. */
    Stretch widest;
    uint32_t widest_entries, widest_loop;
} SweepFigures;

/* The sweep lives in the arena. The passes grow in `passes_arena`. */
Sweep *sweep_new(Arena *arena, const SweepInput *input, const Decomposition *decomposition,
                 Passes *passes, Arena *passes_arena);

/* Sweeps one variable, or does some of a join. The threads are 1 or always the same number. */
SweepStatus sweep_step(Sweep *sweep, uint32_t threads);

const SweepFigures *sweep_figures(const Sweep *sweep);

/* Adds what a sweep that is done has found to the reply of the earlier passes, which has its
 * `watched` and its memory in the arena. The sweep is used up. */
void sweep_gather(Arena *arena, Sweep *sweep, Reply *reply);

/* Prepares the next pass. Returns false if the last one completed the count. */
bool passes_advance(Passes *passes);

#endif

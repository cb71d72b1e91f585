/* The join of two branches: each state of one with each of the other that it does not contradict.
 * Obligations meet, totals add, and the rules of a loop are united and contracted again. */
#ifndef COUNT_FRONTIER_JOIN_H
#define COUNT_FRONTIER_JOIN_H

#include "count/circuit/column.h"
#include "count/frontier/totals.h"
#include "count/loops/foundedness.h"

/* Who knows what the bits of the current branch's states mean. */
typedef struct {
    Obligations *obligations;
    SumTotals *totals;
    Foundedness *foundedness;
} Trackers;

/* What they knew of a branch that now waits for another. */
typedef struct {
    Seatings obligations;
    const OpenSums *sums;
    const OpenLoops *loops;
} Suspended;

Suspended trackers_suspend(const Trackers *trackers, Arena *arena);

/* A merged layer, and either its nodes' counts or, on both sides, null to get arcs. */
typedef struct {
    const Layer *layer;
    const Column *counts;
} JoinSide;

typedef struct {
    uint64_t effort; /* of all threads */
    double share_done;
    size_t states, bytes; /* of the result so far */
    bool is_too_wide;     /* a loop cannot be contracted, so that it is of no use to go on */
} JoinFigures;

typedef struct Join Join;

/* Fills the junction's layout, which must be empty. The join lives in the junction's arena. */
Join *join_new(const Trackers *trackers, const Suspended *left, Junction junction,
               const JoinSide sides[SIDES]);

/* Goes on for a short while, with the threads if so many pairs are ahead. Returns whether all pairs
 * are done. Only on one thread is the order of the result always the same. */
bool join_advance(Join *join, uint32_t threads, uint32_t fewest_shared);

JoinFigures join_figures(const Join *join);

/* The joint layer, with either its counts or an arc for each pair: from the left node, with the
 * right one as its label. All three are in the arena. */
Layer join_finish(Join *join, Arena *arena, Column *counts, Arcs *arcs);

#endif

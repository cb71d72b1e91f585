/* Where the estimators that work on one part post what they know, and learn what is wanted.
 *
 * A board outlasts its entrants, so a run that is stopped still has their last estimates. Each has
 * a slot of its own, and writes to no other. */
#ifndef PORTFOLIO_ESTIMATION_BOARD_H
#define PORTFOLIO_ESTIMATION_BOARD_H

#include "estimate/estimate.h"

typedef enum {
    SLOT_LOCAL_REJECTION,
    SLOT_NARROW_REJECTION,
    SLOT_HASHING,
    SLOT_IMPORTANCE,
    SLOT_COUNT,
} SlotName;

typedef struct {
    Estimate estimate;

    /* These may be read while the entrants run. */
    _Atomic double need;      /* as in a Judgement; 0 while there is no estimate */
    _Atomic double left;      /* the effort that it expects to take; 0 if it is not at work */
    _Atomic double low, high; /* of the count */
} BoardSlot;

typedef struct Board {
    bool is_open; /* the accuracy is settled, so estimates may be posted */
    Accuracy accuracy;
    double delay; /* the effort for which the exact methods have the part to themselves */
    _Atomic uint64_t lower_bound; /* on the count, from any entrant */
    BoardSlot slots[SLOT_COUNT];
} Board;

/* The slot that is nearest to the accuracy, or null if none has an estimate. */
static inline const BoardSlot *board_leader(const Board *board)
{
    const BoardSlot *leader = NULL;
    for (const BoardSlot *slot = board->slots; slot < board->slots + SLOT_COUNT; slot++)
        if (slot->need > 0 && (!leader || slot->need < leader->need))
            leader = slot;
    return leader;
}

/* Accepts null. */
static inline bool board_awaits_estimate(const Board *board)
{
    return board && board->is_open && !board_leader(board);
}

#endif

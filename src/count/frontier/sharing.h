/* Which bit of the state stands for which obligation.
 *
 * One variable can impose thousands of obligations at once. Those that have come into force for the
 * same reasons so far are in force in the same states, so they share a bit, until some later
 * variable imposes only some of them. */
#ifndef COUNT_FRONTIER_SHARING_H
#define COUNT_FRONTIER_SHARING_H

#include "count/frontier/transition.h"

#define NO_BIT UINT32_MAX

typedef struct Sharing Sharing;

Sharing *sharing_new(Arena *arena);

/* NO_BIT if the obligation is in force in no state. An imposition does not change it. */
uint32_t sharing_bit(const Sharing *sharing, uint32_t obligation);

/* Notes that this value of the current variable puts the obligation in force: in the states that
 * have the source bit, or with NO_BIT in all. */
void sharing_impose(Sharing *sharing, uint32_t obligation, bool value, uint32_t source);

/* Ends the finished obligations, gives bits to the imposed ones, and adds both to the transitions.
 * Returns how many times one was imposed.
 */
uint32_t sharing_commit(Sharing *sharing, const Indices *finished, Layout *layout,
                        Transition transitions[2]);

/* Gives the obligations, which all have bits, bits of the inner layout instead. The handovers grow
 * in the inner layout's arena. */
void sharing_hand_over(Sharing *sharing, const Indices *obligations, Layout *outer, Layout *inner,
                       Handovers *handovers);

typedef struct {
    uint32_t obligation, bit;
} Seating;

typedef VECTOR(Seating) Seatings;

/* Takes all bits from their obligations, and lists who had which, by obligation. */
Seatings sharing_suspend(Sharing *sharing, Arena *arena);

/* Lets a bit that is in use stand for an obligation that has none. */
void sharing_seat(Sharing *sharing, Layout *layout, Seating seating);

#endif

/* The part of a state that comes from clauses and groups.
 *
 * An obligation is something that the swept variables can demand of the others: that the rest of a
 * clause holds, or that no further literal of a group does. A state has a bit for each
 * obligation that may be in force. It does not say which variables are to blame, and clauses with
 * the same rest make one obligation, so pasts that leave the same residual program meet. */
#ifndef COUNT_FRONTIER_OBLIGATIONS_H
#define COUNT_FRONTIER_OBLIGATIONS_H

#include "count/frontier/junction.h"
#include "count/frontier/sharing.h"
#include "count/occurrences.h"

typedef struct Obligations Obligations;

Obligations *obligations_new(Arena *arena, const Occurrences *occurrences,
                             const Decomposition *decomposition);

/* Works out what the two values of the last variable of the stretch do, and updates the layout to
 * the state after. Returns the effort. */
uint64_t obligations_step(Obligations *obligations, Layout *layout, Variable variable,
                          Stretch swept, Transition transitions[2]);

/* The same for a guess at a variable that lies above the branch: each value only obliges the
 * variable to have it. */
uint64_t obligations_guess(Obligations *obligations, Layout *layout, Variable variable,
                           Stretch swept, Transition transitions[2]);

/* Some bits of a state, from at most two of its words. */
typedef BitPair Refuter;

/* Bits each of which, when set in the current state, rules the literal out. It looks a few
 * implications ahead, and need not find them all. The literal's variable is not in the branch. */
Refuter obligations_against(Obligations *obligations, Literal literal);

static inline bool refuter_applies(const Refuter *refuter, const uint64_t *state)
{
    return (state[refuter->first_word] & refuter->first_mask) |
           (state[refuter->second_word] & refuter->second_mask);
}

/* Moves the obligations on a component's variables to its own layout. */
void obligations_hand_over(Obligations *obligations, Span variables, Layout *outer, Layout *inner,
                           Handovers *handovers);

/* Sets the branch's obligations aside, so that another branch can start. */
Seatings obligations_suspend(Obligations *obligations, Arena *arena);

/* Goes on with those of both branches. */
void obligations_join(Obligations *obligations, const Seatings *left, Junction *junction);

#endif

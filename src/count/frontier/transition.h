/* What giving one variable one value does to the bits of a state. It is worked out once for each
 * variable (obligations.c), and then applied to every state of the layer with a few masks. */
#ifndef COUNT_FRONTIER_TRANSITION_H
#define COUNT_FRONTIER_TRANSITION_H

#include "count/frontier/layer.h"

typedef struct {
    uint64_t forbidden, required; /* a state that differs from these has no successor */
    uint64_t dropped, set;
} WordEffect;

/* Two groups of bits, each within a word. */
typedef struct {
    uint32_t first_word, second_word;
    uint64_t first_mask, second_mask;
} BitPair;

static inline BitPair bit_pair(uint32_t first, uint32_t second)
{
    return (BitPair){bit_word(first), bit_word(second), bit_mask(first), bit_mask(second)};
}

/* Everything reads the old state, so that all bits change at once. */
typedef struct {
    bool is_impossible;
    VECTOR(WordEffect) effects; /* by word; missing ones change nothing */
    VECTOR(BitPair) moves;      /* any bit of the first group sets all of the second */
    VECTOR(BitPair) clashes;    /* a bit in each group leaves no successor */
} Transition;

void transition_reset(Transition *transition);
WordEffect *transition_effect(Arena *arena, Transition *transition, uint32_t bit);
void transition_add_move(Arena *arena, Transition *transition, uint32_t from, uint32_t to);
void transition_add_clash(Arena *arena, Transition *transition, uint32_t bit, uint32_t other);

/* Replaces each entry by its successors for the values false and true. The true one gets `mark`
 * added to its label. Returns the effort. */
uint64_t transition_apply(Arena *arena, Transition transitions[2], uint32_t mark, Layer *layer);

#endif

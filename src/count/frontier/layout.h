/* Which bits of a state are in use. Bits are taken when a constraint is begun and given back when
 * it is finished, so a state is as long as the boundary and not as the formula. A bit that is not
 * in use is 0 in every state. */
#ifndef COUNT_FRONTIER_LAYOUT_H
#define COUNT_FRONTIER_LAYOUT_H

#include "base/vector.h"

enum { WORD_BITS = 64 };

/* Neighbouring bits of one word. Width 0 is no field. */
typedef struct {
    uint32_t first, width;
} Field;

/* A field that goes from one layout to another. */
typedef struct {
    Field from, to;
} Handover;

typedef VECTOR(Handover) Handovers;

/* Start it as (Layout){arena}. */
typedef struct {
    Arena *arena;
    VECTOR(uint64_t) used; /* by word, without unused words at the end */
    Indices sharers;       /* by bit: how many obligations it stands for (sharing.c) */
    uint32_t first_gap;    /* the words before this one are full */
    uint32_t bit_count;    /* in use */
} Layout;

/* The width is below WORD_BITS. */
Field layout_take(Layout *layout, uint32_t width);
void layout_give_back(Layout *layout, Field field);
void layout_clear(Layout *layout);

/* Takes a field like one of another layout, and notes the pair in the arena. Accepts no field. */
Field layout_take_over(Layout *layout, Field from, Arena *arena, Handovers *handovers);

static inline uint32_t bit_word(uint32_t bit)
{
    return bit / WORD_BITS;
}

static inline uint64_t bit_mask(uint32_t bit)
{
    return (uint64_t)1 << bit % WORD_BITS;
}

static inline uint64_t field_mask(Field field)
{
    return (bit_mask(field.width) - 1) << field.first % WORD_BITS;
}

static inline uint64_t field_get(Field field, const uint64_t *state)
{
    return (state[bit_word(field.first)] & field_mask(field)) >> field.first % WORD_BITS;
}

static inline void field_set(Field field, uint64_t *state, uint64_t value)
{
    uint64_t *word = &state[bit_word(field.first)];
    *word = (*word & ~field_mask(field)) | value << field.first % WORD_BITS;
}

static inline void handovers_copy(const Handovers *handovers, const uint64_t *from, uint64_t *to)
{
    VECTOR_EACH (const Handover, handover, handovers)
        field_set(handover->to, to, field_get(handover->from, from));
}

#endif

#include "count/frontier/transition.h"

enum { BATCH = 256 };

void transition_reset(Transition *transition)
{
    transition->is_impossible = false;
    transition->effects.count = transition->moves.count = transition->clashes.count = 0;
}

WordEffect *transition_effect(Arena *arena, Transition *transition, uint32_t bit)
{
    if (bit_word(bit) >= transition->effects.count)
        vector_resize(arena, &transition->effects, bit_word(bit) + 1);
    return &transition->effects.items[bit_word(bit)];
}

/* Adds the pair to the last one, if the two have a group in common. */
static bool absorb(BitPair *last, BitPair pair)
{
    if (!last || last->first_word != pair.first_word || last->second_word != pair.second_word ||
        (last->first_mask != pair.first_mask && last->second_mask != pair.second_mask))
        return false;
    last->first_mask |= pair.first_mask;
    last->second_mask |= pair.second_mask;
    return true;
}

void transition_add_move(Arena *arena, Transition *transition, uint32_t from, uint32_t to)
{
    BitPair *last = transition->moves.count ? &vector_last(&transition->moves) : NULL;
    if (!absorb(last, bit_pair(from, to)))
        vector_push(arena, &transition->moves, bit_pair(from, to));
}

void transition_add_clash(Arena *arena, Transition *transition, uint32_t bit, uint32_t other)
{
    BitPair *last = transition->clashes.count ? &vector_last(&transition->clashes) : NULL;
    if (!absorb(last, bit_pair(bit, other)))
        vector_push(arena, &transition->clashes, bit_pair(bit, other));
}

/* Writes the successor, and returns whether there is one. Which states survive is unpredictable, so
 * it is cheaper to write them all than to branch, unless there is much to write. */
__attribute__((always_inline)) static inline bool follow(const Transition *restrict transition,
                                                         const uint64_t *restrict state,
                                                         uint64_t *restrict next, uint32_t words)
{
    const WordEffect *restrict effects = transition->effects.items;
    uint64_t violated = 0;
    for (uint32_t word = 0; word < words; word++) {
        violated |=
            (state[word] & effects[word].forbidden) | (~state[word] & effects[word].required);
        next[word] = (state[word] & ~effects[word].dropped) | effects[word].set;
    }
    if (transition->moves.count + transition->clashes.count > 4 && violated)
        return false;
    for (uint32_t i = 0; i < transition->clashes.count; i++) {
        const BitPair *clash = &transition->clashes.items[i];
        violated |= (uint64_t)((state[clash->first_word] & clash->first_mask) != 0) &
                    (uint64_t)((state[clash->second_word] & clash->second_mask) != 0);
    }
    for (uint32_t i = 0; i < transition->moves.count; i++) {
        const BitPair *move = &transition->moves.items[i];
        uint64_t applies = (state[words > 1 ? move->first_word : 0] & move->first_mask) != 0;
        next[words > 1 ? move->second_word : 0] |= move->second_mask & -applies;
    }
    return !violated;
}

__attribute__((always_inline)) static inline uint64_t *
expand(const Transition *restrict transitions, uint32_t mark, const uint64_t *restrict entry,
       uint32_t count, uint64_t *restrict next, uint32_t words)
{
    size_t stride = words + 1;
    for (; count > 0; count--, entry += stride) {
        uint64_t tag = entry[words] & ~TAG_VALUE;
        if (!transitions[0].is_impossible) {
            next[words] = tag;
            next += stride * follow(&transitions[0], entry, next, words);
        }
        if (!transitions[1].is_impossible) {
            next[words] = tag | TAG_VALUE | mark;
            next += stride * follow(&transitions[1], entry, next, words);
        }
    }
    return next;
}

typedef struct {
    const Transition *transitions;
    uint32_t mark;
    size_t cost; /* of an entry */
} Expansion;

static uint32_t expand_slice(void *context, LayerSlice slice)
{
    Expansion expansion = *(const Expansion *)context;
    uint64_t *next = slice.target;
    for (uint32_t first = 0; first < slice.count; first += BATCH) {
        const uint64_t *entry = slice.entries + (size_t)first * (slice.words + 1);
        uint32_t size = MIN(BATCH, slice.count - first);
        task_spend(arena_task(slice.arena), size * expansion.cost / 4);
        if (slice.words == 1)
            next = expand(expansion.transitions, expansion.mark, entry, size, next, 1);
        else if (slice.words == 2)
            next = expand(expansion.transitions, expansion.mark, entry, size, next, 2);
        else
            next = expand(expansion.transitions, expansion.mark, entry, size, next, slice.words);
    }
    return (uint32_t)((size_t)(next - slice.target) / (slice.words + 1));
}

uint64_t transition_apply(Arena *arena, Transition transitions[2], uint32_t mark, Layer *layer)
{
    uint32_t words = layer->words, count = layer->count;
    size_t cost = 2 + 2 * (size_t)words;
    for (int value = 0; value <= 1; value++) {
        transition_effect(arena, &transitions[value], words * WORD_BITS - 1);
        cost += transitions[value].moves.count + transitions[value].clashes.count;
    }
    layer_rewrite(layer, true, expand_slice, &(Expansion){transitions, mark, cost}, NULL);
    return count * cost;
}

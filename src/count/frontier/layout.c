#include "count/frontier/layout.h"

#include <assert.h>

/* The bits at which `width` unused ones begin. */
static uint64_t gaps_in(uint64_t used, uint32_t width)
{
    uint64_t gaps = ~used;
    for (uint32_t length = 1; length < width && gaps;) {
        uint32_t more = MIN(length, width - length);
        gaps &= gaps >> more;
        length += more;
    }
    return gaps;
}

Field layout_take(Layout *layout, uint32_t width)
{
    assert(0 < width && width < WORD_BITS);
    while (layout->first_gap < layout->used.count && !~layout->used.items[layout->first_gap])
        layout->first_gap++;
    uint32_t word = layout->first_gap;
    while (word < layout->used.count && !gaps_in(layout->used.items[word], width))
        word++;
    task_spend(arena_task(layout->arena), word - layout->first_gap);
    if (word == layout->used.count)
        vector_push(layout->arena, &layout->used, 0);
    if (layout->sharers.count <= word * WORD_BITS)
        vector_resize(layout->arena, &layout->sharers, ((size_t)word + 1) * WORD_BITS);

    /* Single bits fill a word from below and wider fields from above, to leave the gaps whole. */
    uint64_t gaps = gaps_in(layout->used.items[word], width);
    int offset = width == 1 ? __builtin_ctzll(gaps) : WORD_BITS - 1 - __builtin_clzll(gaps);
    Field field = {word * WORD_BITS + (uint32_t)offset, width};
    layout->used.items[word] |= field_mask(field);
    layout->bit_count += width;
    return field;
}

Field layout_take_over(Layout *layout, Field from, Arena *arena, Handovers *handovers)
{
    if (!from.width)
        return from;
    Handover handover = {from, layout_take(layout, from.width)};
    vector_push(arena, handovers, handover);
    return handover.to;
}

void layout_give_back(Layout *layout, Field field)
{
    if (!field.width)
        return;
    assert(!(~layout->used.items[bit_word(field.first)] & field_mask(field)));
    layout->used.items[bit_word(field.first)] &= ~field_mask(field);
    layout->bit_count -= field.width;
    layout->first_gap = MIN(layout->first_gap, bit_word(field.first));
    while (layout->used.count && !vector_last(&layout->used))
        layout->used.count--;
}

void layout_clear(Layout *layout)
{
    layout->used.count = layout->sharers.count = layout->first_gap = layout->bit_count = 0;
}

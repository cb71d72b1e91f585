#include "count/components/trace.h"

TraceProduct *trace_product_of(Arena *arena, const Splitter *splitter)
{
    const ComponentInput *input = splitter->input;
    TraceProduct *product = arena_allocate(
        arena, 1, sizeof *product + splitter->components.count * sizeof(const TraceSum *));
    Indices noted = {0};
    VECTOR_EACH (const Literal, literal, &splitter->assigned)
        if (input->is_noted[literal_atom(*literal)])
            vector_push(arena, &noted, *literal);
    uint32_t literal_count = noted.count;
    VECTOR_EACH (const Variable, variable, &splitter->free) {
        if (input->is_noted[*variable])
            vector_push(arena, &noted, *variable);
        else
            product->doublings += input->is_counted[*variable];
    }
    if (noted.count) {
        const uint32_t *words = arena_copy(arena, noted.items, noted.count * sizeof *words);
        product->literals = (Span){words, literal_count};
        product->free = (Span){words + literal_count, noted.count - literal_count};
        vector_release(arena, &noted);
    }
    return product;
}

static void copy_parts(TraceSum *sums, const TraceProduct *product)
{
    for (uint32_t i = 0; product && i < product->part_count; i++)
        sums[product->parts[i]->number] = *product->parts[i];
}

Trace trace_below(Arena *arena, const TraceProduct *root, uint32_t sum_count)
{
    TraceSum *sums = NEW_ARRAY(arena, TraceSum, sum_count);
    copy_parts(sums, root);
    for (uint32_t number = sum_count; number-- > 0;) {
        task_spend(arena_task(arena), 8);
        copy_parts(sums, sums[number].branches[0]);
        copy_parts(sums, sums[number].branches[1]);
    }
    return (Trace){root, sums, sum_count};
}

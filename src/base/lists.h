/* A list of lists of numbers that grows at its end. A zeroed one is empty. */
#ifndef BASE_LISTS_H
#define BASE_LISTS_H

#include "base/graph.h"

typedef struct {
    Indices items;
    Indices ends;
} Lists;

static inline uint32_t lists_count(const Lists *lists)
{
    return lists->ends.count;
}

/* Valid until the next item is added. */
static inline Span lists_at(const Lists *lists, uint32_t index)
{
    uint32_t start = index ? lists->ends.items[index - 1] : 0;
    return (Span){lists->items.items + start, lists->ends.items[index] - start};
}

/* Makes a list of the items that were pushed since the last one. */
static inline void lists_close(Arena *arena, Lists *lists)
{
    task_spend(arena_task(arena), 4);
    vector_reserve(arena, &lists->items, 1); /* so that an empty list has an address */
    vector_push(arena, &lists->ends, lists->items.count);
}

static inline void lists_add(Arena *arena, Lists *lists, const uint32_t *items, uint32_t count)
{
    task_spend(arena_task(arena), count);
    Span list = {items, count};
    VECTOR_EACH (const uint32_t, item, &list)
        vector_push(arena, &lists->items, *item);
    lists_close(arena, lists);
}

static inline void lists_release(Arena *arena, Lists *lists)
{
    vector_release(arena, &lists->items);
    vector_release(arena, &lists->ends);
}

/* By number below `bound`: the lists that have it. */
static inline Graph lists_index(Arena *arena, const Lists *lists, uint32_t bound)
{
    GraphBuilder builder = graph_builder(arena, bound);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < lists_count(lists); index++) {
            Span list = lists_at(lists, index);
            VECTOR_EACH (const uint32_t, item, &list)
                graph_add_edge(&builder, *item, index);
        }
    return builder.graph;
}

#endif

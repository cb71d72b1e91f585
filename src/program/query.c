#include "program/query.h"

#include "program/pinning.h"

Query query_assuming(Arena *arena, const Query *query, const Literal *literals, uint32_t count)
{
    Query narrower = *query;
    narrower.assumptions = (Literals){0};
    vector_append(arena, &narrower.assumptions, query->assumptions.items, query->assumptions.count);
    vector_append(arena, &narrower.assumptions, literals, count);
    return narrower;
}

Query query_pinned(Arena *arena, const Query *query)
{
    Query pinned = *query;
    if (query->optimal && query->program->costs.count) {
        Program *program = program_extensible_copy(arena, query->program);
        pinning_apply(query->pinning ? query->pinning : pinning_by_sums(arena, query), program);
        pinned.program = program;
    }
    pinned.optimal = false;
    pinned.optimum = NULL;
    pinned.pinning = NULL;
    return pinned;
}

void workload_add(Workload *sum, const Workload *addend, uint64_t copies)
{
    sum->choices += addend->choices;
    sum->conflicts += addend->conflicts;
    sum->states += addend->states;
    sum->width = MAX(sum->width, addend->width);
    sum->passes = MAX(sum->passes, addend->passes);
    if (addend->bottleneck.states > sum->bottleneck.states)
        sum->bottleneck = addend->bottleneck;
    sum->parts += addend->parts;
    sum->was_short_of_memory |= addend->was_short_of_memory;
    for (uint32_t from = 0; from < MOST_METHODS && addend->wins[from].method; from++) {
        uint32_t to = 0;
        while (to + 1 < MOST_METHODS && sum->wins[to].method &&
               sum->wins[to].method != addend->wins[from].method)
            to++;
        sum->wins[to].method = addend->wins[from].method;
        sum->wins[to].parts += addend->wins[from].parts * copies;
    }
}

uint64_t workload_wins(const Workload *workload, const char *method)
{
    for (uint32_t index = 0; index < MOST_METHODS; index++)
        if (workload->wins[index].method == method)
            return workload->wins[index].parts;
    return 0;
}

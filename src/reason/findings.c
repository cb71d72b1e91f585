/* Adding up the figures of disjoint parts: the cubes of one shard, or the shards of one count. */
#include "reason/findings.h"

#include "program/costs.h"

int cost_vector_compare(const CostVector *a, const CostVector *b)
{
    return costs_compare(a->items, b->items, MIN(a->count, b->count));
}

void figures_add_consequences(Figures *figures, const Tally *total, const Tally *shown,
                              uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        if (figures->possible)
            figures->possible[index] |= !natural_is_zero(&shown[index].count);
        if (figures->avoidable)
            figures->avoidable[index] |= natural_compare(&shown[index].count, &total->count) < 0;
    }
}

void findings_start(Arena *arena, Findings *findings)
{
    ReasoningModes modes = findings->modes;
    uint32_t shown = findings->shown.count;
    findings->figures = (Figures){
        .questions = NEW_ARRAY(arena, Tally, findings->questions.count),
        .marginals = modes.marginals ? NEW_ARRAY(arena, Tally, shown) : NULL,
        .possible = modes.brave ? NEW_ARRAY(arena, bool, shown) : NULL,
        .avoidable = modes.cautious ? NEW_ARRAY(arena, bool, shown) : NULL,
    };
}

static void add_tallies(Arena *arena, Tally *sums, const Tally *addends, uint32_t count)
{
    for (uint32_t index = 0; sums && index < count; index++) {
        task_spend(arena_task(arena), 1 + addends[index].count.length);
        natural_add(arena, &sums[index].count, &addends[index].count);
        natural_add(arena, &sums[index].weight, &addends[index].weight);
    }
}

static void add_flags(bool *sums, const bool *addends, uint32_t count)
{
    for (uint32_t index = 0; sums && index < count; index++)
        sums[index] |= addends[index];
}

void findings_add(Arena *arena, Findings *findings, const Figures *part)
{
    Figures *sum = &findings->figures;
    int order = cost_vector_compare(&part->optimum, &sum->optimum);
    if (natural_is_zero(&part->total.count) || order > 0)
        return;
    if (order < 0)
        findings_start(arena, findings);
    if (!sum->optimum.count)
        vector_append(arena, &sum->optimum, part->optimum.items, part->optimum.count);

    add_tallies(arena, &sum->total, &part->total, 1);
    add_tallies(arena, sum->questions, part->questions, findings->questions.count);
    add_tallies(arena, sum->marginals, part->marginals, findings->shown.count);
    add_flags(sum->possible, part->possible, findings->shown.count);
    add_flags(sum->avoidable, part->avoidable, findings->shown.count);
}

Natural findings_count(Arena *arena, const Findings *findings)
{
    if (findings->is_complete)
        return findings->figures.total.count;

    /* The best answer sets of a finished part need not be optimal in the whole. */
    Natural best = {0};
    if (!findings->figures.optimum.count)
        best = natural_copy(arena, &findings->figures.total.count);
    if (findings->under_way && !findings->figures.optimum.count)
        natural_add(arena, &best, &findings->under_way->total.count);

    Natural witnessed = natural_of(findings->witnessed);
    if (natural_compare(&best, &witnessed) < 0)
        best = witnessed;
    return natural_compare(&best, &findings->given_up_at) < 0 ? findings->given_up_at : best;
}

/* A sum's cuts are the values at which its meaning changes: its bounds and its thresholds. If the
 * weight still to come cannot carry a total across a cut, the total is replaced by the cut below.
 */
#include "count/frontier/totals.h"

#include "base/sort.h"

#include <assert.h>

typedef struct {
    Field field;
    const Layout *layout; /* that the field is in */
    Weight to_come;
    uint32_t uses_left;
    VECTOR(Weight) cuts; /* ascending from 0 */
} Total;

struct SumTotals {
    Arena *arena;
    const Occurrences *occurrences;
    Total *by_sum;
};

SumTotals *totals_new(Arena *arena, const Occurrences *occurrences)
{
    SumTotals *totals = NEW(arena, SumTotals);
    *totals = (SumTotals){.arena = arena,
                          .occurrences = occurrences,
                          .by_sum = NEW_ARRAY(arena, Total, occurrences->formula->sums.count)};
    return totals;
}

static int by_weight(const void *weights, uint32_t a, uint32_t b)
{
    return COMPARE(((const Weight *)weights)[a], ((const Weight *)weights)[b]);
}

static void find_cuts(Arena *arena, Total *total, const Sum *sum)
{
    VECTOR(Weight) cuts = {0};
    vector_push(arena, &cuts, sum->least);
    vector_push(arena, &cuts, sum->most + 1);
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
        vector_push(arena, &cuts, threshold->bound);
    Indices order = sort_positions(arena, cuts.count, by_weight, cuts.items);

    vector_push(arena, &total->cuts, 0);
    VECTOR_EACH (const uint32_t, index, &order) {
        Weight cut = cuts.items[*index];
        if (cut > vector_last(&total->cuts) && cut <= total->to_come)
            vector_push(arena, &total->cuts, cut);
    }
    vector_release(arena, &cuts);
    vector_release(arena, &order);
}

static void begin_sum(SumTotals *totals, Total *total, const Sum *sum, Layout *layout)
{
    total->to_come = sum_total(sum);
    total->uses_left = sum->summands.count + sum->thresholds.count;
    find_cuts(totals->arena, total, sum);
    uint64_t largest = (uint64_t)vector_last(&total->cuts) | 1;
    total->field = layout_take(layout, (uint32_t)(WORD_BITS - __builtin_clzll(largest)));
    total->layout = layout;
}

static inline Weight canonical(const Total *total, Weight value)
{
    const Weight *below = total->cuts.items, *last = &vector_last(&total->cuts);
    for (uint32_t count = total->cuts.count; count > 1; count -= count / 2)
        below += below[count / 2] <= value ? count / 2 : 0;
    return below == last || value + total->to_come < below[1] ? *below : value;
}

static void apply_use(SumTotals *totals, const SumUse *use, const Total *total, Layer *layer)
{
    const Sum *sum = &totals->occurrences->formula->sums.items[use->sum];
    const uint32_t words = layer->words, count = layer->count;
    const bool holds_if = !literal_is_negative(use->literal), is_last = total->uses_left == 0;
    const Total copy = *total; /* which the writes to the entries cannot alias */
    Task *task = arena_task(totals->arena);
    uint64_t *entry = layer->entries.items, *kept = entry;
    for (uint32_t index = 0; index < count; index++, entry += words + 1) {
        task_spend(task, 1);
        bool holds = ((entry[words] & TAG_VALUE) != 0) == holds_if;
        Weight value = (Weight)field_get(copy.field, entry) + (holds ? use->weight : 0);
        bool is_possible = use->weight ? value <= sum->most && value + copy.to_come >= sum->least
                                       : holds == (value >= use->bound);
        if (!is_possible)
            continue;
        entry_copy(kept, entry, words);
        field_set(copy.field, kept, is_last ? 0 : (uint64_t)canonical(&copy, value));
        kept += words + 1;
    }
    layer->count = (uint32_t)((size_t)(kept - layer->entries.items) / (words + 1));
}

uint64_t totals_step(SumTotals *totals, Layout *layout, Variable variable, Layer *layer)
{
    uint64_t effort = 0;
    Span uses = graph_successors(&totals->occurrences->sums, variable);
    VECTOR_EACH (const uint32_t, index, &uses) {
        const SumUse *use = &totals->occurrences->sum_uses.items[*index];
        const Sum *sum = &totals->occurrences->formula->sums.items[use->sum];
        Total *total = &totals->by_sum[use->sum];
        if (!total->field.width)
            begin_sum(totals, total, sum, layout);
        layer_reshape(layer, MAX(layer->words, layout->used.count));
        total->to_come -= use->weight;
        total->uses_left--;
        assert(use->weight || total->to_come == 0); /* a threshold comes after the summands */
        if (use->weight)
            effort += 100 + (uint64_t)layer->count * (4 + layer->words);
        apply_use(totals, use, total, layer);
        if (total->uses_left == 0)
            layout_give_back(layout, total->field);
    }
    return effort;
}

void totals_hand_over(SumTotals *totals, Span variables, Layout *outer, Layout *inner,
                      Handovers *handovers)
{
    VECTOR_EACH (const Variable, variable, &variables) {
        Span uses = graph_successors(&totals->occurrences->sums, *variable);
        VECTOR_EACH (const uint32_t, index, &uses) {
            Total *total = &totals->by_sum[totals->occurrences->sum_uses.items[*index].sum];
            if (total->layout != outer)
                continue;
            Handover handover = {total->field, layout_take(inner, total->field.width)};
            vector_push(inner->arena, handovers, handover);
            layout_give_back(outer, total->field);
            total->field = handover.inner;
            total->layout = inner;
        }
    }
}

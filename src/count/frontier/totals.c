/* A sum's cuts are the values at which its meaning changes: its bounds and its thresholds. If the
 * weight still to come cannot carry a total across a cut, the total is replaced by the cut below.
 *
 * In a tree a threshold may be swept before the sum is complete. Its value then narrows the range
 * in which the total must end, and the state holds that range too. */
#include "count/frontier/totals.h"

#include "base/sort.h"

#include "count/circuit/column.h"

#include <assert.h>

typedef struct {
    const Sum *sum;
    Weight whole;
    VECTOR(Weight) cuts; /* ascending from 0 */

    /* The rest is about one branch, and holds only while there is a field. */
    Field field;
    Field floor, ceiling; /* how many cuts are ruled out from below and from above; or no fields */
    const Layout *layout; /* that the fields are in */
    Weight to_come;
    uint32_t uses_left;
} Total;

struct SumTotals {
    Arena *arena;
    const Occurrences *occurrences;
    Total *by_sum;
    Indices begun; /* the branch's open sums, among some that are finished */
};

struct OpenSums {
    VECTOR(Total) totals;
};

typedef struct {
    Total sides[SIDES], joint;
} SharedSum;

struct SumJoin {
    VECTOR(SharedSum) sums;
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
        if (cut > vector_last(&total->cuts) && cut <= total->whole)
            vector_push(arena, &total->cuts, cut);
    }
    vector_release(arena, &cuts);
    vector_release(arena, &order);
}

static uint32_t use_count(const Sum *sum)
{
    return sum->summands.count + sum->thresholds.count;
}

static void begin_sum(SumTotals *totals, uint32_t index, Layout *layout)
{
    Total *total = &totals->by_sum[index];
    if (!total->sum) {
        total->sum = &totals->occurrences->formula->sums.items[index];
        total->whole = sum_total(total->sum);
        find_cuts(totals->arena, total, total->sum);
    }
    total->to_come = total->whole;
    total->uses_left = use_count(total->sum);
    total->field =
        layout_take(layout, (uint32_t)bit_length((uint64_t)vector_last(&total->cuts) | 1));
    total->floor = total->ceiling = (Field){0};
    total->layout = layout;
    vector_push(totals->arena, &totals->begun, index);
}

static void take_range(Total *total, Layout *layout)
{
    total->floor = layout_take(layout, (uint32_t)bit_length(total->cuts.count));
    total->ceiling = layout_take(layout, total->floor.width);
}

static inline const Weight *cut_below(const Total *total, Weight value)
{
    const Weight *below = total->cuts.items;
    for (uint32_t count = total->cuts.count; count > 1; count -= count / 2)
        below += below[count / 2] <= value ? count / 2 : 0;
    return below;
}

static inline Weight canonical(const Total *total, Weight value)
{
    const Weight *below = cut_below(total, value), *last = &vector_last(&total->cuts);
    return below == last || value + total->to_come < below[1] ? *below : value;
}

static inline bool is_within_bounds(const Total *total, Weight value)
{
    return value <= total->sum->most && value + total->to_come >= total->sum->least;
}

static bool is_within_range(const Total *total, Weight value, uint64_t floor, uint64_t ceiling)
{
    return value + total->to_come >= total->cuts.items[floor] &&
           (!ceiling || value < total->cuts.items[total->cuts.count - ceiling]);
}

/* Lets a threshold narrow the state's range. Returns whether the value can still end in it. */
static bool keep_range(const Total *total, const SumUse *use, bool holds, Weight value,
                       uint64_t *state)
{
    uint64_t floor = field_get(total->floor, state), ceiling = field_get(total->ceiling, state);
    if (!use->weight) {
        uint64_t cut = (uint64_t)(cut_below(total, use->bound) - total->cuts.items);
        assert(total->cuts.items[cut] == use->bound);
        floor = holds ? MAX(floor, cut) : floor;
        ceiling = holds ? ceiling : MAX(ceiling, total->cuts.count - cut);
    }
    field_set(total->floor, state, total->uses_left ? floor : 0);
    field_set(total->ceiling, state, total->uses_left ? ceiling : 0);
    return floor + ceiling < total->cuts.count && is_within_range(total, value, floor, ceiling);
}

typedef struct {
    const SumUse *use;
    const Total *total;
} SumStep;

static uint32_t apply_use(void *context, LayerSlice slice)
{
    const SumUse *use = ((const SumStep *)context)->use;
    const Total copy = *((const SumStep *)context)->total; /* which the entries cannot alias */
    const uint32_t words = slice.words, count = slice.count;
    const bool holds_if = !literal_is_negative(use->literal), is_last = copy.uses_left == 0;
    Task *task = arena_task(slice.arena);
    uint64_t *entry = slice.entries, *kept = slice.target;
    for (uint32_t index = 0; index < count; index++, entry += words + 1) {
        task_spend(task, 1);
        bool holds = ((entry[words] & TAG_VALUE) != 0) == holds_if;
        Weight value = (Weight)field_get(copy.field, entry) + (holds ? use->weight : 0);
        bool is_possible = use->weight ? is_within_bounds(&copy, value)
                                       : copy.to_come || holds == (value >= use->bound);
        if (!is_possible || (copy.floor.width && !keep_range(&copy, use, holds, value, entry)))
            continue;
        entry_copy(kept, entry, words);
        field_set(copy.field, kept, is_last ? 0 : (uint64_t)canonical(&copy, value));
        kept += words + 1;
    }
    return (uint32_t)((size_t)(kept - slice.target) / (words + 1));
}

uint64_t totals_step(SumTotals *totals, Layout *layout, Variable variable, Layer *layer)
{
    uint64_t effort = 0;
    Span uses = graph_successors(&totals->occurrences->sums, variable);
    VECTOR_EACH (const uint32_t, index, &uses) {
        const SumUse *use = &totals->occurrences->sum_uses.items[*index];
        Total *total = &totals->by_sum[use->sum];
        if (!total->field.width)
            begin_sum(totals, use->sum, layout);
        if (!use->weight && total->to_come && !total->floor.width)
            take_range(total, layout);
        layer_reshape(layer, MAX(layer->words, layout->used.count));
        total->to_come -= use->weight;
        total->uses_left--;
        if (use->weight)
            effort += 100 + (uint64_t)layer->count * (4 + layer->words);
        layer_rewrite(layer, false, apply_use, &(SumStep){use, total}, NULL);
        if (total->uses_left == 0) {
            layout_give_back(layout, total->field);
            layout_give_back(layout, total->floor);
            layout_give_back(layout, total->ceiling);
            total->field = (Field){0};
        }
    }
    return effort;
}

static void move_fields(Total *total, Layout *layout, Arena *arena, Handovers *handovers)
{
    total->field = layout_take_over(layout, total->field, arena, handovers);
    total->floor = layout_take_over(layout, total->floor, arena, handovers);
    total->ceiling = layout_take_over(layout, total->ceiling, arena, handovers);
    total->layout = layout;
}

void totals_hand_over(SumTotals *totals, Span variables, Layout *outer, Layout *inner,
                      Handovers *handovers)
{
    VECTOR_EACH (const Variable, variable, &variables) {
        Span uses = graph_successors(&totals->occurrences->sums, *variable);
        VECTOR_EACH (const uint32_t, index, &uses) {
            Total *total = &totals->by_sum[totals->occurrences->sum_uses.items[*index].sum];
            if (!total->field.width || total->layout != outer)
                continue;
            assert(!total->floor.width); /* in a row, a threshold comes after the summands */
            layout_give_back(outer, total->field);
            move_fields(total, inner, inner->arena, handovers);
        }
    }
}

OpenSums *totals_suspend(SumTotals *totals, Arena *arena)
{
    OpenSums *open = NEW(arena, OpenSums);
    VECTOR_EACH (const uint32_t, index, &totals->begun) {
        Total *total = &totals->by_sum[*index];
        if (total->field.width)
            vector_push(arena, &open->totals, *total);
        total->field = (Field){0};
    }
    totals->begun.count = 0;
    return open;
}

static uint32_t index_of(const SumTotals *totals, const Total *total)
{
    return (uint32_t)(total->sum - totals->occurrences->formula->sums.items);
}

static Total join_totals(const Total *left, const Total *right, Layout *layout)
{
    Total joint = *left;
    joint.to_come -= joint.whole - right->to_come;
    joint.uses_left -= use_count(joint.sum) - right->uses_left;
    joint.field = joint.floor = joint.ceiling = (Field){0};
    joint.layout = layout;
    if (joint.uses_left)
        joint.field = layout_take(layout, left->field.width);
    if (joint.uses_left && (left->floor.width || right->floor.width))
        take_range(&joint, layout);
    return joint;
}

SumJoin *totals_join(SumTotals *totals, const OpenSums *left, Junction *junction)
{
    SumJoin *join = NEW(junction->arena, SumJoin);
    const OpenSums *right = totals_suspend(totals, junction->arena);
    VECTOR_EACH (const Total, total, &right->totals) {
        totals->by_sum[index_of(totals, total)] = *total;
        totals->by_sum[index_of(totals, total)].layout = NULL;
        vector_push(totals->arena, &totals->begun, index_of(totals, total));
    }
    VECTOR_EACH (const Total, total, &left->totals) {
        Total *current = &totals->by_sum[index_of(totals, total)];
        if (current->field.width) {
            SharedSum shared = {{*total, *current}, join_totals(total, current, junction->layout)};
            vector_push(junction->arena, &join->sums, shared);
            *current = shared.joint;
        } else {
            *current = *total;
            move_fields(current, junction->layout, junction->arena, &junction->copies[LEFT]);
            vector_push(totals->arena, &totals->begun, index_of(totals, total));
        }
    }
    VECTOR_EACH (const uint32_t, index, &totals->begun)
        if (!totals->by_sum[*index].layout)
            move_fields(&totals->by_sum[*index], junction->layout, junction->arena,
                        &junction->copies[RIGHT]);
    return join;
}

bool totals_pair(const SumJoin *join, const uint64_t *const states[SIDES], uint64_t *joint)
{
    VECTOR_EACH (const SharedSum, shared, &join->sums) {
        const Total *total = &shared->joint;
        Weight value = 0;
        uint64_t floor = 0, ceiling = 0;
        for (int side = LEFT; side < SIDES; side++) {
            value += (Weight)field_get(shared->sides[side].field, states[side]);
            floor = MAX(floor, field_get(shared->sides[side].floor, states[side]));
            ceiling = MAX(ceiling, field_get(shared->sides[side].ceiling, states[side]));
        }
        if (!is_within_bounds(total, value) || !is_within_range(total, value, floor, ceiling))
            return false;
        if (total->uses_left) {
            field_set(total->field, joint, (uint64_t)canonical(total, value));
            field_set(total->floor, joint, floor);
            field_set(total->ceiling, joint, ceiling);
        }
    }
    return true;
}

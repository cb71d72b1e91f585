/* One step is three updates of the layer: clauses and groups split it on the variable, and then
 * sums and loops each thin it out. Merging costs more than a step, so it waits until the layer has
 * doubled, or for a number of steps that grows while merges find little.
 *
 * A component is swept in a frame of its own, with a layout of its own, from each distinct state of
 * the bits that it reads. Its values come from its circuit, on the way back up. */
#include "count/frontier/sweep.h"

#include "count/circuit/sum_product.h"
#include "count/frontier/forecast.h"
#include "count/frontier/subsets.h"
#include "count/frontier/totals.h"
#include "count/loops/foundedness.h"

#include <assert.h>

enum { LONGEST_WAIT = 32, MOST_ENTRIES = 1 << 28, FRESH_ENTRY_EFFORT = 100 };

typedef struct Frame {
    Arena *arena;
    struct Frame *outer;
    uint32_t start, end; /* positions */
    Layout layout;
    Layer layer;
    Arcs arcs;
    uint32_t node_count, merged_entries; /* as of the last merge */
    uint32_t waited, wait;               /* steps since then, and until the next at the latest */
    Indices noted;                       /* variables since then */
    Circuit *circuit;                    /* null if the stages go straight to the sweep's counts */
    Arena *circuit_arena;
} Frame;

struct Sweep {
    Arena *arena;
    const SweepInput *input;
    const Decomposition *decomposition;
    Obligations *obligations;
    SumTotals *totals;
    Foundedness *foundedness;
    Transition transitions[2];
    Frame *frame;
    uint32_t position;
    SumProduct counts;

    Passes *passes;
    Arena *passes_arena;
    uint32_t evictions;

    SweepFigures figures;
    Forecast forecast;
    uint64_t most_entries; /* at any merge */
};

static Frame *open_frame(Sweep *sweep, uint32_t end, bool has_circuit)
{
    Arena *arena = arena_child(sweep->arena);
    Frame *frame = NEW(arena, Frame);
    *frame = (Frame){.arena = arena,
                     .outer = sweep->frame,
                     .start = sweep->position,
                     .end = end,
                     .layout = {.arena = arena},
                     .wait = 2,
                     .circuit_arena = sweep->input->needs_circuit ? sweep->arena : arena};
    if (has_circuit)
        frame->circuit = NEW(frame->circuit_arena, Circuit);
    return sweep->frame = frame;
}

Sweep *sweep_new(Arena *arena, const SweepInput *input, const Decomposition *decomposition,
                 Passes *passes, Arena *passes_arena)
{
    assert(decomposition->order.count + 1 == formula_variable_count(input->formula));
    Sweep *sweep = NEW(arena, Sweep);
    double least = (double)STEP_EFFORT * decomposition->order.count;
    Obligations *obligations = obligations_new(arena, input->occurrences, decomposition);
    *sweep = (Sweep){
        .arena = arena,
        .input = input,
        .decomposition = decomposition,
        .obligations = obligations,
        .totals = totals_new(arena, input->occurrences),
        .foundedness = foundedness_new(arena, input->occurrences, decomposition, obligations),
        .counts = sum_product_from_one(arena, HEADING_DOWN, 1),
        .forecast = {.decomposition = decomposition},
        .passes = passes,
        .passes_arena = passes_arena,
        .figures = {.effort = 2 * (uint64_t)formula_variable_count(input->formula),
                    .effort_left = least},
    };
    Frame *frame = open_frame(sweep, decomposition->order.count, input->needs_circuit);
    frame->layer = layer_new(frame->arena, 1, 1);
    frame->node_count = frame->merged_entries = 1;
    return sweep;
}

static void record(Frame *frame, Stage stage)
{
    Arena *arena = frame->circuit_arena;
    stage.arcs.items = arena_copy(arena, stage.arcs.items, stage.arcs.count * sizeof(Arc));
    stage.noted.items = arena_copy(arena, stage.noted.items, stage.noted.count * sizeof(Variable));
    if (stage.multipliers.count)
        stage.multipliers = column_copy(arena, &stage.multipliers);
    vector_push(arena, &frame->circuit->stages, stage);
    frame->circuit->end_count = stage.target_count;
}

static void evict(Sweep *sweep, Layer *layer)
{
    Passes *passes = sweep->passes;
    while (passes->most_states && layer->count > passes->most_states) {
        if (sweep->evictions == passes->is_second.count)
            vector_push(sweep->passes_arena, &passes->is_second, false);
        uint32_t half = layer->count / 2;
        if (passes->is_second.items[sweep->evictions++]) {
            memmove(layer_entry(layer, 0), layer_entry(layer, half),
                    (size_t)(layer->count - half) * (layer->words + 1) * sizeof(uint64_t));
            half = layer->count - half;
        }
        layer->count = half;
    }
}

bool passes_advance(Passes *passes)
{
    while (passes->is_second.count && vector_last(&passes->is_second))
        passes->is_second.count--;
    if (passes->is_second.count)
        vector_last(&passes->is_second) = true;
    return passes->is_second.count > 0;
}

#ifndef NDEBUG
/* No state has a bit that the layout does not know of, which would keep equal states apart. */
static bool fits_layout(const Layer *layer, const Layout *layout)
{
    uint64_t stray = 0;
    uint32_t bit_count = 0;
    VECTOR_EACH (const uint64_t, used, &layout->used)
        bit_count += (uint32_t)__builtin_popcountll(*used);
    for (uint32_t index = 0; index < layer->count; index++)
        for (uint32_t word = 0; word < layer->words; word++)
            stray |= layer_entry(layer, index)[word] &
                     ~(word < layout->used.count ? layout->used.items[word] : 0);
    return !stray && bit_count == layout->bit_count;
}

/* The arcs come in order of their sources, stay within both layers, and have labels that fit. */
static bool is_well_formed(const Stage *stage)
{
    uint64_t label_count =
        stage->multipliers.count ? stage->multipliers.count : (uint64_t)1 << stage->noted.count;
    uint32_t source = 0;
    VECTOR_EACH (const Arc, arc, &stage->arcs) {
        if (arc->from < source || arc->from >= stage->source_count ||
            arc->to >= stage->target_count || arc->label >= label_count)
            return false;
        source = arc->from;
    }
    return true;
}
#endif

/* Ends a stage. The caller fills in what is particular to a component. */
static void merge(Sweep *sweep, Stage stage)
{
    Frame *frame = sweep->frame;
    Layer *layer = &frame->layer;
    uint64_t entries = layer->count;
    assert(fits_layout(layer, &frame->layout));
    layer_reshape(layer, frame->layout.used.count);
    layer_merge(layer, frame->arena, &frame->arcs);
    bool was_worth_it = layer->count < entries - entries / 4;
    frame->wait = was_worth_it ? MAX(frame->wait / 2, 1) : MIN(frame->wait * 2, LONGEST_WAIT);
    sweep->figures.effort += 50 + entries * (6 + layer->words + (entries > 1 << 17 ? 6 : 0));

    /* Memory costs most the first time that it is touched. */
    if (entries > sweep->most_entries) {
        sweep->figures.effort += (entries - sweep->most_entries) * FRESH_ENTRY_EFFORT;
        sweep->most_entries = entries;
    }

    stage.source_count = frame->node_count;
    stage.target_count = layer->count;
    if (sweep->input->query->project) {
        stage.target_count = subsets_merge(layer, &frame->arcs);
        sweep->figures.effort += 200 + 40 * entries;
    }
    stage.arcs = frame->arcs;
    stage.noted = (Span){frame->noted.items, frame->noted.count};
    assert(is_well_formed(&stage));
    /* At its end every constraint of a frame is finished, so all states are one. */
    assert(sweep->position < frame->end || stage.target_count <= 1);
    if (frame->circuit) {
        record(frame, stage);
        sweep->figures.effort += 8 * entries;
    } else {
        sweep->figures.effort += sum_product_through(&sweep->counts, &stage);
        evict(sweep, layer);
    }
    sweep->figures.states += frame->node_count = stage.target_count;
    frame->merged_entries = layer->count;
    frame->waited = frame->noted.count = 0;
}

/* Gives each entry of the outer layer the number of its state within the component, as its label.
 */
static void enter_component(Sweep *sweep, uint32_t end)
{
    if (sweep->frame->waited)
        merge(sweep, (Stage){0});
    Frame *outer = sweep->frame, *inner = open_frame(sweep, end, true);
    Span variables = {sweep->decomposition->order.items + inner->start, end - inner->start};
    Handovers handovers = {0};
    obligations_hand_over(sweep->obligations, variables, &outer->layout, &inner->layout,
                          &handovers);
    totals_hand_over(sweep->totals, variables, &outer->layout, &inner->layout, &handovers);

    inner->layer = layer_new(inner->arena, inner->layout.used.count, outer->layer.count);
    for (uint32_t index = 0; index < outer->layer.count; index++) {
        uint64_t *entry = layer_entry(&outer->layer, index);
        task_spend(arena_task(sweep->arena), handovers.count + 1);
        VECTOR_EACH (const Handover, handover, &handovers)
            field_set(handover->inner, layer_entry(&inner->layer, index),
                      field_get(handover->outer, entry));
        for (uint32_t word = 0; word < outer->layer.words; word++)
            entry[word] &= word < outer->layout.used.count ? outer->layout.used.items[word] : 0;
    }
    layer_merge(&inner->layer, inner->arena, &inner->arcs);
    VECTOR_EACH (const Arc, arc, &inner->arcs)
        layer_entry(&outer->layer, arc->from)[outer->layer.words] |= arc->to;
    inner->node_count = inner->merged_entries = inner->layer.count;
    sweep->figures.effort += 1000 + 20 * (uint64_t)variables.count +
                             outer->layer.count * (15 + (uint64_t)handovers.count);
}

static void leave_component(Sweep *sweep)
{
    Frame *inner = sweep->frame;
    SumProduct pass = sum_product_from_one(inner->arena, HEADING_UP, inner->circuit->end_count);
    for (uint32_t stage = inner->circuit->stages.count; stage-- > 0;)
        sweep->figures.effort += sum_product_through(&pass, &inner->circuit->stages.items[stage]);
    const Column *counts = &pass.values;

    sweep->frame = inner->outer;
    Layer *layer = &sweep->frame->layer;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < layer->count; index++) {
        const uint64_t *entry = layer_entry(layer, index);
        if (column_view(counts, (uint32_t)entry[layer->words]).length)
            entry_copy(layer_entry(layer, kept++), entry, layer->words);
    }
    layer->count = kept;
    merge(sweep, (Stage){.multipliers = *counts,
                         .component = sweep->input->needs_circuit ? inner->circuit : NULL});
    arena_free(inner->arena);
}

/* A step can double the entries, and what holds them may have to move as it grows. */
static bool has_room(const Sweep *sweep)
{
    const Layer *layer = &sweep->frame->layer;
    const Task *task = arena_task(sweep->arena);
    size_t per_entry = 16 * ((size_t)layer->words + 4 + sweep->counts.values.width);
    if (sweep->input->formula->horn.loop_count)
        per_entry += 160;
    size_t for_others = task->limits->memory_limit / 16;
    return layer->count < MOST_ENTRIES &&
           layer->count * per_entry + for_others < task_memory_left(task);
}

static bool assign(Sweep *sweep, Variable variable)
{
    Frame *frame = sweep->frame;
    Layer *layer = &frame->layer;
    uint64_t *effort = &sweep->figures.effort;
    uint32_t mark = 0;
    if (sweep->input->notes[variable]) {
        mark = 1U << frame->noted.count;
        vector_push(frame->arena, &frame->noted, variable);
    }
    *effort += obligations_step(sweep->obligations, &frame->layout, variable, sweep->transitions);
    layer_reshape(layer, MAX(layer->words, frame->layout.used.count));
    *effort += transition_apply(sweep->arena, sweep->transitions, mark, layer);
    *effort += totals_step(sweep->totals, &frame->layout, variable, layer);
    return foundedness_step(sweep->foundedness, &frame->layout, variable, layer, effort);
}

static bool is_time_to_merge(const Sweep *sweep, Variable variable)
{
    const Frame *frame = sweep->frame;
    return frame->waited >= frame->wait || frame->layer.count >= 2 * frame->merged_entries + 4 ||
           frame->noted.count == LABEL_BITS || (sweep->input->notes[variable] & NOTE_WEIGHTED) ||
           sweep->position == frame->end;
}

static void update_figures(Sweep *sweep, uint64_t effort_before)
{
    SweepFigures *figures = &sweep->figures;
    forecast_step(&sweep->forecast, figures->effort - effort_before, sweep->frame->merged_entries);
    figures->effort += STEP_EFFORT;
    figures->effort_left = sweep->forecast.left;
    figures->entries = sweep->frame->layer.count;
    figures->width = MAX(figures->width, sweep->frame->layout.bit_count);
    figures->share_done = (double)sweep->position / sweep->decomposition->order.count;
}

static bool is_done(const Sweep *sweep)
{
    return !sweep->frame->outer &&
           (sweep->position == sweep->frame->end || sweep->frame->node_count == 0);
}

SweepStatus sweep_step(Sweep *sweep)
{
    if (is_done(sweep))
        return SWEEP_DONE;
    if (!has_room(sweep))
        return SWEEP_NO_ROOM;
    uint64_t effort_before = sweep->figures.effort;
    task_spend(arena_task(sweep->arena), STEP_EFFORT / 4);

    /* Under projection a node is a set of states, and the parts of one are not independent. */
    uint32_t component_end = sweep->decomposition->component_end[sweep->position];
    if (component_end && !sweep->input->query->project)
        enter_component(sweep, component_end);

    Variable variable = sweep->decomposition->order.items[sweep->position++];
    if (!assign(sweep, variable))
        return SWEEP_TOO_WIDE;
    sweep->frame->waited++;
    if (is_time_to_merge(sweep, variable))
        merge(sweep, (Stage){0});
    while (sweep->frame->outer && sweep->position == sweep->frame->end)
        leave_component(sweep);

    update_figures(sweep, effort_before);
    return is_done(sweep) ? SWEEP_DONE : SWEEP_GOING;
}

const SweepFigures *sweep_figures(const Sweep *sweep)
{
    return &sweep->figures;
}

Circuit *sweep_circuit(const Sweep *sweep)
{
    sweep->frame->circuit->end_count = sweep->frame->node_count;
    return sweep->frame->circuit;
}

Natural sweep_count(Sweep *sweep)
{
    const Column *values = &sweep->counts.values;
    return values->count ? column_view(values, 0) : natural_of(0);
}

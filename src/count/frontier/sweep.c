/* One step is three updates of the layer: clauses and groups split it on the variable, and then
 * sums and loops each thin it out. Merging costs more than a step, so it waits until the layer has
 * doubled, or for a number of steps that grows while merges find little.
 *
 * A branch is swept in a frame of its own, with a layout of its own. If it is a component, it
 * starts from each distinct state of the bits that it reads, and its values come from its circuit,
 * on the way back up. Otherwise it starts from nothing, and its last layer is joined to the outer
 * one. */
#include "count/frontier/sweep.h"

#include "base/hash.h"
#include "count/circuit/evaluate.h"
#include "count/circuit/gather.h"
#include "count/circuit/sum_product.h"
#include "count/frontier/buckets.h"
#include "count/frontier/join.h"
#include "count/frontier/subsets.h"
#include "count/order/forecast.h"

#include <assert.h>

/* A sweep is steady once it is so many times as far as where its layers last doubled. */
enum { STEADY_STRETCH = 8 };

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
    Circuit *circuit;                    /* null if the stages go straight to the counts */
    Arena *circuit_arena;
    SumProduct counts;
    Suspended outer_trackers;
} Frame;

struct Sweep {
    Arena *arena;
    const SweepInput *input;
    const Decomposition *decomposition;
    Trackers trackers;
    Transition transitions[2];
    Frame *frame;
    uint32_t position;
    Join *join; /* of the frame to its outer one, or null */
    JoinFigures joined;
    Hands hands;
    LayerBuckets buckets;

    Passes *passes;
    Arena *passes_arena;
    uint32_t evictions;

    SweepFigures figures;
    Forecast forecast;
    uint64_t foreseen_effort; /* what the forecast knows of */
    uint64_t most_entries;    /* at any merge */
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
        frame->circuit =
            arena_copy(frame->circuit_arena, &(Circuit){.end_count = 1}, sizeof(Circuit));
    return sweep->frame = frame;
}

/* Opens a frame with one empty state. */
static void start_afresh(Sweep *sweep, uint32_t end)
{
    Frame *frame = open_frame(sweep, end, sweep->input->needs_circuit);
    frame->layer = layer_new(frame->arena, 1, 1);
    frame->node_count = frame->merged_entries = 1;
    frame->counts = sum_product_from_one(frame->arena, HEADING_DOWN, 1);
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
        .trackers = {obligations, totals_new(arena, input->occurrences),
                     foundedness_new(arena, input->occurrences, decomposition, obligations)},
        .forecast = {.decomposition = decomposition},
        .passes = passes,
        .passes_arena = passes_arena,
        .figures = {.effort = 2 * (uint64_t)formula_variable_count(input->formula),
                    .effort_left = least},
    };
    sweep->foreseen_effort = sweep->figures.effort;
    start_afresh(sweep, decomposition->order.count);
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

/* Under projection a node has several entries, which must stay together. */
static void evict(Sweep *sweep, Layer *layer)
{
    Passes *passes = sweep->passes;
    while (passes->most_states && layer->count > passes->most_states) {
        uint32_t first = tag_node(layer_entry(layer, 0)[layer->words]), half = 0;
        uint32_t last = tag_node(layer_entry(layer, layer->count - 1)[layer->words]);
        if (first == last)
            return;
        while (tag_node(layer_entry(layer, half)[layer->words]) <= first + (last - first - 1) / 2)
            half++;
        if (sweep->evictions == passes->is_second.count)
            vector_push(sweep->passes_arena, &passes->is_second, false);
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
    passes->finished++;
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
    uint64_t label_count = stage->multipliers.count
                               ? stage->multipliers.count
                               : (uint64_t)1 << (stage->branch ? 32 : stage->noted.count);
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

static void settle_layer(Sweep *sweep, uint32_t node_count)
{
    Frame *frame = sweep->frame;
    assert(fits_layout(&frame->layer, &frame->layout));
    evict(sweep, &frame->layer);
    sweep->figures.states += frame->node_count = node_count;
    frame->merged_entries = frame->layer.count;
    frame->waited = frame->noted.count = 0;
}

/* Takes the frame's arcs, which lead to its entries. The caller fills in what is particular to a
 * branch. */
static void end_stage(Sweep *sweep, Stage stage)
{
    Frame *frame = sweep->frame;
    stage.source_count = frame->node_count;
    stage.target_count = frame->layer.count;
    if (sweep->input->query->project) {
        sweep->figures.effort += 200 + 40 * (uint64_t)frame->arcs.count;
        stage.target_count = subsets_merge(&frame->layer, &frame->arcs);
    }
    stage.arcs = frame->arcs;
    stage.noted = (Span){frame->noted.items, frame->noted.count};
    assert(is_well_formed(&stage));
    if (frame->circuit) {
        record(frame, stage);
        sweep->figures.effort += 8 * (uint64_t)stage.arcs.count;
    } else {
        sweep->figures.effort += sum_product_through(&frame->counts, &stage);
    }
    settle_layer(sweep, stage.target_count);
}

static void merge(Sweep *sweep, Stage stage)
{
    Frame *frame = sweep->frame;
    Layer *layer = &frame->layer;
    uint64_t entries = layer->count;
    assert(fits_layout(layer, &frame->layout));
    layer_reshape(layer, frame->layout.used.count);
    bool is_by_bucket = layer->hands.team && !frame->circuit && !sweep->input->query->project &&
                        !stage.multipliers.count;
    if (is_by_bucket)
        buckets_merge(&sweep->buckets, layer, &frame->counts);
    else
        layer_merge(layer, frame->arena, &frame->arcs);
    bool was_worth_it = layer->count < entries - entries / 4;
    frame->wait = was_worth_it ? MAX(frame->wait / 2, 1) : MIN(frame->wait * 2, LONGEST_WAIT);
    sweep->figures.effort += 50 + entries * (6 + layer->words + (entries > 1 << 17 ? 6 : 0));

    /* Memory costs most the first time that it is touched. */
    if (entries > sweep->most_entries) {
        sweep->figures.effort += (entries - sweep->most_entries) * FRESH_ENTRY_EFFORT;
        sweep->most_entries = entries;
    }
    if (is_by_bucket) {
        sweep->figures.effort += entries * (2 + frame->counts.values.width / 2);
        settle_layer(sweep, layer->count);
    } else {
        end_stage(sweep, stage);
    }
}

/* Gives each entry of the outer layer the number of its state within the component, as its label.
 */
static void enter_component(Sweep *sweep, uint32_t end)
{
    Frame *outer = sweep->frame, *inner = open_frame(sweep, end, true);
    Span variables = {sweep->decomposition->order.items + inner->start, end - inner->start};
    Handovers handovers = {0};
    obligations_hand_over(sweep->trackers.obligations, variables, &outer->layout, &inner->layout,
                          &handovers);
    totals_hand_over(sweep->trackers.totals, variables, &outer->layout, &inner->layout, &handovers);

    inner->layer = layer_new(inner->arena, inner->layout.used.count, outer->layer.count);
    for (uint32_t index = 0; index < outer->layer.count; index++) {
        uint64_t *entry = layer_entry(&outer->layer, index);
        task_spend(arena_task(sweep->arena), handovers.count + 1);
        handovers_copy(&handovers, entry, layer_entry(&inner->layer, index));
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
                         .branch = sweep->input->needs_circuit ? inner->circuit : NULL});
    arena_free(inner->arena);
}

/* Under projection a node is a set of states, and the parts of one are not independent. */
static void enter_branch(Sweep *sweep, uint32_t end)
{
    if (!sweep->decomposition->has_joins && sweep->input->query->project)
        return;
    if (sweep->frame->waited)
        merge(sweep, (Stage){0});
    sweep->frame->layer.hands = (Hands){0};
    if (!sweep->decomposition->has_joins) {
        enter_component(sweep, end);
        return;
    }
    start_afresh(sweep, end);
    sweep->frame->outer_trackers = trackers_suspend(&sweep->trackers, sweep->frame->arena);
}

/* What the states of the frame, or of the one that it is a component of, have seen. */
static Stretch swept_by(const Sweep *sweep, const Frame *frame)
{
    return (Stretch){sweep->decomposition->has_joins ? frame->start : 0, sweep->position};
}

/* A plain count needs no arcs, which are most of a join's memory. */
static bool joins_counts(const Sweep *sweep)
{
    return !sweep->input->needs_circuit && !sweep->input->query->project;
}

static void begin_join(Sweep *sweep)
{
    Frame *inner = sweep->frame, *outer = inner->outer;
    JoinSide sides[SIDES] = {{&outer->layer, joins_counts(sweep) ? &outer->counts.values : NULL},
                             {&inner->layer, joins_counts(sweep) ? &inner->counts.values : NULL}};
    layout_clear(&outer->layout);
    Junction junction = {
        .arena = inner->arena, .swept = swept_by(sweep, outer), .layout = &outer->layout};
    sweep->join = join_new(&sweep->trackers, &inner->outer_trackers, junction, sides);
    sweep->joined = (JoinFigures){0};
}

static void end_join(Sweep *sweep)
{
    Frame *inner = sweep->frame, *outer = sweep->frame = inner->outer;
    layer_release(&outer->layer);
    outer->layer = join_finish(sweep->join, outer->arena, &outer->counts.values, &outer->arcs);
    sweep->figures.effort += FRESH_ENTRY_EFFORT * (uint64_t)outer->layer.count;
    if (inner->circuit)
        circuit_reverse(inner->arena, inner->circuit);
    if (joins_counts(sweep))
        settle_layer(sweep, outer->layer.count);
    else
        end_stage(sweep, (Stage){.multipliers = inner->circuit ? (Column){0} : inner->counts.values,
                                 .branch = inner->circuit});
    arena_free(inner->arena);
    sweep->join = NULL;
    sweep->joined = (JoinFigures){0};
}

/* Returns false if a loop is too wide. */
static bool advance_join(Sweep *sweep, uint32_t threads)
{
    if (!sweep->join)
        begin_join(sweep);
    bool is_complete = join_advance(sweep->join, threads, sweep->input->fewest_shared);
    uint64_t known = sweep->joined.effort;
    sweep->joined = join_figures(sweep->join);
    sweep->figures.effort += sweep->joined.effort - known;
    if (sweep->joined.is_too_wide)
        return false;
    if (is_complete)
        end_join(sweep);
    return true;
}

/* A step can double the entries, and what holds them may have to move as it grows. Each thread may
 * need a copy. */
static bool has_room(const Sweep *sweep, uint32_t threads)
{
    const Layer *layer = &sweep->frame->layer;
    const Task *task = arena_task(sweep->arena);
    uint64_t per_entry = 16 * ((uint64_t)layer->words + 4 + sweep->frame->counts.values.width);
    if (sweep->input->formula->horn.loop_count)
        per_entry += 160;
    size_t for_others = task->limits->memory_limit / 16;
    size_t entries = sweep->join ? sweep->joined.states : layer->count;
    return entries < MOST_ENTRIES &&
           entries * per_entry * (1 + threads / 2) + 3 * sweep->joined.bytes + for_others <
               task_memory_left(task);
}

/* Splits the layer by the transitions. */
static void split(Sweep *sweep, uint32_t mark)
{
    Frame *frame = sweep->frame;
    layer_reshape(&frame->layer, MAX(frame->layer.words, frame->layout.used.count));
    sweep->figures.effort +=
        transition_apply(sweep->arena, sweep->transitions, mark, &frame->layer);
    frame->waited++;
}

static bool guess(Sweep *sweep, Variable variable)
{
    Frame *frame = sweep->frame;
    Stretch swept = swept_by(sweep, frame);
    uint64_t *effort = &sweep->figures.effort;
    *effort += obligations_guess(sweep->trackers.obligations, &frame->layout, variable, swept,
                                 sweep->transitions);
    split(sweep, 0);
    return foundedness_step(sweep->trackers.foundedness, &frame->layout, variable, swept,
                            &frame->layer, effort);
}

static bool assign(Sweep *sweep, Variable variable)
{
    Frame *frame = sweep->frame;
    sweep->position++;
    Stretch swept = swept_by(sweep, frame);
    uint64_t *effort = &sweep->figures.effort;
    uint32_t mark = 0;
    if (sweep->input->notes[variable]) {
        mark = 1U << frame->noted.count;
        vector_push(frame->arena, &frame->noted, variable);
    }
    *effort += obligations_step(sweep->trackers.obligations, &frame->layout, variable, swept,
                                sweep->transitions);
    split(sweep, mark);
    *effort += totals_step(sweep->trackers.totals, &frame->layout, variable, &frame->layer);
    return foundedness_step(sweep->trackers.foundedness, &frame->layout, variable, swept,
                            &frame->layer, effort);
}

static bool is_time_to_merge(const Sweep *sweep, Variable variable)
{
    const Frame *frame = sweep->frame;
    return frame->waited >= frame->wait || frame->layer.count >= 2 * frame->merged_entries + 4 ||
           frame->noted.count == LABEL_BITS || (sweep->input->notes[variable] & NOTE_WEIGHTED) ||
           sweep->position == frame->end;
}

static void lend_threads(Sweep *sweep, uint32_t threads)
{
    Layer *layer = &sweep->frame->layer;
    bool is_shared = threads > 1 && layer->count >= sweep->input->fewest_shared;
    if (is_shared && !sweep->hands.team)
        sweep->hands = (Hands){parallel_team(sweep->arena, MIN(threads, MOST_HANDS)),
                               MIN(threads, MOST_HANDS)};
    layer->hands = is_shared ? sweep->hands : (Hands){0};
}

/* Takes the next variable, or a guess that should come before it. Returns false if a loop is too
 * wide. */
static bool advance(Sweep *sweep, uint32_t threads)
{
    const Decomposition *decomposition = sweep->decomposition;
    uint32_t branch_end = decomposition->branch_end[sweep->position];
    lend_threads(sweep, threads);
    if (branch_end && (!sweep->frame->outer || sweep->frame->start < sweep->position))
        enter_branch(sweep, branch_end);
    lend_threads(sweep, threads);

    Variable variable = decomposition->order.items[sweep->position], guessed = 0;
    if (decomposition->guesses_loops)
        guessed = foundedness_next_guess(sweep->trackers.foundedness, variable);
    if (guessed)
        return guess(sweep, guessed);
    if (!assign(sweep, variable))
        return false;
    if (is_time_to_merge(sweep, variable))
        merge(sweep, (Stage){0});
    while (!decomposition->has_joins && sweep->frame->outer && sweep->position == sweep->frame->end)
        leave_component(sweep);
    return true;
}

static void update_figures(Sweep *sweep)
{
    SweepFigures *figures = &sweep->figures;
    if (sweep->forecast.position < sweep->position) {
        forecast_step(&sweep->forecast, figures->effort - sweep->foreseen_effort,
                      sweep->frame->merged_entries);
        sweep->foreseen_effort = figures->effort += STEP_EFFORT;
    }
    figures->effort_left = sweep->forecast.left;
    figures->is_steady =
        !sweep->decomposition->has_joins &&
        sweep->position > STEADY_STRETCH * ((uint64_t)figures->widest.end + LONGEST_WAIT);
    if (sweep->joined.share_done > 0)
        figures->effort_left += (double)sweep->joined.effort * (1 / sweep->joined.share_done - 1);
    figures->entries = (uint32_t)MAX(sweep->frame->layer.count, sweep->joined.states);
    figures->most_entries = MAX(figures->most_entries, figures->entries);
    if (!sweep->join && sweep->frame->merged_entries > 2 * figures->widest_entries) {
        figures->widest = swept_by(sweep, sweep->frame);
        figures->widest_entries = sweep->frame->merged_entries;
        figures->widest_loop =
            foundedness_dominant_loop(sweep->trackers.foundedness, figures->widest_entries);
    }

    /* Each pass must find the states in the same order, which threads would change. */
    figures->is_parallel = !sweep->passes->most_states &&
                           (sweep->join || figures->entries >= sweep->input->fewest_shared);
    figures->width = MAX(figures->width, sweep->frame->layout.bit_count);
    figures->share_done = (double)sweep->position / sweep->decomposition->order.count;
}

static bool is_done(const Sweep *sweep)
{
    return !sweep->frame->outer &&
           (sweep->position == sweep->frame->end || sweep->frame->node_count == 0);
}

SweepStatus sweep_step(Sweep *sweep, uint32_t threads)
{
    if (is_done(sweep))
        return SWEEP_DONE;
    if (!has_room(sweep, 1))
        return SWEEP_NO_ROOM;
    task_spend(arena_task(sweep->arena), STEP_EFFORT / 4);

    threads = sweep->figures.is_parallel && has_room(sweep, threads) ? threads : 1;
    if (!(sweep->position == sweep->frame->end ? advance_join(sweep, threads)
                                               : advance(sweep, threads)))
        return SWEEP_TOO_WIDE;
    update_figures(sweep);
    return is_done(sweep) ? SWEEP_DONE : SWEEP_GOING;
}

const SweepFigures *sweep_figures(const Sweep *sweep)
{
    return &sweep->figures;
}

void sweep_gather(Arena *arena, Sweep *sweep, Reply *reply)
{
    const Frame *frame = sweep->frame;
    Query query = *sweep->input->query;
    SweepInput input = *sweep->input;
    input.query = &query;

    /* The first pass has the query's own seed. */
    Random random = {hash_mix(query.seed, sweep->passes->finished)};
    query.seed = sweep->passes->finished ? random_word(&random) : query.seed;

    Reply pass = {.watched = NEW_ARRAY(sweep->arena, Tally, query.watched.count)};
    if (frame->node_count && frame->circuit)
        evaluate_circuit(sweep->arena, &input, frame->circuit, &pass);
    else if (frame->node_count)
        pass.total.count = column_view(&frame->counts.values, 0);
    gather_reply(arena, &query, &random, &pass, reply);
}

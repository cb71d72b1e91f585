/* Each is the pass up of an ordinary evaluation, with operations written down in place of being
 * carried out. */
#include "count/circuit/record.h"

#include "count/circuit/recording.h"

typedef struct {
    Arena *scratch;
    Recording *recording;
    const uint32_t *factors; /* by literal */
} Recorder;

static Recorder recorder_new(Arena *arena, const Query *query, const Literal *image,
                             uint32_t variable_count)
{
    Recorder recorder = {.scratch = arena_child(arena), .recording = recording_new(arena)};
    recorder.factors = recording_factors(recorder.scratch, recorder.recording, query->program,
                                         image, variable_count);
    return recorder;
}

static void finish(const Recorder *recorder, uint32_t root, Reply *reply)
{
    Recording *recording = recorder->recording;
    recording->total = recording_product(recording, recorder->factors[LITERAL_TRUE], root);
    reply->recording = recording;
    reply->total.count = natural_of(1);
    arena_free(recorder->scratch);
}

/* ---- A sweep's circuit ---- */

/* Only the last noted variable of a run can have a weight. */
static uint32_t weight_of_arc(const Recorder *recorder, const Stage *run, const Arc *arc)
{
    if (!run->noted.count)
        return RECORDED_ONE;
    uint32_t last = run->noted.count - 1;
    return recorder->factors[literal_negative(run->noted.items[last]) ^ (arc->label >> last)];
}

/* The values of the circuit's entries. */
static Indices record_stages(const Recorder *recorder, const Circuit *circuit)
{
    Recording *recording = recorder->recording;
    Indices below = {0};
    vector_push(recorder->scratch, &below, circuit->end_count ? RECORDED_ONE : RECORDED_ZERO);
    for (uint32_t index = circuit->stages.count; index-- > 0;) {
        const Stage *stage = &circuit->stages.items[index];
        Indices above = {0}, entries = {0};
        if (stage->branch)
            entries = record_stages(recorder, stage->branch);
        vector_resize(recorder->scratch, &above, stage->source_count);
        VECTOR_EACH (const Arc, arc, &stage->arcs) {
            uint32_t multiplier =
                entries.items ? entries.items[arc->label] : weight_of_arc(recorder, stage, arc);
            uint32_t through = recording_product(recording, multiplier, below.items[arc->to]);
            above.items[arc->from] = recording_sum(recording, above.items[arc->from], through);
        }
        vector_release(recorder->scratch, &entries);
        vector_release(recorder->scratch, &below);
        below = above;
    }
    return below;
}

void record_circuit(Arena *arena, const SweepInput *input, const Circuit *circuit, Reply *reply)
{
    Recorder recorder = recorder_new(arena, input->query, input->formula->image,
                                     formula_variable_count(input->formula));
    finish(&recorder, record_stages(&recorder, circuit).items[0], reply);
}

/* ---- The trace of a count by components ---- */

static uint32_t record_branch(const Recorder *recorder, const uint32_t *sums,
                              const TraceProduct *branch)
{
    if (!branch)
        return RECORDED_ZERO;
    Recording *recording = recorder->recording;
    uint32_t value = RECORDED_ONE, weight = RECORDED_ONE;
    for (uint32_t i = 0; i < branch->part_count; i++)
        value = recording_product(recording, sums[branch->parts[i]->number], value);
    for (uint32_t i = 0; i < branch->doublings; i++)
        value = recording_sum(recording, value, value);
    VECTOR_EACH (const Variable, variable, &branch->free) {
        uint32_t either = recording_sum(recording, recorder->factors[literal_positive(*variable)],
                                        recorder->factors[literal_negative(*variable)]);
        value = recording_product(recording, either, value);
    }
    VECTOR_EACH (const Literal, literal, &branch->literals)
        weight = recording_product(recording, recorder->factors[*literal], weight);
    return recording_product(recording, weight, value);
}

void record_trace(Arena *arena, const ComponentInput *input, const Trace *trace, Reply *reply)
{
    Recorder recorder =
        recorder_new(arena, input->query, input->problem->image, input->problem->variable_count);
    uint32_t *sums = NEW_ARRAY(recorder.scratch, uint32_t, trace->sum_count);
    for (uint32_t number = 0; number < trace->sum_count; number++)
        for (int side = 0; side < 2; side++)
            sums[number] =
                recording_sum(recorder.recording, sums[number],
                              record_branch(&recorder, sums, trace->sums[number].branches[side]));
    finish(&recorder, record_branch(&recorder, sums, trace->root), reply);
}

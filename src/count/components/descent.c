/* A frame is a branch, and the product of the components that it falls into. These are counted one
 * after the other, each as the sum of two branches, which are the next frames. The first branch
 * agrees with the witness, so only the second needs a new one. */
#include "count/components/descent.h"

enum { EFFORT_LOOKUP = 120, EFFORT_BRANCH = 100 };

/* The cache goes on filling, so second branches cost about this part of what the past says. */
#define WARMING 0.65

/* A component that is still to be counted. Its lists and its key are in one allocation. */
typedef struct {
    Component component;
    ComponentKey key;
    Variable variable; /* to branch on; 0 if it has none that is counted */
} Pending;

typedef enum {
    DUE_SPLIT,
    DUE_WITNESS,
    DUE_COMPONENT, /* the first branch of the last pending component, or the end */
    DUE_SECOND,    /* the first is over, or is the next frame */
} Due;

typedef struct {
    Component whole;
    Errand *errand; /* the innermost that it is part of */
    bool is_errand; /* and it is all of that */
    bool has_witness;
    Due due;
    uint32_t assumed_count; /* before it */
    uint32_t first_pending;
    Natural product; /* of the components that are over */
    TraceProduct *trace;

    /* The component at hand, which is the frame's last pending one. */
    uint32_t end_pending, assumed_within;
    Literal second;
    BranchCount first;                  /* zero until that branch is over */
    Errand *offer;                      /* of the second branch, or null */
    uint64_t first_began, second_began; /* efforts */
} Frame;

struct Descent {
    Arena *arena;
    Common *common;
    Witness *witness;
    Solver *solver;
    Splitter *splitter;
    uint8_t *key_buffer;
    CacheClient *cache;
    VECTOR(Frame) frames;
    VECTOR(Pending) pending;
    Indices unwitnessed;    /* the variables of the last frame's pending components */
    uint32_t offered_count; /* so many of the first frames have nothing to offer */
    uint64_t counted;
    double first_efforts, second_efforts; /* of the components that are over */
};

Descent *descent_new(Arena *arena, Common *common, uint32_t number)
{
    Descent *descent = NEW(arena, Descent);
    Witness *witness = witness_new(arena, common->input->problem);
    *descent = (Descent){
        .arena = arena,
        .common = common,
        .witness = witness,
        .solver = witness->solver,
        .splitter = splitter_new(arena, common->input, witness->solver),
        .key_buffer = key_buffer(arena, common->input),
        .cache = cache_client(arena, common->cache, number),
    };
    return descent;
}

/* Pending components */

static size_t size_of(Component component, uint32_t key_length)
{
    return ((size_t)component.variables.count + component.constraints.count) * sizeof(uint32_t) +
           key_length;
}

static Component copy_component(Arena *arena, Component component, uint32_t key_length)
{
    Span variables = component.variables, constraints = component.constraints;
    uint32_t *words = arena_resize(arena, NULL, 0, size_of(component, key_length));
    memcpy(words, variables.items, variables.count * sizeof *words);
    memcpy(words + variables.count, constraints.items, constraints.count * sizeof *words);
    return (Component){{words, variables.count}, {words + variables.count, constraints.count}};
}

/* VSADS (Sang, Beame and Kautz 2005), and a priority. */
static Variable choose_variable(const Descent *descent, Span variables)
{
    const Common *common = descent->common;
    Variable best = 0;
    float best_score = -1;
    VECTOR_EACH (const Variable, variable, &variables) {
        float score = (float)descent->splitter->occurrences[*variable] +
                      descent->witness->activities[*variable] + common->priorities[*variable];
        if (score > best_score && common->input->is_counted[*variable]) {
            best_score = score;
            best = *variable;
        }
    }
    return best;
}

static void push_pending(Descent *descent, Component component, ComponentKey key)
{
    Component copy = copy_component(descent->arena, component, key.length);
    key.bytes =
        memcpy((void *)(copy.constraints.items + copy.constraints.count), key.bytes, key.length);
    vector_push(descent->arena, &descent->pending,
                (Pending){copy, key, choose_variable(descent, component.variables)});
}

static void pop_pending(Descent *descent)
{
    Pending pending = vector_pop(&descent->pending);
    arena_release(descent->arena, (void *)pending.component.variables.items,
                  size_of(pending.component, pending.key.length));
}

/* Branches */

static void push_frame(Descent *descent, Frame frame, Span assumptions)
{
    Literals *assumed = &descent->witness->assumptions;
    frame.assumed_count = assumed->count;
    frame.first_pending = frame.end_pending = descent->pending.count;
    vector_append(descent->arena, assumed, assumptions.items, assumptions.count);
    vector_push(descent->arena, &descent->frames, frame);
    descent->solver->choices++;
    solver_spend(descent->solver, EFFORT_BRANCH);
}

static void enter_branch(Descent *descent, Literal literal, bool has_witness)
{
    Frame branch = {.whole = vector_last(&descent->pending).component,
                    .errand = vector_last(&descent->frames).errand,
                    .has_witness = has_witness};
    push_frame(descent, branch, (Span){&literal, 1});
}

static void multiply(Descent *descent, Frame *frame, const ComponentCount *factor)
{
    natural_scale(descent->arena, &frame->product, &factor->count);
    if (frame->trace && factor->trace)
        frame->trace->parts[frame->trace->part_count++] = factor->trace;
}

static void finish_component(Descent *descent, Frame *frame, ComponentCount sum)
{
    cache_add(descent->cache, vector_last(&descent->pending).key, &sum);
    multiply(descent, frame, &sum);
    natural_release(descent->arena, &sum.count);
    pop_pending(descent);
    frame->end_pending--;
    frame->first = (BranchCount){0};
    frame->offer = NULL;
    frame->due = DUE_COMPONENT;
    descent->counted++;
}

static void add_second_branch(Descent *descent, Frame *frame, const BranchCount *second)
{
    ComponentCount sum = {.count = frame->first.count};
    natural_add(descent->arena, &sum.count, &second->count);
    if (frame->trace) {
        TraceSum *trace = NEW(descent->arena, TraceSum);
        *trace = (TraceSum){{frame->first.trace, second->trace},
                            atomic_fetch_add(&descent->common->trace_count, 1)};
        sum.trace = trace;
    }
    if (!frame->offer) {
        descent->first_efforts += (double)(frame->second_began - frame->first_began);
        descent->second_efforts += (double)(descent->solver->effort - frame->second_began);
    }
    finish_component(descent, frame, sum);
}

/* Gives the last frame's count to whatever it was for. Returns whether that was an errand. */
static bool leave_branch(Descent *descent, bool has_solutions)
{
    Frame frame = vector_pop(&descent->frames);
    witness_retract(descent->witness, frame.assumed_count);
    while (descent->pending.count > frame.first_pending)
        pop_pending(descent);
    if (!has_solutions)
        natural_release(descent->arena, &frame.product);
    BranchCount result = {frame.product, has_solutions ? frame.trace : NULL};
    if (frame.is_errand) {
        frame.errand->result = result;
        atomic_store(&frame.errand->is_done, true);
        return true;
    }
    Frame *parent = &vector_last(&descent->frames);
    if (natural_is_zero(&parent->first.count)) {
        parent->first = result;
        parent->second_began = descent->solver->effort;
    } else {
        add_second_branch(descent, parent, &result);
        natural_release(descent->arena, &result.count);
    }
    return false;
}

/* What has a value now joins the assumptions, as the solver may forget the clauses that gave it. */
static void split(Descent *descent, Frame *frame)
{
    const ComponentInput *input = descent->common->input;
    Splitter *splitter = descent->splitter;
    splitter_split(splitter, frame->whole);
    vector_append(descent->arena, &descent->witness->assumptions, splitter->assigned.items,
                  splitter->assigned.count);
    frame->assumed_within = descent->witness->assumptions.count;
    if (input->needs_trace)
        frame->trace = trace_product_of(descent->arena, splitter);
    size_t doublings = 0;
    VECTOR_EACH (const Variable, variable, &splitter->free)
        doublings += input->is_counted[*variable];
    frame->product = natural_of(1);
    natural_shift_left(descent->arena, &frame->product, doublings);

    descent->unwitnessed.count = 0;
    VECTOR_EACH (const Component, component, &splitter->components) {
        ComponentKey key = key_of(descent->key_buffer, splitter, *component);
        const ComponentCount *known = cache_find(descent->cache, key);
        solver_spend(descent->solver, EFFORT_LOOKUP + key.length);
        if (known) {
            multiply(descent, frame, known);
            continue;
        }
        push_pending(descent, *component, key);
        if (!frame->has_witness)
            vector_append(descent->arena, &descent->unwitnessed, component->variables.items,
                          component->variables.count);
    }
    frame->end_pending = descent->pending.count;
    frame->due = descent->unwitnessed.count ? DUE_WITNESS : DUE_COMPONENT;
}

/* Under a projection, a component with no counted variable needs no more than its witness. */
static void begin_component(Descent *descent, Frame *frame)
{
    Variable variable = vector_last(&descent->pending).variable;
    if (!variable) {
        finish_component(descent, frame, (ComponentCount){.count = natural_of(1)});
        return;
    }
    frame->second = literal_complement(descent->witness->literals[variable]);
    frame->first_began = descent->solver->effort;
    frame->due = DUE_SECOND;
    descent->offered_count = MIN(descent->offered_count, descent->frames.count - 1);
    enter_branch(descent, literal_complement(frame->second), true);
}

bool descent_step(Descent *descent, uint64_t effort_limit)
{
    Frame *frame = &vector_last(&descent->frames);
    switch (frame->due) {
    case DUE_SPLIT:
        if (!witness_propagate(descent->witness))
            return leave_branch(descent, false);
        split(descent, frame);
        break;
    case DUE_WITNESS: {
        Span variables = {descent->unwitnessed.items, descent->unwitnessed.count};
        Outcome outcome = witness_search(descent->witness, variables, effort_limit);
        if (outcome == OUTCOME_EXHAUSTED)
            return leave_branch(descent, false);
        frame->due = outcome == OUTCOME_FOUND ? DUE_COMPONENT : DUE_WITNESS;
        break;
    }
    case DUE_COMPONENT:
        if (frame->end_pending == frame->first_pending)
            return leave_branch(descent, true);
        begin_component(descent, frame);
        break;
    case DUE_SECOND:
        if (frame->offer)
            add_second_branch(descent, frame, &frame->offer->result);
        else
            enter_branch(descent, frame->second, false);
        break;
    }
    return false;
}

/* Errands */

/* The clauses outside the errand were marked as gone by the splits above it, in another thread. */
void descent_take(Descent *descent, Errand *errand)
{
    memset(descent->splitter->states, CLAUSE_GONE, descent->common->input->first_group);
    push_frame(descent, (Frame){.whole = errand->component, .errand = errand, .is_errand = true},
               (Span){errand->assumptions.items, errand->assumptions.count});
}

static bool is_in_first_branch(const Frame *frame)
{
    return frame->due == DUE_SECOND && natural_is_zero(&frame->first.count);
}

Errand *descent_offer(Descent *descent)
{
    for (; descent->offered_count < descent->frames.count; descent->offered_count++) {
        Frame *frame = &descent->frames.items[descent->offered_count];
        if (!is_in_first_branch(frame) || frame->offer)
            continue;
        Errand *errand = NEW(descent->arena, Errand);
        errand->within = frame->errand;
        errand->component = descent->pending.items[frame->end_pending - 1].component;
        const Frame *outermost = frame;
        while (!outermost->is_errand)
            outermost--;
        vector_append(descent->arena, &errand->assumptions,
                      descent->witness->assumptions.items + outermost->assumed_count,
                      frame->assumed_within - outermost->assumed_count);
        vector_push(descent->arena, &errand->assumptions, frame->second);
        return frame->offer = errand;
    }
    return NULL;
}

Errand *descent_awaited(const Descent *descent)
{
    Errand *offer = descent->frames.count ? vector_last(&descent->frames).offer : NULL;
    return offer && !atomic_load(&offer->is_done) ? offer : NULL;
}

bool descent_is_ready(const Descent *descent)
{
    return descent->frames.count && !descent_awaited(descent);
}

bool descent_needs_tidying(const Descent *descent)
{
    return cache_needs_tidying(descent->cache);
}

/* Progress */

DescentFigures descent_figures(const Descent *descent)
{
    return (DescentFigures){solver_statistics(descent->solver), descent->counted};
}

/* The number of frames that belong to the first errand. */
static uint32_t depth_of_first_errand(const Descent *descent)
{
    uint32_t depth = MIN(descent->frames.count, 1);
    while (depth < descent->frames.count && !descent->frames.items[depth].is_errand)
        depth++;
    return depth;
}

static uint64_t saturated(const Natural *number)
{
    return number->length > 1 ? UINT64_MAX : number->length ? natural_limbs(number)[0] : 0;
}

/* With a witness, each pending component has at least one solution. */
uint64_t descent_lower_bound(const Descent *descent)
{
    uint64_t bound = 0;
    for (uint32_t depth = depth_of_first_errand(descent); depth-- > 0;) {
        const Frame *frame = &descent->frames.items[depth];
        uint64_t at_hand = MAX(saturating_sum(bound, saturated(&frame->first.count)), 1);
        if (frame->due < DUE_COMPONENT)
            bound = 0;
        else if (__builtin_mul_overflow(at_hand, saturated(&frame->product), &bound))
            bound = UINT64_MAX;
    }
    return bound;
}

/* The cache makes second branches cheaper than first ones, by a ratio that is taken from the past.
 * A pending component is expected to cost by its size. */
double descent_effort_left(const Descent *descent)
{
    double ratio = (descent->second_efforts + 1) / (descent->first_efforts + 1), left = 0;
    for (uint32_t depth = depth_of_first_errand(descent); depth-- > 0;) {
        const Frame *frame = &descent->frames.items[depth];
        if (frame->due != DUE_SECOND)
            continue;
        double spent = (double)(descent->solver->effort - frame->first_began);
        if (is_in_first_branch(frame))
            left += WARMING * MIN(ratio, 1) * (spent + left);
        const Pending *at_hand = &descent->pending.items[frame->end_pending - 1];
        double share = 0;
        for (const Pending *other = descent->pending.items + frame->first_pending; other < at_hand;
             other++) {
            double size =
                (double)other->component.variables.count / at_hand->component.variables.count;
            share += size * size;
        }
        left = MIN(left + share * (spent + left), 1e100);
    }
    return left;
}

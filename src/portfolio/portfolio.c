/* Splits the program into independent parts, answers the query for one part of each kind, and
 * multiplies. Each kind must show an answer set, the small ones first, before any gets a long run:
 * if one has none the others need no count, and a run that is stopped has something to report. */
#include "portfolio/portfolio.h"

#include "base/hash.h"
#include "base/sort.h"
#include "portfolio/estimation/estimation.h"
#include "portfolio/incumbent.h"
#include "portfolio/job.h"
#include "portfolio/parts.h"
#include "portfolio/tuning.h"
#include "program/costs.h"
#include "program/pinning.h"
#include "unfold/undirect.h"
#include "unfold/unfold.h"

typedef struct {
    Job *job; /* in an arena of its own; null before it starts, and once it is done */
    Reply reply;
    uint32_t *watched; /* by local atom: its position among the watched ones */
    Indices levels;    /* by level of its own costs: the whole program's */
    Tally others;      /* of all the rest of the program, once a watched atom has needed it */
} Kind;

typedef struct {
    Arena *arena, *scratch;
    const Query *query;
    const Lineup *lineup;
    Reply *reply;
    Parts parts;
    uint32_t kind_count;
    Kind *kinds;
    uint32_t *order; /* of the kinds */
    CostLevels levels;
    Indices open; /* the kinds that have started and were not done at once */
    uint32_t started;
    IncumbentSum known; /* of the kinds that are taken in */
    IncumbentSum shown; /* room for that of all */

    uint32_t taken_in;    /* so many kinds are in the reply's costs and workload */
    uint64_t lower_bound; /* on the product of their counts */
} Counting;

static Span parts_of_kind(const Parts *parts, uint32_t kind)
{
    return graph_successors(&parts->kinds, kind);
}

static int by_size(const void *context, uint32_t a, uint32_t b)
{
    const Parts *parts = context;
    return COMPARE(graph_successors(&parts->atoms, parts_of_kind(parts, a).items[0]).count,
                   graph_successors(&parts->atoms, parts_of_kind(parts, b).items[0]).count);
}

static void add_incumbent(const Counting *counting, IncumbentSum *sum, uint32_t index)
{
    const Kind *kind = &counting->kinds[index];
    Span copies = parts_of_kind(&counting->parts, index);
    incumbent_add_costs(sum, kind->job, &kind->levels, copies.count);
    for (uint32_t copy = 0; sum->answer_set && copy < copies.count; copy++)
        incumbent_add_atoms(sum, kind->job,
                            graph_successors(&counting->parts.atoms, copies.items[copy]));
}

/* It has an answer set only if there is room for one, and every part has one. */
static Incumbent whole_incumbent(const Counting *counting, bool *room)
{
    IncumbentSum sum = counting->shown;
    incumbent_copy_costs(&sum, &counting->known);
    const bool *taken_in = room ? counting->known.answer_set : NULL;
    sum.answer_set =
        taken_in ? memcpy(room, taken_in, program_atom_count(counting->query->program)) : NULL;
    VECTOR_EACH (const uint32_t, index, &counting->open)
        if (counting->kinds[*index].job)
            add_incumbent(counting, &sum, *index);
    return incumbent_of(&sum);
}

static void describe_bounds(void *context, Progress *progress)
{
    const Counting *counting = context;
    const Query *query = counting->query;
    if (counting->started < counting->kind_count)
        return;
    Incumbent incumbent = whole_incumbent(counting, NULL);
    if (incumbent_improves(query, &incumbent.upper))
        incumbent = whole_incumbent(counting, counting->shown.answer_set);
    if (incumbent.answer_set)
        query->improvements->take(query->improvements->context, incumbent.answer_set);
    incumbent_describe(incumbent, progress);
}

static void start_kind(Counting *counting, uint32_t index)
{
    Kind *kind = &counting->kinds[index];
    Span copies = parts_of_kind(&counting->parts, index);
    Arena *arena = arena_child(counting->scratch);
    Query query = parts_query(program_new(arena), &counting->parts, copies.items[0]);
    if (__builtin_mul_overflow(counting->query->sample_count, copies.count, &query.sample_count))
        task_fail(arena_task(arena), FAILURE_MEMORY);
    query.seed = hash_mix(hash_mix(counting->query->seed, 1), index);
    query.board = estimation_add_kind(counting->query->estimation, &counting->parts, index, &query);

    if (query.watched.count)
        kind->watched = NEW_ARRAY(counting->scratch, uint32_t, program_atom_count(query.program));
    for (uint32_t i = 0; i < query.watched.count; i++)
        kind->watched[literal_atom(query.watched.items[i])] = i;
    CostLevels own = costs_levels(arena, query.program);
    VECTOR_EACH (const int64_t, priority, &own.priorities)
        vector_push(arena, &kind->levels, costs_level_of(&counting->levels, *priority));
    vector_push(counting->scratch, &counting->open, index);
    kind->job = job_new(arena, counting->scratch, &query, counting->lineup);
    if (query.optimal)
        kind->job->observer = (Observer){describe_bounds, counting};
    counting->started++;
}

/* Adds what is known of a kind to what is known of the whole. It cannot fail. */
static void take_in(Counting *counting, uint32_t index)
{
    Kind *kind = &counting->kinds[index];
    uint32_t copies = parts_of_kind(&counting->parts, index).count;
    Interim interim = job_interim(kind->job);
    workload_add(&counting->reply->workload, &interim.workload,
                 index ? copies : 0); /* kind 0 has no atom */
    add_incumbent(counting, &counting->known, index);
    for (uint32_t copy = 0; copy < MIN(copies, 64); copy++)
        if (__builtin_mul_overflow(counting->lower_bound, interim.lower_bound,
                                   &counting->lower_bound))
            counting->lower_bound = UINT64_MAX;
    counting->taken_in++;
    kind->reply = kind->job->reply;
    if (kind->job->is_done)
        estimation_take_reply(counting->query->estimation, index, &kind->reply);
    counting->reply->is_partial |= kind->reply.is_partial;
    arena_free(kind->job->arena);
    kind->job = NULL;
}

/* Returns as soon as a part has no answer set. Where estimates will do, a second pass gets a rough
 * one for each kind, so that a run that is stopped has one for the whole. */
static void answer_kinds(void *argument)
{
    Counting *counting = argument;
    int last_pass = counting->query->estimation ? 2 : 1;
    for (int pass = 0; pass <= last_pass; pass++) {
        if (pass == 1 && counting->lower_bound)
            estimation_open_boards(counting->query->estimation);
        for (uint32_t i = 0; i < counting->kind_count && counting->lower_bound; i++) {
            uint32_t index = counting->order[i];
            if (pass == 0)
                start_kind(counting, index);
            Job *job = counting->kinds[index].job;
            if (job && job_run(job, pass < last_pass)) {
                take_in(counting, index);
                counting->open.count -= pass == 0;
            }
        }
    }
}

/* The product over the kinds, each as often as it has parts. */
static Tally multiply_kinds(const Counting *counting)
{
    Arena *arena = counting->arena;
    uint32_t count = counting->kind_count;
    Arena *scratch = arena_child(counting->scratch);
    Natural *counts = NEW_ARRAY(scratch, Natural, count);
    Natural *weights = NEW_ARRAY(scratch, Natural, count);
    for (uint32_t i = 0; i < count; i++) {
        const Tally *total = &counting->kinds[counting->order[i]].reply.total;
        uint32_t copies = parts_of_kind(&counting->parts, counting->order[i]).count;
        counts[i] = natural_power(scratch, &total->count, copies);
        weights[i] = natural_power(scratch, &total->weight, copies);
    }
    Tally product = {.count = natural_product(arena, counts, count)};
    if (counting->query->weighted)
        product.weight = natural_product(arena, weights, count);
    arena_free(scratch);
    return product;
}

/* The share of the whole that `some` is of one part's total. */
static Natural scale_up(Counting *counting, const Natural *whole, const Natural *part,
                        const Natural *some, Natural *others)
{
    if (natural_is_zero(whole))
        return natural_of(0);
    if (natural_is_zero(others))
        *others = natural_divide(counting->scratch, whole, part, NULL);
    return natural_multiply(counting->arena, others, some);
}

static void complement(Arena *arena, Natural *some, const Natural *whole)
{
    Natural rest = natural_copy(arena, whole);
    natural_subtract(&rest, some);
    natural_release(arena, some);
    *some = rest;
}

static Tally tally_of(Counting *counting, Literal literal)
{
    const Parts *parts = &counting->parts;
    const Tally *whole = &counting->reply->total;
    Atom atom = literal_atom(literal);
    Tally tally = {0};
    if (atom) {
        Kind *kind = &counting->kinds[parts->kind_of[parts->part_of[atom]]];
        const Tally *part = &kind->reply.total,
                    *some = &kind->reply.watched[kind->watched[parts->local[atom]]];
        tally.count =
            scale_up(counting, &whole->count, &part->count, &some->count, &kind->others.count);
        tally.weight =
            scale_up(counting, &whole->weight, &part->weight, &some->weight, &kind->others.weight);
    }
    if (literal_is_negative(literal)) {
        complement(counting->arena, &tally.count, &whole->count);
        complement(counting->arena, &tally.weight, &whole->weight);
    }
    task_spend(arena_task(counting->arena), 4 + whole->count.length);
    return tally;
}

/* A kind with several parts has drawn that many times as many samples, to be dealt out. */
static Atoms join_sample(const Counting *counting, uint32_t sample)
{
    const Parts *parts = &counting->parts;
    Atoms joined = {0};
    for (uint32_t kind = 0; kind < counting->kind_count; kind++) {
        Span copies = parts_of_kind(parts, kind);
        for (uint32_t copy = 0; copy < copies.count; copy++) {
            const Atoms *drawn =
                &counting->kinds[kind].reply.samples.items[sample * copies.count + copy];
            Span atoms = graph_successors(&parts->atoms, copies.items[copy]);
            task_spend(arena_task(counting->arena), drawn->count + 1);
            VECTOR_EACH (const Atom, local, drawn)
                vector_push(counting->arena, &joined, atoms.items[*local - 1]);
        }
    }
    sort_unique(counting->arena, joined.items, joined.count);
    return joined;
}

static Pinning *join_pinnings(const Counting *counting)
{
    const Parts *parts = &counting->parts;
    Pinning *pinning = pinning_new(counting->arena, counting->query->program);
    for (uint32_t part = 0; part < parts->count; part++) {
        const Pinning *own = counting->kinds[parts->kind_of[part]].reply.pinning;
        if (own)
            pinning_add_part(counting->arena, pinning, own, graph_successors(&parts->atoms, part));
    }
    return pinning;
}

static void combine(Counting *counting)
{
    const Query *query = counting->query;
    Reply *reply = counting->reply;
    reply->total = multiply_kinds(counting);
    if (query->optimal && query->goal == GOAL_ANSWER_SET)
        reply->pinning = join_pinnings(counting);
    for (uint32_t i = 0; i < query->watched.count; i++)
        reply->watched[i] = tally_of(counting, query->watched.items[i]);
    if (query->weighted && natural_is_zero(&reply->total.weight))
        return;
    for (uint32_t sample = 0; sample < query->sample_count; sample++) {
        Atoms atoms = join_sample(counting, sample);
        vector_push(counting->arena, &reply->samples, atoms);
    }
}

void portfolio_answer(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    Task *task = arena_task(arena);
    task_report(task, (Progress){.phase = "decomposing"});
    Unfolded unfolded =
        unfold_query(scratch, query, (ReductBudget){AT_ONCE_PER_WORD, AT_ONCE_RESERVE});
    Query undirected = undirect_query(scratch, &unfolded.query);
    query = &undirected;
    Counting counting = {.arena = arena,
                         .scratch = scratch,
                         .query = query,
                         .lineup = lineup,
                         .reply = reply,
                         .parts = parts_of(scratch, query),
                         .lower_bound = 1};
    counting.kind_count = counting.parts.kinds.vertex_count;
    counting.kinds = NEW_ARRAY(scratch, Kind, counting.kind_count);
    counting.order = sort_positions(scratch, counting.kind_count, by_size, &counting.parts).items;
    reply->workload.parts = counting.parts.count - 1;
    reply->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    if (query->optimal)
        counting.levels = costs_levels(scratch, query->program);
    counting.known = incumbent_sum_new(arena, counting.levels.priorities.count, query);
    counting.shown = incumbent_sum_new(scratch, counting.levels.priorities.count, query);

    Failure failure = task_guard(task, answer_kinds, &counting);
    for (uint32_t index = 0; index < counting.kind_count; index++)
        if (counting.kinds[index].job)
            take_in(&counting, index);
    bool has_answer_set = counting.lower_bound && counting.taken_in == counting.kind_count;
    if (has_answer_set) {
        reply->total.count = natural_of(counting.lower_bound);
        reply->incumbent = incumbent_of(&counting.known);
        reply->optimum = reply->incumbent.upper;
    }
    reply->is_partial &= has_answer_set;
    bool is_estimated = has_answer_set && estimation_conclude(query->estimation, &counting.parts);
    if (has_answer_set && !failure && !is_estimated)
        combine(&counting);
    unfolded_restore_samples(arena, &unfolded, reply);
    arena_free(scratch);
    if (failure)
        task_fail(task, failure);
}

static void run_to_the_end(void *job)
{
    job_run(job, false);
}

static void describe_job(void *job, Progress *progress)
{
    const Query *query = &((Job *)job)->query;
    Incumbent incumbent = job_interim(job).incumbent;
    if (incumbent.answer_set && incumbent_improves(query, &incumbent.upper))
        query->improvements->take(query->improvements->context, incumbent.answer_set);
    incumbent_describe(incumbent, progress);
}

void portfolio_answer_whole(Arena *arena, const Query *query, const Lineup *lineup, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    uint32_t level_count =
        query->optimal ? costs_levels(scratch, query->program).priorities.count : 0;
    IncumbentSum known = incumbent_sum_new(arena, level_count, query);
    Job *job = job_new(scratch, arena, query, lineup);
    job->observer = (Observer){describe_job, job};
    Failure failure = task_guard(arena_task(arena), run_to_the_end, job);
    *reply = job->reply;
    if (failure) {
        Interim interim = job_interim(job);
        *reply = (Reply){.total.count = natural_of(interim.lower_bound),
                         .incumbent = incumbent_of_job(&known, job),
                         .workload = interim.workload};
    }
    arena_free(scratch);
    if (failure)
        task_fail(arena_task(arena), failure);
}

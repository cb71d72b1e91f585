/* Splits the program into independent parts, answers the query for one part of each kind, and
 * multiplies. The small parts go first: if one has no answer set, the large ones need no count. */
#include "count/count.h"

#include "base/hash.h"
#include "base/sort.h"
#include "count/circuit/min_sum.h"
#include "count/race.h"
#include "portfolio/parts.h"

typedef struct {
    Reply reply;
    Tally **by_atom; /* by local atom: the tally of a watched one */
    Tally others;    /* of all the rest of the program, once a watched atom has needed it */
} Kind;

typedef struct {
    Arena *arena, *scratch;
    const Query *query;
    Patience patience;
    Reply *reply;
    Parts parts;
    uint32_t kind_count;
    Kind *kinds;
    uint32_t *order; /* of the kinds */
    Priorities priorities;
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

static void add_optimum(Counting *counting, Arena *arena, const Query *query, const Reply *reply,
                        uint32_t copies)
{
    Priorities own = optimum_priorities(arena, query->program);
    for (uint32_t level = 0; level < reply->optimum.count; level++)
        counting->reply->optimum.items[optimum_level(&counting->priorities, own.items[level])] +=
            reply->optimum.items[level] * copies;
}

static void add_figures(Reply *whole, const Reply *part, uint32_t copies)
{
    whole->choices += part->choices;
    whole->conflicts += part->conflicts;
    whole->states += part->states;
    whole->passes = MAX(whole->passes, part->passes);
    whole->width = MAX(whole->width, part->width);
    whole->parts_enumerated += part->parts_enumerated * copies;
}

/* One projection can stand for answer sets of different costs, so no circuit has both. The optimum
 * is found without projection, and then becomes a constraint. */
static void settle_optimum_first(Counting *counting, Program *program, Query *query,
                                 uint32_t copies)
{
    Query plain = {.program = program, .assumptions = query->assumptions, .optimal = true};
    plain.threads = query->threads;
    Reply reply = {0};
    race_part(program->arena, &plain, counting->patience, &reply);
    add_optimum(counting, program->arena, &plain, &reply, copies);
    if (reply.optimum.count)
        optimum_impose(program, reply.optimum.items);
    program->costs.count = 0;
    query->optimal = false;
}

static void answer_kind(Counting *counting, uint32_t index)
{
    Kind *kind = &counting->kinds[index];
    Span copies = parts_of_kind(&counting->parts, index);
    Arena *arena = arena_child(counting->scratch);
    Program *program = program_new(arena);
    Query query = parts_query(program, &counting->parts, copies.items[0]);
    if (__builtin_mul_overflow(counting->query->sample_count, copies.count, &query.sample_count))
        task_fail(arena_task(arena), FAILURE_MEMORY);
    query.seed = hash_mix(hash_mix(counting->query->seed, 1), index);
    if (query.optimal && query.project)
        settle_optimum_first(counting, program, &query, copies.count);
    race_part(counting->scratch, &query, counting->patience, &kind->reply);

    if (query.watched.count)
        kind->by_atom = NEW_ARRAY(counting->scratch, Tally *, program_atom_count(query.program));
    for (uint32_t i = 0; i < query.watched.count; i++)
        kind->by_atom[literal_atom(query.watched.items[i])] = &kind->reply.watched[i];
    if (query.optimal)
        add_optimum(counting, arena, &query, &kind->reply, copies.count);
    add_figures(counting->reply, &kind->reply, copies.count);
    arena_free(arena);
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
        const Tally *part = &kind->reply.total, *some = kind->by_atom[parts->local[atom]];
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

static void answer_last_kind(void *argument)
{
    Counting *counting = argument;
    answer_kind(counting, counting->order[counting->kind_count - 1]);
}

/* Returns false as soon as a part has no answer set. A run that is stopped in the last kind knows
 * of at least as many answer sets as that has shown. */
static bool answer_kinds(Counting *counting)
{
    Task *task = arena_task(counting->arena);
    for (uint32_t i = 0; i < counting->kind_count; i++) {
        const Natural *count = &counting->kinds[counting->order[i]].reply.total.count;
        if (i + 1 < counting->kind_count) {
            answer_kind(counting, counting->order[i]);
        } else if (task_guard(task, answer_last_kind, counting)) {
            if (count->length == 1)
                counting->reply->total.count = natural_of(natural_limbs(count)[0]);
            task_fail(task, task->failure);
        }
        if (natural_is_zero(count))
            return false;
    }
    return true;
}

static void combine(Counting *counting)
{
    const Query *query = counting->query;
    Reply *reply = counting->reply;
    reply->total = multiply_kinds(counting);
    for (uint32_t i = 0; i < query->watched.count; i++)
        reply->watched[i] = tally_of(counting, query->watched.items[i]);
    if (query->weighted && natural_is_zero(&reply->total.weight))
        return;
    for (uint32_t sample = 0; sample < query->sample_count; sample++) {
        Atoms atoms = join_sample(counting, sample);
        vector_push(counting->arena, &reply->samples, atoms);
    }
}

void count_by_decomposition(Arena *arena, const Query *query, Patience patience, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    task_report(arena_task(arena), (Progress){.phase = "decomposing"});
    Counting counting = {.arena = arena,
                         .scratch = scratch,
                         .query = query,
                         .patience = patience,
                         .reply = reply,
                         .parts = parts_of(scratch, query)};
    counting.kind_count = counting.parts.kinds.vertex_count;
    counting.kinds = NEW_ARRAY(scratch, Kind, counting.kind_count);
    counting.order = sort_positions(scratch, counting.kind_count, by_size, &counting.parts).items;

    reply->parts = counting.parts.count - 1;
    reply->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    if (query->optimal)
        counting.priorities = optimum_priorities(scratch, query->program);
    vector_resize(arena, &reply->optimum, counting.priorities.count);
    if (answer_kinds(&counting))
        combine(&counting);
    else
        reply->optimum.count = 0;
    arena_free(scratch);
}

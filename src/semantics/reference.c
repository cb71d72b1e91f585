/* Each option of a query is spelled out here on an explicit list of answer sets: `optimal` and
 * `project` shorten the list, and the tallies and samples are read off what is left. */
#include "semantics/reference.h"

#include "base/keyset.h"
#include "base/sort.h"

static CostVector cost_of(Arena *arena, const Program *program, const Indices *order,
                          const AtomSet *answer_set)
{
    CostVector sums = {0};
    task_spend(arena_task(arena), 1 + order->count);
    for (uint32_t i = 0; i < order->count; i++) {
        const Cost *cost = &program->costs.items[order->items[i]];
        if (i == 0 || cost->priority != program->costs.items[order->items[i - 1]].priority)
            vector_push(arena, &sums, 0);
        if (atom_set_satisfies(answer_set, cost->literal))
            vector_last(&sums) += cost->weight;
    }
    return sums;
}

static int compare_costs(const CostVector *a, const CostVector *b)
{
    for (uint32_t level = 0; level < MIN(a->count, b->count); level++)
        if (a->items[level] != b->items[level])
            return COMPARE(a->items[level], b->items[level]);
    return 0;
}

static void keep_optimal(Arena *arena, const Program *program, AnswerSets *answer_sets)
{
    Indices order = program_costs_by_priority(arena, program);
    CostVector best = {0};
    uint32_t kept = 0;
    VECTOR_EACH (const AtomSet, answer_set, answer_sets) {
        CostVector cost = cost_of(arena, program, &order, answer_set);
        int comparison = compare_costs(&cost, &best);
        if (comparison < 0)
            kept = 0;
        if (comparison <= 0) {
            answer_sets->items[kept++] = *answer_set;
            best.count = 0;
            vector_append(arena, &best, cost.items, cost.count);
        }
        vector_release(arena, &cost);
    }
    answer_sets->count = kept;
}

static AtomSet projected(Arena *arena, const Query *query, const AtomSet *answer_set)
{
    AtomSet part = atom_set_new(arena, query->program);
    task_spend(arena_task(arena), query->projection.count);
    VECTOR_EACH (const Atom, atom, &query->projection)
        if (atom_set_has(answer_set, *atom))
            atom_set_add(&part, *atom);
    return part;
}

static void keep_one_of_each_projection(Arena *arena, const Query *query, AnswerSets *answer_sets)
{
    KeySet seen = {0};
    uint32_t kept = 0;
    VECTOR_EACH (const AtomSet, answer_set, answer_sets) {
        AtomSet part = projected(arena, query, answer_set);
        if (keyset_add(arena, &seen, part.words, part.word_count) == kept)
            answer_sets->items[kept++] = *answer_set;
    }
    answer_sets->count = kept;
}

bool reference_list(Arena *arena, const Query *query, AnswerSets *answer_sets)
{
    if (!guess_answer_sets(arena, query->program, &query->assumptions, answer_sets)) {
        answer_sets->count = 0;
        return false;
    }
    Arena *scratch = arena_child(arena);
    if (query->optimal)
        keep_optimal(scratch, query->program, answer_sets);
    if (query->project)
        keep_one_of_each_projection(scratch, query, answer_sets);
    arena_free(scratch);
    return true;
}

Natural reference_weight(Arena *arena, const Program *program, const AtomSet *answer_set)
{
    Natural weight = natural_of(1);
    task_spend(arena_task(arena), 1 + program->factors.count);
    VECTOR_EACH (const Factor, factor, &program->factors) {
        if (!atom_set_satisfies(answer_set, factor->literal))
            continue;
        Natural product = natural_multiply(arena, &weight, &factor->factor);
        natural_release(arena, &weight);
        weight = product;
    }
    return weight;
}

static void add_to_tally(Arena *arena, Tally *tally, const Natural *weight)
{
    Natural one = natural_of(1);
    natural_add(arena, &tally->count, &one);
    natural_add(arena, &tally->weight, weight);
}

/* Returns where each answer set's share of the whole ends, when the shares are laid end to end. */
static Natural *tally(Arena *arena, Arena *scratch, const Query *query,
                      const AnswerSets *answer_sets, Reply *reply)
{
    Natural *ends = NEW_ARRAY(scratch, Natural, answer_sets->count);
    reply->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    for (uint32_t index = 0; index < answer_sets->count; index++) {
        const AtomSet *answer_set = &answer_sets->items[index];
        task_spend(arena_task(arena), 1 + query->watched.count);
        Natural weight =
            query->weighted ? reference_weight(scratch, query->program, answer_set) : natural_of(0);
        add_to_tally(arena, &reply->total, &weight);
        for (uint32_t i = 0; i < query->watched.count; i++)
            if (atom_set_satisfies(answer_set, query->watched.items[i]))
                add_to_tally(arena, &reply->watched[i], &weight);
        ends[index] =
            natural_copy(scratch, query->weighted ? &reply->total.weight : &reply->total.count);
    }
    return ends;
}

/* The share in which a uniformly random point falls. */
static uint32_t draw(Arena *arena, Random *random, const Natural *ends, uint32_t count)
{
    Natural point = natural_random_below(arena, random, &ends[count - 1]);
    uint32_t low = 0, high = count - 1;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (natural_compare(&point, &ends[middle]) < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static void sample(Arena *arena, Arena *scratch, const Query *query, const AnswerSets *answer_sets,
                   const Natural *ends, Reply *reply)
{
    if (answer_sets->count == 0 || natural_is_zero(&ends[answer_sets->count - 1]))
        return;
    Random random = {query->seed};
    while (reply->samples.count < query->sample_count) {
        AtomSet drawn = answer_sets->items[draw(scratch, &random, ends, answer_sets->count)];
        if (query->project)
            drawn = projected(scratch, query, &drawn);
        Atoms members = atom_set_members(arena, &drawn);
        vector_push(arena, &reply->samples, members);
    }
}

bool reference_answer(Arena *arena, const Query *query, Reply *reply)
{
    Arena *scratch = arena_child(arena);
    AnswerSets answer_sets = {0};
    bool is_small_enough = reference_list(scratch, query, &answer_sets);
    if (is_small_enough) {
        Natural *ends = tally(arena, scratch, query, &answer_sets, reply);
        sample(arena, scratch, query, &answer_sets, ends, reply);
    }
    if (query->optimal && answer_sets.count > 0) {
        Indices order = program_costs_by_priority(scratch, query->program);
        CostVector optimum = cost_of(scratch, query->program, &order, &answer_sets.items[0]);
        vector_append(arena, &reply->optimum, optimum.items, optimum.count);
    }
    arena_free(scratch);
    return is_small_enough;
}

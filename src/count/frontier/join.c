/* Most pairs clash in their obligations. So the right states are sorted by the bits that can clash,
 * which makes them the leaves of a trie, and each left state visits only the subtrees that suit it.
 *
 * Threads take left states in turn, and each gathers its results in a table of its own. There are
 * far fewer results than pairs, so it costs little to unite the tables in the end. */
#include "count/frontier/join.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "count/circuit/circuit.h"

enum { SMALLEST_SUBTREE = 8, ROUND_EFFORT = 500000, PARALLEL_ROUND_EFFORT = 8000000 };

typedef struct {
    Arena *arena;
    Contractor contractor;
    KeySet results; /* each is a joint state and then its new forms */
    Column counts;  /* by result */
    Arcs arcs;
    uint64_t effort;
    bool is_too_wide;

    /* The left state at hand, as it was and in the joint layout, and what it asks of the right. */
    const uint64_t *entry;
    uint64_t *state, *forbidden, *required, *joint;
    Indices key;
} Pairer;

struct Join {
    Junction junction;
    JoinSide sides[SIDES];
    const SumJoin *sums;
    const LoopJoin *loops;
    uint32_t words;
    uint64_t *kept; /* by word: the bits that are not dropped */

    uint64_t *right_states; /* by entry, in the joint layout */
    uint64_t clashing;      /* the bits of the first word that a left state may ask about */
    Indices by_signature;   /* the right entries, sorted by those bits */
    uint64_t *signatures;   /* in that order */

    atomic_uint next_entry; /* on the left */
    Team *team;
    VECTOR(Pairer *) pairers;
};

Suspended trackers_suspend(const Trackers *trackers, Arena *arena)
{
    return (Suspended){obligations_suspend(trackers->obligations, arena),
                       totals_suspend(trackers->totals, arena),
                       foundedness_suspend(trackers->foundedness, arena)};
}

static const uint64_t *right_state(const Join *join, uint32_t entry)
{
    return join->right_states + (size_t)entry * join->words;
}

static uint64_t signature_of(const Join *join, uint32_t entry)
{
    return right_state(join, entry)[0] & join->clashing;
}

static int by_signature(const void *join, uint32_t a, uint32_t b)
{
    return COMPARE(signature_of(join, a), signature_of(join, b));
}

static void index_right(Join *join)
{
    const Junction *junction = &join->junction;
    const Layer *right = join->sides[RIGHT].layer;
    join->right_states =
        NEW_ARRAY(junction->arena, uint64_t, size_product(right->count, join->words));
    for (uint32_t entry = 0; entry < right->count; entry++) {
        task_spend(arena_task(junction->arena), junction->copies[RIGHT].count + 1);
        handovers_copy(&junction->copies[RIGHT], layer_entry(right, entry),
                       join->right_states + (size_t)entry * join->words);
    }
    VECTOR_EACH (const BitPair, clash, &junction->clashes)
        join->clashing |= clash->second_word ? 0 : clash->second_mask;
    VECTOR_EACH (const uint32_t, bit, &junction->required)
        join->clashing |= bit_word(*bit) ? 0 : bit_mask(*bit);
    join->by_signature = sort_positions(junction->arena, right->count, by_signature, join);
    join->signatures = NEW_ARRAY(junction->arena, uint64_t, right->count);
    for (uint32_t i = 0; i < right->count; i++)
        join->signatures[i] = signature_of(join, join->by_signature.items[i]);
}

static Pairer *pairer_new(const Join *join, Arena *arena)
{
    Pairer *pairer = NEW(arena, Pairer);
    uint64_t *words = NEW_ARRAY(arena, uint64_t, 4 * (size_t)join->words);
    *pairer = (Pairer){.arena = arena,
                       .contractor = {.arena = arena},
                       .state = words,
                       .forbidden = words + join->words,
                       .required = words + 2 * (size_t)join->words,
                       .joint = words + 3 * (size_t)join->words};
    const JoinSide *left = &join->sides[LEFT], *right = &join->sides[RIGHT];
    if (left->counts)
        pairer->counts =
            column_of_zeros(arena, 0,
                            left->counts->bits + right->counts->bits +
                                bit_length((uint64_t)left->layer->count * right->layer->count));
    return pairer;
}

Join *join_new(const Trackers *trackers, const Suspended *left, Junction junction,
               const JoinSide sides[SIDES])
{
    Arena *arena = junction.arena;
    Join *join = NEW(arena, Join);
    obligations_join(trackers->obligations, &left->obligations, &junction);
    join->sums = totals_join(trackers->totals, left->sums, &junction);
    join->loops = foundedness_join(trackers->foundedness, left->loops, &junction);
    join->junction = junction;
    join->sides[LEFT] = sides[LEFT];
    join->sides[RIGHT] = sides[RIGHT];
    join->words = MAX(junction.layout->used.count, 1);
    join->kept = NEW_ARRAY(arena, uint64_t, join->words);
    VECTOR_EACH (const uint32_t, bit, &junction.dropped)
        layout_give_back(junction.layout, (Field){*bit, 1});
    for (uint32_t word = 0; word < junction.layout->used.count; word++)
        join->kept[word] = junction.layout->used.items[word];
    index_right(join);

    Pairer *first = pairer_new(join, arena);
    first->is_too_wide = !join->loops;
    first->effort =
        3000 + sides[RIGHT].layer->count * (100 + 2 * (uint64_t)junction.copies[RIGHT].count);
    vector_push(arena, &join->pairers, first);
    return join;
}

static Natural count_of(const JoinSide *side, const uint64_t *entry)
{
    return column_view(side->counts, tag_node(entry[side->layer->words]));
}

static Limb *count_for(Pairer *pairer, uint32_t result)
{
    Column *counts = &pairer->counts;
    if (result == counts->count)
        vector_resize(pairer->arena, &counts->limbs, (size_t)++counts->count * counts->width);
    return column_at(counts, result);
}

static void record_pair(const Join *join, Pairer *pairer, const uint64_t *entry)
{
    const JoinSide *left = &join->sides[LEFT], *right = &join->sides[RIGHT];
    uint32_t result =
        keyset_add(pairer->arena, &pairer->results, pairer->key.items, pairer->key.count);
    pairer->effort += 40 + 2 * pairer->key.count;
    if (!left->counts) {
        vector_push(pairer->arena, &pairer->arcs,
                    (Arc){tag_node(pairer->entry[left->layer->words]), result,
                          tag_node(entry[right->layer->words])});
        return;
    }
    Natural a = count_of(left, pairer->entry), b = count_of(right, entry);
    limbs_add_product(pairer->arena, count_for(pairer, result), pairer->counts.width, a.limbs,
                      a.length, b.limbs, b.length);
    pairer->effort += 10 + (uint64_t)a.length * b.length;
}

static void pair_with(const Join *join, Pairer *pairer, uint32_t index)
{
    const uint64_t *right = right_state(join, index);
    uint64_t violated = 0;
    for (uint32_t word = 0; word < join->words; word++) {
        violated |=
            (right[word] & pairer->forbidden[word]) | (~right[word] & pairer->required[word]);
        pairer->joint[word] = (pairer->state[word] | right[word]) & join->kept[word];
    }
    const uint64_t *entries[SIDES] = {pairer->entry, layer_entry(join->sides[RIGHT].layer, index)};
    pairer->effort += 4 + join->words;
    if (violated || !totals_pair(join->sums, entries, pairer->joint))
        return;
    pairer->key.count = 0;
    vector_append(pairer->arena, &pairer->key, pairer->joint, 2 * (size_t)join->words);
    Contraction outcome = foundedness_pair(join->loops, &pairer->contractor, entries, pairer->joint,
                                           &pairer->key, &pairer->effort);
    pairer->is_too_wide |= outcome == CONTRACTION_TOO_LARGE;
    if (outcome == CONTRACTION_DONE)
        record_pair(join, pairer, entries[RIGHT]);
}

/* The signatures from `first` up to `end` are a subtree: they agree above some bit. */
static void pair_with_subtree(const Join *join, Pairer *pairer, uint32_t first, uint32_t end)
{
    uint64_t least = join->signatures[first], differing = least ^ join->signatures[end - 1];
    uint64_t open = differing ? UINT64_MAX >> __builtin_clzll(differing) : 0;
    pairer->effort += 15;
    if (((least & pairer->forbidden[0]) | (~least & pairer->required[0])) & ~open)
        return;
    if (end - first <= SMALLEST_SUBTREE || !((pairer->forbidden[0] | pairer->required[0]) & open)) {
        for (uint32_t i = first; i < end; i++) {
            task_spend(arena_task(pairer->arena), 20);
            pair_with(join, pairer, join->by_signature.items[i]);
        }
        return;
    }
    uint32_t last = first;
    for (uint32_t count = end - first; count > 1; count -= count / 2)
        last += join->signatures[last + count / 2] <= (least | open >> 1) ? count / 2 : 0;
    pair_with_subtree(join, pairer, first, last + 1);
    pair_with_subtree(join, pairer, last + 1, end);
}

static void pair_left(const Join *join, Pairer *pairer, uint32_t index)
{
    const Junction *junction = &join->junction;
    pairer->entry = layer_entry(join->sides[LEFT].layer, index);
    for (uint32_t word = 0; word < join->words; word++)
        pairer->state[word] = pairer->forbidden[word] = pairer->required[word] = 0;
    handovers_copy(&junction->copies[LEFT], pairer->entry, pairer->state);
    VECTOR_EACH (const BitPair, clash, &junction->clashes)
        if (pairer->state[clash->first_word] & clash->first_mask)
            pairer->forbidden[clash->second_word] |= clash->second_mask;
    VECTOR_EACH (const uint32_t, bit, &junction->required)
        pairer->required[bit_word(*bit)] |= bit_mask(*bit) & ~pairer->state[bit_word(*bit)];
    size_t cost = 10 + 2 * (size_t)junction->copies[LEFT].count + junction->clashes.count;
    task_spend(arena_task(pairer->arena), cost);
    pairer->effort += cost;
    if (join->by_signature.count)
        pair_with_subtree(join, pairer, 0, join->by_signature.count);
}

static void pair_for(Join *join, Pairer *pairer, uint64_t effort)
{
    for (uint64_t end = pairer->effort + effort; pairer->effort < end && !pairer->is_too_wide;) {
        uint32_t index = atomic_fetch_add_explicit(&join->next_entry, 1, memory_order_relaxed);
        if (index >= join->sides[LEFT].layer->count)
            return;
        pair_left(join, pairer, index);
    }
}

static void pair_as_worker(void *shared, uint32_t worker)
{
    Join *join = shared;
    if (!join->pairers.items[worker])
        join->pairers.items[worker] = pairer_new(join, parallel_arena(join->team, worker));
    pair_for(join, join->pairers.items[worker], PARALLEL_ROUND_EFFORT);
}

bool join_advance(Join *join, uint32_t threads, uint32_t fewest_shared)
{
    Pairer *first = join->pairers.items[0];
    if (threads > 1 &&
        (uint64_t)join->sides[LEFT].layer->count * join->sides[RIGHT].layer->count >=
            fewest_shared &&
        !first->is_too_wide) {
        if (!join->team) {
            join->team = parallel_team(join->junction.arena, threads);
            vector_resize(join->junction.arena, &join->pairers, threads);
        }
        parallel_run(join->team, pair_as_worker, join);
    } else {
        pair_for(join, first, ROUND_EFFORT);
    }
    return join->next_entry >= join->sides[LEFT].layer->count;
}

JoinFigures join_figures(const Join *join)
{
    uint32_t count = join->sides[LEFT].layer->count;
    JoinFigures figures = {.share_done =
                               join->next_entry < count ? (double)join->next_entry / count : 1};
    for (uint32_t worker = 0; worker < join->pairers.count; worker++) {
        const Pairer *pairer = join->pairers.items[worker];
        if (!pairer)
            continue;
        figures.effort += pairer->effort;
        figures.states += keyset_count(&pairer->results);
        figures.bytes += pairer->arcs.count * sizeof(Arc) +
                         pairer->counts.limbs.count * sizeof(Limb) +
                         pairer->results.words.count * sizeof(uint32_t);
        figures.is_too_wide |= pairer->is_too_wide;
    }
    return figures;
}

static void take_results(Pairer *into, const Pairer *from, bool has_counts)
{
    uint32_t *numbers = NEW_ARRAY(into->arena, uint32_t, keyset_count(&from->results));
    for (uint32_t result = 0; result < keyset_count(&from->results); result++) {
        task_spend(arena_task(into->arena), 10 + from->counts.width);
        numbers[result] =
            keyset_add(into->arena, &into->results, keyset_key(&from->results, result),
                       keyset_length(&from->results, result));
        if (has_counts)
            limbs_add(count_for(into, numbers[result]), column_at(&from->counts, result),
                      from->counts.width);
    }
    VECTOR_EACH (const Arc, arc, &from->arcs)
        vector_push(into->arena, &into->arcs, (Arc){arc->from, numbers[arc->to], arc->label});
}

Layer join_finish(Join *join, Arena *arena, Column *counts, Arcs *arcs)
{
    Pairer *all = join->pairers.items[0];
    bool has_counts = join->sides[LEFT].counts;
    for (uint32_t worker = 1; worker < join->pairers.count; worker++)
        take_results(all, join->pairers.items[worker], has_counts);

    Layer layer = layer_new(arena, join->words, keyset_count(&all->results));
    for (uint32_t result = 0; result < layer.count; result++) {
        const uint32_t *key = keyset_key(&all->results, result);
        task_spend(arena_task(arena), 20);
        memcpy(layer_entry(&layer, result), key, join->words * sizeof(uint64_t));
        foundedness_adopt(join->loops, key + 2 * (size_t)join->words, layer_entry(&layer, result));
    }
    layer_reshape(&layer, join->junction.layout->used.count);
    foundedness_end_join(join->loops);

    arcs->count = 0;
    vector_append(arena, arcs, all->arcs.items, all->arcs.count);
    if (join->team)
        arcs_sort(arena, arcs);
    if (has_counts) {
        column_measure(&all->counts);
        vector_release(arena, &counts->limbs);
        *counts = column_copy(arena, &all->counts);
    }
    return layer;
}

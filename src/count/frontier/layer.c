#include "count/frontier/layer.h"

#include "base/hash.h"

/* States are hashed a batch ahead of their lookup, so that the table's memory is on its way. */
enum { BATCH = 32 };

Layer layer_new(Arena *arena, uint32_t words, uint32_t count)
{
    Layer layer = {.arena = arena, .words = MAX(words, 1), .count = count};
    vector_resize(arena, &layer.entries, size_product(count, layer.words + 1));
    for (uint32_t index = 0; index < count; index++)
        layer_entry(&layer, index)[layer.words] = tag_of_node(index);
    return layer;
}

void layer_release(Layer *layer)
{
    vector_release(layer->arena, &layer->entries);
    vector_release(layer->arena, &layer->spare);
    vector_release(layer->arena, &layer->table);
}

uint64_t *layer_spare(Layer *layer, size_t count, uint32_t words)
{
    size_t size = size_product(count, words + 1);
    if (size > layer->spare.capacity)
        vector_release(layer->arena, &layer->spare);
    vector_reserve(layer->arena, &layer->spare, size);
    return layer->spare.items;
}

void layer_swap(Layer *layer, uint32_t count)
{
    Words old = layer->entries;
    layer->entries = layer->spare;
    layer->spare = old;
    layer->count = count;
}

void layer_reshape(Layer *layer, uint32_t words)
{
    words = MAX(words, 1);
    if (words == layer->words)
        return;
    uint64_t *target = layer_spare(layer, layer->count, words);
    for (uint32_t index = 0; index < layer->count; index++, target += words + 1) {
        const uint64_t *entry = layer_entry(layer, index);
        task_spend(arena_task(layer->arena), words);
        for (uint32_t word = 0; word < words; word++)
            target[word] = word < layer->words ? entry[word] : 0;
        target[words] = entry[layer->words];
    }
    layer->words = words;
    layer_swap(layer, layer->count);
}

typedef struct {
    const Layer *layer;
    uint64_t *target;
    uint32_t growth, slice_count;
    SliceRewrite rewrite;
    void *context;
    uint32_t written[MOST_HANDS];
} Rewriting;

static LayerSlice slice_of(const Rewriting *rewriting, uint32_t worker)
{
    const Layer *layer = rewriting->layer;
    uint32_t first = (uint32_t)((uint64_t)layer->count * worker / rewriting->slice_count);
    uint32_t end = (uint32_t)((uint64_t)layer->count * (worker + 1) / rewriting->slice_count);
    return (LayerSlice){worker ? parallel_arena(layer->hands.team, worker) : layer->arena,
                        worker,
                        layer->words,
                        end - first,
                        layer_entry(layer, first),
                        rewriting->target + (size_t)first * rewriting->growth * (layer->words + 1)};
}

static void rewrite_slice(void *shared, uint32_t worker)
{
    Rewriting *rewriting = shared;
    rewriting->written[worker] =
        rewriting->rewrite(rewriting->context, slice_of(rewriting, worker));
}

void layer_rewrite(Layer *layer, bool may_double, SliceRewrite rewrite, void *context,
                   uint32_t *ends)
{
    uint64_t *target = may_double ? layer_spare(layer, 2 * (size_t)layer->count, layer->words)
                                  : layer->entries.items;
    Rewriting rewriting = {
        layer,   target, 1 + may_double, layer->hands.team ? layer->hands.count : 1, rewrite,
        context, {0}};
    if (layer->hands.team)
        parallel_run(layer->hands.team, rewrite_slice, &rewriting);
    else
        rewrite_slice(&rewriting, 0);

    size_t stride = layer->words + 1;
    uint32_t count = 0;
    for (uint32_t worker = 0; worker < rewriting.slice_count; worker++) {
        if (worker)
            memmove(target + count * stride, slice_of(&rewriting, worker).target,
                    rewriting.written[worker] * stride * sizeof *target);
        count += rewriting.written[worker];
        if (ends)
            ends[worker] = count;
    }
    if (may_double)
        layer_swap(layer, count);
    layer->count = count;
}

static inline uint32_t hash_state(const uint64_t *state, uint32_t words)
{
    uint64_t hash = 0;
    for (uint32_t word = 0; word < words; word++)
        hash = hash_mix(hash, state[word]);
    return (uint32_t)(hash >> 32);
}

/* Copying every entry is cheaper than to branch on a coin. */
__attribute__((always_inline)) static inline uint32_t
take_bucket(const Layer *layer, uint32_t index, uint32_t bucket_count, uint64_t *restrict target,
            uint32_t words)
{
    const uint64_t *restrict entry = layer->entries.items;
    uint32_t count = 0;
    for (uint32_t left = layer->count; left > 0; left--, entry += words + 1) {
        entry_copy(target + (size_t)count * (words + 1), entry, words);
        count += (uint64_t)hash_state(entry, words) * bucket_count >> 32 == index;
    }
    return count;
}

void layer_take_bucket(const Layer *layer, uint32_t index, uint32_t bucket_count, Layer *bucket)
{
    uint32_t words = bucket->words = layer->words;
    task_spend(arena_task(bucket->arena), layer->count);
    vector_reserve(bucket->arena, &bucket->entries, (size_t)layer->count * (words + 1));
    uint64_t *target = bucket->entries.items;
    bucket->count = words == 1   ? take_bucket(layer, index, bucket_count, target, 1)
                    : words == 2 ? take_bucket(layer, index, bucket_count, target, 2)
                                 : take_bucket(layer, index, bucket_count, target, words);
}

static inline bool same_state(const uint64_t *a, const uint64_t *b, uint32_t words)
{
    uint64_t difference = 0;
    for (uint32_t word = 0; word < words; word++)
        difference |= a[word] ^ b[word];
    return !difference;
}

/* The table's slots hold a node plus one in the bits of `mask`. The bits above hold those of the
 * hash, which spares most comparisons with other states. Distinct states move to the front. */
__attribute__((always_inline)) static inline uint32_t merge(Layer *layer, Arc *restrict arcs,
                                                            uint32_t mask, uint32_t words)
{
    uint64_t *entries = layer->entries.items;
    uint32_t *restrict table = layer->table.items;
    Task *task = arena_task(layer->arena);
    size_t stride = words + 1;
    uint32_t distinct = 0, hashes[BATCH], count = layer->count;
    for (uint32_t first = 0; first < count; first += BATCH) {
        uint32_t size = MIN(BATCH, count - first);
        task_spend(task, size * stride);
        for (uint32_t i = 0; i < size; i++) {
            hashes[i] = hash_state(entries + (first + i) * stride, words);
            __builtin_prefetch(&table[hashes[i] & mask]);
        }
        for (uint32_t i = 0; i < size; i++) {
            const uint64_t *entry = entries + (first + i) * stride;
            uint32_t place = hashes[i] & mask, check = hashes[i] & ~mask, slot;
            while ((slot = table[place]) &&
                   ((slot & ~mask) != check ||
                    !same_state(entries + ((slot & mask) - 1) * stride, entry, words)))
                place = (place + 1) & mask;
            uint32_t node = slot ? (slot & mask) - 1 : distinct;
            arcs[first + i] =
                (Arc){tag_node(entry[words]), node, (uint32_t)(entry[words] & (TAG_VALUE - 1))};
            if (!slot) {
                entry_copy(entries + node * stride, entry, words);
                entries[node * stride + words] = tag_of_node(node);
                table[place] = check | ++distinct;
            }
        }
    }
    return distinct;
}

void layer_merge(Layer *layer, Arena *arena, Arcs *arcs)
{
    size_t slot_count = 4;
    while (slot_count < 2 * (size_t)layer->count)
        slot_count *= 2;
    layer->table.count = 0;
    vector_resize(layer->arena, &layer->table, slot_count);
    vector_reserve(arena, arcs, layer->count);
    arcs->count = layer->count;

    /* Short states are the rule, and a constant length lets the compiler unroll. */
    uint32_t mask = (uint32_t)slot_count - 1;
    if (layer->words == 1)
        layer->count = merge(layer, arcs->items, mask, 1);
    else if (layer->words == 2)
        layer->count = merge(layer, arcs->items, mask, 2);
    else
        layer->count = merge(layer, arcs->items, mask, layer->words);
}

#include "count/frontier/buckets.h"

static void merge_bucket(void *shared, uint32_t worker)
{
    LayerBuckets *buckets = shared;
    Arena *arena = parallel_arena(buckets->layer->hands.team, worker);
    if (!buckets->by_worker[worker])
        buckets->by_worker[worker] = NEW(arena, LayerBucket);
    LayerBucket *bucket = buckets->by_worker[worker];
    bucket->layer.arena = arena;
    layer_take_bucket(buckets->layer, worker, buckets->layer->hands.count, &bucket->layer);
    layer_merge(&bucket->layer, arena, &bucket->arcs);
}

static void put_back(void *shared, uint32_t worker)
{
    const LayerBuckets *buckets = shared;
    LayerBucket *bucket = buckets->by_worker[worker];
    uint32_t words = bucket->layer.words, count = bucket->layer.count;
    for (uint32_t index = 0; index < count; index++) {
        uint64_t *entry = layer_entry(buckets->layer, bucket->first_node + index);
        entry_copy(entry, layer_entry(&bucket->layer, index), words);
        entry[words] = tag_of_node(bucket->first_node + index);
    }
    Column sums = buckets->counts->spare;
    sums.limbs.items = column_at(&sums, bucket->first_node);
    sums.count = count;
    sum_product_down(arena_task(bucket->layer.arena), &bucket->arcs, &buckets->counts->values,
                     &sums);
    bucket->bits = sums.bits;
}

void buckets_merge(LayerBuckets *buckets, Layer *layer, SumProduct *counts)
{
    buckets->layer = layer;
    buckets->counts = counts;
    parallel_run(layer->hands.team, merge_bucket, buckets);

    size_t bits = counts->values.bits + bit_length(layer->count);
    layer->count = 0;
    for (uint32_t worker = 0; worker < layer->hands.count; worker++) {
        buckets->by_worker[worker]->first_node = layer->count;
        layer->count += buckets->by_worker[worker]->layer.count;
    }
    column_prepare(counts->arena, &counts->spare, layer->count, bits);
    parallel_run(layer->hands.team, put_back, buckets);

    Column sums = counts->spare;
    sums.bits = 0;
    for (uint32_t worker = 0; worker < layer->hands.count; worker++)
        sums.bits = MAX(sums.bits, buckets->by_worker[worker]->bits);
    counts->spare = counts->values;
    counts->values = sums;
}

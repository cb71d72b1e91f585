/* A merge on several threads, for a plain count. The states are split by their hash, so that each
 * thread merges its own and adds up their counts, and no two write to one place. */
#ifndef COUNT_FRONTIER_BUCKETS_H
#define COUNT_FRONTIER_BUCKETS_H

#include "count/circuit/sum_product.h"

typedef struct {
    Layer layer;
    Arcs arcs;
    uint32_t first_node;
    size_t bits; /* of its longest count */
} LayerBucket;

/* Start it zeroed, and use it with one team only, whose arenas hold its memory. */
typedef struct {
    LayerBucket *by_worker[MOST_HANDS];
    Layer *layer;
    SumProduct *counts;
} LayerBuckets;

/* Does what layer_merge and a pass down its arcs would, but the order of the nodes depends on the
 * number of threads. The layer must have a team. */
void buckets_merge(LayerBuckets *buckets, Layer *layer, SumProduct *counts);

#endif

/* A layer: all the states that the variables swept so far can lead to.
 *
 * A state is the key of a residual program, in a few words. Between two merges a layer may hold a
 * state several times. Each entry then remembers the node that it came from at the last merge, and
 * a label with the values of the variables that the query cares about. A merge turns the distinct
 * states into new nodes, and the entries into the arcs that lead to them. */
#ifndef COUNT_FRONTIER_LAYER_H
#define COUNT_FRONTIER_LAYER_H

#include "base/parallel.h"
#include "count/frontier/layout.h"

typedef struct {
    uint32_t from, to, label;
} Arc;

typedef VECTOR(Arc) Arcs;
typedef VECTOR(uint64_t) Words;

/* An entry is its state and then a tag. The tag has the node in its upper half. The lower half has
 * the value of the variable being swept, and below that the label. */
enum { LABEL_BITS = 31 };
#define TAG_VALUE ((uint64_t)1 << LABEL_BITS)

/* The threads that may share the work on a layer. Without a team there is one. */
enum { MOST_HANDS = 16 };
typedef struct {
    Team *team;
    uint32_t count;
} Hands;

typedef struct {
    Arena *arena;
    Hands hands;
    uint32_t words; /* of a state; at least 1 */
    uint32_t count;
    Words entries, spare;
    Indices table;
} Layer;

/* With that many entries, each with a zeroed state and its own index as its node. */
Layer layer_new(Arena *arena, uint32_t words, uint32_t count);
void layer_release(Layer *layer);

/* Pads the states with zero words, or drops words that are zero. */
void layer_reshape(Layer *layer, uint32_t words);

/* Room for that many entries of that many words in `spare`, to be swapped in when filled. */
uint64_t *layer_spare(Layer *layer, size_t count, uint32_t words);
void layer_swap(Layer *layer, uint32_t count);

/* One thread's share of the entries. */
typedef struct {
    Arena *arena; /* the thread's own */
    uint32_t worker, words, count;
    uint64_t *entries, *target;
} LayerSlice;

/* Writes what becomes of the slice's entries to its target, and returns how many that are. */
typedef uint32_t (*SliceRewrite)(void *context, LayerSlice slice);

/* Rewrites all entries, and keeps their order. Unless each may become two, a slice's target is its
 * entries. `ends`, if not null, gets for each thread the index after its last result. */
void layer_rewrite(Layer *layer, bool may_double, SliceRewrite rewrite, void *context,
                   uint32_t *ends);

/* Fills `bucket` with the entries whose states fall to it, of so many buckets. */
void layer_take_bucket(const Layer *layer, uint32_t index, uint32_t bucket_count, Layer *bucket);

/* Keeps each state once, numbered in order of first appearance. Gives one arc for each former
 * entry, in the same order, which is that of the nodes they come from. */
void layer_merge(Layer *layer, Arena *arena, Arcs *arcs);

static inline uint64_t *layer_entry(const Layer *layer, uint32_t index)
{
    return layer->entries.items + (size_t)index * (layer->words + 1);
}

static inline uint64_t tag_of_node(uint32_t node)
{
    return (uint64_t)node << 32;
}

static inline uint32_t tag_node(uint64_t tag)
{
    return (uint32_t)(tag >> 32);
}

static inline void entry_copy(uint64_t *target, const uint64_t *entry, uint32_t words)
{
    for (uint32_t word = 0; word <= words; word++)
        target[word] = entry[word];
}

#endif

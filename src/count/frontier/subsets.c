#include "count/frontier/subsets.h"

#include "base/keyset.h"
#include "base/sort.h"

static int by_source_and_label(const void *arcs, uint32_t a, uint32_t b)
{
    const Arc *first = (const Arc *)arcs + a, *second = (const Arc *)arcs + b;
    return first->from != second->from ? COMPARE(first->from, second->from)
                                       : COMPARE(first->label, second->label);
}

static void list_members(Layer *layer, const KeySet *subsets)
{
    uint64_t *entry = layer_spare(layer, subsets->words.count, layer->words);
    for (uint32_t node = 0; node < keyset_count(subsets); node++) {
        task_spend(arena_task(layer->arena), keyset_length(subsets, node));
        for (uint32_t i = 0; i < keyset_length(subsets, node); i++, entry += layer->words + 1) {
            entry_copy(entry, layer_entry(layer, keyset_key(subsets, node)[i]), layer->words);
            entry[layer->words] = tag_of_node(node);
        }
    }
    layer_swap(layer, subsets->words.count);
}

uint32_t subsets_merge(Layer *layer, Arcs *arcs)
{
    Arena *scratch = arena_child(layer->arena);
    uint32_t count = arcs->count;
    const Arc *old = arena_copy(scratch, arcs->items, count * sizeof *old);
    const uint32_t *order = sort_positions(scratch, count, by_source_and_label, old).items;

    KeySet subsets = {0};
    Indices states = {0};
    arcs->count = 0;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        states.count = 0;
        for (; end < count && by_source_and_label(old, order[first], order[end]) == 0; end++)
            vector_push(scratch, &states, old[order[end]].to);
        task_spend(arena_task(scratch), states.count);
        states.count = sort_unique(scratch, states.items, states.count);
        Arc arc = old[order[first]];
        arc.to = keyset_add(scratch, &subsets, states.items, states.count);
        vector_push(layer->arena, arcs, arc);
    }
    list_members(layer, &subsets);
    uint32_t node_count = keyset_count(&subsets);
    arena_free(scratch);
    return node_count;
}

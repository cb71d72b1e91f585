/* A priority queue of small numbers whose priorities change. The least comes first, and among
 * equals the one whose priority was set last. */
#ifndef BASE_HEAP_H
#define BASE_HEAP_H

#include "base/arena.h"

typedef struct {
    double priority;
    uint32_t stamp;
    uint32_t item;
} HeapEntry;

typedef struct {
    HeapEntry *entries; /* from index 1 */
    uint32_t *places;   /* by item; 0 if it is absent */
    uint32_t count, clock;
} Heap;

/* For items below the bound. */
Heap heap_new(Arena *arena, uint32_t bound);

/* Adds the item, or changes its priority. */
void heap_set(Heap *heap, uint32_t item, double priority);

uint32_t heap_pop(Heap *heap);

static inline bool heap_has(const Heap *heap, uint32_t item)
{
    return heap->places[item] != 0;
}

static inline uint32_t heap_first(const Heap *heap)
{
    return heap->entries[1].item;
}

#endif

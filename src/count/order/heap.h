/* A priority queue of variables whose priorities change. The least comes first, and among equals
 * the one whose priority was set last. */
#ifndef COUNT_ORDER_HEAP_H
#define COUNT_ORDER_HEAP_H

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

#endif

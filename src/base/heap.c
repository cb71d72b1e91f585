#include "base/heap.h"

Heap heap_new(Arena *arena, uint32_t bound)
{
    return (Heap){.entries = NEW_ARRAY(arena, HeapEntry, (size_t)bound + 1),
                  .places = NEW_ARRAY(arena, uint32_t, bound)};
}

static bool precedes(const HeapEntry *a, const HeapEntry *b)
{
    return a->priority < b->priority || (a->priority == b->priority && a->stamp > b->stamp);
}

static void put(Heap *heap, uint32_t place, HeapEntry entry)
{
    heap->entries[place] = entry;
    heap->places[entry.item] = place;
}

/* Moves the hole at `place` up or down to where the entry belongs. */
static void sift(Heap *heap, uint32_t place, HeapEntry entry)
{
    for (; place > 1 && precedes(&entry, &heap->entries[place / 2]); place /= 2)
        put(heap, place, heap->entries[place / 2]);
    for (uint32_t child = 2 * place; child <= heap->count; place = child, child *= 2) {
        if (child < heap->count && precedes(&heap->entries[child + 1], &heap->entries[child]))
            child++;
        if (!precedes(&heap->entries[child], &entry))
            break;
        put(heap, place, heap->entries[child]);
    }
    put(heap, place, entry);
}

void heap_set(Heap *heap, uint32_t item, double priority)
{
    uint32_t place = heap->places[item] ? heap->places[item] : ++heap->count;
    sift(heap, place, (HeapEntry){priority, ++heap->clock, item});
}

uint32_t heap_pop(Heap *heap)
{
    uint32_t first = heap->entries[1].item;
    HeapEntry last = heap->entries[heap->count--];
    if (heap->count)
        sift(heap, 1, last);
    heap->places[first] = 0;
    return first;
}

#include "base/sort.h"

#include <string.h>

enum { SHORT_RUN = 12, SHORT_FOR_RADIX = 32 };

static inline void insertion_sort(uint32_t *values, size_t count, Comparison compare,
                                  const void *context)
{
    for (size_t i = 1; i < count; i++) {
        uint32_t value = values[i];
        size_t place = i;
        for (; place > 0 && compare(context, values[place - 1], value) > 0; place--)
            values[place] = values[place - 1];
        values[place] = value;
    }
}

static void merge_sort(Task *task, uint32_t *values, size_t count, uint32_t *spare,
                       Comparison compare, const void *context)
{
    if (count <= SHORT_RUN) {
        insertion_sort(values, count, compare, context);
        return;
    }
    size_t half = count / 2;
    merge_sort(task, values, half, spare, compare, context);
    merge_sort(task, values + half, count - half, spare, compare, context);
    task_spend(task, count);
    if (compare(context, values[half - 1], values[half]) <= 0)
        return;

    memcpy(spare, values, half * sizeof *values);
    for (size_t left = 0, right = half, place = 0; left < half; place++) {
        bool take_right = right < count && compare(context, values[right], spare[left]) < 0;
        values[place] = take_right ? values[right++] : spare[left++];
    }
}

void sort_by(Arena *arena, uint32_t *values, size_t count, Comparison compare, const void *context)
{
    if (count <= SHORT_RUN) {
        insertion_sort(values, count, compare, context);
        return;
    }
    uint32_t *spare = NEW_ARRAY(arena, uint32_t, count / 2);
    merge_sort(arena_task(arena), values, count, spare, compare, context);
    arena_release(arena, spare, count / 2 * sizeof *spare);
}

Indices sort_positions(Arena *arena, uint32_t count, Comparison compare, const void *context)
{
    Indices positions = {0};
    vector_resize(arena, &positions, count);
    for (uint32_t position = 0; position < count; position++)
        positions.items[position] = position;
    sort_by(arena, positions.items, count, compare, context);
    return positions;
}

static int by_value(const void *context, uint32_t a, uint32_t b)
{
    (void)context;
    return COMPARE(a, b);
}

/* By one byte at a time, from the lowest, and only by those in which the values differ. */
static void radix_sort(Arena *arena, uint32_t *values, uint32_t count)
{
    uint32_t differing = 0, is_ascending = true;
    for (uint32_t i = 1; i < count; i++) {
        differing |= values[i] ^ values[0];
        is_ascending &= values[i - 1] <= values[i];
    }
    task_spend(arena_task(arena), count);
    if (is_ascending)
        return;
    uint32_t *spare = NEW_ARRAY(arena, uint32_t, count), *from = values, *to = spare;
    for (uint32_t shift = 0; shift < 32; shift += 8) {
        if (!(differing >> shift & 255))
            continue;
        uint32_t starts[257] = {0};
        for (uint32_t i = 0; i < count; i++)
            starts[(from[i] >> shift & 255) + 1]++;
        for (uint32_t byte = 0; byte < 255; byte++)
            starts[byte + 1] += starts[byte];
        for (uint32_t i = 0; i < count; i++)
            to[starts[from[i] >> shift & 255]++] = from[i];
        from = to;
        to = from == spare ? values : spare;
        task_spend(arena_task(arena), count);
    }
    memmove(values, from, count * sizeof *values);
    arena_release(arena, spare, count * sizeof *spare);
}

uint32_t sort_unique(Arena *arena, uint32_t *values, uint32_t count)
{
    if (count <= SHORT_FOR_RADIX)
        insertion_sort(values, count, by_value, NULL);
    else
        radix_sort(arena, values, count);

    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (kept == 0 || values[kept - 1] != values[i])
            values[kept++] = values[i];
    return kept;
}

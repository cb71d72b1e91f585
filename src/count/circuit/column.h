/* A natural number for each node of a layer, all in one array and of one width. */
#ifndef COUNT_CIRCUIT_COLUMN_H
#define COUNT_CIRCUIT_COLUMN_H

#include "base/natural/natural.h"
#include "base/vector.h"

/* A zeroed column has no numbers. Always name the same arena. */
typedef struct {
    uint32_t count, width;
    size_t bits; /* no number is longer, as of the last column_measure */
    VECTOR(Limb) limbs;
} Column;

/* Makes room for numbers of that many bits, and leaves their limbs unset. */
void column_prepare(Arena *arena, Column *column, uint32_t count, size_t bits);

/* Finds the length of the longest number. */
void column_measure(Column *column);

Column column_of_zeros(Arena *arena, uint32_t count, size_t bits);
Column column_of_naturals(Arena *arena, const Natural *numbers, uint32_t count);
Column column_copy(Arena *arena, const Column *column);

static inline Limb *column_at(const Column *column, uint32_t node)
{
    return column->limbs.items + (size_t)node * column->width;
}

/* How many limbs of each number can be other than 0. */
static inline uint32_t column_length(const Column *column)
{
    return (uint32_t)((column->bits + 63) / 64);
}

/* A Natural that borrows the column's limbs, and so must only be read. */
Natural column_view(const Column *column, uint32_t node);

static inline size_t bit_length(uint64_t value)
{
    return value ? 64 - (size_t)__builtin_clzll(value) : 0;
}

#endif

#include "count/circuit/column.h"

#include "base/natural/limbs.h"

void column_prepare(Arena *arena, Column *column, uint32_t count, size_t bits)
{
    column->count = count;
    column->bits = bits;
    column->width = MAX(column_length(column), 1);
    size_t size = size_product(count, column->width);
    if (size > column->limbs.capacity) {
        vector_release(arena, &column->limbs);
        size += MIN(size / 4, SIZE_MAX - size);
    }
    vector_reserve(arena, &column->limbs, size);
}

void column_measure(Column *column)
{
    for (uint32_t length = column_length(column); length > 0; length--) {
        Limb top = 0;
        for (uint32_t node = 0; node < column->count; node++)
            top |= column_at(column, node)[length - 1];
        if (top) {
            column->bits = ((size_t)length - 1) * LIMB_BITS + bit_length(top);
            return;
        }
    }
    column->bits = 0;
}

Column column_of_zeros(Arena *arena, uint32_t count, size_t bits)
{
    Column column = {.count = count, .bits = bits};
    column.width = MAX(column_length(&column), 1);
    vector_resize(arena, &column.limbs, size_product(count, column.width));
    return column;
}

Column column_of_naturals(Arena *arena, const Natural *numbers, uint32_t count)
{
    size_t length = 0;
    for (uint32_t i = 0; i < count; i++)
        length = MAX(length, numbers[i].length);
    Column column = column_of_zeros(arena, count, length * LIMB_BITS);
    for (uint32_t i = 0; i < count; i++)
        memcpy(column_at(&column, i), natural_limbs(&numbers[i]), numbers[i].length * sizeof(Limb));
    column_measure(&column);
    return column;
}

Column column_copy(Arena *arena, const Column *column)
{
    Column copy = {.count = column->count, .width = column->width, .bits = column->bits};
    vector_append(arena, &copy.limbs, column->limbs.items, (size_t)column->count * column->width);
    return copy;
}

Natural column_view(const Column *column, uint32_t node)
{
    Limb *limbs = column_at(column, node);
    uint32_t length = (uint32_t)limbs_significant(limbs, column_length(column));
    return (Natural){.length = length, .capacity = column->width, .limbs = limbs};
}

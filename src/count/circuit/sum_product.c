#include "count/circuit/sum_product.h"

#include "base/natural/limbs.h"

SumProduct sum_product_from(Arena *arena, Heading heading, const Column *values)
{
    return (SumProduct){.arena = arena, .heading = heading, .values = column_copy(arena, values)};
}

SumProduct sum_product_from_one(Arena *arena, Heading heading, uint32_t count)
{
    Natural one = natural_of(1);
    return (SumProduct){
        .arena = arena, .heading = heading, .values = column_of_naturals(arena, &one, count)};
}

/* Most nodes are first reached in order, and copying to them spares zeroing and adding. */
__attribute__((always_inline)) static inline void add_along(Task *task, const Arcs *arcs,
                                                            bool is_down, const Column *source,
                                                            Column *target, uint32_t width)
{
    uint32_t length = MIN(width, source->width), filled = 0;
    const Limb *restrict values = source->limbs.items;
    Limb *restrict sums = target->limbs.items;
    size_t stride = source->width;
    VECTOR_EACH (const Arc, arc, arcs) {
        const Limb *value = values + (is_down ? arc->from : arc->to) * stride;
        uint32_t node = is_down ? arc->to : arc->from;
        Limb *sum = sums + (size_t)node * width;
        if (width > 4)
            task_spend(task, width / 4);
        if (node < filled) {
            limbs_add_limb(sum + length, width - length, limbs_add(sum, value, length));
            continue;
        }
        if (node > filled)
            memset(sums + (size_t)filled * width, 0, (size_t)(node - filled) * width * sizeof *sum);
        for (uint32_t i = 0; i < width; i++)
            sum[i] = i < length ? value[i] : 0;
        filled = node + 1;
    }
    memset(sums + (size_t)filled * width, 0,
           (size_t)(target->count - filled) * width * sizeof *sums);
}

static void add_plain(Task *task, bool is_down, const Arcs *arcs, const Column *source,
                      Column *target)
{
    task_spend(task, arcs->count);
    if (target->width == 1)
        add_along(task, arcs, is_down, source, target, 1);
    else if (target->width == 2)
        add_along(task, arcs, is_down, source, target, 2);
    else
        add_along(task, arcs, is_down, source, target, target->width);
}

void sum_product_down(Task *task, const Arcs *arcs, const Column *source, Column *target)
{
    add_plain(task, true, arcs, source, target);
    column_measure(target);
}

static void add_multiplied(SumProduct *pass, const Stage *stage)
{
    const Column *source = &pass->values, *multipliers = &stage->multipliers;
    Column *target = &pass->spare;
    bool is_down = pass->heading == HEADING_DOWN;
    memset(target->limbs.items, 0, (size_t)target->count * target->width * sizeof(Limb));
    VECTOR_EACH (const Arc, arc, &stage->arcs) {
        Natural value = column_view(source, is_down ? arc->from : arc->to);
        Natural multiplier = column_view(multipliers, arc->label >> stage->label_shift);
        task_spend(arena_task(pass->arena), target->width);
        limbs_add_product(pass->arena, column_at(target, is_down ? arc->to : arc->from),
                          target->width, value.limbs, value.length, multiplier.limbs,
                          multiplier.length);
    }
}

uint64_t sum_product_through(SumProduct *pass, const Stage *stage)
{
    uint32_t count = pass->heading == HEADING_DOWN ? stage->target_count : stage->source_count;
    size_t bits = pass->values.bits + stage->multipliers.bits + bit_length(stage->arcs.count);
    column_prepare(pass->arena, &pass->spare, count, bits);
    if (stage->multipliers.count)
        add_multiplied(pass, stage);
    else
        add_plain(arena_task(pass->arena), pass->heading == HEADING_DOWN, &stage->arcs,
                  &pass->values, &pass->spare);
    column_measure(&pass->spare);
    Column old = pass->values;
    pass->values = pass->spare;
    pass->spare = old;
    uint64_t per_limb = 1 + 2 * (uint64_t)column_length(&stage->multipliers);
    return stage->arcs.count * (2 + per_limb * pass->values.width / 2);
}

/* On a long and narrow program the numbers grow to thousands of limbs while a layer has a handful
 * of nodes, and adding them at every stage would take nearly all the time. There the pass
 * multiplies the stages together first, in single words, and touches the long numbers only when
 * those are about to overflow. */
#include "count/circuit/sum_product.h"

#include "base/natural/limbs.h"

enum { WIDEST_DEFERRED_LAYER = 64, LIMBS_PER_NODE_TO_DEFER = 3 };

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

static void swap_columns(Column *a, Column *b)
{
    Column old = *a;
    *a = *b;
    *b = old;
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

static void add_plain(const SumProduct *pass, const Arcs *arcs, const Column *source,
                      Column *target)
{
    Task *task = arena_task(pass->arena);
    bool is_down = pass->heading == HEADING_DOWN;
    task_spend(task, arcs->count);
    if (target->width == 1)
        add_along(task, arcs, is_down, source, target, 1);
    else if (target->width == 2)
        add_along(task, arcs, is_down, source, target, 2);
    else
        add_along(task, arcs, is_down, source, target, target->width);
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

static void defer(SumProduct *pass)
{
    uint32_t count = pass->values.count;
    column_prepare(pass->arena, &pass->rows, count, (size_t)count * LIMB_BITS);
    for (uint32_t node = 0; node < count; node++)
        for (uint32_t other = 0; other < count; other++)
            column_at(&pass->rows, node)[other] = node == other;
    pass->is_deferred = true;
}

static size_t longest_coefficient(const Column *rows)
{
    Limb all = 0;
    for (size_t i = 0; i < (size_t)rows->count * rows->width; i++)
        all |= rows->limbs.items[i];
    return bit_length(all);
}

const Column *sum_product_values(SumProduct *pass)
{
    if (!pass->is_deferred)
        return &pass->values;
    const Column *rows = &pass->rows, *old = &pass->values;
    Column *target = &pass->spare;
    uint32_t length = column_length(old);
    column_prepare(pass->arena, target, rows->count,
                   old->bits + LIMB_BITS + bit_length(old->count));
    memset(target->limbs.items, 0, (size_t)target->count * target->width * sizeof(Limb));
    for (uint32_t node = 0; node < rows->count; node++)
        for (uint32_t other = 0; other < old->count; other++) {
            Limb *sum = column_at(target, node), coefficient = column_at(rows, node)[other];
            task_spend(arena_task(pass->arena), length);
            if (coefficient)
                limbs_add_limb(sum + length, target->width - length,
                               limbs_add_multiple(sum, column_at(old, other), length, coefficient));
        }
    column_measure(target);
    swap_columns(&pass->values, target);
    pass->is_deferred = false;
    return &pass->values;
}

/* No coefficient overflows, so a row can be added like one long number. */
static bool pass_deferred(SumProduct *pass, const Stage *stage, uint32_t count)
{
    if (stage->multipliers.count || count > 2 * WIDEST_DEFERRED_LAYER)
        return false;
    if (pass->is_deferred &&
        longest_coefficient(&pass->rows) + bit_length(stage->arcs.count) > LIMB_BITS)
        sum_product_values(pass);
    if (!pass->is_deferred) {
        uint32_t nodes = pass->values.count;
        if (nodes == 0 || nodes > WIDEST_DEFERRED_LAYER ||
            column_length(&pass->values) < LIMBS_PER_NODE_TO_DEFER * (nodes + 4))
            return false;
        defer(pass);
    }
    column_prepare(pass->arena, &pass->spare_rows, count, pass->rows.bits);
    add_plain(pass, &stage->arcs, &pass->rows, &pass->spare_rows);
    swap_columns(&pass->rows, &pass->spare_rows);
    return true;
}

uint64_t sum_product_through(SumProduct *pass, const Stage *stage)
{
    uint32_t count = pass->heading == HEADING_DOWN ? stage->target_count : stage->source_count;
    if (pass_deferred(pass, stage, count))
        return (uint64_t)stage->arcs.count * (pass->rows.width + pass->values.width / 16);

    size_t bits =
        sum_product_values(pass)->bits + stage->multipliers.bits + bit_length(stage->arcs.count);
    column_prepare(pass->arena, &pass->spare, count, bits);
    if (stage->multipliers.count)
        add_multiplied(pass, stage);
    else
        add_plain(pass, &stage->arcs, &pass->values, &pass->spare);
    column_measure(&pass->spare);
    swap_columns(&pass->values, &pass->spare);
    uint64_t per_limb = 1 + 2 * (uint64_t)column_length(&stage->multipliers);
    return stage->arcs.count * (2 + per_limb * pass->values.width / 2);
}

#include "count/components/cheapest.h"

#include "program/costs.h"

/* Each array has a cost vector at each of its places. */
typedef struct {
    Task *task;
    uint32_t level_count;
    Weight *of_literal, *of_sum;
    bool *is_dearer; /* by literal */
} Prices;

static Weight *vector_at(const Prices *prices, Weight *vectors, uint32_t index)
{
    return vectors + (size_t)index * prices->level_count;
}

static void add_vector(const Prices *prices, Weight *total, Weight *vectors, uint32_t index)
{
    task_spend(prices->task, prices->level_count);
    for (uint32_t level = 0; level < prices->level_count; level++)
        total[level] += vector_at(prices, vectors, index)[level];
}

static Prices prices_of(Arena *arena, const ComponentInput *input, uint32_t sum_count)
{
    const Program *program = input->query->program;
    CostLevels levels = costs_levels(arena, program);
    uint32_t level_count = levels.priorities.count;
    uint32_t literal_count = 2 * input->problem->variable_count;
    Prices prices = {
        .task = arena_task(arena),
        .level_count = level_count,
        .of_literal = NEW_ARRAY(arena, Weight, size_product(literal_count, level_count)),
        .of_sum = NEW_ARRAY(arena, Weight, size_product(sum_count, level_count)),
        .is_dearer = NEW_ARRAY(arena, bool, literal_count),
    };
    for (uint32_t index = 0; index < program->costs.count; index++) {
        const Cost *cost = &program->costs.items[index];
        Literal literal = problem_literal(input->problem, cost->literal);
        vector_at(&prices, prices.of_literal, literal)[levels.level_of[index]] += cost->weight;
    }
    for (Literal literal = 0; literal < literal_count; literal++) {
        const Weight *other = vector_at(&prices, prices.of_literal, literal_complement(literal));
        prices.is_dearer[literal] =
            costs_compare(vector_at(&prices, prices.of_literal, literal), other, level_count) > 0;
    }
    return prices;
}

static void price_product(const Prices *prices, const TraceProduct *product, Weight *total)
{
    memset(total, 0, prices->level_count * sizeof *total);
    VECTOR_EACH (const Literal, literal, &product->literals)
        add_vector(prices, total, prices->of_literal, *literal);
    VECTOR_EACH (const Variable, variable, &product->free) {
        Literal literal = literal_positive(*variable);
        add_vector(prices, total, prices->of_literal, literal ^ prices->is_dearer[literal]);
    }
    for (uint32_t i = 0; i < product->part_count; i++)
        add_vector(prices, total, prices->of_sum, product->parts[i]->number);
}

bool *keep_cheapest(Arena *scratch, const ComponentInput *input, Trace *trace, Arena *arena,
                    CostVector *optimum)
{
    Prices prices = prices_of(scratch, input, trace->sum_count);
    Weight *second = NEW_ARRAY(scratch, Weight, prices.level_count);
    for (uint32_t number = 0; number < trace->sum_count; number++) {
        const TraceProduct **branches = trace->sums[number].branches;
        Weight *least = vector_at(&prices, prices.of_sum, number);
        if (branches[0])
            price_product(&prices, branches[0], least);
        if (!branches[1])
            continue;
        price_product(&prices, branches[1], second);
        int comparison = costs_compare(second, least, prices.level_count);
        if (comparison < 0)
            memcpy(least, second, prices.level_count * sizeof *least);
        if (comparison)
            branches[comparison > 0] = NULL;
    }
    vector_resize(arena, optimum, prices.level_count);
    price_product(&prices, trace->root, optimum->items);
    add_vector(&prices, optimum->items, prices.of_literal, LITERAL_TRUE);
    return prices.is_dearer;
}

#include "program/costs.h"

#include "base/sort.h"

CostLevels costs_levels(Arena *arena, const Program *program)
{
    Indices order = program_costs_by_priority(arena, program);
    CostLevels levels = {.level_of = NEW_ARRAY(arena, uint32_t, order.count)};
    VECTOR_EACH (const uint32_t, cost, &order) {
        int64_t priority = program->costs.items[*cost].priority;
        if (levels.priorities.count == 0 || vector_last(&levels.priorities) != priority)
            vector_push(arena, &levels.priorities, priority);
        levels.level_of[*cost] = levels.priorities.count - 1;
    }
    vector_release(arena, &order);
    return levels;
}

uint32_t costs_level_of(const CostLevels *levels, int64_t priority)
{
    uint32_t level = 0;
    for (uint32_t count = levels->priorities.count; count > 1; count -= count / 2)
        level += levels->priorities.items[level + count / 2] >= priority ? count / 2 : 0;
    return level;
}

void costs_of_answer_set(const Program *program, const CostLevels *levels, const bool *answer_set,
                         Weight *total)
{
    memset(total, 0, levels->priorities.count * sizeof *total);
    for (uint32_t index = 0; index < program->costs.count; index++) {
        const Cost *cost = &program->costs.items[index];
        if (literal_holds(cost->literal, answer_set))
            total[levels->level_of[index]] += cost->weight;
    }
}

void costs_least(const Program *program, const CostLevels *levels, Weight *total)
{
    memset(total, 0, levels->priorities.count * sizeof *total);
    for (uint32_t index = 0; index < program->costs.count; index++) {
        const Cost *cost = &program->costs.items[index];
        if (literal_atom(cost->literal) ? cost->weight < 0 : cost->literal == LITERAL_TRUE)
            total[levels->level_of[index]] += cost->weight;
    }
}

int costs_compare(const Weight *a, const Weight *b, uint32_t level_count)
{
    for (uint32_t level = 0; level < level_count; level++)
        if (a[level] != b[level])
            return COMPARE(a[level], b[level]);
    return 0;
}

#include "program/costs.h"

#include "base/graph.h"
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
        if (answer_set[literal_atom(cost->literal)] != literal_is_negative(cost->literal))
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

/* A negative weight on a literal is a positive one on its complement, less a constant. */
static void forbid_exceeding(Arena *scratch, Program *program, Span costs, Weight most)
{
    Literal *body = NEW_ARRAY(scratch, Literal, costs.count);
    Weight *weights = NEW_ARRAY(scratch, Weight, costs.count);
    Rule dearer = {.body = body, .weights = weights, .bound = most + 1};
    VECTOR_EACH (const uint32_t, index, &costs) {
        Cost cost = program->costs.items[*index];
        if (cost.literal == LITERAL_TRUE)
            dearer.bound -= cost.weight;
        if (cost.weight == 0 || literal_atom(cost.literal) == 0)
            continue;
        body[dearer.body_count] = cost.literal ^ (cost.weight < 0);
        weights[dearer.body_count++] = MAX(cost.weight, -cost.weight);
        dearer.bound -= MIN(cost.weight, 0);
    }
    if (dearer.body_count)
        program_add_rule(program, &dearer);
}

/* No level can be below its optimum while those above it are at theirs, so upper bounds suffice. */
void costs_pin(Program *program, const Weight *optimum)
{
    Arena *scratch = arena_child(program->arena);
    CostLevels levels = costs_levels(scratch, program);
    Graph by_level =
        graph_group_by(scratch, levels.level_of, program->costs.count, levels.priorities.count);
    for (uint32_t level = 0; level < levels.priorities.count; level++)
        forbid_exceeding(scratch, program, graph_successors(&by_level, level), optimum[level]);
    program->costs.count = 0;
    arena_free(scratch);
}

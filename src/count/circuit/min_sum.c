/* A pass up the circuit in which a sum is a minimum and a product a sum. A price is a row with one
 * cost for each priority, compared from the left. */
#include "count/circuit/min_sum.h"

#include "program/costs.h"

typedef struct {
    Arena *arena;
    const Program *program;
    uint32_t levels;
    uint32_t *level_of; /* by cost */
    Graph costs;        /* by literal */
} Pricing;

/* By node: the least price of a way to the end, if there is a way. */
typedef struct {
    Arena *arena;
    Weight *rows;
    bool *is_alive;
} Prices;

static Prices prices_new(const Pricing *pricing, uint32_t count)
{
    Arena *arena = arena_child(pricing->arena);
    return (Prices){arena, NEW_ARRAY(arena, Weight, size_product(count, pricing->levels)),
                    NEW_ARRAY(arena, bool, count)};
}

static Weight *price_at(const Pricing *pricing, const Prices *prices, uint32_t node)
{
    return prices->rows + (size_t)node * pricing->levels;
}

static void add_costs(const Pricing *pricing, Literal literal, Weight *price)
{
    Span costs = graph_successors(&pricing->costs, literal);
    VECTOR_EACH (const uint32_t, cost, &costs)
        price[pricing->level_of[*cost]] += pricing->program->costs.items[*cost].weight;
}

/* The least price by way of the arc. Returns false if it leads nowhere. */
static bool price_arc(const Pricing *pricing, const Stage *stage, const Arc *arc,
                      const Prices *below, const Prices *branch, Weight *price)
{
    task_spend(arena_task(pricing->arena), pricing->levels + stage->noted.count);
    if (!below->is_alive[arc->to] || (branch && !branch->is_alive[arc->label]))
        return false;
    for (uint32_t level = 0; level < pricing->levels; level++)
        price[level] = price_at(pricing, below, arc->to)[level] +
                       (branch ? price_at(pricing, branch, arc->label)[level] : 0);
    for (uint32_t i = 0; i < stage->noted.count; i++)
        add_costs(pricing, literal_negative(stage->noted.items[i]) - (arc->label >> i & 1), price);
    return true;
}

static Prices restrict_stage(const Pricing *pricing, Stage *stage, const Prices *below,
                             const Prices *branch)
{
    Prices above = prices_new(pricing, stage->source_count);
    Weight *price = NEW_ARRAY(above.arena, Weight, pricing->levels);
    uint32_t kept = 0, first_of_source = 0;
    VECTOR_EACH (const Arc, arc, &stage->arcs) {
        if (!price_arc(pricing, stage, arc, below, branch, price))
            continue;
        Weight *best = price_at(pricing, &above, arc->from);
        if (!above.is_alive[arc->from])
            first_of_source = kept;
        int order = above.is_alive[arc->from] ? costs_compare(price, best, pricing->levels) : -1;
        if (order < 0) {
            memcpy(best, price, pricing->levels * sizeof *price);
            above.is_alive[arc->from] = true;
            kept = first_of_source;
        }
        if (order <= 0)
            stage->arcs.items[kept++] = *arc;
    }
    stage->arcs.count = kept;
    return above;
}

static Prices restrict_circuit(const Pricing *pricing, Circuit *circuit)
{
    Prices below = prices_new(pricing, 1);
    below.is_alive[0] = true;
    for (uint32_t index = circuit->stages.count; index-- > 0;) {
        Stage *stage = &circuit->stages.items[index];
        Prices branch = stage->branch ? restrict_circuit(pricing, stage->branch) : (Prices){0};
        Prices above = restrict_stage(pricing, stage, &below, stage->branch ? &branch : NULL);
        arena_free(branch.arena);
        arena_free(below.arena);
        below = above;
    }
    return below;
}

void min_sum_restrict(Arena *arena, const SweepInput *input, Circuit *circuit, Reply *reply)
{
    const Program *program = input->query->program;
    Arena *scratch = arena_child(arena);
    CostLevels levels = costs_levels(scratch, program);
    Pricing pricing = {.arena = scratch,
                       .program = program,
                       .levels = levels.priorities.count,
                       .level_of = levels.level_of};
    Literal *literals = NEW_ARRAY(scratch, Literal, program->costs.count);
    for (uint32_t cost = 0; cost < program->costs.count; cost++)
        literals[cost] = formula_literal(input->formula, program->costs.items[cost].literal);
    uint32_t literal_count = 2 * formula_variable_count(input->formula);
    pricing.costs = graph_group_by(scratch, literals, program->costs.count, literal_count);

    Weight *optimum = restrict_circuit(&pricing, circuit).rows;
    add_costs(&pricing, LITERAL_TRUE, optimum);
    vector_append(arena, &reply->optimum, optimum, pricing.levels);
    arena_free(scratch);
}

#include "count/tables/plan.h"

#include "base/heap.h"

#include <math.h>

/* The next pair to join is the best among so many of a bucket's smallest tables. */
enum { CANDIDATES = 6, EFFORT_PER_NODE = 500 };

typedef struct {
    Arena *arena, *scratch;
    const Indices *sizes;
    EliminationPlan plan;
    double all_bits;
    uint32_t *uses; /* by variable: in how many nodes that are yet to be joined */

    uint32_t *positions; /* by variable, in the order */
    Indices *buckets;    /* by position, and one for the nodes without variables */
    Heap smallest;
} Planner;

static double shared_rows(const Planner *planner, const PlanNode *a, const PlanNode *b)
{
    double rows = 1;
    VECTOR_EACH (const uint32_t, variable, &a->scope)
        if (scope_has(&b->scope, *variable))
            rows *= planner->sizes->items[*variable];
    return rows;
}

static double kept_rows(const Planner *planner, const PlanNode *node, const PlanNode *other)
{
    double rows = 1;
    VECTOR_EACH (const uint32_t, variable, &node->scope)
        if (planner->uses[*variable] > 1U + scope_has(&other->scope, *variable))
            rows *= planner->sizes->items[*variable];
    return rows;
}

static uint32_t add_join(Planner *planner, uint32_t a, uint32_t b)
{
    const PlanNode *nodes = planner->plan.nodes.items;
    bool is_a_left =
        kept_rows(planner, &nodes[a], &nodes[b]) >= kept_rows(planner, &nodes[b], &nodes[a]);
    PlanNode join = {.left = is_a_left ? a : b, .right = is_a_left ? b : a};
    const PlanNode *left = &nodes[join.left], *right = &nodes[join.right];
    VECTOR_EACH (const uint32_t, variable, &left->scope) {
        planner->uses[*variable] -= scope_has(&right->scope, *variable);
        if (planner->uses[*variable] > 1)
            vector_push(planner->arena, &join.scope, *variable);
    }
    VECTOR_EACH (const uint32_t, variable, &right->scope)
        if (!scope_has(&left->scope, *variable) && planner->uses[*variable] > 1)
            vector_push(planner->arena, &join.scope, *variable);

    double pairs = plan_estimate_join(&join, left, right, shared_rows(planner, left, right),
                                      scope_rows(planner->sizes, &join.scope));
    planner->plan.width = MAX(planner->plan.width, join.scope.count);
    planner->plan.effort +=
        EFFORT_PER_JOIN + plan_join_effort(left, right, pairs, planner->all_bits);
    task_spend(arena_task(planner->arena), EFFORT_PER_NODE / 4);
    if (scope_bits(planner->sizes, &join.scope) > ROW_KEY_BITS)
        planner->plan.effort = HUGE_VAL;
    vector_push(planner->arena, &planner->plan.nodes, join);
    return planner->plan.nodes.count - 1;
}

/* Of equally many rows the shorter numbers go first, so that long products are balanced. */
static void offer(Planner *planner, uint32_t index)
{
    const PlanNode *node = &planner->plan.nodes.items[index];
    heap_set(&planner->smallest, index, node->rows * (node->bits + LIMB_BITS));
}

static void join_best_pair(Planner *planner)
{
    uint32_t candidates[CANDIDATES] = {0}, count = 0, first = 0, second = 1;
    while (count < CANDIDATES && planner->smallest.count)
        candidates[count++] = heap_pop(&planner->smallest);
    const PlanNode *nodes = planner->plan.nodes.items;
    double least = HUGE_VAL;
    for (uint32_t j = 1; j < count && count > 2; j++)
        for (uint32_t i = 0; i < j; i++) {
            const PlanNode *a = &nodes[candidates[i]], *b = &nodes[candidates[j]];
            double effort = a->rows * b->rows / shared_rows(planner, a, b) *
                            multiplication_effort(a->bits, b->bits);
            if (effort < least) {
                least = effort;
                first = i;
                second = j;
            }
        }
    for (uint32_t i = 0; i < count; i++)
        if (i != first && i != second)
            offer(planner, candidates[i]);
    offer(planner, add_join(planner, candidates[first], candidates[second]));
}

static void put_in_bucket(Planner *planner, uint32_t node, uint32_t earliest)
{
    uint32_t bucket = planner->sizes->count;
    VECTOR_EACH (const uint32_t, variable, &planner->plan.nodes.items[node].scope)
        if (planner->positions[*variable] >= earliest)
            bucket = MIN(bucket, planner->positions[*variable]);
    vector_push(planner->scratch, &planner->buckets[bucket], node);
}

static void add_leaf(Planner *planner, const Table *table, bool is_probe)
{
    PlanNode leaf = {.scope = table->scope, .has_probe = is_probe, .rows = table->keys.count};
    uint32_t stride = table->entries.count / 8 + 1;
    for (uint32_t row = 0; row < table->entries.count; row += stride)
        leaf.bits = MAX(leaf.bits, (double)natural_bits(&table->entries.items[row]) - 0.5);
    VECTOR_EACH (const uint32_t, variable, &table->scope)
        planner->uses[*variable]++;
    vector_push(planner->arena, &planner->plan.nodes, leaf);
    planner->plan.leaf_count++;
    planner->all_bits += leaf.bits;
}

static Planner planner_with_leaves(Arena *arena, const Network *network)
{
    Arena *scratch = arena_child(arena);
    Planner planner = {.arena = arena,
                       .scratch = scratch,
                       .sizes = &network->sizes,
                       .uses = NEW_ARRAY(scratch, uint32_t, network->sizes.count)};
    vector_reserve(arena, &planner.plan.nodes, 2 * (size_t)network->tables.count + 1);
    for (uint32_t index = 0; index < network->tables.count; index++)
        add_leaf(&planner, &network->tables.items[index], index < network->probe_count);
    add_leaf(&planner, &(Table){.keys.count = 1}, false);
    return planner;
}

static EliminationPlan finish_plan(Planner *planner, double *effort)
{
    *effort += EFFORT_PER_NODE * (double)planner->plan.nodes.count;
    arena_free(planner->scratch);
    return planner->plan;
}

EliminationPlan plan_of_order(Arena *arena, const Network *network, const Indices *order,
                              double *effort)
{
    Planner planner = planner_with_leaves(arena, network);
    planner.positions = NEW_ARRAY(planner.scratch, uint32_t, order->count);
    planner.buckets = NEW_ARRAY(planner.scratch, Indices, order->count + 1);
    planner.smallest = heap_new(planner.scratch, 2 * planner.plan.leaf_count);
    for (uint32_t position = 0; position < order->count; position++)
        planner.positions[order->items[position]] = position;
    for (uint32_t leaf = 0; leaf < planner.plan.leaf_count; leaf++)
        put_in_bucket(&planner, leaf, 0);
    for (uint32_t position = 0; position <= order->count; position++) {
        VECTOR_EACH (const uint32_t, node, &planner.buckets[position])
            offer(&planner, *node);
        while (planner.smallest.count > 1)
            join_best_pair(&planner);
        if (planner.smallest.count && position < order->count)
            put_in_bucket(&planner, heap_pop(&planner.smallest), position + 1);
    }
    return finish_plan(&planner, effort);
}

EliminationPlan plan_of_tree(Arena *arena, const Network *network, const PlanNode *nodes,
                             uint32_t root, double *effort)
{
    Planner planner = planner_with_leaves(arena, network);
    uint32_t *renumbered = NEW_ARRAY(planner.scratch, uint32_t, root + 1);
    Indices top_down = {0};
    vector_push(planner.scratch, &top_down, root);
    for (uint32_t next = 0; next < top_down.count; next++) {
        uint32_t node = top_down.items[next];
        if (node >= planner.plan.leaf_count) {
            vector_push(planner.scratch, &top_down, nodes[node].left);
            vector_push(planner.scratch, &top_down, nodes[node].right);
        }
    }
    while (top_down.count) {
        uint32_t node = vector_pop(&top_down);
        renumbered[node] =
            node < planner.plan.leaf_count
                ? node
                : add_join(&planner, renumbered[nodes[node].left], renumbered[nodes[node].right]);
    }
    return finish_plan(&planner, effort);
}

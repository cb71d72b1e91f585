#include "count/tables/plan.h"

#include "base/heap.h"

#include <math.h>

/* The next pair to join is the best among so many of a bucket's smallest tables. */
enum { CANDIDATES = 6, EFFORT_PER_NODE = 500 };

typedef struct {
    Arena *arena, *scratch;
    const Indices *sizes;
    EliminationPlan plan;
    uint32_t *positions; /* by variable, in the order */
    uint32_t *uses;      /* by variable: in how many nodes that are yet to be joined */
    Indices *buckets;    /* by position, and one for the nodes without variables */
    Heap smallest;
    VECTOR(double) pairs; /* by join */
} Planner;

/* As if the zeros of the two were independent. */
static double matching_pairs(const Planner *planner, const PlanNode *a, const PlanNode *b)
{
    double pairs = a->rows * b->rows;
    VECTOR_EACH (const uint32_t, variable, &a->scope)
        if (scope_has(&b->scope, *variable))
            pairs /= planner->sizes->items[*variable];
    return MAX(pairs, MAX(a->rows, b->rows) / 2);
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

    double pairs = matching_pairs(planner, left, right);
    double all_rows = scope_rows(planner->sizes, &join.scope);
    join.rows = MAX(MIN(pairs, all_rows), 1);
    join.bits = left->bits + right->bits + rough_log(MAX(pairs / join.rows, 1));
    join.has_probe = left->has_probe || right->has_probe;
    planner->plan.width = MAX(planner->plan.width, join.scope.count);
    planner->plan.effort +=
        EFFORT_PER_JOIN + EFFORT_PER_ROW * (left->rows + right->rows) + EFFORT_PER_PAIR * pairs;
    if (scope_bits(planner->sizes, &join.scope) > ROW_KEY_BITS)
        planner->plan.effort = HUGE_VAL;
    vector_push(planner->scratch, &planner->pairs, pairs);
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
            double effort = matching_pairs(planner, a, b) * multiplication_effort(a->bits, b->bits);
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
        leaf.bits = MAX(leaf.bits, (double)natural_bits(&table->entries.items[row]) - 1);
    VECTOR_EACH (const uint32_t, variable, &table->scope)
        planner->uses[*variable]++;
    vector_push(planner->arena, &planner->plan.nodes, leaf);
    put_in_bucket(planner, planner->plan.leaf_count++, 0);
}

double plan_product_effort(const EliminationPlan *plan, const PlanNode *node)
{
    const PlanNode *left = &plan->nodes.items[node->left], *right = &plan->nodes.items[node->right];
    double outside = vector_last(&plan->nodes).bits - node->bits;
    return multiplication_effort(left->bits, right->bits) +
           left->has_probe * multiplication_effort(outside, right->bits) +
           right->has_probe * multiplication_effort(outside, left->bits);
}

EliminationPlan plan_of(Arena *arena, const Network *network, const Indices *order, double *effort)
{
    Arena *scratch = arena_child(arena);
    Planner planner = {.arena = arena,
                       .scratch = scratch,
                       .sizes = &network->sizes,
                       .positions = NEW_ARRAY(scratch, uint32_t, order->count),
                       .uses = NEW_ARRAY(scratch, uint32_t, order->count),
                       .buckets = NEW_ARRAY(scratch, Indices, order->count + 1),
                       .smallest = heap_new(scratch, 2 * network->tables.count + 2)};
    for (uint32_t position = 0; position < order->count; position++)
        planner.positions[order->items[position]] = position;
    for (uint32_t index = 0; index < network->tables.count; index++)
        add_leaf(&planner, &network->tables.items[index], index < network->probe_count);
    add_leaf(&planner, &(Table){.keys.count = 1}, false);

    for (uint32_t position = 0; position <= order->count; position++) {
        VECTOR_EACH (const uint32_t, node, &planner.buckets[position])
            offer(&planner, *node);
        while (planner.smallest.count > 1) {
            task_spend(arena_task(arena), EFFORT_PER_NODE / 4);
            join_best_pair(&planner);
        }
        if (planner.smallest.count && position < order->count)
            put_in_bucket(&planner, heap_pop(&planner.smallest), position + 1);
    }
    EliminationPlan plan = planner.plan;
    for (uint32_t join = 0; join < planner.pairs.count; join++)
        plan.effort += planner.pairs.items[join] *
                       plan_product_effort(&plan, &plan.nodes.items[plan.leaf_count + join]);
    *effort += EFFORT_PER_NODE * (double)plan.nodes.count;
    arena_free(scratch);
    return plan;
}

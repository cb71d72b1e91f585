/* Eliminated variables stay in the lists of neighbours until a list is next read, and a hub's list
 * is read only once it has become short. */
#include "count/tables/weighted_min_fill.h"

#include "base/heap.h"
#include "base/keyset.h"

#include <math.h>

enum {
    MOST_MATRIX_VARIABLES = 2048,
    EFFORT_PER_LOOK = 5,
    EFFORT_PER_HASHED_LOOK = 40,
    EFFORT_PER_SCORE = 60
};

typedef struct {
    Indices neighbours;
    uint32_t degree;
    uint32_t scored_at; /* the round in which it was last scored */
    bool is_eliminated;
    double bias;
} FillVertex;

typedef struct {
    Arena *arena;
    const Indices *sizes;
    FillVertex *vertices;
    bool *matrix; /* of the edges; null for a large graph, which has them as pairs */
    KeySet pairs;
    Heap queue;
    uint32_t round;
    Indices stale;     /* whose scores have changed */
    double size_share; /* how much the table's size counts beside the fill */
    double effort;
} FillGraph;

static bool are_adjacent(const FillGraph *graph, uint32_t a, uint32_t b)
{
    if (graph->matrix)
        return graph->matrix[(size_t)a * graph->sizes->count + b];
    return keyset_find(&graph->pairs, (uint32_t[]){MIN(a, b), MAX(a, b)}, 2) != KEY_ABSENT;
}

static void spend_looks(FillGraph *graph, size_t looks)
{
    task_spend(arena_task(graph->arena), looks);
    graph->effort += (double)looks * (graph->matrix ? EFFORT_PER_LOOK : EFFORT_PER_HASHED_LOOK);
}

static void connect(FillGraph *graph, uint32_t a, uint32_t b)
{
    uint32_t ends[] = {MIN(a, b), MAX(a, b)};
    if (!graph->matrix)
        keyset_add(graph->arena, &graph->pairs, ends, 2);
    for (int i = 0; i < 2; i++) {
        if (graph->matrix)
            graph->matrix[(size_t)ends[i] * graph->sizes->count + ends[1 - i]] = true;
        vector_push(graph->arena, &graph->vertices[ends[i]].neighbours, ends[1 - i]);
        graph->vertices[ends[i]].degree++;
    }
}

static const Indices *neighbours_of(FillGraph *graph, uint32_t variable)
{
    Indices *neighbours = &graph->vertices[variable].neighbours;
    uint32_t kept = 0;
    VECTOR_EACH (const uint32_t, neighbour, neighbours)
        if (!graph->vertices[*neighbour].is_eliminated)
            neighbours->items[kept++] = *neighbour;
    neighbours->count = kept;
    return neighbours;
}

static double score_of(FillGraph *graph, uint32_t variable)
{
    if (graph->vertices[variable].degree > ROW_KEY_BITS)
        return HUGE_VAL;
    const Indices *around = neighbours_of(graph, variable);
    const uint32_t *sizes = graph->sizes->items;
    spend_looks(graph, around->count * around->count / 2 + 1);
    graph->effort += EFFORT_PER_SCORE;
    if (scope_bits(graph->sizes, around) > ROW_KEY_BITS)
        return HUGE_VAL;
    double fill = 0;
    for (uint32_t i = 0; i < around->count; i++) {
        uint64_t missing = 0;
        for (uint32_t j = 0; j < i; j++)
            missing += (uint64_t)!are_adjacent(graph, around->items[i], around->items[j]) *
                       sizes[around->items[j]];
        fill += (double)missing * sizes[around->items[i]];
    }
    if (fill == 0)
        return -1 / scope_rows(graph->sizes, around);
    return (rough_log(fill) + graph->size_share * rough_log(scope_rows(graph->sizes, around))) /
               (1 + graph->size_share) +
           graph->vertices[variable].bias;
}

static void mark_stale(FillGraph *graph, uint32_t variable)
{
    if (graph->vertices[variable].scored_at != graph->round)
        vector_push(graph->arena, &graph->stale, variable);
    graph->vertices[variable].scored_at = graph->round;
}

static void mark_common_neighbours(FillGraph *graph, uint32_t a, uint32_t b)
{
    uint32_t lesser = graph->vertices[a].degree < graph->vertices[b].degree ? a : b;
    const Indices *candidates = neighbours_of(graph, lesser);
    spend_looks(graph, candidates->count);
    VECTOR_EACH (const uint32_t, candidate, candidates)
        if (are_adjacent(graph, a + b - lesser, *candidate))
            mark_stale(graph, *candidate);
}

static void make_clique(FillGraph *graph, const Indices *members)
{
    spend_looks(graph, (size_t)members->count * members->count);
    for (uint32_t i = 0; i < members->count; i++)
        for (uint32_t j = 0; j < i; j++) {
            if (are_adjacent(graph, members->items[i], members->items[j]))
                continue;
            if (graph->round)
                mark_common_neighbours(graph, members->items[i], members->items[j]);
            connect(graph, members->items[i], members->items[j]);
        }
}

static bool eliminate(FillGraph *graph, uint32_t variable)
{
    const Indices *around = neighbours_of(graph, variable);
    if (around->count > ROW_KEY_BITS || scope_bits(graph->sizes, around) > ROW_KEY_BITS)
        return false;
    graph->vertices[variable].is_eliminated = true;
    graph->round++;
    make_clique(graph, around);
    VECTOR_EACH (const uint32_t, neighbour, around) {
        graph->vertices[*neighbour].degree--;
        mark_stale(graph, *neighbour);
    }
    while (graph->stale.count) {
        uint32_t stale = vector_pop(&graph->stale);
        heap_set(&graph->queue, stale, score_of(graph, stale));
    }
    return true;
}

static double random_share(Random *random)
{
    return random_below(random, 1024) / 1024.0;
}

FillOutcome weighted_min_fill(Arena *arena, const Network *network, uint32_t attempt,
                              double allowance, Indices *order, double *effort)
{
    Arena *scratch = arena_child(arena);
    uint32_t count = network->sizes.count;
    Random random = {attempt};
    FillGraph graph = {.arena = scratch,
                       .sizes = &network->sizes,
                       .vertices = NEW_ARRAY(scratch, FillVertex, count),
                       .queue = heap_new(scratch, count),
                       .size_share = attempt % 2 ? 2 * random_share(&random) : 0};
    if (count <= MOST_MATRIX_VARIABLES)
        graph.matrix = NEW_ARRAY(scratch, bool, (size_t)count *count);
    VECTOR_EACH (const Table, table, &network->tables)
        make_clique(&graph, &table->scope);
    double blur = attempt ? 0.1 + 2 * random_share(&random) : 0;
    for (uint32_t variable = 0; variable < count; variable++) {
        graph.vertices[variable].bias = blur * random_share(&random);
        heap_set(&graph.queue, variable, score_of(&graph, variable));
    }
    bool fits = true;
    for (*order = (Indices){0}; fits && graph.queue.count && graph.effort < allowance;) {
        uint32_t variable = heap_pop(&graph.queue);
        vector_push(arena, order, variable);
        fits = eliminate(&graph, variable);
    }
    *effort += graph.effort;
    arena_free(scratch);
    if (!fits)
        return FILL_TOO_WIDE;
    return order->count == count ? FILL_COMPLETE : FILL_CUT_SHORT;
}

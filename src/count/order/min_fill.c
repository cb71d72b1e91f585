/* Eliminating a vertex makes its neighbours a clique. Eliminated vertices stay in the neighbour
 * lists until a list is next read, and a hub's list is seldom read before it has become short, so
 * hubs cost little extra. */
#include "count/order/min_fill.h"

#include "base/heap.h"

#include <math.h>

/* Fill is counted up to the first degree, and elimination ends beyond the second. */
enum { LARGEST_COUNTED_DEGREE = 24, LARGEST_DEGREE = 48 };

enum { LARGEST_MATRIX = 1024 }; /* in vertices; it is several times faster than hashing */

typedef struct {
    Arena *arena;
    const FillGraph *graph;
    bool *matrix; /* of the edges, or null */
    KeySet pairs; /* the same without a matrix, each with its lesser vertex first */
    Indices *neighbours;
    uint32_t *degree;
    double *weighted_degree;
    bool *is_eliminated;
    Heap queue;
    double *fill, *bias; /* by vertex */
    double degree_weight;
    uint64_t effort;
} Eliminator;

static double size_of(const Eliminator *eliminator, Variable variable)
{
    return eliminator->graph->sizes ? eliminator->graph->sizes[variable] : 1;
}

static bool are_neighbours(Eliminator *eliminator, Variable a, Variable b)
{
    eliminator->effort += eliminator->matrix ? 5 : 20;
    if (eliminator->matrix)
        return eliminator->matrix[(size_t)a * eliminator->graph->bound + b];
    return keyset_find(&eliminator->pairs, (uint32_t[]){MIN(a, b), MAX(a, b)}, 2) != KEY_ABSENT;
}

/* Returns whether the edge is new. */
static bool link_vertices(Eliminator *eliminator, Variable a, Variable b)
{
    task_spend(arena_task(eliminator->arena), 8);
    if (are_neighbours(eliminator, a, b))
        return false;
    uint32_t key[] = {MIN(a, b), MAX(a, b)};
    eliminator->effort += 30;
    if (!eliminator->matrix)
        keyset_add(eliminator->arena, &eliminator->pairs, key, 2);
    for (int i = 0; i < 2; i++) {
        if (eliminator->matrix)
            eliminator->matrix[(size_t)key[i] * eliminator->graph->bound + key[1 - i]] = true;
        vector_push(eliminator->arena, &eliminator->neighbours[key[i]], key[1 - i]);
        eliminator->degree[key[i]]++;
        eliminator->weighted_degree[key[i]] += size_of(eliminator, key[1 - i]);
    }
    return true;
}

static Span live_neighbours(Eliminator *eliminator, Variable variable)
{
    Indices *neighbours = &eliminator->neighbours[variable];
    uint32_t kept = 0;
    VECTOR_EACH (const Variable, neighbour, neighbours)
        if (!eliminator->is_eliminated[*neighbour])
            neighbours->items[kept++] = *neighbour;
    neighbours->count = kept;
    return (Span){neighbours->items, kept};
}

static double fill_of(Eliminator *eliminator, Variable variable)
{
    double degree = eliminator->weighted_degree[variable], fill = 0;
    if (eliminator->degree[variable] > LARGEST_COUNTED_DEGREE)
        return degree * degree / 2;
    Span around = live_neighbours(eliminator, variable);
    task_spend(arena_task(eliminator->arena), (size_t)around.count * around.count * 2 + 1);
    for (uint32_t i = 0; i < around.count; i++)
        for (uint32_t j = 0; j < i; j++)
            fill += !are_neighbours(eliminator, around.items[i], around.items[j]) *
                    size_of(eliminator, around.items[i]) * size_of(eliminator, around.items[j]);
    return fill;
}

static void set_fill(Eliminator *eliminator, Variable variable, double fill)
{
    eliminator->fill[variable] = fill;
    eliminator->effort += 40;
    heap_set(&eliminator->queue, variable,
             eliminator->bias[variable] *
                 (fill + eliminator->degree_weight * eliminator->weighted_degree[variable]));
}

/* A new edge is one less to fill in for each vertex that is next to both its ends. Between
 * hubs that is worth finding out only while bags are small. */
static void credit_edge(Eliminator *eliminator, Variable a, Variable b, uint32_t bag_size)
{
    Variable lesser = eliminator->degree[a] < eliminator->degree[b] ? a : b;
    if (eliminator->degree[lesser] > LARGEST_COUNTED_DEGREE &&
        bag_size > LARGEST_COUNTED_DEGREE / 2)
        return;
    Span around = live_neighbours(eliminator, lesser);
    task_spend(arena_task(eliminator->arena), 4 * (size_t)around.count);
    VECTOR_EACH (const Variable, third, &around)
        if (are_neighbours(eliminator, *third, a + b - lesser))
            set_fill(eliminator, *third,
                     eliminator->fill[*third] - size_of(eliminator, a) * size_of(eliminator, b));
}

static void eliminate(Eliminator *eliminator, Variable variable)
{
    Span around = live_neighbours(eliminator, variable);
    eliminator->is_eliminated[variable] = true;
    for (uint32_t i = 0; i < around.count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (link_vertices(eliminator, around.items[i], around.items[j]))
                credit_edge(eliminator, around.items[i], around.items[j], around.count);
    VECTOR_EACH (const Variable, neighbour, &around) {
        eliminator->degree[*neighbour]--;
        eliminator->weighted_degree[*neighbour] -= size_of(eliminator, variable);
        set_fill(eliminator, *neighbour, fill_of(eliminator, *neighbour));
    }
}

/* Without `random` there is no noise, and the degree only breaks ties. */
static Eliminator eliminator_new(Arena *arena, const FillGraph *graph, Random *random)
{
    size_t bound = graph->bound;
    Eliminator eliminator = {
        .arena = arena,
        .graph = graph,
        .matrix = bound <= LARGEST_MATRIX ? NEW_ARRAY(arena, bool, bound *bound) : NULL,
        .neighbours = NEW_ARRAY(arena, Indices, bound),
        .degree = NEW_ARRAY(arena, uint32_t, bound),
        .weighted_degree = NEW_ARRAY(arena, double, bound),
        .is_eliminated = NEW_ARRAY(arena, bool, bound),
        .queue = heap_new(arena, graph->bound),
        .fill = NEW_ARRAY(arena, double, bound),
        .bias = NEW_ARRAY(arena, double, bound),
        .degree_weight =
            (random ? 1 << random_below(random, 7) : 1) / (LARGEST_COUNTED_DEGREE + 1.0),
        .effort = 200 * (bound + 1),
    };
    for (uint32_t clique = 0; clique < lists_count(graph->cliques); clique++) {
        Span members = lists_at(graph->cliques, clique);
        for (uint32_t i = 0; members.count <= graph->largest_clique && i < members.count; i++)
            for (uint32_t j = 0; j < i; j++)
                link_vertices(&eliminator, members.items[i], members.items[j]);
    }
    double noise = random ? (1 << random_below(random, 4)) / 8000.0 : 0;
    VECTOR_EACH (const Variable, variable, &graph->vertices) {
        eliminator.bias[*variable] = 1 + (random ? noise * random_below(random, 1000) : 0);
        set_fill(&eliminator, *variable, fill_of(&eliminator, *variable));
    }
    return eliminator;
}

FillOrder min_fill(Arena *arena, const FillGraph *graph, Random *random, double allowance)
{
    Eliminator eliminator = eliminator_new(arena, graph, random);
    FillOrder result = {FILL_COMPLETE, .neighbours = eliminator.neighbours};
    while (eliminator.queue.count) {
        Variable variable = heap_pop(&eliminator.queue);
        vector_push(arena, &result.order, variable);
        if (result.outcome != FILL_COMPLETE)
            continue;
        if (eliminator.degree[variable] > LARGEST_DEGREE) {
            result.outcome = FILL_TOO_DENSE;
        } else if ((double)eliminator.effort > allowance) {
            result.outcome = FILL_CUT_SHORT;
        } else {
            eliminate(&eliminator, variable);
            result.eliminated++;
        }
    }
    result.effort = eliminator.effort;
    return result;
}

/* Orders for a formula */

static double states_of(const Hypergraph *graph, Variable variable)
{
    return graph->vertex_states.count ? graph->vertex_states.items[variable] : 2;
}

static double cost_of(Arena *arena, const Hypergraph *graph, const FillOrder *found,
                      bool is_for_joins)
{
    const Indices *order = &found->order;
    if (found->outcome != FILL_COMPLETE)
        return 1e200 * (order->count - found->eliminated);
    uint32_t *position = NEW_ARRAY(arena, uint32_t, graph->variable_count);
    double *widest_child = NEW_ARRAY(arena, double, order->count), cost = 0;
    for (uint32_t i = 0; i < order->count; i++)
        position[order->items[i]] = i;
    VECTOR_EACH (const Variable, variable, order) {
        double states = 1;
        uint32_t parent = order->count - 1;
        VECTOR_EACH (const Variable, neighbour, &found->neighbours[*variable]) {
            states *= states_of(graph, *neighbour);
            parent = MIN(parent, position[*neighbour]);
        }
        cost += states * (states_of(graph, *variable) + (is_for_joins ? widest_child[parent] : 0));
        widest_child[parent] = MAX(widest_child[parent], states);
    }
    return cost;
}

Indices min_fill_search(Arena *arena, const Hypergraph *graph, bool is_for_joins, Random *random,
                        uint64_t effort)
{
    FillGraph cliques = {graph->variable_count,
                         {graph->vertices.items, graph->vertices.count},
                         &graph->edges,
                         .largest_clique = LARGEST_ELIMINATED_EDGE};
    Indices best = {0};
    vector_resize(arena, &best, graph->vertices.count);
    double least = HUGE_VAL;
    for (uint64_t spent = 0; spent <= effort;) {
        Arena *scratch = arena_child(arena);
        FillOrder found = min_fill(scratch, &cliques, spent ? random : NULL, HUGE_VAL);
        double cost = cost_of(scratch, graph, &found, is_for_joins);
        for (uint32_t i = 0; (!spent || cost < least) && i < best.count; i++)
            best.items[i] = found.order.items[best.count - 1 - i];
        least = MIN(least, cost);
        spent += found.effort;
        arena_free(scratch);
    }
    return best;
}

Indices min_fill_order(Arena *arena, const Hypergraph *graph)
{
    return min_fill_search(arena, graph, false, NULL, 0);
}

/* Eliminating a vertex makes its neighbours a clique. The next to go is the one that needs the
 * fewest new edges for that. Eliminated vertices stay in the neighbour lists until a list is next
 * read, and a hub's list is seldom read before it has become short, so hubs cost little extra. */
#include "count/order/min_fill.h"

#include "base/heap.h"

/* Fill is counted up to the first degree, and elimination ends beyond the second. */
enum { LARGEST_COUNTED_DEGREE = 24, LARGEST_DEGREE = 48 };

typedef struct {
    Arena *arena;
    KeySet pairs; /* the edges, each with its lesser vertex first */
    Indices *neighbours;
    uint32_t *degree;
    bool *is_eliminated;
    Heap queue;
    double *fill, *bias; /* by vertex */
    double degree_weight;
    uint64_t effort;
} Eliminator;

static bool are_neighbours(Eliminator *eliminator, Variable a, Variable b)
{
    uint32_t key[] = {MIN(a, b), MAX(a, b)};
    eliminator->effort += 15;
    return keyset_find(&eliminator->pairs, key, 2) != KEY_ABSENT;
}

/* Returns whether the edge is new. */
static bool link_vertices(Eliminator *eliminator, Variable a, Variable b)
{
    uint32_t key[] = {MIN(a, b), MAX(a, b)}, known = keyset_count(&eliminator->pairs);
    eliminator->effort += 30;
    task_spend(arena_task(eliminator->arena), 8);
    if (keyset_add(eliminator->arena, &eliminator->pairs, key, 2) < known)
        return false;
    for (int i = 0; i < 2; i++) {
        vector_push(eliminator->arena, &eliminator->neighbours[key[i]], key[1 - i]);
        eliminator->degree[key[i]]++;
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
    double degree = eliminator->degree[variable], fill = 0;
    if (degree > LARGEST_COUNTED_DEGREE)
        return degree * degree / 2;
    Span around = live_neighbours(eliminator, variable);
    task_spend(arena_task(eliminator->arena), (size_t)around.count * around.count * 2 + 1);
    for (uint32_t i = 0; i < around.count; i++)
        for (uint32_t j = 0; j < i; j++)
            fill += !are_neighbours(eliminator, around.items[i], around.items[j]);
    return fill;
}

static void set_fill(Eliminator *eliminator, Variable variable, double fill)
{
    eliminator->fill[variable] = fill;
    eliminator->effort += 40;
    heap_set(&eliminator->queue, variable,
             eliminator->bias[variable] *
                 (fill + eliminator->degree_weight * eliminator->degree[variable]));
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
            set_fill(eliminator, *third, eliminator->fill[*third] - 1);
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
        set_fill(eliminator, *neighbour, fill_of(eliminator, *neighbour));
    }
}

/* Without `random` there is no noise, and the degree only breaks ties. */
static Eliminator eliminator_new(Arena *arena, const Hypergraph *graph, Random *random)
{
    Eliminator eliminator = {
        .arena = arena,
        .neighbours = NEW_ARRAY(arena, Indices, graph->variable_count),
        .degree = NEW_ARRAY(arena, uint32_t, graph->variable_count),
        .is_eliminated = NEW_ARRAY(arena, bool, graph->variable_count),
        .queue = heap_new(arena, graph->variable_count),
        .fill = NEW_ARRAY(arena, double, graph->variable_count),
        .bias = NEW_ARRAY(arena, double, graph->variable_count),
        .degree_weight =
            (random ? 1 << random_below(random, 7) : 1) / (LARGEST_COUNTED_DEGREE + 1.0),
        .effort = 200 * (uint64_t)graph->variable_count,
    };
    for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++) {
        Span variables = lists_at(&graph->edges, edge);
        for (uint32_t i = 0; variables.count <= LARGEST_ELIMINATED_EDGE && i < variables.count; i++)
            for (uint32_t j = 0; j < i; j++)
                link_vertices(&eliminator, variables.items[i], variables.items[j]);
    }
    double noise = random ? (1 << random_below(random, 4)) / 8000.0 : 0;
    VECTOR_EACH (const Variable, variable, &graph->vertices) {
        eliminator.bias[*variable] = 1 + (random ? noise * random_below(random, 1000) : 0);
        set_fill(&eliminator, *variable, fill_of(&eliminator, *variable));
    }
    return eliminator;
}

/* Afterwards an eliminated vertex's neighbours are the rest of its bag. */
static void eliminate_all(Eliminator *eliminator, Indices *order)
{
    bool is_too_dense = false;
    for (uint32_t position = order->count; position-- > 0;) {
        Variable variable = order->items[position] = heap_pop(&eliminator->queue);
        is_too_dense |= eliminator->degree[variable] > LARGEST_DEGREE;
        if (!is_too_dense)
            eliminate(eliminator, variable);
    }
}

static double states_of(const Hypergraph *graph, Variable variable)
{
    return graph->vertex_states.count ? graph->vertex_states.items[variable] : 2;
}

static double cost_of(const Eliminator *eliminator, const Hypergraph *graph, const Indices *order,
                      bool is_for_joins)
{
    uint32_t *position = NEW_ARRAY(eliminator->arena, uint32_t, graph->variable_count);
    double *widest_child = NEW_ARRAY(eliminator->arena, double, order->count), cost = 0;
    for (uint32_t i = 0; i < order->count; i++)
        position[order->items[i]] = i;
    for (uint32_t i = order->count; i-- > 0;) {
        Variable variable = order->items[i];
        if (!eliminator->is_eliminated[variable])
            return 1e200 * (i + 1);
        double states = 1;
        uint32_t parent = 0;
        VECTOR_EACH (const Variable, neighbour, &eliminator->neighbours[variable]) {
            states *= states_of(graph, *neighbour);
            parent = MAX(parent, position[*neighbour]);
        }
        cost += states * (states_of(graph, variable) + (is_for_joins ? widest_child[parent] : 0));
        widest_child[parent] = MAX(widest_child[parent], states);
    }
    return cost;
}

Indices min_fill_search(Arena *arena, const Hypergraph *graph, bool is_for_joins, Random *random,
                        uint64_t effort)
{
    Indices best = {0}, order = {0};
    vector_resize(arena, &best, graph->vertices.count);
    vector_resize(arena, &order, graph->vertices.count);
    double least = 0;
    for (uint64_t spent = 0; spent <= effort;) {
        Arena *scratch = arena_child(arena);
        Eliminator eliminator = eliminator_new(scratch, graph, spent ? random : NULL);
        eliminate_all(&eliminator, &order);
        double cost = cost_of(&eliminator, graph, &order, is_for_joins);
        if (!spent || cost < least) {
            least = cost;
            memcpy(best.items, order.items, order.count * sizeof *order.items);
        }
        spent += eliminator.effort;
        arena_free(scratch);
    }
    vector_release(arena, &order);
    return best;
}

Indices min_fill_order(Arena *arena, const Hypergraph *graph)
{
    return min_fill_search(arena, graph, false, NULL, 0);
}

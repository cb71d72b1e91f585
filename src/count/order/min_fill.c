/* Eliminating a vertex makes its neighbours a clique. The next to go is the one that needs the
 * fewest new edges for that. Eliminated vertices stay in the neighbour lists until a list is next
 * read, and a hub's list is read only once it has become short, so hubs cost nothing extra. */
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
} Eliminator;

static void connect(Eliminator *eliminator, Variable a, Variable b)
{
    uint32_t key[] = {MIN(a, b), MAX(a, b)}, known = keyset_count(&eliminator->pairs);
    if (keyset_add(eliminator->arena, &eliminator->pairs, key, 2) < known)
        return;
    for (int i = 0; i < 2; i++) {
        vector_push(eliminator->arena, &eliminator->neighbours[key[i]], key[1 - i]);
        eliminator->degree[key[i]]++;
    }
}

static void make_clique(Eliminator *eliminator, Span variables)
{
    task_spend(arena_task(eliminator->arena), (size_t)variables.count * variables.count * 4);
    for (uint32_t i = 0; i < variables.count; i++)
        for (uint32_t j = 0; j < i; j++)
            connect(eliminator, variables.items[i], variables.items[j]);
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
        for (uint32_t j = 0; j < i; j++) {
            Variable a = around.items[i], b = around.items[j];
            uint32_t key[] = {MIN(a, b), MAX(a, b)};
            fill += keyset_find(&eliminator->pairs, key, 2) == KEY_ABSENT;
        }
    return fill + degree / (LARGEST_COUNTED_DEGREE + 1);
}

static void eliminate(Eliminator *eliminator, Variable variable)
{
    Span around = live_neighbours(eliminator, variable);
    eliminator->is_eliminated[variable] = true;
    make_clique(eliminator, around);
    VECTOR_EACH (const Variable, neighbour, &around) {
        eliminator->degree[*neighbour]--;
        heap_set(&eliminator->queue, *neighbour, fill_of(eliminator, *neighbour));
    }
}

Indices min_fill_order(Arena *arena, const Hypergraph *graph)
{
    Arena *scratch = arena_child(arena);
    Eliminator eliminator = {
        .arena = scratch,
        .neighbours = NEW_ARRAY(scratch, Indices, graph->variable_count),
        .degree = NEW_ARRAY(scratch, uint32_t, graph->variable_count),
        .is_eliminated = NEW_ARRAY(scratch, bool, graph->variable_count),
        .queue = heap_new(scratch, graph->variable_count),
    };
    for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++)
        if (lists_at(&graph->edges, edge).count <= LARGEST_ELIMINATED_EDGE)
            make_clique(&eliminator, lists_at(&graph->edges, edge));
    VECTOR_EACH (const Variable, variable, &graph->vertices)
        heap_set(&eliminator.queue, *variable, fill_of(&eliminator, *variable));

    Indices order = {0};
    vector_resize(arena, &order, graph->vertices.count);
    bool is_too_dense = false;
    for (uint32_t position = order.count; position-- > 0;) {
        Variable variable = order.items[position] = heap_pop(&eliminator.queue);
        is_too_dense |= eliminator.degree[variable] > LARGEST_DEGREE;
        if (!is_too_dense)
            eliminate(&eliminator, variable);
    }
    arena_free(scratch);
    return order;
}

/* A variable's strain is what placing it would do to the unfinished edges: each edge that it would
 * begin counts against it, and each that it would bring nearer to its end counts for it. Divided by
 * the weight of all its edges, that lies between -1 and 1. The variable with the least strain plus
 * height goes next, and among equals the one nearest to the last. */
#include "count/order/placement.h"

#include "base/heap.h"

/* Only an edge with this few variables left attracts them, which keeps the work linear. */
enum { NEARLY_FINISHED = 8 };

/* Far below any height, yet small enough to leave the strain its digits. */
#define AT_ONCE (-1e11)

typedef struct {
    const Hypergraph *graph;
    const Placement *placement;
    Task *task;
    Heap eligible;
    uint32_t *unplaced;        /* by edge */
    uint32_t *missing;         /* by variable: its unplaced inputs */
    uint32_t *missing_outside; /* by variable: those that do not depend on it in turn */
    double *strain, *weight;   /* by variable */
    bool *is_placed;
} Placer;

static double edge_strain(uint32_t size, uint32_t unplaced)
{
    if (unplaced == size)
        return 1;
    return unplaced <= NEARLY_FINISHED ? -1.0 / unplaced : -1.0 / (NEARLY_FINISHED + 1);
}

static bool may_be_chosen(const Placer *placer, Variable variable, VariableRole role)
{
    if (role == ROLE_THRESHOLD)
        return false;
    if (placer->placement->may_guess)
        return true;
    const StrongComponents *cycles = &placer->graph->cycles;
    bool is_choice =
        role == ROLE_FREE || (role != ROLE_GATE && cycles->is_cyclic[cycles->of[variable]]);
    return is_choice && placer->missing_outside[variable] == 0;
}

static void reconsider(Placer *placer, Variable variable)
{
    const Placement *placement = placer->placement;
    VariableRole role = placer->graph->formula->roles.items[variable];
    bool is_determined = role != ROLE_FREE && placer->missing[variable] == 0;
    if (role == ROLE_RECURSIVE && placement->guesses_loops_early)
        is_determined |=
            placer->missing[variable] < graph_successors(&placer->graph->inputs, variable).count;
    if (placer->is_placed[variable] || !(is_determined || may_be_chosen(placer, variable, role)))
        return;
    double priority = placement->slope * placement->heights[variable];
    if (!placement->follows_blindly && placer->weight[variable] > 0)
        priority += placer->strain[variable] / placer->weight[variable];
    heap_set(&placer->eligible, variable, is_determined ? AT_ONCE + priority : priority);
}

static void advance_edge(Placer *placer, uint32_t edge)
{
    Span variables = lists_at(&placer->graph->edges, edge);
    uint32_t unplaced = --placer->unplaced[edge];
    if (unplaced == 0 || (unplaced > NEARLY_FINISHED && unplaced + 1 < variables.count))
        return;
    double change =
        edge_strain(variables.count, unplaced) - edge_strain(variables.count, unplaced + 1);
    task_spend(placer->task, variables.count);
    VECTOR_EACH (const Variable, variable, &variables) {
        placer->strain[*variable] += change * placer->graph->weights.items[edge];
        reconsider(placer, *variable);
    }
}

static void place(Placer *placer, Variable variable)
{
    const Hypergraph *graph = placer->graph;
    placer->is_placed[variable] = true;
    Span edges = graph_successors(&graph->incidence, variable);
    if (!placer->placement->follows_blindly)
        VECTOR_EACH (const uint32_t, edge, &edges)
            advance_edge(placer, *edge);

    Span users = graph_successors(&graph->users, variable);
    task_spend(placer->task, users.count + 10);
    VECTOR_EACH (const Variable, user, &users) {
        bool is_outside = graph->cycles.of[*user] != graph->cycles.of[variable];
        placer->missing[*user]--;
        placer->missing_outside[*user] -= is_outside;
        if (placer->missing[*user] == 0 || graph->formula->roles.items[*user] == ROLE_RECURSIVE ||
            (is_outside && placer->missing_outside[*user] == 0))
            reconsider(placer, *user);
    }
}

static void enrol(Placer *placer, Variable variable)
{
    const Hypergraph *graph = placer->graph;
    Span edges = graph_successors(&graph->incidence, variable);
    Span inputs = graph_successors(&graph->inputs, variable);
    task_spend(placer->task, edges.count + inputs.count + 10);
    VECTOR_EACH (const uint32_t, edge, &edges)
        placer->weight[variable] += graph->weights.items[*edge];
    placer->strain[variable] = placer->weight[variable];
    placer->missing[variable] = inputs.count;
    VECTOR_EACH (const Variable, input, &inputs)
        placer->missing_outside[variable] += graph->cycles.of[*input] != graph->cycles.of[variable];
    reconsider(placer, variable);
}

Indices placement_order(Arena *arena, const Hypergraph *graph, const Placement *placement)
{
    Arena *scratch = arena_child(arena);
    Placer placer = {
        .graph = graph,
        .placement = placement,
        .task = arena_task(arena),
        .eligible = heap_new(scratch, graph->variable_count),
        .unplaced = NEW_ARRAY(scratch, uint32_t, lists_count(&graph->edges)),
        .missing = NEW_ARRAY(scratch, uint32_t, graph->variable_count),
        .missing_outside = NEW_ARRAY(scratch, uint32_t, graph->variable_count),
        .strain = NEW_ARRAY(scratch, double, graph->variable_count),
        .weight = NEW_ARRAY(scratch, double, graph->variable_count),
        .is_placed = NEW_ARRAY(scratch, bool, graph->variable_count),
    };
    for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++)
        placer.unplaced[edge] = lists_at(&graph->edges, edge).count;
    for (uint32_t i = graph->vertices.count; i-- > 0;)
        enrol(&placer, graph->vertices.items[i]);

    Indices order = {0};
    vector_reserve(arena, &order, graph->vertices.count);
    while (placer.eligible.count) {
        vector_push(arena, &order, heap_pop(&placer.eligible));
        place(&placer, vector_last(&order));
    }
    arena_free(scratch);
    return order;
}

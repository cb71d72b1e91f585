/* Distances ignore what is global (hypergraph.h), so the graph may fall into regions. These are
 * laid out one after another, each with landmarks of its own: two ends that are as far apart as can
 * be found, and a corner that lies between them. The difference of the distances from two
 * neighbouring corners of a grid is constant along its rows. */
#include "count/order/guide.h"

/* Variables of one cell are at different distances by the accident of which one the landmark is.
 * Some rounds of averaging over the edges even that out. */
enum { SMOOTHING_ROUNDS = 6 };

typedef struct {
    const Hypergraph *graph;
    Task *task;
    Random *random;
    Indices queue; /* the last search's region, by distance */
    uint32_t *vertex_seen, *edge_seen, search;
} BreadthFirst;

static bool is_hub(const Hypergraph *graph, Variable variable)
{
    return graph_successors(&graph->incidence, variable).count > graph->global_size;
}

static void visit_edge(BreadthFirst *walk, uint32_t edge, uint32_t distance, uint32_t *distances)
{
    Span variables = lists_at(&walk->graph->edges, edge);
    walk->edge_seen[edge] = walk->search;
    if (variables.count > walk->graph->global_size)
        return;
    VECTOR_EACH (const Variable, variable, &variables)
        if (walk->vertex_seen[*variable] != walk->search && !is_hub(walk->graph, *variable)) {
            walk->vertex_seen[*variable] = walk->search;
            distances[*variable] = distance;
            walk->queue.items[walk->queue.count++] = *variable;
        }
}

static void measure_from(BreadthFirst *walk, Variable start, uint32_t *distances)
{
    walk->vertex_seen[start] = ++walk->search;
    distances[start] = 0;
    walk->queue.items[0] = start;
    walk->queue.count = 1;
    for (uint32_t next = 0; next < walk->queue.count; next++) {
        Variable variable = walk->queue.items[next];
        Span edges = graph_successors(&walk->graph->incidence, variable);
        task_spend(walk->task, edges.count + 1);
        VECTOR_EACH (const uint32_t, edge, &edges)
            if (walk->edge_seen[*edge] != walk->search)
                visit_edge(walk, *edge, distances[variable] + 1, distances);
    }
}

/* One of the variables that the last search found farthest away. */
static Variable farthest(BreadthFirst *walk, const uint32_t *distances)
{
    const Indices *queue = &walk->queue;
    uint32_t ties = 1;
    while (ties < queue->count &&
           distances[queue->items[queue->count - 1 - ties]] == distances[vector_last(queue)])
        ties++;
    return queue->items[queue->count - 1 - random_below(walk->random, ties)];
}

/* Whatever lies at an end of the border between the two ends' halves. On a long strip that is the
 * middle of a side, which serves no purpose, but then the ends are guide enough. */
static Variable find_corner(BreadthFirst *walk, const uint32_t *from_start,
                            const uint32_t *from_end, uint32_t *from_corner)
{
    Variable corner = walk->queue.items[walk->queue.count / 2];
    for (int round = 0; round < 2; round++) {
        measure_from(walk, corner, from_corner);
        uint64_t best = 0;
        VECTOR_EACH (const Variable, variable, &walk->queue) {
            uint64_t remoteness = (uint64_t)from_corner[*variable] +
                                  2 * (uint64_t)MIN(from_start[*variable], from_end[*variable]);
            if (remoteness > best) {
                best = remoteness;
                corner = *variable;
            }
        }
    }
    return corner;
}

typedef struct {
    uint32_t *start, *end, *corner;
} Distances;

/* Gives heights from `floor` up to the region of the variable, and returns the greatest. */
static double measure_region(BreadthFirst *walk, Variable seed, Direction direction,
                             const Distances *from, double floor, double *heights)
{
    measure_from(walk, seed, from->corner);
    measure_from(walk, farthest(walk, from->corner), from->end);
    measure_from(walk, farthest(walk, from->end), from->start);
    measure_from(walk, farthest(walk, from->start), from->end);
    double diameter = from->end[vector_last(&walk->queue)];
    bool has_sides = direction == GUIDE_ACROSS || direction == GUIDE_ALONG;
    if (has_sides)
        measure_from(walk, find_corner(walk, from->start, from->end, from->corner), from->corner);

    bool is_from_start = direction == GUIDE_OUTWARD || direction == GUIDE_ACROSS;
    const uint32_t *near = is_from_start ? from->start : from->end;
    const uint32_t *far = is_from_start ? from->end : from->start;
    VECTOR_EACH (const Variable, variable, &walk->queue) {
        double height = near[*variable];
        if (has_sides) {
            /* The rows are tilted a little, so that each is swept from one end. */
            double sideways = ((double)far[*variable] - from->corner[*variable]) / (diameter + 1);
            height = (height - from->corner[*variable] + diameter + sideways + 1) / 2;
        }
        heights[*variable] = floor + height;
    }
    return floor + diameter;
}

static void smooth(Arena *arena, const Hypergraph *graph, double *heights)
{
    double *totals = NEW_ARRAY(arena, double, graph->variable_count);
    double *shares = NEW_ARRAY(arena, double, graph->variable_count);
    for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
        for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++) {
            Span variables = lists_at(&graph->edges, edge);
            if (variables.count > graph->global_size)
                continue;
            task_spend(arena_task(arena), variables.count);
            double total = 0, count = 0;
            VECTOR_EACH (const Variable, variable, &variables) {
                total += heights[*variable];
                count += heights[*variable] > 0;
            }
            VECTOR_EACH (const Variable, variable, &variables) {
                totals[*variable] += total;
                shares[*variable] += count;
            }
        }
        VECTOR_EACH (const Variable, variable, &graph->vertices) {
            if (heights[*variable] > 0 && shares[*variable] > 0)
                heights[*variable] = totals[*variable] / shares[*variable];
            totals[*variable] = shares[*variable] = 0;
        }
    }
}

double *guide_by_distance(Arena *arena, const Hypergraph *graph, Direction direction,
                          Random *random)
{
    double *heights = NEW_ARRAY(arena, double, graph->variable_count);
    Arena *scratch = arena_child(arena);
    BreadthFirst walk = {
        .graph = graph,
        .task = arena_task(arena),
        .random = random,
        .vertex_seen = NEW_ARRAY(scratch, uint32_t, graph->variable_count),
        .edge_seen = NEW_ARRAY(scratch, uint32_t, lists_count(&graph->edges)),
    };
    vector_reserve(scratch, &walk.queue, graph->vertices.count);
    Distances from = {NEW_ARRAY(scratch, uint32_t, graph->variable_count),
                      NEW_ARRAY(scratch, uint32_t, graph->variable_count),
                      NEW_ARRAY(scratch, uint32_t, graph->variable_count)};

    /* Hubs stay at height 0, and so come first: once they are known, the regions are apart. */
    double top = 0;
    uint32_t count = graph->vertices.count, offset = count ? random_below(random, count) : 0;
    for (uint32_t i = 0; i < count; i++) {
        Variable seed = graph->vertices.items[(i + offset) % count];
        if (!walk.vertex_seen[seed] && !is_hub(graph, seed))
            top = measure_region(&walk, seed, direction, &from, top + 2, heights);
    }
    smooth(scratch, graph, heights);
    arena_free(scratch);
    return heights;
}

double *guide_by_stratum(Arena *arena, const Hypergraph *graph)
{
    double *heights = NEW_ARRAY(arena, double, graph->variable_count);
    Graph cycles =
        graph_group_by(arena, graph->cycles.of, graph->variable_count, graph->cycles.count);
    for (uint32_t cycle = 0; cycle < graph->cycles.count; cycle++) {
        Span variables = graph_successors(&cycles, cycle);
        double height = 0;
        bool has_choice = graph->cycles.is_cyclic[cycle];
        VECTOR_EACH (const Variable, variable, &variables) {
            Span inputs = graph_successors(&graph->inputs, *variable);
            task_spend(arena_task(arena), inputs.count + 1);
            VECTOR_EACH (const Variable, input, &inputs)
                height = MAX(height, heights[*input]);
            has_choice |= graph->formula->roles.items[*variable] == ROLE_FREE;
        }
        VECTOR_EACH (const Variable, variable, &variables)
            heights[*variable] = height + has_choice;
    }
    return heights;
}

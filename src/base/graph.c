/* First the builder, which is a counting sort, and then Tarjan's algorithm. */
#include "base/graph.h"

GraphBuilder graph_builder(Arena *arena, uint32_t vertex_count)
{
    return (GraphBuilder){
        .graph = {vertex_count, NEW_ARRAY(arena, uint32_t, (size_t)vertex_count + 1), NULL},
        .arena = arena,
        .task = arena_task(arena),
    };
}

/* Turns the degree of each vertex, which stands one place to its right, into the start of its
 * list. Placing the edges then advances that to the end of the list, which is the next start. */
static void make_room(GraphBuilder *builder)
{
    Graph *graph = &builder->graph;
    size_t total = 0;
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t degree = graph->starts[vertex + 1];
        graph->starts[vertex + 1] = (uint32_t)total;
        total += degree;
    }
    if (total >= UINT32_MAX)
        task_fail(builder->task, FAILURE_MEMORY);
    graph->targets = NEW_ARRAY(builder->arena, uint32_t, total);
}

bool graph_next_pass(GraphBuilder *builder)
{
    if (builder->pass == 1)
        make_room(builder);
    return ++builder->pass <= 2;
}

void graph_release(Arena *arena, Graph *graph)
{
    size_t vertex_count = graph->vertex_count;
    arena_release(arena, graph->targets, graph->starts[vertex_count] * sizeof *graph->targets);
    arena_release(arena, graph->starts, (vertex_count + 1) * sizeof *graph->starts);
    *graph = (Graph){0};
}

Graph graph_group_by(Arena *arena, const uint32_t *keys, uint32_t length, uint32_t key_count)
{
    GraphBuilder builder = graph_builder(arena, key_count);
    while (graph_next_pass(&builder))
        for (uint32_t position = 0; position < length; position++)
            graph_add_edge(&builder, keys[position], position);
    return builder.graph;
}

/* Above every time of arrival, so that a finished vertex never lowers another's low link. */
#define FINISHED UINT32_MAX

typedef struct {
    uint32_t vertex, next_edge, arrival;
    bool is_on_cycle;
} TarjanFrame;

typedef struct {
    Arena *scratch;
    const Graph *graph;
    StrongComponents found;
    uint32_t *low_link; /* by vertex: 0 before its visit, then the earliest arrival it reaches */
    uint32_t clock;
    VECTOR(TarjanFrame) path;
    Indices unfinished;
} Tarjan;

static void arrive(Tarjan *tarjan, uint32_t vertex)
{
    tarjan->low_link[vertex] = ++tarjan->clock;
    vector_push(tarjan->scratch, &tarjan->unfinished, vertex);
    vector_push(tarjan->scratch, &tarjan->path,
                (TarjanFrame){vertex, tarjan->graph->starts[vertex], tarjan->clock, false});
}

/* A vertex that reaches nothing earlier is the root of a component: all that came since. */
static void leave(Tarjan *tarjan)
{
    TarjanFrame visit = vector_pop(&tarjan->path);
    if (tarjan->low_link[visit.vertex] < visit.arrival)
        return;
    uint32_t member;
    do {
        member = vector_pop(&tarjan->unfinished);
        tarjan->low_link[member] = FINISHED;
        tarjan->found.of[member] = tarjan->found.count;
    } while (member != visit.vertex);
    tarjan->found.is_cyclic[tarjan->found.count++] = visit.is_on_cycle;
}

/* An edge to a new vertex is looked at twice: to descend, and on return to take its low link. */
static void step(Tarjan *tarjan)
{
    TarjanFrame *visit = &vector_last(&tarjan->path);
    uint32_t *low_link = tarjan->low_link;
    for (; visit->next_edge < tarjan->graph->starts[visit->vertex + 1]; visit->next_edge++) {
        uint32_t target = tarjan->graph->targets[visit->next_edge];
        if (!low_link[target]) {
            arrive(tarjan, target);
            return;
        }
        visit->is_on_cycle |= low_link[target] != FINISHED;
        low_link[visit->vertex] = MIN(low_link[visit->vertex], low_link[target]);
    }
    leave(tarjan);
}

StrongComponents graph_strong_components(Arena *arena, const Graph *graph)
{
    Task *task = arena_task(arena);
    Tarjan tarjan = {.scratch = arena_child(arena), .graph = graph};
    tarjan.found.of = NEW_ARRAY(arena, uint32_t, graph->vertex_count);
    tarjan.found.is_cyclic = NEW_ARRAY(arena, bool, graph->vertex_count);
    tarjan.low_link = NEW_ARRAY(tarjan.scratch, uint32_t, graph->vertex_count);
    for (uint32_t root = 0; root < graph->vertex_count; root++) {
        if (!tarjan.low_link[root])
            arrive(&tarjan, root);
        while (tarjan.path.count) {
            task_spend(task, 4);
            step(&tarjan);
        }
    }
    arena_free(tarjan.scratch);
    return tarjan.found;
}

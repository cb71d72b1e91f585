/* Directed graphs as compact adjacency lists, and their strongly connected components.
 *
 * The targets need not be vertices, so a Graph also serves as any index from small numbers to
 * lists, such as the rules of each atom. Components, of course, need them to be. */
#ifndef BASE_GRAPH_H
#define BASE_GRAPH_H

#include "base/vector.h"

typedef struct {
    uint32_t vertex_count;
    uint32_t *starts; /* by vertex, and one more: where its targets begin */
    uint32_t *targets;
} Graph;

/* A view of some numbers, for VECTOR_EACH. */
typedef struct {
    const uint32_t *items;
    uint32_t count;
} Span;

/* Both ascend. */
static inline bool span_includes(Span whole, Span part)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < whole.count && found < part.count; i++) {
        if (whole.items[i] > part.items[found])
            return false;
        found += whole.items[i] == part.items[found];
    }
    return found == part.count;
}

/* In the order in which the edges were added, repeats included. */
static inline Span graph_successors(const Graph *graph, uint32_t vertex)
{
    uint32_t start = graph->starts[vertex];
    return (Span){graph->targets + start, graph->starts[vertex + 1] - start};
}

/* A graph is built by listing the same edges twice, first to count them and then to place them, so
 * that it takes one word for each edge and no list of pairs:
 *
 *     GraphBuilder builder = graph_builder(arena, vertex_count);
 *     while (graph_next_pass(&builder))
 *         for (each edge)
 *             graph_add_edge(&builder, source, target);
 *     return builder.graph;
 */
typedef struct {
    Graph graph;
    Arena *arena;
    Task *task;
    uint32_t pass;
} GraphBuilder;

GraphBuilder graph_builder(Arena *arena, uint32_t vertex_count);
bool graph_next_pass(GraphBuilder *builder);

static inline void graph_add_edge(GraphBuilder *builder, uint32_t source, uint32_t target)
{
    Graph *graph = &builder->graph;
    task_spend(builder->task, 1);
    if (graph->targets)
        graph->targets[graph->starts[source + 1]++] = target;
    else
        graph->starts[source + 1]++;
}

void graph_release(Arena *arena, Graph *graph);

/* Components are numbered so that no edge leads to a higher number: if edges mean "depends on",
 * each component comes after all that it depends on. */
typedef struct {
    uint32_t count;
    uint32_t *of;    /* by vertex: its component */
    bool *is_cyclic; /* by component: it has several vertices, or one with an edge to itself */
} StrongComponents;

/* Tarjan's algorithm (1972), in linear time and without recursion. */
StrongComponents graph_strong_components(Arena *arena, const Graph *graph);

/* The index from each of `key_count` keys to the ascending positions at which `keys` has it. On
 * the `of` of some components, this lists the members of each. */
Graph graph_group_by(Arena *arena, const uint32_t *keys, uint32_t length, uint32_t key_count);

#endif

/* The indexes by which an engine finds its way among the supports. */
#include "encode/supports.h"

static void index_supports(Arena *arena, Supports *supports, uint32_t literal_count)
{
    GraphBuilder by_node = graph_builder(arena, supports->node_literals.count);
    GraphBuilder by_literal = graph_builder(arena, literal_count);
    while (graph_next_pass(&by_node) && graph_next_pass(&by_literal))
        for (uint32_t index = 0; index < supports->all.count; index++) {
            const Support *support = &supports->all.items[index];
            Span heads = supports_heads(supports, support);
            VECTOR_EACH (const LoopNode, head, &heads)
                graph_add_edge(&by_node, *head, index);
            graph_add_edge(&by_literal, support->literal, index);
        }
    supports->of_node = by_node.graph;
    supports->with_literal = by_literal.graph;
}

static void index_premises(Arena *arena, Supports *supports, uint32_t literal_count)
{
    GraphBuilder by_node = graph_builder(arena, supports->node_literals.count);
    GraphBuilder by_literal = graph_builder(arena, literal_count);
    while (graph_next_pass(&by_node) && graph_next_pass(&by_literal))
        for (uint32_t index = 0; index < supports->premises.count; index++) {
            const Premise *premise = &supports->premises.items[index];
            if (premise->node != NO_NODE)
                graph_add_edge(&by_node, premise->node, index);
            if (supports->all.items[premise->support].is_weighted)
                graph_add_edge(&by_literal, premise->literal, index);
        }
    supports->premises_of_node = by_node.graph;
    supports->weighted_premises = by_literal.graph;
}

void supports_index(Arena *arena, Supports *supports, uint32_t variable_count)
{
    if (!supports->loops.count)
        return;
    vector_reserve(arena, &supports->premises, 1); /* so that an empty list has an address */
    index_supports(arena, supports, 2 * variable_count);
    index_premises(arena, supports, 2 * variable_count);
}

/* An order of elimination gives each variable a bag: itself, and its neighbours at the time. The
 * bag's parent is that of the neighbour that goes next. */
#include "count/components/priorities.h"

#include "base/sort.h"
#include "count/order/min_fill.h"

#define UNREACHED UINT32_MAX

/* A bag keeps only so many neighbours, which bounds the work where no decomposition can help. */
enum { LARGEST_BAG = 256 };

/* One bag outweighs so many occurrences, so these mostly decide within a bag. */
enum { PRIORITY_PER_BAG = 100 };

enum { EFFORT_PAIR = 500 };

/* Variables go by their ranks in the order of elimination. */
typedef struct {
    uint32_t count;
    Indices *neighbours; /* ascending */
    Graph tree;          /* in both directions */
} Bags;

static Lists edges_of(Arena *arena, const ComponentInput *input)
{
    Lists edges = {0};
    Indices variables = {0};
    for (uint32_t index = 0; index < lists_count(&input->scopes); index++) {
        Span scope = lists_at(&input->scopes, index);
        variables.count = 0;
        VECTOR_EACH (const Literal, literal, &scope)
            if (literal_is_open(*literal))
                vector_push(arena, &variables, literal_atom(*literal));
        variables.count = sort_unique(arena, variables.items, variables.count);
        if (variables.count > 1)
            lists_add(arena, &edges, variables.items, variables.count);
    }
    return edges;
}

static Bags bags_of(Arena *arena, const Lists *edges, const uint32_t *ranks, uint32_t count)
{
    Indices *neighbours = NEW_ARRAY(arena, Indices, count);
    for (uint32_t index = 0; index < lists_count(edges); index++) {
        Span edge = lists_at(edges, index);
        uint32_t first = count;
        VECTOR_EACH (const Variable, variable, &edge)
            first = MIN(first, ranks[*variable]);
        VECTOR_EACH (const Variable, variable, &edge)
            if (ranks[*variable] != first)
                vector_push(arena, &neighbours[first], ranks[*variable]);
    }
    for (Indices *bag = neighbours; bag < neighbours + count; bag++) {
        bag->count = sort_unique(arena, bag->items, bag->count);
        bag->count = MIN(bag->count, LARGEST_BAG);
        if (bag->count)
            vector_append(arena, &neighbours[bag->items[0]], bag->items + 1, bag->count - 1);
    }
    GraphBuilder builder = graph_builder(arena, count);
    while (graph_next_pass(&builder))
        for (uint32_t rank = 0; rank < count; rank++)
            if (neighbours[rank].count) {
                graph_add_edge(&builder, rank, neighbours[rank].items[0]);
                graph_add_edge(&builder, neighbours[rank].items[0], rank);
            }
    return (Bags){count, neighbours, builder.graph};
}

/* For each tree of the forest, the lowest bag that has more than half of it below. */
static Indices centroids_of(Arena *arena, const Bags *bags)
{
    uint32_t *sizes = NEW_ARRAY(arena, uint32_t, bags->count);
    uint32_t *heaviest = NEW_ARRAY(arena, uint32_t, bags->count); /* 1 + a child, or 0 */
    Indices centroids = {0};
    for (uint32_t rank = 0; rank < bags->count; rank++) {
        sizes[rank]++;
        if (bags->neighbours[rank].count) {
            uint32_t parent = bags->neighbours[rank].items[0];
            sizes[parent] += sizes[rank];
            if (!heaviest[parent] || sizes[rank] > sizes[heaviest[parent] - 1])
                heaviest[parent] = rank + 1;
            continue;
        }
        uint32_t centroid = rank;
        while (heaviest[centroid] && sizes[heaviest[centroid] - 1] > sizes[rank] / 2)
            centroid = heaviest[centroid] - 1;
        vector_push(arena, &centroids, centroid);
    }
    return centroids;
}

/* Whether a bag has all of the one next to it, so that the two are as one. */
static bool contains(const Bags *bags, uint32_t rank, uint32_t other)
{
    return rank < other && bags->neighbours[rank].count > bags->neighbours[other].count;
}

/* By rank: the depth of the first bag that has it, going outwards from the centroids. */
static uint32_t *depths_by_rank(Arena *arena, const Bags *bags)
{
    uint32_t *of_bag = NEW_ARRAY(arena, uint32_t, bags->count);
    uint32_t *depths = NEW_ARRAY(arena, uint32_t, bags->count);
    for (uint32_t rank = 0; rank < bags->count; rank++)
        of_bag[rank] = depths[rank] = UNREACHED;
    Indices queue = centroids_of(arena, bags);
    VECTOR_EACH (const uint32_t, rank, &queue)
        of_bag[*rank] = 0;
    for (uint32_t next = 0; next < queue.count; next++) {
        uint32_t rank = queue.items[next], depth = of_bag[rank];
        depths[rank] = MIN(depths[rank], depth);
        VECTOR_EACH (const uint32_t, member, &bags->neighbours[rank])
            depths[*member] = MIN(depths[*member], depth);
        Span around = graph_successors(&bags->tree, rank);
        VECTOR_EACH (const uint32_t, other, &around)
            if (of_bag[*other] == UNREACHED) {
                of_bag[*other] =
                    depth + !(contains(bags, rank, *other) || contains(bags, *other, rank));
                vector_push(arena, &queue, *other);
            }
    }
    return depths;
}

float *priorities_of(Arena *arena, const ComponentInput *input, uint32_t *width)
{
    uint32_t count = input->problem->variable_count, deepest = *width = 0;
    float *priorities = NEW_ARRAY(arena, float, count);
    Arena *scratch = arena_child(arena);
    Hypergraph graph = {.variable_count = count, .edges = edges_of(scratch, input)};
    for (Variable variable = 1; variable < count; variable++)
        vector_push(scratch, &graph.vertices, variable);
    Indices order = min_fill_order(scratch, &graph);
    uint32_t *ranks = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t position = 0; position < order.count; position++)
        ranks[order.items[position]] = order.count - 1 - position;

    Bags bags = bags_of(scratch, &graph.edges, ranks, order.count);
    const uint32_t *depths = depths_by_rank(scratch, &bags);
    for (uint32_t rank = 0; rank < bags.count; rank++) {
        deepest = MAX(deepest, depths[rank]);
        *width = MAX(*width, bags.neighbours[rank].count + 1);
    }
    VECTOR_EACH (const Variable, variable, &order)
        priorities[*variable] = PRIORITY_PER_BAG * (float)(deepest - depths[ranks[*variable]]);
    arena_free(scratch);
    return priorities;
}

double priorities_effort(const ComponentInput *input)
{
    double pairs = input->problem->variable_count;
    for (uint32_t index = 0; index < lists_count(&input->scopes); index++) {
        double size = lists_at(&input->scopes, index).count;
        pairs += size + (size <= LARGEST_ELIMINATED_EDGE ? size * (size - 1) / 2 : 0);
    }
    return EFFORT_PAIR * pairs;
}

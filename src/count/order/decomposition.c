/* The parts form the elimination tree of the order. It is built backwards with union-find: a
 * variable becomes the parent of each part, among those after it, that shares an edge with it. The
 * tree is then read off from the top, with each node's largest child last. Nodes are positions in
 * the given order, and one more for the root above all. */
#include "count/order/decomposition.h"

#include "base/union_find.h"

typedef struct {
    const uint32_t *parent;
    uint32_t *size, *largest_child; /* by node */
} ComponentTree;

uint32_t *elimination_tree(Arena *arena, const Hypergraph *graph, const Indices *order,
                           uint32_t largest_edge)
{
    uint32_t root = order->count, *parents = NEW_ARRAY(arena, uint32_t, root);
    uint32_t *tops = union_find_new(arena, root);
    uint32_t *met_at = NEW_ARRAY(arena, uint32_t, lists_count(&graph->edges));
    for (uint32_t node = root; node-- > 0;) {
        parents[node] = root;
        Span edges = graph_successors(&graph->incidence, order->items[node]);
        task_spend(arena_task(arena), edges.count + 1);
        VECTOR_EACH (const uint32_t, edge, &edges) {
            if (met_at[*edge] && lists_at(&graph->edges, *edge).count <= largest_edge) {
                uint32_t child = union_find_root(tops, met_at[*edge]);
                if (child != node)
                    tops[child] = parents[child] = node;
            }
            met_at[*edge] = node;
        }
    }
    return parents;
}

static ComponentTree weigh_tree(Arena *arena, const uint32_t *parents, uint32_t root)
{
    ComponentTree tree = {parents, NEW_ARRAY(arena, uint32_t, root + 1),
                          NEW_ARRAY(arena, uint32_t, root + 1)};
    for (uint32_t node = root; node-- > 0;) {
        uint32_t parent = tree.parent[node];
        bool is_first = tree.size[parent] == 0;
        tree.size[parent] += ++tree.size[node];
        if (is_first || tree.size[node] > tree.size[tree.largest_child[parent]])
            tree.largest_child[parent] = node;
    }
    return tree;
}

static void lay_out(Arena *arena, const ComponentTree *tree, const Indices *order,
                    uint32_t smallest_component, Decomposition *decomposition)
{
    uint32_t root = order->count;
    uint32_t *next = NEW_ARRAY(arena, uint32_t, root + 1); /* by node: for its next small child */
    uint32_t *end = NEW_ARRAY(arena, uint32_t, root + 1);
    end[root] = root;
    for (uint32_t node = 0; node < root; node++) {
        uint32_t parent = tree->parent[node], size = tree->size[node];
        uint32_t position = end[parent] - size;
        if (node != tree->largest_child[parent]) {
            position = next[parent];
            next[parent] += size;
            if (size >= smallest_component)
                decomposition->branch_end[position] = position + size;
        }
        next[node] = position + 1;
        end[node] = position + size;
        decomposition->order.items[position] = order->items[node];
        decomposition->position[order->items[node]] = position;
    }
}

/* Calls `meet` for each position at which the sweep deals with a loop. */
static void each_loop_step(const Formula *formula, const Decomposition *decomposition,
                           Stretch *loops, Stretch *steps,
                           void (*meet)(Stretch *loop, Stretch *step))
{
    VECTOR_EACH (const HornRule, rule, &formula->horn.rules)
        meet(&loops[formula->horn.members.items[rule->head].loop],
             &steps[decomposition->position[literal_atom(rule->guard)]]);
    VECTOR_EACH (const HornAtom, member, &formula->horn.members)
        if (literal_is_open(member->literal))
            meet(&loops[member->loop],
                 &steps[decomposition->position[literal_atom(member->literal)]]);
}

static void widen_loop(Stretch *loop, Stretch *step)
{
    stretch_over(loop, step->first);
}

static void widen_step(Stretch *loop, Stretch *step)
{
    stretch_over(step, loop->first);
    stretch_over(step, loop->end - 1);
}

/* Parts that share a loop are not independent, even with no atom in common: either may derive what
 * the other needs. So a component must hold all of each loop that it touches. */
static void keep_loops_whole(Arena *arena, const Formula *formula, Decomposition *decomposition)
{
    uint32_t count = decomposition->order.count;
    Stretch *loops = NEW_ARRAY(arena, Stretch, formula->horn.loop_count);
    Stretch *steps = NEW_ARRAY(arena, Stretch, count);
    for (uint32_t loop = 0; loop < formula->horn.loop_count; loop++)
        loops[loop] = EMPTY_STRETCH;
    for (uint32_t position = 0; position < count; position++)
        steps[position] = (Stretch){position, position + 1};
    each_loop_step(formula, decomposition, loops, steps, widen_loop);
    each_loop_step(formula, decomposition, loops, steps, widen_step);

    for (uint32_t start = 0; start < count; start++)
        for (uint32_t position = start; position < decomposition->branch_end[start]; position++) {
            task_spend(arena_task(arena), 1);
            if (!stretch_covers((Stretch){start, decomposition->branch_end[start]},
                                steps[position]))
                decomposition->branch_end[start] = 0;
        }
}

/* An edge that passes over a component is no part of the states within it. */
static void discount_bypassing_edges(Arena *arena, Decomposition *decomposition)
{
    Indices ends = {0};
    for (uint32_t position = 0; position < decomposition->order.count; position++) {
        while (ends.count && vector_last(&ends) == position)
            ends.count--;
        if (ends.count)
            decomposition->cuts[position] -= decomposition->cuts[vector_last(&ends)];
        if (decomposition->branch_end[position])
            vector_push(arena, &ends, decomposition->branch_end[position]);
    }
}

Decomposition decomposition_of(Arena *arena, const Hypergraph *graph, const Indices *order,
                               uint32_t largest_edge, uint32_t smallest_component)
{
    Decomposition decomposition = {.position = NEW_ARRAY(arena, uint32_t, graph->variable_count),
                                   .branch_end = NEW_ARRAY(arena, uint32_t, order->count)};
    vector_resize(arena, &decomposition.order, order->count);
    Arena *scratch = arena_child(arena);
    ComponentTree tree =
        weigh_tree(scratch, elimination_tree(scratch, graph, order, largest_edge), order->count);
    lay_out(scratch, &tree, order, smallest_component, &decomposition);
    if (graph->formula->horn.loop_count)
        keep_loops_whole(scratch, graph->formula, &decomposition);
    arena_free(scratch);
    decomposition.cuts = hypergraph_cuts(arena, graph, decomposition.position);
    discount_bypassing_edges(arena, &decomposition);
    return decomposition;
}

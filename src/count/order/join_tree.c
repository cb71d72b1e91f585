/* The elimination tree is read off from the leaves up, with each node's children from the largest
 * to the smallest and then its own variable. The first child is the branch that the others join. */
#include "count/order/join_tree.h"

#include "base/sort.h"

enum { LARGEST_CLUSTER = 48 };

/* A vertex of a network grounds to a loop atom and a handful of constraints and gates around it.
 * Min-fill does far better if it sees them as one, so the atom's edge takes in the others. */
typedef struct {
    Arena *arena;
    const Hypergraph *graph;
    bool *is_in_loop, *is_claimed; /* by variable */
    bool *is_absorbed;             /* by edge */
    uint32_t *owner;               /* by variable: the last edge that had it, plus one */
    Indices members;               /* of the edge at hand */
} Clustering;

static Span edges_around(const Clustering *clustering, Variable variable)
{
    Span edges = graph_successors(&clustering->graph->incidence, variable);
    task_spend(arena_task(clustering->arena), 1);
    return edges.count <= LARGEST_CLUSTER ? edges : (Span){0};
}

static Span variables_of(const Clustering *clustering, uint32_t edge)
{
    Span variables = lists_at(&clustering->graph->edges, edge);
    task_spend(arena_task(clustering->arena), MIN(variables.count, LARGEST_CLUSTER));
    bool is_small = edge < clustering->graph->first_loop_edge && variables.count <= LARGEST_CLUSTER;
    return is_small ? variables : (Span){0};
}

/* Whether the variable's neighbours are the edge's, as far as they belong to loops. */
static bool is_private_to(const Clustering *clustering, Variable variable, uint32_t edge)
{
    Span around = edges_around(clustering, variable);
    VECTOR_EACH (const uint32_t, other, &around) {
        Span neighbours = variables_of(clustering, *other);
        VECTOR_EACH (const Variable, neighbour, &neighbours)
            if (clustering->is_in_loop[*neighbour] && clustering->owner[*neighbour] != edge + 1)
                return false;
    }
    return around.count;
}

/* Returns whether all of the other edge's variables are the edge's now. */
static bool claim_variables(Clustering *clustering, uint32_t edge, uint32_t other)
{
    Span variables = variables_of(clustering, other);
    bool has_all = variables.count;
    VECTOR_EACH (const Variable, variable, &variables) {
        if (!clustering->is_claimed[*variable] && is_private_to(clustering, *variable, edge)) {
            clustering->is_claimed[*variable] = true;
            clustering->owner[*variable] = edge + 1;
            vector_push(clustering->arena, &clustering->members, *variable);
        }
        has_all &= clustering->owner[*variable] == edge + 1;
    }
    return has_all;
}

static Span cluster_of(Clustering *clustering, uint32_t edge)
{
    Span variables = lists_at(&clustering->graph->edges, edge);
    if (edge < clustering->graph->first_loop_edge || variables.count > LARGEST_CLUSTER)
        return variables;
    clustering->members.count = 0;
    VECTOR_EACH (const Variable, variable, &variables) {
        vector_push(clustering->arena, &clustering->members, *variable);
        clustering->owner[*variable] = edge + 1;
    }
    VECTOR_EACH (const Variable, variable, &variables) {
        Span around = edges_around(clustering, *variable);
        VECTOR_EACH (const uint32_t, other, &around)
            clustering->is_absorbed[*other] |= claim_variables(clustering, edge, *other);
    }
    return (Span){clustering->members.items, clustering->members.count};
}

static Clustering clustering_new(Arena *arena, const Hypergraph *graph)
{
    Clustering clustering = {.arena = arena,
                             .graph = graph,
                             .is_in_loop = NEW_ARRAY(arena, bool, graph->variable_count),
                             .is_claimed = NEW_ARRAY(arena, bool, graph->variable_count),
                             .is_absorbed = NEW_ARRAY(arena, bool, lists_count(&graph->edges)),
                             .owner = NEW_ARRAY(arena, uint32_t, graph->variable_count)};
    for (uint32_t edge = graph->first_loop_edge; edge < lists_count(&graph->edges); edge++) {
        Span variables = lists_at(&graph->edges, edge);
        VECTOR_EACH (const Variable, variable, &variables)
            clustering.is_in_loop[*variable] = clustering.is_claimed[*variable] = true;
    }
    return clustering;
}

Hypergraph incidence_graph_of(Arena *arena, const Hypergraph *graph)
{
    Clustering clustering = clustering_new(arena, graph);
    Hypergraph result = {.variable_count = graph->variable_count};
    vector_append(arena, &result.vertices, graph->vertices.items, graph->vertices.count);
    for (Variable variable = 0; variable < graph->variable_count; variable++)
        vector_push(arena, &result.vertex_states, 2);
    for (uint32_t edge = lists_count(&graph->edges); edge-- > 0;) {
        if (clustering.is_absorbed[edge])
            continue;
        Span variables = cluster_of(&clustering, edge);
        uint8_t states = graph->edge_states.items[edge];
        if (variables.count == 2 && states == 2) {
            lists_add(arena, &result.edges, variables.items, 2);
            continue;
        }
        uint32_t vertex = result.variable_count++;
        vector_push(arena, &result.vertices, vertex);
        vector_push(arena, &result.vertex_states, states);
        VECTOR_EACH (const Variable, variable, &variables)
            lists_add(arena, &result.edges, (uint32_t[]){*variable, vertex}, 2);
    }
    result.incidence = lists_index(arena, &result.edges, result.variable_count);
    return result;
}

static int largest_first(const void *sizes, uint32_t a, uint32_t b)
{
    return COMPARE(((const uint32_t *)sizes)[b], ((const uint32_t *)sizes)[a]);
}

/* Nodes are positions in the order, and one more for the root above all. */
static void lay_out(Arena *arena, const Indices *order, const uint32_t *parents,
                    uint32_t smallest_branch, Decomposition *decomposition)
{
    uint32_t root = order->count, last_variable = decomposition->order.count;
    uint32_t *sizes = NEW_ARRAY(arena, uint32_t, root + 1);
    for (uint32_t node = root; node-- > 0;) {
        sizes[node] += order->items[node] <= last_variable;
        sizes[parents[node]] += sizes[node];
    }
    /* The sort is stable, so a parent comes before its children. */
    Indices nodes = sort_positions(arena, root, largest_first, sizes);
    uint32_t *start = NEW_ARRAY(arena, uint32_t, root + 1);
    uint32_t *next = NEW_ARRAY(arena, uint32_t, root + 1);
    uint32_t *branch = NEW_ARRAY(arena, uint32_t, root + 1);
    VECTOR_EACH (const uint32_t, node, &nodes) {
        uint32_t parent = parents[*node], first = start[*node] = next[*node] = next[parent];
        uint32_t end = next[parent] += sizes[*node];
        bool is_branch = first > start[parent] && sizes[*node] >= smallest_branch;
        branch[*node] = is_branch ? first : branch[parent];
        if (is_branch)
            decomposition->branch_end[first] = end;
        if (order->items[*node] <= last_variable) {
            decomposition->order.items[end - 1] = order->items[*node];
            decomposition->position[order->items[*node]] = end - 1;
            decomposition->branch_start[end - 1] = branch[*node];
        }
    }
}

typedef struct {
    Stretch stretch;
    int32_t cut;
    int32_t excess; /* by how much the cut of its join is less than the sum of the two */
} BranchCut;

typedef VECTOR(BranchCut) BranchCuts;

/* Takes the weight off as soon as the current branch has been joined to that position's. */
static void discount(BranchCuts *open, uint32_t position, int32_t weight)
{
    BranchCut *branch = &vector_last(open);
    if (branch->stretch.first <= position) {
        branch->cut -= weight;
        return;
    }
    while (branch[-1].stretch.first > position)
        branch--;
    branch->excess += weight;
}

static void find_cuts(Arena *arena, const Hypergraph *graph, Decomposition *decomposition)
{
    uint32_t count = decomposition->order.count;
    Stretch *seen = NEW_ARRAY(arena, Stretch, lists_count(&graph->edges));
    uint32_t *met = NEW_ARRAY(arena, uint32_t, lists_count(&graph->edges));
    BranchCuts open = {0};
    vector_push(arena, &open, (BranchCut){.stretch = {0, UINT32_MAX}});
    for (uint32_t position = 0; position < count; position++) {
        if (decomposition->branch_end[position])
            vector_push(arena, &open,
                        (BranchCut){.stretch = {position, decomposition->branch_end[position]}});
        Span edges = graph_successors(&graph->incidence, decomposition->order.items[position]);
        task_spend(arena_task(arena), edges.count + 1);
        VECTOR_EACH (const uint32_t, edge, &edges) {
            int32_t weight = hypergraph_cut_weight(graph, *edge);
            vector_last(&open).cut += weight;
            if (met[*edge]++)
                discount(&open, seen[*edge].end - 1, weight);
            else
                seen[*edge] = EMPTY_STRETCH;
            stretch_over(&seen[*edge], position);
            if (met[*edge] == lists_at(&graph->edges, *edge).count)
                discount(&open, seen[*edge].first, weight);
        }
        decomposition->cuts[position + 1] = vector_last(&open).cut;
        while (vector_last(&open).stretch.end == position + 1) {
            BranchCut inner = vector_pop(&open);
            vector_last(&open).cut += inner.cut - inner.excess;
        }
    }
}

Decomposition join_tree_of(Arena *arena, const Hypergraph *graph, const Hypergraph *incidence,
                           const Indices *order, uint32_t smallest_branch)
{
    Decomposition decomposition = {
        .position = NEW_ARRAY(arena, uint32_t, graph->variable_count),
        .branch_end = NEW_ARRAY(arena, uint32_t, graph->vertices.count),
        .cuts = NEW_ARRAY(arena, int32_t, graph->vertices.count + 1),
        .has_joins = true,
        .branch_start = NEW_ARRAY(arena, uint32_t, graph->vertices.count),
    };
    vector_resize(arena, &decomposition.order, graph->vertices.count);
    Arena *scratch = arena_child(arena);
    const uint32_t *parents = elimination_tree(scratch, incidence, order, UINT32_MAX);
    lay_out(scratch, order, parents, smallest_branch, &decomposition);
    find_cuts(scratch, graph, &decomposition);
    arena_free(scratch);
    return decomposition;
}

#include "count/order/hypergraph.h"

#include "base/sort.h"

enum { SMALLEST_GLOBAL_SIZE = 24, LOOP_ATOM_STATES = 4, MOST_SUM_STATES = 16 };

static void add_edge(Arena *arena, Hypergraph *graph, Indices *variables, uint8_t weight,
                     uint8_t states)
{
    uint32_t count = sort_unique(arena, variables->items, variables->count);
    variables->count = 0;
    if (count < 2)
        return;
    lists_add(arena, &graph->edges, variables->items, count);
    vector_push(arena, &graph->weights, weight);
    vector_push(arena, &graph->edge_states, states);
}

static void add_constraints(Arena *arena, Hypergraph *graph, const Lists *constraints,
                            uint8_t heaviest, Indices *variables)
{
    for (uint32_t index = 0; index < lists_count(constraints); index++) {
        Span literals = lists_at(constraints, index);
        VECTOR_EACH (const Literal, literal, &literals)
            vector_push(arena, variables, literal_atom(*literal));
        add_edge(arena, graph, variables, (uint8_t)MIN(literals.count, heaviest), 2);
    }
}

static void add_sums(Arena *arena, Hypergraph *graph, Indices *variables)
{
    VECTOR_EACH (const Sum, sum, &graph->formula->sums) {
        VECTOR_EACH (const Summand, summand, &sum->summands)
            vector_push(arena, variables, literal_atom(summand->literal));
        VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
            vector_push(arena, variables, literal_atom(threshold->reached));
        add_edge(arena, graph, variables, 3, (uint8_t)(1 + MIN(sum->most, MOST_SUM_STATES)));
    }
}

static void add_loop_atoms(Arena *arena, Hypergraph *graph, Indices *variables)
{
    const Formula *formula = graph->formula;
    GraphBuilder guards = graph_builder(arena, formula->horn.members.count);
    while (graph_next_pass(&guards))
        VECTOR_EACH (const HornRule, rule, &formula->horn.rules) {
            graph_add_edge(&guards, rule->head, literal_atom(rule->guard));
            VECTOR_EACH (const HornMember, member, &rule->body)
                graph_add_edge(&guards, *member, literal_atom(rule->guard));
        }
    for (HornMember member = 0; member < formula->horn.members.count; member++) {
        Span around = graph_successors(&guards.graph, member);
        vector_append(arena, variables, around.items, around.count);
        if (literal_is_open(formula->horn.members.items[member].literal))
            vector_push(arena, variables,
                        literal_atom(formula->horn.members.items[member].literal));
        add_edge(arena, graph, variables, 3, LOOP_ATOM_STATES);
    }
    graph_release(arena, &guards.graph);
}

static void add_dependency(GraphBuilder *builder, Variable user, Variable input, bool is_reversed)
{
    if (user != input)
        graph_add_edge(builder, is_reversed ? input : user, is_reversed ? user : input);
}

/* A threshold depends on the summands only through the sum's first threshold, so that a sum with
 * many of both takes no quadratic space. */
static Graph dependencies(Arena *arena, const Formula *formula, bool is_reversed)
{
    GraphBuilder builder = graph_builder(arena, formula_variable_count(formula));
    while (graph_next_pass(&builder)) {
        VECTOR_EACH (const GateInput, pair, &formula->inputs)
            add_dependency(&builder, pair->user, pair->input, is_reversed);
        VECTOR_EACH (const Sum, sum, &formula->sums) {
            if (sum->thresholds.count == 0)
                continue;
            Variable first = literal_atom(sum->thresholds.items[0].reached);
            VECTOR_EACH (const Summand, summand, &sum->summands)
                add_dependency(&builder, first, literal_atom(summand->literal), is_reversed);
            VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
                add_dependency(&builder, literal_atom(threshold->reached), first, is_reversed);
        }
    }
    return builder.graph;
}

/* A row of a grid has about the square root of its vertices, and still says where things are. */
static uint32_t global_size_for(uint32_t vertex_count)
{
    uint32_t size = SMALLEST_GLOBAL_SIZE;
    while ((uint64_t)size * size < 4 * (uint64_t)vertex_count)
        size++;
    return size;
}

Hypergraph *hypergraph_of(Arena *arena, const Formula *formula)
{
    Hypergraph *graph = NEW(arena, Hypergraph);
    graph->formula = formula;
    graph->variable_count = formula_variable_count(formula);
    for (Variable variable = 1; variable < graph->variable_count; variable++)
        vector_push(arena, &graph->vertices, variable);

    Indices variables = {0};
    add_constraints(arena, graph, &formula->clauses, 1, &variables);
    add_constraints(arena, graph, &formula->groups, 3, &variables);
    add_sums(arena, graph, &variables);
    graph->first_loop_edge = lists_count(&graph->edges);
    add_loop_atoms(arena, graph, &variables);
    graph->incidence = lists_index(arena, &graph->edges, graph->variable_count);
    graph->global_size = global_size_for(graph->vertices.count);
    graph->inputs = dependencies(arena, formula, false);
    graph->users = dependencies(arena, formula, true);
    graph->cycles = graph_strong_components(arena, &graph->inputs);
    return graph;
}

int32_t *hypergraph_cuts(Arena *arena, const Hypergraph *graph, const uint32_t *position)
{
    int32_t *cuts = NEW_ARRAY(arena, int32_t, graph->vertices.count + 1);
    for (uint32_t edge = 0; edge < lists_count(&graph->edges); edge++) {
        Span variables = lists_at(&graph->edges, edge);
        uint32_t first = position[variables.items[0]], last = first;
        task_spend(arena_task(arena), variables.count);
        VECTOR_EACH (const Variable, variable, &variables) {
            first = MIN(first, position[*variable]);
            last = MAX(last, position[*variable]);
        }
        cuts[first + 1] += hypergraph_cut_weight(graph, edge);
        cuts[last + 1] -= hypergraph_cut_weight(graph, edge);
    }
    for (uint32_t place = 0; place < graph->vertices.count; place++)
        cuts[place + 1] += cuts[place];
    return cuts;
}

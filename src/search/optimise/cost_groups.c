/* Two penalties exclude each other if propagating one settles the other. A group is a clique of
 * that graph, found greedily. */
#include "search/optimise/cost_groups.h"

#include "base/sort.h"

/* Probing may take about as long as setting up the solver has, and a little more. */
enum { PROBING_RESERVE = 5000000, PROBING_PER_VARIABLE = 500, MOST_EXCLUSIONS = 1 << 20 };

typedef struct {
    Arena *arena;
    Reformulation *costs;
    Solver *solver;
    uint32_t count; /* of the penalties at the start */
    bool is_avoided;
    Graph exclusions;
} Grouping;

/* The literal of which at most one holds in a group, or a false one if it is of no interest. */
static Literal member_literal(const Grouping *grouping, uint32_t index)
{
    const Penalty *penalty = &grouping->costs->penalties.items[index];
    return penalty->weight ? penalty->literal ^ grouping->is_avoided : LITERAL_FALSE;
}

/* Pairs of penalties, one after the other. */
static Indices probe_penalties(const Grouping *grouping)
{
    Solver *solver = grouping->solver;
    uint32_t variable_count = solver->problem->variable_count;
    uint32_t *owner = NEW_ARRAY(grouping->arena, uint32_t, 2 * (size_t)variable_count);
    for (uint32_t index = 0; index < grouping->count; index++)
        owner[literal_complement(member_literal(grouping, index))] = index + 1;

    Indices pairs = {0};
    uint64_t limit =
        solver->effort + PROBING_RESERVE + PROBING_PER_VARIABLE * (uint64_t)variable_count;
    for (uint32_t index = 0;
         index < grouping->count && solver->effort < limit && pairs.count < MOST_EXCLUSIONS;
         index++) {
        if (!solver_is_unset(solver, member_literal(grouping, index)))
            continue;
        uint32_t first = solver->trail_count;
        solver_decide(solver, (Step){member_literal(grouping, index), STEP_CLOSED});
        bool is_consistent = solver_propagate(solver);
        for (uint32_t position = first; is_consistent && position < solver->trail_count; position++)
            if (owner[solver->trail[position]]) {
                vector_push(grouping->arena, &pairs, index);
                vector_push(grouping->arena, &pairs, owner[solver->trail[position]] - 1);
            }
        solver_backtrack(solver, 0);
    }
    return pairs;
}

/* An edge may be there twice. */
static Graph graph_of_pairs(Arena *arena, uint32_t count, const Indices *pairs)
{
    GraphBuilder builder = graph_builder(arena, count);
    while (graph_next_pass(&builder))
        for (uint32_t position = 0; position < pairs->count; position++)
            graph_add_edge(&builder, pairs->items[position], pairs->items[position ^ 1]);
    return builder.graph;
}

static int by_rising_degree(const void *graph, uint32_t a, uint32_t b)
{
    return COMPARE(graph_successors(graph, a).count, graph_successors(graph, b).count);
}

/* `shared` is how many of the group's members each penalty excludes, if it excludes all of them. */
static void grow_group(const Grouping *grouping, uint32_t seed, bool *is_taken, uint32_t *shared,
                       Indices *group)
{
    Span neighbours = graph_successors(&grouping->exclusions, seed);
    Indices candidates = {0};
    vector_append(grouping->arena, &candidates, neighbours.items, neighbours.count);
    sort_by(grouping->arena, candidates.items, candidates.count, by_rising_degree,
            &grouping->exclusions);
    VECTOR_EACH (const uint32_t, candidate, &candidates)
        shared[*candidate] = 1;
    group->count = 0;
    vector_push(grouping->arena, group, seed);
    is_taken[seed] = true;
    VECTOR_EACH (const uint32_t, candidate, &candidates) {
        if (is_taken[*candidate] || shared[*candidate] != group->count)
            continue;
        Span excluded = graph_successors(&grouping->exclusions, *candidate);
        VECTOR_EACH (const uint32_t, other, &excluded)
            shared[*other] += shared[*other] == group->count;
        vector_push(grouping->arena, group, *candidate);
        is_taken[*candidate] = true;
    }
    solver_spend(grouping->solver, 20 * (uint64_t)candidates.count);
    vector_release(grouping->arena, &candidates);
}

static void merge_groups(Grouping *grouping, bool *is_taken)
{
    Arena *arena = grouping->arena;
    Indices pairs = probe_penalties(grouping), group = {0};
    if (!pairs.count)
        return;
    grouping->exclusions = graph_of_pairs(arena, grouping->count, &pairs);
    Indices seeds = sort_positions(arena, grouping->count, by_rising_degree, &grouping->exclusions);
    uint32_t *shared = NEW_ARRAY(arena, uint32_t, grouping->count);
    VECTOR_EACH (const uint32_t, seed, &seeds) {
        if (is_taken[*seed])
            continue;
        grow_group(grouping, *seed, is_taken, shared, &group);
        if (group.count > 1)
            reformulation_merge_group(grouping->costs, &group, grouping->is_avoided);
        else
            is_taken[*seed] = false;
    }
}

void cost_groups_merge(Reformulation *costs, Solver *solver)
{
    solver_backtrack(solver, 0);
    if (solver->is_inconsistent || !solver_propagate(solver)) {
        solver->is_inconsistent = solver->is_exhausted = true;
        return;
    }
    Arena *scratch = arena_child(costs->arena);
    Grouping grouping = {scratch, costs, solver, costs->penalties.count, .is_avoided = true};
    bool *is_taken = NEW_ARRAY(scratch, bool, grouping.count);
    merge_groups(&grouping, is_taken);
    grouping.is_avoided = false;
    merge_groups(&grouping, is_taken);
    arena_free(scratch);
}

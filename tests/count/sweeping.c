#include "sweeping.h"

#include "count/frontier/sweep.h"
#include "count/order/join_tree.h"
#include "count/order/ordering.h"
#include "count/order/placement.h"
#include "portfolio/parts.h"
#include "program/simplify/simplify.h"
#include "support/alone.h"
#include "support/fixture.h"
#include "support/judge.h"
#include "support/random_program.h"

enum { MOST_PASSES = 300 };

static Decomposition shuffled_schedule(Arena *arena, Random *random, const Hypergraph *graph)
{
    double *heights = NEW_ARRAY(arena, double, graph->variable_count);
    for (Variable variable = 0; variable < graph->variable_count; variable++)
        heights[variable] = random_below(random, 1000);
    Placement placement = {heights, 1, true, random_below(random, 2), false};
    Indices order = placement_order(arena, graph, &placement);
    return decomposition_of(arena, graph, &order, UINT32_MAX, 1);
}

/* Vertices that come early are near the root. Without the graph's edges any tree can arise, so that
 * constraints are spread over its branches. */
static Decomposition shuffled_tree(Arena *arena, Random *random, const Hypergraph *graph)
{
    Hypergraph incidence = incidence_graph_of(arena, graph);
    Indices order = incidence.vertices;
    for (uint32_t i = 1; i < order.count; i++) {
        uint32_t other = random_below(random, i + 1), vertex = order.items[other];
        order.items[other] = order.items[i];
        order.items[i] = vertex;
    }
    if (order.count < 30 && random_below(random, 2)) {
        incidence.edges = (Lists){0};
        for (uint32_t i = 1; i < order.count; i++)
            lists_add(arena, &incidence.edges,
                      (uint32_t[]){order.items[i], order.items[random_below(random, i)]}, 2);
        incidence.incidence = lists_index(arena, &incidence.edges, incidence.variable_count);
    }
    Decomposition tree =
        join_tree_of(arena, graph, &incidence, &order, 1 + random_below(random, 2));
    tree.guesses_loops = random_below(random, 2);
    return tree;
}

static Decomposition planned(Arena *arena, Random *random, const Hypergraph *graph, SweepPlan plan)
{
    if (plan.is_shuffled)
        return plan.is_tree ? shuffled_tree(arena, random, graph)
                            : shuffled_schedule(arena, random, graph);
    uint64_t effort = plan.attempt % 3 ? 0 : 20000;
    return plan.is_tree ? ordering_tree(arena, graph, plan.attempt, effort, true)
                        : ordering_attempt(arena, graph, plan.attempt, effort);
}

static Sweep *sweep_to_the_end(Arena *arena, const SweepInput *input,
                               const Decomposition *decomposition, Passes *passes,
                               Arena *passes_arena)
{
    Sweep *sweep = sweep_new(arena, input, decomposition, passes, passes_arena);
    SweepStatus status = SWEEP_GOING;
    while (status == SWEEP_GOING && sweep_figures(sweep)->effort < 100000000)
        status = sweep_step(sweep, MAX(input->query->threads, 1));
    return status == SWEEP_DONE ? sweep : NULL;
}

static bool answer_in_passes(Arena *arena, const SweepInput *input,
                             const Decomposition *decomposition, Passes *passes, Reply *reply)
{
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        Arena *scratch = arena_child(arena);
        Sweep *sweep = sweep_to_the_end(scratch, input, decomposition, passes, arena);
        if (!sweep)
            return false;
        sweep_gather(arena, sweep, reply);
        reply->workload.states += sweep_figures(sweep)->states;
        arena_free(scratch);
        if (!passes_advance(passes))
            return true;
    }
    return false;
}

bool reply_by_sweep(Arena *arena, Random *random, const Query *query, SweepPlan plan, Reply *reply)
{
    const Formula *formula = formula_of(arena, query);
    reply->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    if (!formula || formula->is_contradictory)
        return formula != NULL;
    SweepInput input = sweep_input_of(arena, query, formula);
    input.fewest_shared = 2;
    const Hypergraph *graph = hypergraph_of(arena, formula);
    Decomposition decomposition = planned(arena, random, graph, plan);
    assert_int_equal(decomposition.order.count, graph->vertices.count);

    Passes passes = {.most_states = plan.most_states};
    return answer_in_passes(arena, &input, &decomposition, &passes, reply);
}

static bool same_tally(const Tally *a, const Tally *b)
{
    return natural_compare(&a->count, &b->count) == 0 &&
           natural_compare(&a->weight, &b->weight) == 0;
}

bool reply_matches_enumerator(Arena *arena, const Query *query, const Reply *reply)
{
    Reply expected = {0};
    reply_by_search(arena, query, &expected);
    bool matches = same_tally(&reply->total, &expected.total) &&
                   reply->optimum.count == expected.optimum.count;
    for (uint32_t i = 0; matches && i < query->watched.count; i++)
        matches = same_tally(&reply->watched[i], &expected.watched[i]);
    for (uint32_t i = 0; matches && i < reply->optimum.count; i++)
        matches = reply->optimum.items[i] == expected.optimum.items[i];
    if (!matches)
        print_program(arena, query->program);
    return matches;
}

uint32_t judge_random_sweeps(Arena *arena, Random *random, const Program *program, unsigned allowed,
                             uint32_t threads, Judge judge)
{
    uint64_t state = random->state;
    Simplified simplified = simplify_program(arena, program, NULL);
    Query whole = random_query(arena, random, simplified.program, allowed);
    whole.optimal &= !whole.project;
    Parts parts = parts_of(arena, &whole);
    uint32_t swept = 0;
    for (uint32_t part = 1; part < parts.count; part++) {
        Query query = parts_query(program_new(arena), &parts, part);
        query.sample_count = whole.sample_count;
        query.threads = threads;
        SweepPlan plan = {.is_shuffled = random_below(random, 2)};
        plan.is_tree = random_below(random, 3);
        plan.attempt = random_below(random, 16);
        plan.most_states = random_below(random, 3) ? 0 : 1 + random_below(random, 8);
        Reply reply = {0};
        if (!reply_by_sweep(arena, random, &query, plan, &reply))
            continue;
        if (!judge(arena, &query, &reply))
            fail_msg("part %u, from random state %llu", part, (unsigned long long)state);
        swept++;
    }
    return swept;
}

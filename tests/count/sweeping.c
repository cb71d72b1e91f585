#include "sweeping.h"

#include "count/circuit/evaluate.h"
#include "count/frontier/sweep.h"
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

static Sweep *sweep_to_the_end(Arena *arena, const SweepInput *input,
                               const Decomposition *decomposition, Passes *passes,
                               Arena *passes_arena)
{
    Sweep *sweep = sweep_new(arena, input, decomposition, passes, passes_arena);
    SweepStatus status = SWEEP_GOING;
    while (status == SWEEP_GOING && sweep_figures(sweep)->effort < 100000000)
        status = sweep_step(sweep);
    return status == SWEEP_DONE ? sweep : NULL;
}

static bool count_in_passes(Arena *arena, const SweepInput *input,
                            const Decomposition *decomposition, Passes *passes, Reply *reply)
{
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        Arena *scratch = arena_child(arena);
        Sweep *sweep = sweep_to_the_end(scratch, input, decomposition, passes, arena);
        if (!sweep)
            return false;
        Natural count = sweep_count(sweep);
        natural_add(arena, &reply->total.count, &count);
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
    const Hypergraph *graph = hypergraph_of(arena, formula);
    Decomposition decomposition = plan.is_shuffled ? shuffled_schedule(arena, random, graph)
                                                   : ordering_attempt(arena, graph, plan.attempt,
                                                                      plan.attempt % 2 ? 0 : 20000);
    assert_int_equal(decomposition.order.count, graph->vertices.count);

    Passes passes = {.most_states = input.needs_circuit || query->project ? 0 : plan.most_states};
    if (!input.needs_circuit)
        return count_in_passes(arena, &input, &decomposition, &passes, reply);
    Sweep *sweep = sweep_to_the_end(arena, &input, &decomposition, &passes, arena);
    if (sweep)
        evaluate_circuit(arena, &input, sweep_circuit(sweep), reply);
    return sweep != NULL;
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
                             Judge judge)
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
        SweepPlan plan = {.is_shuffled = random_below(random, 2)};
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

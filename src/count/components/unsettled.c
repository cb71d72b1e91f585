#include "count/components/unsettled.h"

enum { EFFORT_SUPPORT = 6 };

void unsettled_clear(Unsettled *unsettled)
{
    while (unsettled->added.count)
        unsettled->has[vector_pop(&unsettled->added)] = false;
}

void unsettled_add(Unsettled *unsettled, Solver *solver, LoopNode node)
{
    unsettled->has[node] = true;
    vector_push(solver->arena, &unsettled->added, node);
    vector_push(solver->arena, &unsettled->pending, node);
}

static bool needs_unsettled(const Unsettled *unsettled, Premises premises)
{
    VECTOR_EACH (const Premise, premise, &premises)
        if (unsettled_has_premise(unsettled, premise))
            return true;
    return false;
}

static bool is_settled(const Unsettled *unsettled, Solver *solver, LoopNode node)
{
    const Supports *supports = &solver->problem->supports;
    if (solver_is_false(solver, supports->node_literals.items[node]))
        return true;
    Span indices = graph_successors(&supports->of_node, node);
    solver_spend(solver, EFFORT_SUPPORT * (uint64_t)indices.count);
    bool is_in_doubt = false;
    VECTOR_EACH (const uint32_t, index, &indices) {
        const Support *support = &supports->all.items[*index];
        if (solver_is_false(solver, support->literal))
            continue;
        if (needs_unsettled(unsettled, supports_premises(supports, support)))
            is_in_doubt = true;
        else if (solver_is_true(solver, support->literal))
            return true;
    }
    return !is_in_doubt;
}

void unsettled_narrow(Unsettled *unsettled, Solver *solver)
{
    const Supports *supports = &solver->problem->supports;
    while (unsettled->pending.count) {
        LoopNode node = vector_pop(&unsettled->pending);
        if (!unsettled->has[node] || !is_settled(unsettled, solver, node))
            continue;
        unsettled->has[node] = false;
        Span uses = graph_successors(&supports->premises_of_node, node);
        VECTOR_EACH (const uint32_t, use, &uses) {
            const Support *support = &supports->all.items[supports->premises.items[*use].support];
            Span heads = supports_heads(supports, support);
            vector_append(solver->arena, &unsettled->pending, heads.items, heads.count);
        }
    }
}

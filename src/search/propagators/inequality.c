/* The slacks account for exactly the first `watched_count` literals of the trail. Addends come
 * heaviest first, so those that a slack implies are a prefix. */
#include "search/propagators/inequality.h"

enum { EFFORT_ADDEND = 4 };

static Weight total_weight(const Problem *problem, uint32_t inequality)
{
    AddendSpan addends = problem_addends(problem, inequality);
    Weight total = 0;
    for (uint32_t position = 0; position < addends.count; position++)
        total += addends.items[position].weight;
    return total;
}

Slack *inequality_slacks(Arena *arena, const Problem *problem)
{
    Slack *slacks = NEW_ARRAY(arena, Slack, problem->inequalities.count);
    for (uint32_t index = 0; index < problem->inequalities.count; index++) {
        const Inequality *inequality = &problem->inequalities.items[index];
        Weight heaviest = inequality->count ? problem->addends.items[inequality->first].weight : 0;
        Weight slack = total_weight(problem, index) - inequality->bound;
        slacks[index] = (Slack){slack, slack, heaviest, 0};
    }
    return slacks;
}

static bool enforce(Solver *solver, uint32_t inequality)
{
    Slack *slack = &solver->slacks[inequality];
    Reason reason = reason_of(REASON_INEQUALITY, inequality);
    if (slack->left < 0)
        return solver_imply(solver, LITERAL_FALSE, reason);
    AddendSpan addends = problem_addends(solver->problem, inequality);
    uint32_t position = slack->settled;
    for (; position < addends.count && addends.items[position].weight > slack->left; position++)
        if (solver_is_unset(solver, addends.items[position].literal))
            solver_assign(solver, addends.items[position].literal, reason);
    solver->effort += EFFORT_ADDEND + position - slack->settled;
    slack->settled = position;
    return true;
}

bool inequality_propagate(Solver *solver, Literal falsified)
{
    const Problem *problem = solver->problem;
    Span occurrences = graph_successors(&problem->addends_of, falsified);
    solver->effort += EFFORT_ADDEND * occurrences.count;
    bool is_consistent = true;
    for (uint32_t position = 0; position < occurrences.count; position++) {
        const Addend *addend = &problem->addends.items[occurrences.items[position]];
        Slack *slack = &solver->slacks[addend->inequality];
        slack->left -= addend->weight;
        if (slack->left < slack->heaviest && is_consistent)
            is_consistent = enforce(solver, addend->inequality);
    }
    return is_consistent;
}

void inequality_backtrack(Solver *solver, uint32_t position)
{
    const Problem *problem = solver->problem;
    for (; position < solver->watched_count; position++) {
        Span occurrences =
            graph_successors(&problem->addends_of, literal_complement(solver->trail[position]));
        VECTOR_EACH (const uint32_t, index, &occurrences) {
            const Addend *addend = &problem->addends.items[*index];
            solver->slacks[addend->inequality].left += addend->weight;
            solver->slacks[addend->inequality].settled = 0;
        }
    }
}

/* Taking the heaviest of the addends that were false in time keeps the explanation short. */
void inequality_explain(Solver *solver, uint32_t inequality, Literal implied, Literals *into)
{
    const Problem *problem = solver->problem;
    Weight slack = solver->slacks[inequality].initial;
    uint32_t before = solver->trail_count;
    if (implied != LITERAL_FALSE) {
        before = solver_assignment(solver, implied)->position;
        Span occurrences = graph_successors(&problem->addends_of, implied);
        VECTOR_EACH (const uint32_t, index, &occurrences)
            if (problem->addends.items[*index].inequality == inequality)
                slack -= problem->addends.items[*index].weight;
    }
    AddendSpan addends = problem_addends(problem, inequality);
    uint32_t position = 0;
    for (; slack >= 0 && position < addends.count; position++) {
        Literal literal = addends.items[position].literal;
        if (solver_is_false(solver, literal) &&
            solver_assignment(solver, literal)->position < before) {
            slack -= addends.items[position].weight;
            vector_push(solver->arena, into, literal);
        }
    }
    solver_spend(solver, 2 * (uint64_t)position);
}

void inequality_tighten(Solver *solver, uint32_t inequality, Weight bound)
{
    solver_backtrack(solver, 0);
    Slack *slack = &solver->slacks[inequality];
    Weight initial = total_weight(solver->problem, inequality) - bound;
    slack->left -= slack->initial - initial;
    slack->initial = initial;
    if (!enforce(solver, inequality))
        solver->is_inconsistent = solver->is_exhausted = true;
}

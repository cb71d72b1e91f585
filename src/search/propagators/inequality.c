/* The slacks account for exactly the first `watched_count` literals of the trail. Addends come
 * heaviest first, so those that a slack implies are a prefix. */
#include "search/propagators/inequality.h"

enum { EFFORT_ADDEND = 4, EFFORT_LADDER = 30 };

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
        if (inequality->rung_count)
            heaviest = INT64_MAX; /* any loss may put a rung out of reach */
        Weight slack = total_weight(problem, index) - inequality->bound;
        slacks[index] = (Slack){slack, slack, heaviest, 0};
    }
    return slacks;
}

/* How many rungs are low enough for a sum of this weight. */
static uint32_t rungs_within(const Inequality *ladder, Weight weight)
{
    uint32_t low = 0, high = ladder->rung_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (ladder->heights[middle] <= weight)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const Addend *rungs_of(const Problem *problem, const Inequality *ladder)
{
    return problem->addends.items + ladder->first + ladder->count - ladder->rung_count;
}

/* Implications go first, so the escapes that the slack has lost lie among a prefix of false ones.
 */
static Weight height_demanded(const Solver *solver, const Inequality *ladder)
{
    const Addend *rungs = rungs_of(solver->problem, ladder);
    uint32_t low = 0, high = ladder->rung_count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (solver_is_false(solver, rungs[middle].literal))
            low = middle + 1;
        else
            high = middle;
    }
    return low ? ladder->heights[low - 1] : 0;
}

/* The escape of the lowest rung that is out of reach holds, and implies the higher ones. */
static void enforce_rungs(Solver *solver, uint32_t inequality)
{
    const Inequality *ladder = &solver->problem->inequalities.items[inequality];
    Weight possible = solver->slacks[inequality].left + height_demanded(solver, ladder);
    uint32_t rung = rungs_within(ladder, possible);
    const Addend *rungs = rungs_of(solver->problem, ladder);
    if (rung < ladder->rung_count && solver_is_unset(solver, rungs[rung].literal))
        solver_assign(solver, rungs[rung].literal, reason_of(REASON_INEQUALITY, inequality));
    solver->effort += EFFORT_LADDER;
}

static bool enforce(Solver *solver, uint32_t inequality)
{
    Slack *slack = &solver->slacks[inequality];
    Reason reason = reason_of(REASON_INEQUALITY, inequality);
    if (slack->left < 0)
        return solver_imply(solver, LITERAL_FALSE, reason);
    AddendSpan addends = problem_addends(solver->problem, inequality);
    uint32_t rung_count = solver->problem->inequalities.items[inequality].rung_count;
    if (rung_count)
        enforce_rungs(solver, inequality);
    addends.count -= rung_count;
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

static bool was_false(const Solver *solver, Literal literal, uint32_t before)
{
    return solver_is_false(solver, literal) &&
           solver_assignment(solver, literal)->position < before;
}

/* Of a ladder's false escapes the highest says all. Appends that, and returns its bound. */
static Weight explain_demand(Solver *solver, const Inequality *ladder, uint32_t before,
                             Literals *into)
{
    const Addend *rungs = rungs_of(solver->problem, ladder);
    solver->effort += ladder->rung_count;
    for (uint32_t rung = ladder->rung_count; rung-- > 0;)
        if (was_false(solver, rungs[rung].literal, before)) {
            vector_push(solver->arena, into, rungs[rung].literal);
            return ladder->heights[rung];
        }
    return 0;
}

/* Taking the heaviest of the addends that were false in time keeps the explanation short. */
void inequality_explain(Solver *solver, uint32_t inequality, Literal implied, Literals *into)
{
    const Problem *problem = solver->problem;
    const Inequality *stored = &problem->inequalities.items[inequality];
    const Addend *rungs = rungs_of(problem, stored), *implied_rung = NULL;
    Weight slack = solver->slacks[inequality].initial;
    uint32_t before = solver->trail_count;
    if (implied != LITERAL_FALSE) {
        before = solver_assignment(solver, implied)->position;
        Span occurrences = graph_successors(&problem->addends_of, implied);
        VECTOR_EACH (const uint32_t, index, &occurrences) {
            const Addend *addend = &problem->addends.items[*index];
            if (addend->inequality == inequality && addend >= rungs)
                implied_rung = addend;
            else if (addend->inequality == inequality)
                slack -= addend->weight;
        }
    }
    slack -= implied_rung ? stored->heights[implied_rung - rungs]
                          : explain_demand(solver, stored, before, into);
    AddendSpan addends = problem_addends(problem, inequality);
    addends.count -= stored->rung_count;
    uint32_t position = 0;
    for (; slack >= 0 && position < addends.count; position++) {
        Literal literal = addends.items[position].literal;
        if (was_false(solver, literal, before)) {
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

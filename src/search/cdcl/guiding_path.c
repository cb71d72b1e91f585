/* The path shares its array with the decisions: step i is the decision of level i + 1. A step that
 * is already true when its turn comes still gets its level, with nothing on it. */
#include "search/cdcl/guiding_path.h"

void guiding_path_start(Solver *solver, const Steps *steps)
{
    uint32_t shared = 0, most = MIN(solver->level, steps->count);
    while (shared < most && solver->steps.items[shared].literal == steps->items[shared].literal)
        shared++;
    solver_backtrack(solver, shared);
    solver->steps.count = 0;
    vector_append(solver->arena, &solver->steps, steps->items, steps->count);
    solver->path_length = steps->count;
    solver->is_exhausted = solver->is_inconsistent;
    solver_spend(solver, steps->count);
}

void guiding_path_follow(Solver *solver)
{
    Step step = solver->steps.items[solver->level];
    if (solver_is_false(solver, step.literal))
        guiding_path_abandon(solver, solver->level + 1);
    else
        solver_decide(solver, step);
}

void guiding_path_abandon(Solver *solver, uint32_t length)
{
    Step *steps = solver->steps.items;
    while (length > 0 && steps[length - 1].kind != STEP_OPEN)
        length--;
    if (length == 0) {
        solver->is_exhausted = true;
        return;
    }
    solver_backtrack(solver, length - 1);
    steps[length - 1] = (Step){literal_complement(steps[length - 1].literal), STEP_CLOSED};
    solver->path_length = length;
}

static bool may_be_on_path(const Solver *solver, Literal literal)
{
    return !solver->problem->is_projected || solver->problem->is_projected[literal_atom(literal)];
}

/* Flipping a decision outside the projection could lead to the same class again. From the first
 * such decision on, the path has the projected literals of the solution instead. Those levels no
 * longer match their steps, so the caller undoes them. Returns how many levels still match. */
static uint32_t pin_solution(Solver *solver)
{
    uint32_t length = solver->path_length;
    while (length < solver->level && may_be_on_path(solver, solver->steps.items[length].literal))
        length++;
    solver->path_length = length;
    if (length == solver->level)
        return length;

    solver->steps.count = length;
    uint32_t first = solver->frames.items[length].trail_count;
    for (uint32_t position = first; position < solver->trail_count; position++)
        if (may_be_on_path(solver, solver->trail[position]))
            vector_push(solver->arena, &solver->steps, (Step){solver->trail[position], STEP_OPEN});
    solver->path_length = solver->steps.count;
    return length;
}

void guiding_path_pass_solution(Solver *solver, SolutionVisitor visit, void *context)
{
    uint32_t matching = pin_solution(solver);
    visit(context, solver, solver_free_count(solver, matching));
    solver->solutions++;
    solver_backtrack(solver, matching);
    guiding_path_abandon(solver, solver->path_length);
}

bool guiding_path_split(Solver *solver, Steps *given)
{
    Step *steps = solver->steps.items;
    uint32_t open = 0, end = MAX(solver->level, solver->path_length);
    while (open < end && steps[open].kind != STEP_OPEN &&
           may_be_on_path(solver, steps[open].literal))
        open++;
    if (open == end || !may_be_on_path(solver, steps[open].literal))
        return false;

    steps[open].kind = STEP_CLOSED;
    solver->path_length = MAX(solver->path_length, open + 1);
    given->count = 0;
    vector_append(solver->arena, given, steps, open + 1);
    vector_last(given).literal = literal_complement(steps[open].literal);
    return true;
}

double guiding_path_share_left(const Solver *solver)
{
    if (solver->is_exhausted)
        return 0;
    double below = 1, beside = 0;
    for (uint32_t position = 0; position < solver->path_length && below > 1e-18; position++) {
        StepKind kind = solver->steps.items[position].kind;
        below /= kind == STEP_FREE ? 1 : 2;
        beside += kind == STEP_OPEN ? below : 0;
    }
    return below + beside;
}

/* Making a solver, and the two moves that change its level. */
#include "search/cdcl/solver.h"

#include "search/branching/backtracking.h"
#include "search/branching/phases.h"
#include "search/branching/vsids.h"
#include "search/cdcl/analyze.h"
#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"
#include "search/propagators/minimality.h"
#include "search/propagators/unfounded.h"

#include <assert.h>

static size_t most_implied(const Problem *problem)
{
    size_t most = 0;
    for (Literal literal = 0; literal < 2 * problem->variable_count; literal++) {
        size_t implied = graph_successors(&problem->implications, literal).count;
        Span groups = graph_successors(&problem->groups_of, literal);
        VECTOR_EACH (const uint32_t, group, &groups)
            implied += graph_successors(&problem->groups, *group).count;
        most = MAX(most, implied);
    }
    return most;
}

Solver *solver_new(Arena *arena, const Problem *problem)
{
    uint32_t variable_count = problem->variable_count;
    Solver *solver = NEW(arena, Solver);
    *solver = (Solver){
        .arena = arena,
        .task = arena_task(arena),
        .problem = problem,
        .values = NEW_ARRAY(arena, Value, 2 * (size_t)variable_count),
        .assignments = NEW_ARRAY(arena, Assignment, variable_count),
        .trail = NEW_ARRAY(arena, Literal, variable_count),
        .sifted = NEW_ARRAY(arena, Literal, most_implied(problem) + 1),
        .phases = phases_new(arena, problem),
        .vsids = vsids_new(arena, variable_count),
        .analysis = analysis_new(arena, variable_count),
        .slacks = inequality_slacks(arena, problem),
    };
    solver_assign(solver, LITERAL_TRUE, NO_REASON);
    clauses_load(solver);
    if (problem->supports.loops.count)
        solver->unfounded = unfounded_new(arena, &problem->supports);
    if (problem->head_cycles.count)
        solver->minimality = minimality_new(arena, problem);
    solver->is_exhausted = solver->is_inconsistent;
    return solver;
}

void solver_decide(Solver *solver, Step step)
{
    assert(!solver_is_false(solver, step.literal));
    uint32_t free_count = solver_free_count(solver, solver->level) + (step.kind == STEP_FREE);
    vector_push(solver->arena, &solver->frames,
                (LevelStart){solver->trail_count, solver->records.count, free_count});
    if (solver->level == solver->steps.count)
        vector_push(solver->arena, &solver->steps, step);
    solver->steps.items[solver->level++] = step;
    if (solver_is_unset(solver, step.literal))
        solver_assign(solver, step.literal, NO_REASON);
}

void solver_backtrack(Solver *solver, uint32_t level)
{
    if (level >= solver->level)
        return;
    LevelStart frame = solver->frames.items[level];
    Span undone = {solver->trail + frame.trail_count, solver->trail_count - frame.trail_count};
    if (solver->problem->inequalities.count)
        inequality_backtrack(solver, frame.trail_count);
    if (solver->unfounded)
        unfounded_backtrack(solver, level, frame.trail_count);
    if (solver->strategy == STRATEGY_LEARN) {
        phases_save(solver, undone);
        vsids_unassign(solver, undone);
    }

    Value *values = solver->values;
    VECTOR_EACH (const Literal, literal, &undone)
        values[*literal] = values[literal_complement(*literal)] = VALUE_UNSET;
    solver->trail_count = solver->implied_count = solver->watched_count = frame.trail_count;
    solver->records.count = frame.record_count;
    solver->level = solver->frames.count = level;
    if (solver->branching)
        backtracking_undo(solver);
}

void solver_set_strategy(Solver *solver, Strategy strategy)
{
    solver_backtrack(solver, 0);
    solver->strategy = strategy;
    if (strategy != STRATEGY_LEARN)
        backtracking_prepare(solver);
}

void solver_read_atoms(const Solver *solver, bool *holds)
{
    const Problem *problem = solver->problem;
    task_spend(solver->task, problem->atom_count);
    for (Atom atom = 0; atom < problem->atom_count; atom++)
        holds[atom] = solver_is_true(solver, problem->image[atom]);
}

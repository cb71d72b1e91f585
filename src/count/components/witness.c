/* Most searches are easy, since the last witness needs only a small repair. So the variables are
 * first tried in their order with their last values, and VSIDS takes over only in a hard search. */
#include "count/components/witness.h"

#include "search/cdcl/analyze.h"
#include "search/cdcl/clauses.h"
#include "search/cdcl/reduce.h"

enum { EASY_CONFLICTS = 16, ACTIVITY_HALF_LIFE = 256, EFFORT_DECISION = 15 };

Witness *witness_new(Arena *arena, const Problem *problem)
{
    Witness *witness = NEW(arena, Witness);
    witness->solver = solver_new(arena, problem);
    witness->literals = NEW_ARRAY(arena, Literal, problem->variable_count);
    witness->activities = NEW_ARRAY(arena, float, problem->variable_count);
    for (Variable variable = 0; variable < problem->variable_count; variable++)
        witness->literals[variable] = literal_negative(variable);
    return witness;
}

void witness_retract(Witness *witness, uint32_t count)
{
    while (witness->decided.count && vector_last(&witness->decided) >= count)
        witness->decided.count--;
    solver_backtrack(witness->solver, witness->decided.count);
    witness->assumptions.count = count;
    witness->held_count = MIN(witness->held_count, count);
    witness->conflicts = 0;
}

/* The clause that was just learned is the reason for the last literal of the trail. */
static void note_activity(Witness *witness)
{
    Solver *solver = witness->solver;
    Reason reason = solver_assignment(solver, solver->trail[solver->trail_count - 1])->reason;
    if (reason_kind(reason) == REASON_CLAUSE) {
        const Clause *clause = clauses_at(solver->clauses, reason_number(reason));
        for (uint32_t i = 0; i < clause->size; i++)
            witness->activities[literal_atom(clause->literals[i])]++;
    }
    if (solver->conflicts % ACTIVITY_HALF_LIFE)
        return;
    for (Variable variable = 0; variable < solver->problem->variable_count; variable++)
        witness->activities[variable] = MAX(witness->activities[variable] / 2, 1e-9F);
    solver_spend(solver, solver->problem->variable_count);
}

static void learn(Witness *witness)
{
    Solver *solver = witness->solver;
    solver->conflicts++;
    witness->conflicts++;
    if (solver->level == 0 || !analysis_learn(solver)) {
        solver->is_inconsistent = true;
        return;
    }
    note_activity(witness);
    if (solver->level < witness->decided.count) {
        witness->held_count = witness->decided.items[solver->level];
        witness->decided.count = solver->level;
    }
}

/* Decides the first assumption that does not hold yet, if any. Returns false if it is false. */
static bool follow_assumptions(Witness *witness)
{
    Solver *solver = witness->solver;
    for (; witness->held_count < witness->assumptions.count; witness->held_count++) {
        Literal literal = witness->assumptions.items[witness->held_count];
        if (solver_is_true(solver, literal))
            continue;
        if (solver_is_false(solver, literal))
            return false;
        vector_push(solver->arena, &witness->decided, witness->held_count++);
        solver_decide(solver, (Step){literal, STEP_CLOSED});
        break;
    }
    return true;
}

static void decide(Witness *witness, Variable variable)
{
    if (witness->conflicts > EASY_CONFLICTS)
        solver_branch(witness->solver);
    else
        solver_decide(witness->solver, (Step){witness->literals[variable], STEP_OPEN});
    solver_spend(witness->solver, EFFORT_DECISION);
}

static void keep_values(Witness *witness, Span variables)
{
    VECTOR_EACH (const Variable, variable, &variables)
        witness->literals[*variable] = solver_true_literal(witness->solver, *variable);
    witness_retract(witness, witness->assumptions.count);
}

Outcome witness_search(Witness *witness, Span variables, uint64_t effort_limit)
{
    Solver *solver = witness->solver;
    for (uint32_t next = 0; !solver->is_inconsistent;) {
        if (!solver_propagate(solver)) {
            learn(witness);
            next = 0;
        } else if (witness->held_count < witness->assumptions.count) {
            if (!follow_assumptions(witness))
                break;
        } else if (reduce_is_due(solver)) {
            reduce_clauses(solver);
        } else {
            while (next < variables.count &&
                   !solver_is_unset(solver, literal_positive(variables.items[next])))
                next++;
            if (next == variables.count) {
                keep_values(witness, variables);
                return OUTCOME_FOUND;
            }
            if (witness->conflicts && solver->effort >= effort_limit)
                return OUTCOME_PAUSED;
            decide(witness, variables.items[next]);
        }
    }
    return OUTCOME_EXHAUSTED;
}

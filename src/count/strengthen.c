#include "count/strengthen.h"

#include "search/branching/phases.h"
#include "search/cdcl/clauses.h"
#include "search/cdcl/guiding_path.h"

/* Each solution costs a pass over the formula, so the backbone gets only this part of the budget.
 */
enum { BACKBONE_SHARE = 4, EFFORT_ASSUMPTION = 20 };

static Solver *solver_for_clauses(Arena *arena, const Formula *formula)
{
    Formula *copy = formula_new(arena, formula_variable_count(formula), false);
    for (uint32_t clause = 0; clause < lists_count(&formula->clauses); clause++)
        formula_add_clause(copy, lists_at(&formula->clauses, clause));
    copy->groups = formula->groups;
    copy->is_exact.items = formula->is_exact.items;
    copy->is_exact.count = formula->is_exact.count;
    return solver_new(arena, problem_of_formula(arena, copy));
}

/* The next solution is steered away from those so far, so that it clears many literals at once. */
static void note_solution(Solver *solver, bool *is_possible)
{
    uint32_t count = solver->problem->variable_count;
    for (Variable variable = 1; variable < count; variable++)
        is_possible[solver_true_literal(solver, variable)] = true;
    solver_backtrack(solver, 0);
    for (Literal literal = literal_positive(1); literal < 2 * count; literal++)
        if (!is_possible[literal])
            phases_prefer(solver, literal);
    solver_spend(solver, 4 * (uint64_t)count);
}

/* Leaves it assigned at level 0. */
static void find_backbone(Solver *solver, uint64_t limit)
{
    uint32_t count = 2 * solver->problem->variable_count;
    bool *is_possible = NEW_ARRAY(solver->arena, bool, count);
    for (Literal literal = literal_positive(1); literal < count && solver->effort < limit;
         literal++) {
        if (is_possible[literal])
            continue;
        guiding_path_start(solver, &(Steps){&(Step){literal, STEP_CLOSED}, 1, 1});
        Outcome outcome = solver_search(solver, limit);
        if (outcome == OUTCOME_FOUND)
            note_solution(solver, is_possible);
        if (outcome == OUTCOME_EXHAUSTED && !solver->is_inconsistent)
            clauses_learn_at_root(solver, (Span){&(Literal){literal_complement(literal)}, 1}, 0);
    }
    guiding_path_start(solver, &(Steps){0});
}

/* Whether propagation shows that one of the literals holds. */
static bool follows(Solver *solver, Span literals)
{
    bool is_shown = false;
    for (uint32_t i = 0; i < literals.count && !is_shown; i++) {
        solver_spend(solver, EFFORT_ASSUMPTION);
        is_shown = solver_is_true(solver, literals.items[i]);
        if (solver_is_unset(solver, literals.items[i])) {
            solver_decide(solver, (Step){literal_complement(literals.items[i]), STEP_CLOSED});
            is_shown = !solver_propagate(solver);
        }
    }
    solver_backtrack(solver, 0);
    return is_shown;
}

/* Each literal in turn is put last, and left out. */
static void vivify(Solver *solver, Literals *clause, uint64_t limit)
{
    for (uint32_t place = clause->count; place-- > 0 && solver->effort < limit;) {
        Literal tried = clause->items[place];
        clause->items[place] = vector_last(clause);
        vector_last(clause) = tried;
        clause->count -= follows(solver, (Span){clause->items, clause->count - 1});
    }
}

uint64_t strengthen_clauses(Formula *formula, uint64_t budget)
{
    if (formula->is_contradictory)
        return 0;
    Arena *scratch = arena_child(formula->arena);
    Solver *solver = solver_for_clauses(scratch, formula);
    find_backbone(solver, budget / BACKBONE_SHARE);
    formula->is_contradictory = solver->is_inconsistent || !solver_propagate(solver);

    Lists old = formula->clauses;
    formula->clauses = (Lists){0};
    Literals clause = {0};
    for (uint32_t index = 0; !formula->is_contradictory && index < lists_count(&old); index++) {
        Span literals = lists_at(&old, index);
        clause.count = 0;
        vector_append(scratch, &clause, literals.items, literals.count);
        vivify(solver, &clause, budget);
        formula_add_clause(formula, (Span){clause.items, clause.count});
    }
    for (uint32_t position = 1; position < solver->trail_count; position++)
        formula_add_unit(formula, solver->trail[position]);
    lists_release(formula->arena, &old);
    uint64_t effort = solver->effort;
    arena_free(scratch);
    return effort;
}

#include "search/cdcl/invariants.h"

#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"

#include <assert.h>

#ifndef NDEBUG
/* An inequality has no literals to show until it is asked. */
static void check_reason(const Solver *solver, Literal implied)
{
    const Assignment *assignment = solver_assignment(solver, implied);
    uint32_t number = reason_number(assignment->reason);
    Span literals = {&number, reason_kind(assignment->reason) == REASON_LITERAL};
    if (reason_kind(assignment->reason) == REASON_CLAUSE) {
        const Clause *clause = clauses_at(solver->clauses, number);
        assert(clause->literals[0] == implied || clause->literals[1] == implied);
        literals = (Span){clause->literals, clause->size};
    } else if (reason_kind(assignment->reason) == REASON_RECORDED) {
        literals = (Span){solver->records.items + number + 1, solver->records.items[number]};
    }
    VECTOR_EACH (const Literal, literal, &literals)
        assert(*literal == implied ||
               (solver_is_false(solver, *literal) &&
                solver_assignment(solver, *literal)->position < assignment->position));
}

static void check_trail(const Solver *solver)
{
    uint32_t level = 0, assigned = 0;
    for (uint32_t position = 0; position < solver->trail_count; position++) {
        Literal literal = solver->trail[position];
        const Assignment *assignment = solver_assignment(solver, literal);
        while (level < solver->level && solver->frames.items[level].trail_count <= position)
            level++;
        assert(solver_is_true(solver, literal));
        assert(solver_is_false(solver, literal_complement(literal)));
        assert(assignment->position == position && assignment->level == level);
        if (level > 0 && assignment->reason == NO_REASON)
            assert(solver->frames.items[level - 1].trail_count == position);
        else if (level > 0)
            check_reason(solver, literal);
    }
    for (Variable variable = 0; variable < solver->problem->variable_count; variable++)
        assigned += !solver_is_unset(solver, literal_positive(variable));
    assert(assigned == solver->trail_count && assigned == solver->watched_count);
}

/* A false watch is excused only by a true literal. */
static void check_watches(const Solver *solver)
{
    const Clauses *clauses = solver->clauses;
    uint64_t watch_count = 0, clause_count = 0;
    for (Literal literal = 0; literal < 2 * solver->problem->variable_count; literal++)
        VECTOR_EACH (const Watch, watch, &clauses->watches[literal]) {
            const Clause *clause = clauses_at(clauses, watch->place & ~WATCH_OF_PAIR);
            assert(clause->literals[0] == literal || clause->literals[1] == literal);
            bool is_excused = !solver_is_false(solver, literal);
            for (uint32_t i = 0; i < clause->size && !is_excused; i++)
                is_excused = solver_is_true(solver, clause->literals[i]);
            assert(is_excused);
            watch_count++;
        }
    for (uint32_t place = 0; place < clauses->words.count; place = clauses_next(clauses, place))
        clause_count++;
    assert(watch_count == 2 * clause_count);
}

static void check_slacks(const Solver *solver)
{
    for (uint32_t index = 0; index < solver->problem->inequalities.count; index++) {
        AddendSpan addends = problem_addends(solver->problem, index);
        Weight left = solver->slacks[index].initial;
        VECTOR_EACH (const Addend, addend, &addends)
            left -= solver_is_false(solver, addend->literal) ? addend->weight : 0;
        assert(left >= 0 && left == solver->slacks[index].left);
    }
}
#endif

void solver_check_invariants(const Solver *solver)
{
    (void)solver;
#ifndef NDEBUG
    check_trail(solver);
    check_watches(solver);
    check_slacks(solver);
#endif
}

/* Putting clauses into the store. reduce.c takes them out again. */
#include "search/cdcl/clauses.h"

#include <assert.h>

/* The problem indexes its clauses of two and three literals itself. */
enum { SHORTEST_WATCHED = 4 };

void clauses_watch(Solver *solver, uint32_t place)
{
    const Clause *clause = clauses_at(solver->clauses, place);
    const Literal *literals = clause->literals;
    Watches *watches = solver->clauses->watches;
    place += clause->size == 2 ? WATCH_OF_PAIR : 0;
    vector_push(solver->arena, &watches[literals[0]], (Watch){literals[1], place});
    vector_push(solver->arena, &watches[literals[1]], (Watch){literals[0], place});
}

static uint32_t store(Solver *solver, Span literals, uint32_t glue)
{
    assert(literals.items && literals.count >= 2);
    Indices *words = &solver->clauses->words;
    uint32_t place = words->count;
    if (reason_number(reason_of(REASON_CLAUSE, place)) != place)
        task_fail(solver->task, FAILURE_MEMORY);
    vector_resize(solver->arena, words, (size_t)place + CLAUSE_HEADER_WORDS);
    vector_append(solver->arena, words, literals.items, literals.count);
    *clauses_at(solver->clauses, place) = (Clause){.size = literals.count,
                                                   .searched = 2,
                                                   .glue = glue & LARGEST_GLUE,
                                                   .lives = glue <= MIDDLE_GLUE};
    clauses_watch(solver, place);
    solver_spend(solver, 30 + literals.count);
    return place;
}

/* Sized in one sweep, the lists of neighbouring literals end up as neighbours in memory. */
static void reserve_room(Solver *solver)
{
    const Graph *given = &solver->problem->clauses;
    Watches *watches = solver->clauses->watches;
    size_t words = 0;
    for (uint32_t index = 0; index < given->vertex_count; index++) {
        Span clause = graph_successors(given, index);
        if (clause.count < SHORTEST_WATCHED)
            continue;
        words += CLAUSE_HEADER_WORDS + clause.count;
        VECTOR_EACH (const Literal, literal, &clause)
            watches[*literal].count++;
    }
    vector_reserve(solver->arena, &solver->clauses->words, words);
    for (Literal literal = 0; literal < 2 * solver->problem->variable_count; literal++) {
        uint32_t wanted = watches[literal].count;
        watches[literal].count = 0;
        if (wanted)
            vector_reserve(solver->arena, &watches[literal], wanted);
    }
}

void clauses_load(Solver *solver)
{
    const Graph *given = &solver->problem->clauses;
    Clauses *clauses = solver->clauses = NEW(solver->arena, Clauses);
    clauses->watches = NEW_ARRAY(solver->arena, Watches, 2 * solver->problem->variable_count);
    reserve_room(solver);
    for (uint32_t index = 0; index < given->vertex_count; index++) {
        Span clause = graph_successors(given, index);
        if (clause.count >= SHORTEST_WATCHED)
            store(solver, clause, 0);
        else if (!clause.count ||
                 (clause.count == 1 && !solver_imply(solver, clause.items[0], NO_REASON)))
            solver->is_inconsistent = true;
    }
    clauses->first_learned = clauses->words.count;
}

Reason clauses_learn(Solver *solver, const Literals *literals, uint32_t glue)
{
    solver->clauses->learned_count++;
    return reason_of(REASON_CLAUSE, store(solver, (Span){literals->items, literals->count}, glue));
}

void clauses_learn_at_root(Solver *solver, Span literals, uint32_t glue)
{
    solver_backtrack(solver, 0);
    Literals *open = &solver->clauses->open;
    open->count = 0;
    VECTOR_EACH (const Literal, literal, &literals) {
        if (solver_is_true(solver, *literal))
            return;
        if (solver_is_unset(solver, *literal))
            vector_push(solver->arena, open, *literal);
    }
    if (open->count > 1)
        clauses_learn(solver, open, MIN(glue, open->count));
    else if (open->count == 1)
        solver_assign(solver, open->items[0], NO_REASON);
    else
        solver->is_inconsistent = solver->is_exhausted = true;
}

#include "search/cdcl/implication_graph.h"

#include "search/cdcl/clauses.h"
#include "search/propagators/inequality.h"

enum { EFFORT_ANTECEDENT = 4 };

void analysis_unmark(Analysis *analysis, uint32_t kept)
{
    uint8_t *marks = analysis->marks;
    Span later = {analysis->marked.items, analysis->marked.count};
    for (uint32_t index = kept; index < later.count; index++)
        marks[later.items[index]] = 0;
    analysis->marked.count = kept;
}

void analysis_explain(Solver *solver, Reason reason, Literal implied)
{
    Literals *into = &solver->analysis->antecedents;
    uint32_t number = reason_number(reason);
    switch (reason_kind(reason)) {
    case REASON_LITERAL:
        vector_push(solver->arena, into, number);
        break;
    case REASON_CLAUSE: {
        const Clause *clause = clauses_at(solver->clauses, number);
        vector_append(solver->arena, into, clause->literals, clause->size);
        break;
    }
    case REASON_INEQUALITY:
        inequality_explain(solver, number, implied, into);
        break;
    case REASON_RECORDED:
        vector_append(solver->arena, into, solver->records.items + number + 1,
                      solver->records.items[number]);
        break;
    }
}

void analysis_explain_conflict(Solver *solver)
{
    Literals *antecedents = &solver->analysis->antecedents;
    antecedents->count = 0;
    analysis_explain(solver, solver->conflict.reason, solver->conflict.literal);
    vector_push(solver->arena, antecedents, solver->conflict.literal);
}

void analysis_mark_antecedents(Solver *solver)
{
    Literals *antecedents = &solver->analysis->antecedents;
    VECTOR_EACH (const Literal, literal, antecedents)
        if (solver_assignment(solver, *literal)->level > 0)
            analysis_mark(solver, literal_atom(*literal), MARK_SEEN);
    solver_spend(solver, EFFORT_ANTECEDENT * (antecedents->count + 2));
    antecedents->count = 0;
}

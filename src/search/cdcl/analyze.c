/* A conflict is a clause whose literals are all false. Its literals of the latest level are
 * replaced by their reasons, the latest first, until one is left: the first unique implication
 * point. */
#include "search/cdcl/analyze.h"

#include "search/branching/phases.h"
#include "search/branching/vsids.h"
#include "search/cdcl/clauses.h"
#include "search/cdcl/exchange.h"
#include "search/cdcl/implication_graph.h"
#include "search/cdcl/reduce.h"
#include "search/cdcl/restart.h"
#include "search/simplify/minimise.h"

#include <assert.h>

enum { EFFORT_LITERAL = 4, WIDEST_REASON_SIDE = 10 /* times the variables of the conflict */ };

Analysis *analysis_new(Arena *arena, uint32_t variable_count)
{
    Analysis *analysis = NEW(arena, Analysis);
    analysis->marks = NEW_ARRAY(arena, uint8_t, variable_count);
    return analysis;
}

/* Adds the antecedents that came of the reason to the clause, but only counts those of the
 * conflict's level. */
static uint32_t resolve(Solver *solver, Reason reason, uint32_t conflict_level)
{
    Analysis *analysis = solver->analysis;
    if (reason_kind(reason) == REASON_CLAUSE)
        reduce_note_use(solver, reason_number(reason));
    solver_spend(solver, EFFORT_LITERAL * (analysis->antecedents.count + 2));
    uint32_t added = 0;
    VECTOR_EACH (const Literal, literal, &analysis->antecedents) {
        Variable variable = literal_atom(*literal);
        if (analysis->marks[variable] || solver->assignments[variable].level == 0)
            continue;
        analysis_mark(solver, variable, MARK_SEEN);
        if (solver->assignments[variable].level == conflict_level)
            added++;
        else
            vector_push(solver->arena, &analysis->learned, *literal);
    }
    analysis->antecedents.count = 0;
    return added;
}

/* Starts from the conflict in the antecedents, and puts the implication point first. */
static void derive_first_uip(Solver *solver, Assignment latest)
{
    Analysis *analysis = solver->analysis;
    analysis->learned.count = 0;
    vector_push(solver->arena, &analysis->learned, LITERAL_FALSE);
    uint32_t unresolved = resolve(solver, solver->conflict.reason, latest.level);
    for (uint32_t position = latest.position;; position--) {
        Literal literal = solver->trail[position];
        if (!analysis->marks[literal_atom(literal)])
            continue;
        if (--unresolved == 0) {
            analysis->learned.items[0] = literal_complement(literal);
            return;
        }
        Reason reason = solver_assignment(solver, literal)->reason;
        analysis_explain(solver, reason, literal);
        unresolved += resolve(solver, reason, latest.level);
    }
}

static Assignment latest_of(const Solver *solver, const Literals *literals)
{
    Assignment latest = {0};
    VECTOR_EACH (const Literal, literal, literals)
        if (solver_assignment(solver, *literal)->position > latest.position)
            latest = *solver_assignment(solver, *literal);
    return latest;
}

static void jump_back(Solver *solver, uint32_t glue)
{
    const Literals *learned = &solver->analysis->learned;
    if (learned->count == 1) {
        solver_backtrack(solver, 0);
        solver_assign(solver, learned->items[0], NO_REASON);
        return;
    }
    solver_backtrack(solver, solver_assignment(solver, learned->items[1])->level);
    assert(solver_is_unset(solver, learned->items[0]) &&
           solver_is_false(solver, learned->items[1]));
    solver_assign(solver, learned->items[0], clauses_learn(solver, learned, glue));
}

/* The reasons of the clause's literals are close to the conflict too, unless they are very many
 * (Liang, Ganesh, Poupart and Czarnecki 2016). */
static void mark_reason_side(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    uint32_t involved = analysis->marked.count;
    VECTOR_EACH (const Literal, literal, &analysis->learned) {
        analysis->antecedents.count = 0;
        analysis_explain(solver, solver_assignment(solver, *literal)->reason,
                         literal_complement(*literal));
        analysis_mark_antecedents(solver);
        if ((analysis->marked.count - involved) / WIDEST_REASON_SIDE > involved) {
            analysis_unmark(analysis, involved);
            return;
        }
    }
}

/* A failed check for minimality may be a conflict well below the current level. */
bool analysis_learn(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    analysis_explain_conflict(solver);
    Assignment latest = latest_of(solver, &analysis->antecedents);
    if (latest.level == 0)
        return false;

    phases_note_progress(solver, solver->frames.items[latest.level - 1].trail_count);
    derive_first_uip(solver, latest);
    uint32_t involved = analysis->marked.count;
    uint32_t glue = minimise_learned(solver);
    analysis_unmark(analysis, involved);
    if (!solver->has_succeeded || solver->problem->objectives.count)
        mark_reason_side(solver);
    vsids_bump(solver, (Span){analysis->marked.items, analysis->marked.count});
    analysis_unmark(analysis, 0);
    restart_note_glue(solver, glue);
    if (solver->membership)
        exchange_offer(solver, (Span){analysis->learned.items, analysis->learned.count}, glue);
    jump_back(solver, glue);
    return true;
}

/* The search stopped at a step that is false, so the core is that step and the decisions that its
 * complement follows from. */
Span analysis_core(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    if (solver->is_inconsistent)
        return (Span){0};
    Indices *core = &analysis->learned;
    core->count = analysis->antecedents.count = 0;
    vector_push(solver->arena, core, solver->level);
    vector_push(solver->arena, &analysis->antecedents, solver->steps.items[solver->level].literal);
    analysis_mark_antecedents(solver);
    for (uint32_t next = 0; next < analysis->marked.count; next++) {
        Literal literal = solver_true_literal(solver, analysis->marked.items[next]);
        const Assignment *assignment = solver_assignment(solver, literal);
        if (assignment->reason == NO_REASON)
            vector_push(solver->arena, core, assignment->level - 1);
        analysis_explain(solver, assignment->reason, literal);
        analysis_mark_antecedents(solver);
    }
    analysis_unmark(analysis, 0);
    return (Span){core->items, core->count};
}

/* A conflict is a clause whose literals are all false. Its literals of the latest level are
 * replaced by their reasons, the latest first, until one is left: the first unique implication
 * point. Minimisation then drops each other literal that the rest imply. */
#include "search/cdcl/analyze.h"

#include "search/branching/vsids.h"
#include "search/cdcl/clauses.h"
#include "search/cdcl/exchange.h"
#include "search/cdcl/restart.h"
#include "search/propagators/inequality.h"

#include <assert.h>

/* Minimisation recurses, and gives up on a literal at this depth. */
enum { DEEPEST_MINIMISATION = 100 };

enum { EFFORT_LITERAL = 4, EFFORT_BUMP = 20 };

typedef enum {
    MARK_NONE,
    MARK_SEEN,      /* it is in the clause, or the clause implies it */
    MARK_ESSENTIAL, /* the clause is not known to imply it */
} Mark;

struct Analysis {
    uint8_t *marks; /* by variable; all MARK_NONE between analyses */
    Indices marked;
    Literals learned;
    Literals antecedents; /* a stack of the reasons that are being read */
    Indices earliest;     /* by level: 1 + the first trail position in the clause, or 0 */
    Indices levels;       /* those that the clause has */
};

Analysis *analysis_new(Arena *arena, uint32_t variable_count)
{
    Analysis *analysis = NEW(arena, Analysis);
    analysis->marks = NEW_ARRAY(arena, uint8_t, variable_count);
    return analysis;
}

static void mark(Solver *solver, Variable variable, Mark kind)
{
    solver->analysis->marks[variable] = (uint8_t)kind;
    vector_push(solver->arena, &solver->analysis->marked, variable);
}

static void unmark_all(Analysis *analysis)
{
    VECTOR_EACH (const Variable, variable, &analysis->marked)
        analysis->marks[*variable] = MARK_NONE;
    analysis->marked.count = 0;
}

/* Pushes the false literals that make the reason imply the literal. That may be among them. */
static void explain(Solver *solver, Reason reason, Literal implied)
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

static void explain_and_use(Solver *solver, Reason reason, Literal implied)
{
    solver->analysis->antecedents.count = 0;
    explain(solver, reason, implied);
    if (reason_kind(reason) == REASON_CLAUSE)
        clauses_at(solver->clauses, reason_number(reason))->is_used = true;
    solver_spend(solver, EFFORT_LITERAL * (solver->analysis->antecedents.count + 2));
}

/* Adds the antecedents to the clause, but only counts those of the conflict's level. */
static uint32_t resolve(Solver *solver, uint32_t conflict_level)
{
    Analysis *analysis = solver->analysis;
    uint32_t added = 0;
    VECTOR_EACH (const Literal, literal, &analysis->antecedents) {
        Variable variable = literal_atom(*literal);
        if (analysis->marks[variable] || solver->assignments[variable].level == 0)
            continue;
        mark(solver, variable, MARK_SEEN);
        vsids_bump(solver->vsids, variable);
        if (solver->assignments[variable].level == conflict_level)
            added++;
        else
            vector_push(solver->arena, &analysis->learned, *literal);
    }
    return added;
}

/* Starts from the conflict in the antecedents, and puts the implication point first. */
static void derive_first_uip(Solver *solver, Assignment latest)
{
    Analysis *analysis = solver->analysis;
    analysis->learned.count = 0;
    vector_push(solver->arena, &analysis->learned, LITERAL_FALSE);
    uint32_t unresolved = resolve(solver, latest.level);
    for (uint32_t position = latest.position;; position--) {
        Literal literal = solver->trail[position];
        if (!analysis->marks[literal_atom(literal)])
            continue;
        if (--unresolved == 0) {
            analysis->learned.items[0] = literal_complement(literal);
            break;
        }
        explain_and_use(solver, solver_assignment(solver, literal)->reason, literal);
        unresolved += resolve(solver, latest.level);
    }
    solver_spend(solver, EFFORT_BUMP * (uint64_t)analysis->marked.count);
}

static void note_levels(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    if (analysis->earliest.count <= solver->level)
        vector_resize(solver->arena, &analysis->earliest, (size_t)solver->level + 1);
    VECTOR_EACH (const Literal, literal, &analysis->learned) {
        const Assignment *assignment = solver_assignment(solver, *literal);
        uint32_t *earliest = &analysis->earliest.items[assignment->level];
        if (!*earliest)
            vector_push(solver->arena, &analysis->levels, assignment->level);
        if (!*earliest || assignment->position < *earliest)
            *earliest = assignment->position + 1;
    }
}

/* Whether the clause's other literals imply this false one. That takes one of them that is earlier
 * on the same level, which rules out most literals at once. */
static bool is_redundant(Solver *solver, Literal literal, uint32_t depth)
{
    Analysis *analysis = solver->analysis;
    const Assignment *assignment = solver_assignment(solver, literal);
    uint32_t earliest = analysis->earliest.items[assignment->level];
    if (!earliest || assignment->position < earliest || depth > DEEPEST_MINIMISATION)
        return false;

    uint32_t base = analysis->antecedents.count;
    explain(solver, assignment->reason, literal_complement(literal));
    uint32_t position = base, end = analysis->antecedents.count;
    for (; position < end; position++) {
        Literal antecedent = analysis->antecedents.items[position];
        Variable variable = literal_atom(antecedent);
        if (variable == literal_atom(literal) || solver->assignments[variable].level == 0)
            continue;
        if (analysis->marks[variable] == MARK_NONE)
            mark(solver, variable,
                 is_redundant(solver, antecedent, depth + 1) ? MARK_SEEN : MARK_ESSENTIAL);
        if (analysis->marks[variable] == MARK_ESSENTIAL)
            break;
    }
    solver_spend(solver, EFFORT_LITERAL * (position - base + 4));
    analysis->antecedents.count = base;
    return position == end;
}

/* Returns the glue: the number of levels in the clause, which minimisation never lowers. */
static uint32_t minimise(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    Literals *learned = &analysis->learned;
    note_levels(solver);
    uint32_t kept = 1;
    for (uint32_t position = 1; position < learned->count; position++)
        if (!is_redundant(solver, learned->items[position], 0))
            learned->items[kept++] = learned->items[position];
    learned->count = kept;

    uint32_t glue = analysis->levels.count;
    while (analysis->levels.count)
        analysis->earliest.items[vector_pop(&analysis->levels)] = 0;
    return glue;
}

/* The position, from `first` on, of the literal that was assigned last. */
static uint32_t latest_of(const Solver *solver, const Literals *literals, uint32_t first)
{
    uint32_t latest = first;
    for (uint32_t position = first + 1; position < literals->count; position++)
        if (solver_assignment(solver, literals->items[position])->position >
            solver_assignment(solver, literals->items[latest])->position)
            latest = position;
    return latest;
}

/* The second watch must be the last literal to lose its value. */
static void jump_back(Solver *solver, uint32_t glue)
{
    Literals *learned = &solver->analysis->learned;
    if (learned->count == 1) {
        solver_backtrack(solver, 0);
        solver_assign(solver, learned->items[0], NO_REASON);
        return;
    }
    uint32_t position = latest_of(solver, learned, 1);
    Literal latest = learned->items[position];
    learned->items[position] = learned->items[1];
    learned->items[1] = latest;
    solver_backtrack(solver, solver_assignment(solver, latest)->level);
    assert(solver_is_unset(solver, learned->items[0]) && solver_is_false(solver, latest));
    solver_assign(solver, learned->items[0], clauses_learn(solver, learned, glue));
}

/* A failed check for minimality may be a conflict well below the current level. */
bool analysis_learn(Solver *solver)
{
    Literals *conflict = &solver->analysis->antecedents;
    explain_and_use(solver, solver->conflict.reason, solver->conflict.literal);
    vector_push(solver->arena, conflict, solver->conflict.literal);
    Assignment latest = *solver_assignment(solver, conflict->items[latest_of(solver, conflict, 0)]);
    if (latest.level == 0)
        return false;

    derive_first_uip(solver, latest);
    uint32_t glue = minimise(solver);
    unmark_all(solver->analysis);
    vsids_decay(solver->vsids);
    restart_note_glue(solver, glue);
    const Literals *learned = &solver->analysis->learned;
    if (solver->membership)
        exchange_offer(solver, (Span){learned->items, learned->count}, glue);
    jump_back(solver, glue);
    return true;
}

/* The search stopped at a step that is false, so the core is that step and the decisions that its
 * complement follows from. */
Span analysis_core(Solver *solver)
{
    Analysis *analysis = solver->analysis;
    Indices *core = &analysis->learned;
    core->count = 0;
    if (solver->is_inconsistent)
        return (Span){0};
    vector_push(solver->arena, core, solver->level);
    mark(solver, literal_atom(solver->steps.items[solver->level].literal), MARK_SEEN);
    for (uint32_t next = 0; next < analysis->marked.count; next++) {
        Variable variable = analysis->marked.items[next];
        const Assignment *assignment = &solver->assignments[variable];
        if (assignment->level == 0)
            continue;
        if (assignment->reason == NO_REASON)
            vector_push(solver->arena, core, assignment->level - 1);
        explain_and_use(solver, assignment->reason, solver_true_literal(solver, variable));
        VECTOR_EACH (const Literal, literal, &analysis->antecedents)
            if (!analysis->marks[literal_atom(*literal)])
                mark(solver, literal_atom(*literal), MARK_SEEN);
    }
    unmark_all(analysis);
    return (Span){core->items, core->count};
}

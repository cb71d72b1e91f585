/* A reduction marks the garbage, takes the watches off all learned clauses, slides the survivors
 * together, and watches them again. Its cost does not depend on the size of the problem. */
#include "search/cdcl/reduce.h"

#include "base/sort.h"
#include "search/cdcl/clauses.h"

enum { SHORTEST_GAP = INTERVAL(800, 5), GAP_GROWTH = INTERVAL(10, 2) };

/* The number of levels in the clause, if that is below its glue. */
static uint32_t current_glue(Solver *solver, const Clause *clause)
{
    Clauses *clauses = solver->clauses;
    if (clauses->level_stamps.count <= solver->level)
        vector_resize(solver->arena, &clauses->level_stamps, (size_t)solver->level + 1);
    uint32_t glue = 0, stamp = ++clauses->stamp, position = 0;
    for (; position < clause->size && glue < clause->glue; position++) {
        uint32_t level = solver_assignment(solver, clause->literals[position])->level;
        glue += clauses->level_stamps.items[level] != stamp;
        clauses->level_stamps.items[level] = stamp;
    }
    solver->effort += 2 * (uint64_t)position;
    return glue;
}

void reduce_note_use(Solver *solver, uint32_t place)
{
    Clause *clause = clauses_at(solver->clauses, place);
    if (clause->glue > CORE_GLUE)
        clause->glue = current_glue(solver, clause) & LARGEST_GLUE;
    clause->lives = clause->glue <= MIDDLE_GLUE ? 2 : 1;
}

/* The assignment whose reason the clause is, or null. */
static Assignment *implied_by(const Solver *solver, uint32_t place)
{
    const Literal *literals = clauses_at(solver->clauses, place)->literals;
    Literal literal = solver_is_true(solver, literals[0]) ? literals[0] : literals[1];
    Assignment *assignment = solver_assignment(solver, literal);
    bool is_reason = solver_is_true(solver, literal) && assignment->level > 0 &&
                     assignment->reason == reason_of(REASON_CLAUSE, place);
    return is_reason ? assignment : NULL;
}

static bool is_protected(const Clause *clause)
{
    return clause->glue <= CORE_GLUE || (clause->glue <= MIDDLE_GLUE && clause->lives);
}

static int by_rising_worth(const void *clauses, uint32_t left, uint32_t right)
{
    const Clause *a = clauses_at(clauses, left), *b = clauses_at(clauses, right);
    if (!a->lives != !b->lives)
        return COMPARE(a->lives, b->lives);
    return a->glue != b->glue ? COMPARE(b->glue, a->glue) : COMPARE(b->size, a->size);
}

static void mark_garbage(Solver *solver)
{
    Clauses *clauses = solver->clauses;
    Indices candidates = {0};
    for (uint32_t place = clauses->first_learned; place < clauses->words.count;
         place = clauses_next(clauses, place)) {
        Clause *clause = clauses_at(clauses, place);
        if (!is_protected(clause) && !implied_by(solver, place))
            vector_push(solver->arena, &candidates, place);
    }
    sort_by(solver->arena, candidates.items, candidates.count, by_rising_worth, clauses);
    for (uint32_t rank = 0; rank < candidates.count - candidates.count / 4; rank++)
        clauses_at(clauses, candidates.items[rank])->is_garbage = true;
    for (uint32_t place = clauses->first_learned; place < clauses->words.count;
         place = clauses_next(clauses, place))
        clauses_at(clauses, place)->lives = clauses_at(clauses, place)->lives > 1;
    vector_release(solver->arena, &candidates);
}

static void unwatch_learned(Solver *solver)
{
    Clauses *clauses = solver->clauses;
    Literals watching = {0};
    for (uint32_t place = clauses->first_learned; place < clauses->words.count;
         place = clauses_next(clauses, place))
        vector_append(solver->arena, &watching, clauses_at(clauses, place)->literals, 2);
    watching.count = sort_unique(solver->arena, watching.items, watching.count);
    VECTOR_EACH (const Literal, literal, &watching) {
        Watches *watches = &clauses->watches[*literal];
        uint32_t kept = 0;
        VECTOR_EACH (const Watch, watch, watches)
            if (watch->place < clauses->first_learned)
                watches->items[kept++] = *watch;
        watches->count = kept;
    }
    vector_release(solver->arena, &watching);
}

static void collect_garbage(Solver *solver)
{
    Clauses *clauses = solver->clauses;
    solver_spend(solver, 200 * (uint64_t)clauses->learned_count);
    unwatch_learned(solver);
    uint32_t vacant = clauses->first_learned;
    for (uint32_t place = vacant, next; place < clauses->words.count; place = next) {
        Clause *clause = clauses_at(clauses, place);
        next = clauses_next(clauses, place);
        if (clause->is_garbage) {
            clauses->learned_count--;
            continue;
        }
        Assignment *implied = implied_by(solver, place);
        if (implied)
            implied->reason = reason_of(REASON_CLAUSE, vacant);
        memmove(clauses_at(clauses, vacant), clause, (next - place) * sizeof(uint32_t));
        clauses_watch(solver, vacant);
        vacant += next - place;
    }
    clauses->words.count = vacant;
}

bool reduce_is_due(const Solver *solver)
{
    return solver->conflicts >= solver->clauses->next_reduction;
}

/* The fewer solutions there are to a conflict, the more the search is a proof, which needs a larger
 * store. The gap grows with the square root of that ratio. */
static uint64_t gap_between_reductions(const Solver *solver)
{
    uint64_t root = 0;
    while (root * root < solver->conflicts / (solver->solutions + 1))
        root++;
    return SHORTEST_GAP + GAP_GROWTH * root;
}

void reduce_clauses(Solver *solver)
{
    mark_garbage(solver);
    collect_garbage(solver);
    solver->clauses->next_reduction = solver->conflicts + gap_between_reductions(solver);
}

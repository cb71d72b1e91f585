/* The variables wait in a heap by score. One that gets a value stays there until it comes to the
 * top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows. */
#include "search/branching/vsids.h"

#include "base/heap.h"

#define FAINTEST_SCORE 1e-20F
#define LARGEST_SCORE 1e30F
#define DECAY 0.92F

enum { EFFORT_POP = 60, EFFORT_UNASSIGN = 4 };

typedef struct {
    float score;
    bool phase, saves_phase;
} ScoredVariable;

struct Vsids {
    uint32_t variable_count;
    Heap heap;                  /* by negated score, since it puts the least first */
    ScoredVariable *candidates; /* by variable */
    float increment;
};

static void enqueue(Vsids *vsids, Variable variable)
{
    heap_set(&vsids->heap, variable, -vsids->candidates[variable].score);
}

static bool are_all_in_groups(const Problem *problem, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals)
        if (!graph_successors(&problem->groups_of, *literal).count)
            return false;
    return true;
}

/* Where one of several alternatives must be taken, to take one settles much and to reject one next
 * to nothing. So those are always tried true. */
static void favour_alternatives(Vsids *vsids, const Problem *problem)
{
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        Span clause = graph_successors(&problem->clauses, index);
        if (!are_all_in_groups(problem, clause))
            continue;
        VECTOR_EACH (const Literal, literal, &clause) {
            ScoredVariable *candidate = &vsids->candidates[literal_atom(*literal)];
            candidate->phase = !literal_is_negative(*literal);
            candidate->saves_phase = literal_is_negative(*literal);
        }
    }
}

/* Until conflicts say otherwise, the variables come in their own order. */
Vsids *vsids_new(Arena *arena, const Problem *problem)
{
    uint32_t count = problem->variable_count;
    Vsids *vsids = NEW(arena, Vsids);
    *vsids = (Vsids){
        .variable_count = count,
        .heap = heap_new(arena, count),
        .candidates = NEW_ARRAY(arena, ScoredVariable, count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < count; variable++) {
        float score = FAINTEST_SCORE * (float)(count - variable);
        vsids->candidates[variable] = (ScoredVariable){.score = score, .saves_phase = true};
        enqueue(vsids, variable);
    }
    favour_alternatives(vsids, problem);
    return vsids;
}

void vsids_bump(Vsids *vsids, Variable variable)
{
    ScoredVariable *candidate = &vsids->candidates[variable];
    candidate->score += vsids->increment;
    if (heap_has(&vsids->heap, variable))
        enqueue(vsids, variable);
}

void vsids_decay(Vsids *vsids)
{
    vsids->increment *= 1 / DECAY;
    if (vsids->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < vsids->variable_count; variable++)
        vsids->candidates[variable].score *= 1 / LARGEST_SCORE;
    heap_scale(&vsids->heap, 1 / LARGEST_SCORE);
    vsids->increment *= 1 / LARGEST_SCORE;
}

void vsids_prefer(Vsids *vsids, Literal literal)
{
    ScoredVariable *candidate = &vsids->candidates[literal_atom(literal)];
    candidate->phase = !literal_is_negative(literal);
    candidate->saves_phase = true;
}

void vsids_unassign(Solver *solver, Span literals)
{
    Vsids *vsids = solver->vsids;
    VECTOR_EACH (const Literal, literal, &literals) {
        ScoredVariable *candidate = &vsids->candidates[literal_atom(*literal)];
        candidate->phase = !(literal_is_negative(*literal) & candidate->saves_phase);
        if (!heap_has(&vsids->heap, literal_atom(*literal)))
            enqueue(vsids, literal_atom(*literal));
    }
    solver->effort += EFFORT_UNASSIGN * (uint64_t)literals.count;
}

Literal vsids_choose(Solver *solver)
{
    Vsids *vsids = solver->vsids;
    while (!solver_is_unset(solver, literal_positive(heap_first(&vsids->heap)))) {
        heap_pop(&vsids->heap);
        solver_spend(solver, EFFORT_POP);
    }
    Variable variable = heap_first(&vsids->heap);
    return vsids->candidates[variable].phase ? literal_positive(variable)
                                             : literal_negative(variable);
}

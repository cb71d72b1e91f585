/* The variables wait in a heap by score. One that gets a value stays there until it comes to the
 * top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows. */
#include "search/branching/vsids.h"

#include "base/heap.h"
#include "base/random.h"

#define FAINTEST_SCORE 1e-20F
#define LARGEST_SCORE 1e30F
#define DECAY 0.92F

enum { EFFORT_POP = 60, EFFORT_BUMP = 20, EFFORT_UNASSIGN = 2 };

struct Vsids {
    uint32_t variable_count;
    Heap heap;     /* by negated score, since it puts the least first */
    float *scores; /* by variable */
    float increment;
};

static void enqueue(Vsids *vsids, Variable variable)
{
    heap_set(&vsids->heap, variable, -vsids->scores[variable]);
}

/* Until conflicts say otherwise, the variables come in their own order. */
Vsids *vsids_new(Arena *arena, uint32_t variable_count)
{
    Vsids *vsids = NEW(arena, Vsids);
    *vsids = (Vsids){
        .variable_count = variable_count,
        .heap = heap_new(arena, variable_count),
        .scores = NEW_ARRAY(arena, float, variable_count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < variable_count; variable++) {
        vsids->scores[variable] = FAINTEST_SCORE * (float)(variable_count - variable);
        enqueue(vsids, variable);
    }
    return vsids;
}

static void decay(Vsids *vsids)
{
    vsids->increment *= 1 / DECAY;
    if (vsids->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < vsids->variable_count; variable++)
        vsids->scores[variable] *= 1 / LARGEST_SCORE;
    heap_scale(&vsids->heap, 1 / LARGEST_SCORE);
    vsids->increment *= 1 / LARGEST_SCORE;
}

void vsids_bump(Solver *solver, Span variables)
{
    Vsids *vsids = solver->vsids;
    VECTOR_EACH (const Variable, variable, &variables) {
        vsids->scores[*variable] += vsids->increment;
        if (heap_has(&vsids->heap, *variable))
            enqueue(vsids, *variable);
    }
    decay(vsids);
    solver_spend(solver, EFFORT_BUMP * (uint64_t)variables.count);
}

void vsids_unassign(Solver *solver, Span literals)
{
    Vsids *vsids = solver->vsids;
    VECTOR_EACH (const Literal, literal, &literals)
        if (!heap_has(&vsids->heap, literal_atom(*literal)))
            enqueue(vsids, literal_atom(*literal));
    solver->effort += EFFORT_UNASSIGN * (uint64_t)literals.count;
}

Variable vsids_best(Solver *solver)
{
    Heap *heap = &solver->vsids->heap;
    while (!solver_is_unset(solver, literal_positive(heap_first(heap)))) {
        heap_pop(heap);
        solver_spend(solver, EFFORT_POP);
    }
    return heap_first(heap);
}

void vsids_shuffle(Vsids *vsids, uint64_t seed)
{
    Random random = {seed};
    for (Variable variable = 0; variable < vsids->variable_count; variable++) {
        vsids->scores[variable] +=
            FAINTEST_SCORE * (float)random_below(&random, vsids->variable_count / 4 + 1);
        enqueue(vsids, variable);
    }
}

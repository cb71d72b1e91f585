/* The variables wait in a heap by score. One that gets a value stays there until it comes to the
 * top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows.
 *
 * A fifth of a search can go into this heap, so it is not the general one of base/heap.h: an entry
 * is one word, and a node has four children, of which the best is found with no branch. */
#include "search/branching/vsids.h"

#include "base/random.h"

#define FAINTEST_SCORE 1e-20F
#define LARGEST_SCORE 1e30F
#define DECAY 0.92F

enum { EFFORT_POP = 40, EFFORT_BUMP = 15, EFFORT_UNASSIGN = 2, CHILDREN = 4 };

#define ABSENT UINT32_MAX

/* The bits of a score, which compare as the scores do, and below them those of the variable's
 * complement, so that the earlier of two equals comes first. No rank is 0. */
typedef uint64_t Rank;

struct Vsids {
    uint32_t variable_count, heap_count;
    Rank *heap;       /* the highest first; beyond its end all are 0 */
    uint32_t *places; /* by variable: where it is in the heap, or ABSENT */
    float *scores;    /* by variable */
    float increment;
    uint64_t seed; /* of its shuffling, or 0 */
};

static Rank rank_of(const Vsids *vsids, Variable variable)
{
    uint32_t bits;
    memcpy(&bits, &vsids->scores[variable], sizeof bits);
    return (Rank)bits << 32 | ~variable;
}

static Variable ranked_variable(Rank rank)
{
    return ~(Variable)rank;
}

static inline void put(Vsids *vsids, uint32_t place, Rank rank)
{
    vsids->heap[place] = rank;
    vsids->places[ranked_variable(rank)] = place;
}

static inline void rise(Vsids *vsids, uint32_t place, Rank rank)
{
    for (uint32_t parent; place > 0 && vsids->heap[parent = (place - 1) / CHILDREN] < rank;
         place = parent)
        put(vsids, place, vsids->heap[parent]);
    put(vsids, place, rank);
}

/* Adds the variable, or takes account of its higher score. */
static inline void enqueue(Vsids *vsids, Variable variable)
{
    uint32_t place = vsids->places[variable];
    rise(vsids, place == ABSENT ? vsids->heap_count++ : place, rank_of(vsids, variable));
}

/* The hole sinks to the bottom, which is about where the last entry belongs. */
static void pop(Vsids *vsids)
{
    Rank *heap = vsids->heap, last = heap[--vsids->heap_count];
    Variable top = ranked_variable(heap[0]);
    heap[vsids->heap_count] = 0;
    uint32_t hole = 0;
    for (uint32_t first = 1; first < vsids->heap_count; first = CHILDREN * hole + 1) {
        uint32_t left = first + (heap[first + 1] > heap[first]);
        uint32_t right = first + 2 + (heap[first + 3] > heap[first + 2]);
        uint32_t best = left + (right - left) * (heap[right] > heap[left]);
        put(vsids, hole, heap[best]);
        hole = best;
    }
    if (vsids->heap_count)
        rise(vsids, hole, last);
    vsids->places[top] = ABSENT;
}

/* Until conflicts say otherwise, the variables come in their own order. */
static float first_score(const Vsids *vsids, Variable variable)
{
    return FAINTEST_SCORE * (float)(vsids->variable_count - variable);
}

Vsids *vsids_new(Arena *arena, uint32_t variable_count)
{
    Vsids *vsids = NEW(arena, Vsids);
    *vsids = (Vsids){
        .variable_count = variable_count,
        .heap = NEW_ARRAY(arena, Rank, (size_t)variable_count + CHILDREN),
        .places = NEW_ARRAY(arena, uint32_t, variable_count),
        .scores = NEW_ARRAY(arena, float, variable_count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < variable_count; variable++) {
        vsids->scores[variable] = first_score(vsids, variable);
        rise(vsids, vsids->heap_count++, rank_of(vsids, variable));
    }
    return vsids;
}

/* Takes account of any change to the scores. */
static void reorder(Vsids *vsids)
{
    for (uint32_t place = 0; place < vsids->heap_count; place++)
        rise(vsids, place, rank_of(vsids, ranked_variable(vsids->heap[place])));
}

static void decay(Vsids *vsids)
{
    vsids->increment *= 1 / DECAY;
    if (vsids->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < vsids->variable_count; variable++)
        vsids->scores[variable] *= 1 / LARGEST_SCORE;
    reorder(vsids);
    vsids->increment *= 1 / LARGEST_SCORE;
}

void vsids_bump(Solver *solver, Span variables)
{
    Vsids *vsids = solver->vsids;
    VECTOR_EACH (const Variable, variable, &variables) {
        vsids->scores[*variable] += vsids->increment;
        if (vsids->places[*variable] != ABSENT)
            enqueue(vsids, *variable);
    }
    decay(vsids);
    solver_spend(solver, EFFORT_BUMP * (uint64_t)variables.count);
}

void vsids_unassign(Solver *solver, Span literals)
{
    Vsids *vsids = solver->vsids;
    VECTOR_EACH (const Literal, literal, &literals)
        if (vsids->places[literal_atom(*literal)] == ABSENT)
            enqueue(vsids, literal_atom(*literal));
    solver->effort += EFFORT_UNASSIGN * (uint64_t)literals.count;
}

Variable vsids_best(Solver *solver)
{
    Vsids *vsids = solver->vsids;
    while (!solver_is_unset(solver, literal_positive(ranked_variable(vsids->heap[0])))) {
        pop(vsids);
        solver_spend(solver, EFFORT_POP);
    }
    return ranked_variable(vsids->heap[0]);
}

void vsids_forget(Vsids *vsids)
{
    for (Variable variable = 0; variable < vsids->variable_count; variable++)
        vsids->scores[variable] = first_score(vsids, variable);
    vsids->increment = 1;
    reorder(vsids);
    if (vsids->seed)
        vsids_shuffle(vsids, vsids->seed + 1);
}

void vsids_inherit(Vsids *vsids, const Vsids *other)
{
    memcpy(vsids->scores, other->scores,
           MIN(vsids->variable_count, other->variable_count) * sizeof(float));
    vsids->increment = other->increment;
    reorder(vsids);
}

void vsids_shuffle(Vsids *vsids, uint64_t seed)
{
    vsids->seed = seed;
    Random random = {seed};
    for (Variable variable = 0; variable < vsids->variable_count; variable++) {
        vsids->scores[variable] +=
            FAINTEST_SCORE * (float)random_below(&random, vsids->variable_count / 4 + 1);
        enqueue(vsids, variable);
    }
}

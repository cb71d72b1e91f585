/* The variables wait in a heap by score. One that gets a value stays there until it comes to the
 * top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows. */
#include "search/branching/vsids.h"

#define NOT_IN_HEAP 0x3fffffffU
#define FAINTEST_SCORE 1e-20F
#define LARGEST_SCORE 1e30F
#define DECAY 0.92F

/* Four children fit in half a cache line, and make the heap half as deep. */
enum { CHILDREN = 4, EFFORT_POP = 60, EFFORT_UNASSIGN = 4 };

typedef struct {
    float score;
    Variable variable;
} Entry;

typedef struct {
    float score;
    uint32_t place : 30; /* in the heap */
    uint32_t phase : 1;
    uint32_t saves_phase : 1;
} ScoredVariable;

struct Vsids {
    uint32_t variable_count, heap_count;
    Entry *heap;
    ScoredVariable *candidates; /* by variable */
    float increment;
};

static void put(Vsids *vsids, uint32_t place, Entry entry)
{
    vsids->heap[place] = entry;
    vsids->candidates[entry.variable].place = place & NOT_IN_HEAP;
}

static void sift_up(Vsids *vsids, uint32_t place, Variable variable)
{
    Entry entry = {vsids->candidates[variable].score, variable};
    while (place > 0 && vsids->heap[(place - 1) / CHILDREN].score < entry.score) {
        put(vsids, place, vsids->heap[(place - 1) / CHILDREN]);
        place = (place - 1) / CHILDREN;
    }
    put(vsids, place, entry);
}

/* The places beyond the last entry have no higher score than any entry, which spares a test. */
static void pop(Vsids *vsids)
{
    Entry *heap = vsids->heap, entry = heap[--vsids->heap_count];
    vsids->candidates[heap[0].variable].place = NOT_IN_HEAP;
    heap[vsids->heap_count].score = 0;
    uint32_t place = 0;
    for (uint32_t first; (first = CHILDREN * place + 1) < vsids->heap_count;) {
        uint32_t left = first + (heap[first + 1].score > heap[first].score);
        uint32_t right = first + 2 + (heap[first + 3].score > heap[first + 2].score);
        uint32_t best = left + (heap[right].score > heap[left].score) * (right - left);
        if (heap[best].score <= entry.score)
            break;
        put(vsids, place, heap[best]);
        place = best;
    }
    put(vsids, place, entry);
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
        .heap_count = count,
        .heap = NEW_ARRAY(arena, Entry, count + CHILDREN),
        .candidates = NEW_ARRAY(arena, ScoredVariable, count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < count; variable++) {
        float score = FAINTEST_SCORE * (float)(count - variable);
        vsids->candidates[variable] = (ScoredVariable){.score = score, .saves_phase = true};
        put(vsids, variable, (Entry){score, variable});
    }
    favour_alternatives(vsids, problem);
    return vsids;
}

void vsids_bump(Vsids *vsids, Variable variable)
{
    ScoredVariable *candidate = &vsids->candidates[variable];
    candidate->score += vsids->increment;
    if (candidate->place != NOT_IN_HEAP)
        sift_up(vsids, candidate->place, variable);
}

void vsids_decay(Vsids *vsids)
{
    vsids->increment *= 1 / DECAY;
    if (vsids->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < vsids->variable_count; variable++)
        vsids->candidates[variable].score *= 1 / LARGEST_SCORE;
    for (uint32_t place = 0; place < vsids->heap_count; place++)
        vsids->heap[place].score *= 1 / LARGEST_SCORE;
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
        if (candidate->place == NOT_IN_HEAP)
            sift_up(vsids, vsids->heap_count++, literal_atom(*literal));
    }
    solver->effort += EFFORT_UNASSIGN * (uint64_t)literals.count;
}

Literal vsids_choose(Solver *solver)
{
    Vsids *vsids = solver->vsids;
    while (!solver_is_unset(solver, literal_positive(vsids->heap[0].variable))) {
        pop(vsids);
        solver_spend(solver, EFFORT_POP);
    }
    Variable variable = vsids->heap[0].variable;
    return vsids->candidates[variable].phase ? literal_positive(variable)
                                             : literal_negative(variable);
}

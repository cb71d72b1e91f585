/* The variables wait in a heap by score. One that gets a value stays there until it comes to the
 * top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows. */
#include "search/activity.h"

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
} Candidate;

struct Activity {
    uint32_t variable_count, heap_count;
    Entry *heap;
    Candidate *candidates; /* by variable */
    float increment;
};

static void put(Activity *activity, uint32_t place, Entry entry)
{
    activity->heap[place] = entry;
    activity->candidates[entry.variable].place = place & NOT_IN_HEAP;
}

static void sift_up(Activity *activity, uint32_t place, Variable variable)
{
    Entry entry = {activity->candidates[variable].score, variable};
    while (place > 0 && activity->heap[(place - 1) / CHILDREN].score < entry.score) {
        put(activity, place, activity->heap[(place - 1) / CHILDREN]);
        place = (place - 1) / CHILDREN;
    }
    put(activity, place, entry);
}

/* The places beyond the last entry have no higher score than any entry, which spares a test. */
static void pop(Activity *activity)
{
    Entry *heap = activity->heap, entry = heap[--activity->heap_count];
    activity->candidates[heap[0].variable].place = NOT_IN_HEAP;
    heap[activity->heap_count].score = 0;
    uint32_t place = 0;
    for (uint32_t first; (first = CHILDREN * place + 1) < activity->heap_count;) {
        uint32_t left = first + (heap[first + 1].score > heap[first].score);
        uint32_t right = first + 2 + (heap[first + 3].score > heap[first + 2].score);
        uint32_t best = left + (heap[right].score > heap[left].score) * (right - left);
        if (heap[best].score <= entry.score)
            break;
        put(activity, place, heap[best]);
        place = best;
    }
    put(activity, place, entry);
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
static void favour_alternatives(Activity *activity, const Problem *problem)
{
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++) {
        Span clause = graph_successors(&problem->clauses, index);
        if (!are_all_in_groups(problem, clause))
            continue;
        VECTOR_EACH (const Literal, literal, &clause) {
            Candidate *candidate = &activity->candidates[literal_atom(*literal)];
            candidate->phase = !literal_is_negative(*literal);
            candidate->saves_phase = literal_is_negative(*literal);
        }
    }
}

/* Until conflicts say otherwise, the variables come in their own order. */
Activity *activity_new(Arena *arena, const Problem *problem)
{
    uint32_t count = problem->variable_count;
    Activity *activity = NEW(arena, Activity);
    *activity = (Activity){
        .variable_count = count,
        .heap_count = count,
        .heap = NEW_ARRAY(arena, Entry, count + CHILDREN),
        .candidates = NEW_ARRAY(arena, Candidate, count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < count; variable++) {
        float score = FAINTEST_SCORE * (float)(count - variable);
        activity->candidates[variable] = (Candidate){.score = score, .saves_phase = true};
        put(activity, variable, (Entry){score, variable});
    }
    favour_alternatives(activity, problem);
    return activity;
}

void activity_bump(Activity *activity, Variable variable)
{
    Candidate *candidate = &activity->candidates[variable];
    candidate->score += activity->increment;
    if (candidate->place != NOT_IN_HEAP)
        sift_up(activity, candidate->place, variable);
}

void activity_decay(Activity *activity)
{
    activity->increment *= 1 / DECAY;
    if (activity->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < activity->variable_count; variable++)
        activity->candidates[variable].score *= 1 / LARGEST_SCORE;
    for (uint32_t place = 0; place < activity->heap_count; place++)
        activity->heap[place].score *= 1 / LARGEST_SCORE;
    activity->increment *= 1 / LARGEST_SCORE;
}

void activity_prefer(Activity *activity, Literal literal)
{
    Candidate *candidate = &activity->candidates[literal_atom(literal)];
    candidate->phase = !literal_is_negative(literal);
    candidate->saves_phase = true;
}

void activity_unassign(Solver *solver, Span literals)
{
    Activity *activity = solver->activity;
    VECTOR_EACH (const Literal, literal, &literals) {
        Candidate *candidate = &activity->candidates[literal_atom(*literal)];
        candidate->phase = !(literal_is_negative(*literal) & candidate->saves_phase);
        if (candidate->place == NOT_IN_HEAP)
            sift_up(activity, activity->heap_count++, literal_atom(*literal));
    }
    solver->effort += EFFORT_UNASSIGN * (uint64_t)literals.count;
}

Literal activity_choose(Solver *solver)
{
    Activity *activity = solver->activity;
    while (!solver_is_unset(solver, literal_positive(activity->heap[0].variable))) {
        pop(activity);
        solver_spend(solver, EFFORT_POP);
    }
    Variable variable = activity->heap[0].variable;
    return activity->candidates[variable].phase ? literal_positive(variable)
                                                : literal_negative(variable);
}

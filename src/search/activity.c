/* The variables wait in a binary heap by score. One that gets a value stays there until it comes to
 * the top, so the heap has at least all those with no value. Instead of every score decaying, the
 * increment grows. */
#include "search/activity.h"

#define NOT_IN_HEAP UINT32_MAX
#define LARGEST_SCORE 1e100
#define DECAY 0.92

struct Activity {
    uint32_t variable_count, heap_count;
    Variable *heap;
    uint32_t *places; /* by variable: where it is in the heap */
    double *scores;   /* by variable */
    bool *was_true;   /* by variable */
    double increment;
};

static void put(Activity *activity, uint32_t place, Variable variable)
{
    activity->heap[place] = variable;
    activity->places[variable] = place;
}

static void sift_up(Activity *activity, uint32_t place, Variable variable)
{
    const double *scores = activity->scores;
    while (place > 0 && scores[activity->heap[(place - 1) / 2]] < scores[variable]) {
        put(activity, place, activity->heap[(place - 1) / 2]);
        place = (place - 1) / 2;
    }
    put(activity, place, variable);
}

static void sift_down(Activity *activity, uint32_t place, Variable variable)
{
    const double *scores = activity->scores;
    const Variable *heap = activity->heap;
    for (uint32_t child; (child = 2 * place + 1) < activity->heap_count; place = child) {
        child += child + 1 < activity->heap_count && scores[heap[child + 1]] > scores[heap[child]];
        if (scores[heap[child]] <= scores[variable])
            break;
        put(activity, place, heap[child]);
    }
    put(activity, place, variable);
}

Activity *activity_new(Arena *arena, const Problem *problem)
{
    uint32_t count = problem->variable_count;
    Activity *activity = NEW(arena, Activity);
    *activity = (Activity){
        .variable_count = count,
        .heap_count = count,
        .heap = NEW_ARRAY(arena, Variable, count),
        .places = NEW_ARRAY(arena, uint32_t, count),
        .scores = NEW_ARRAY(arena, double, count),
        .was_true = NEW_ARRAY(arena, bool, count),
        .increment = 1,
    };
    for (Variable variable = 0; variable < count; variable++) {
        activity->scores[variable] = 1e-9 * (count - variable) / count;
        put(activity, variable, variable);
    }
    return activity;
}

void activity_bump(Activity *activity, Variable variable)
{
    activity->scores[variable] += activity->increment;
    if (activity->places[variable] != NOT_IN_HEAP)
        sift_up(activity, activity->places[variable], variable);
}

void activity_decay(Activity *activity)
{
    activity->increment *= 1 / DECAY;
    if (activity->increment < LARGEST_SCORE)
        return;
    for (Variable variable = 0; variable < activity->variable_count; variable++)
        activity->scores[variable] *= 1 / LARGEST_SCORE;
    activity->increment *= 1 / LARGEST_SCORE;
}

void activity_prefer(Activity *activity, Literal literal)
{
    activity->was_true[literal_atom(literal)] = !literal_is_negative(literal);
}

void activity_unassign(Solver *solver, Span literals)
{
    Activity *activity = solver->activity;
    VECTOR_EACH (const Literal, literal, &literals) {
        Variable variable = literal_atom(*literal);
        activity_prefer(activity, *literal);
        if (activity->places[variable] == NOT_IN_HEAP)
            sift_up(activity, activity->heap_count++, variable);
    }
    solver->effort += 2 * (uint64_t)literals.count;
}

Literal activity_choose(Solver *solver)
{
    Activity *activity = solver->activity;
    while (!solver_is_unset(solver, literal_positive(activity->heap[0]))) {
        activity->places[activity->heap[0]] = NOT_IN_HEAP;
        sift_down(activity, 0, activity->heap[--activity->heap_count]);
        solver_spend(solver, 50);
    }
    Variable variable = activity->heap[0];
    return activity->was_true[variable] ? literal_positive(variable) : literal_negative(variable);
}

/* Surveys estimate what each way of backtracking would cost, and single out a challenger. There is
 * no such estimate for learning. So once the learner has spent a fair share of the challenger's
 * estimate and is not done, the two fight duels: both search the same few random parts of the
 * challenger's tree, and the results are extrapolated to the whole. */
#include "search/trial.h"

#include "search/branching/backtracking.h"
#include "search/cdcl/guiding_path.h"
#include "search/enumerate/tree_size.h"

/* Efforts, in about nanoseconds. */
#define FIRST_REVIEW 2000000
#define LATE_REVIEW 30000000
#define LAST_REVIEW 200000000
#define LEAST_SURVEY 1500000
#define LEAST_DUELS 500000
#define HOPELESS 1e16

/* A logarithm. The learner fights with a store of clauses that is still small. On a whole search
 * that is mostly conflicts, it turns out more than twice as slow as its duels suggest. */
#define HANDICAP 1.2

/* A logarithm too. With a smaller lead, the learner has to fight again at the next review. */
#define CLEAR_LEAD 2

enum {
    REVIEW_PER_VARIABLE = 1000, /* a large problem waits longer, since one tour of it is costly */
    TRUSTED_TOURS = 12,
    TELLING_LEAVES = 16, /* duels over fewer leaves than this, on average, are a draw */
    OUTCLASSED = 16,     /* a survey is given up when its estimate is so many times the best */
    NEAR = 50, /* the duels are due when the best estimate is only so many times the effort */
};

struct Trial {
    Arena *arena;
    const Optimiser *optimiser;
    const Solver *learner;
    Solver *scout; /* for the backtracking; it has an arena of its own, which holds the surveys */
    TreeSize *surveys;
    uint32_t survey_count;
    Ruling ruling;
};

typedef struct {
    double effort, leaves;
} Expense;

Trial *trial_new(Arena *arena, const Optimiser *optimiser, const Solver *learner)
{
    const Problem *problem = learner->problem;
    Trial *trial = NEW(arena, Trial);
    *trial = (Trial){.arena = arena, .optimiser = optimiser, .learner = learner};
    /* With head cycles or a projection, what a learner keeps is all that stops it from repeating a
     * whole search for each candidate. */
    trial->ruling.is_final = problem->head_cycles.count || problem->is_projected;
    trial->ruling.next_review =
        learner->effort + FIRST_REVIEW + (uint64_t)REVIEW_PER_VARIABLE * problem->variable_count;
    trial->ruling.is_final |= trial->ruling.next_review > LAST_REVIEW / 4;
    return trial;
}

const Ruling *trial_ruling(const Trial *trial)
{
    return &trial->ruling;
}

static void start_surveys(Trial *trial)
{
    Solver *scout = trial->scout = optimiser_solver(arena_child(trial->arena), trial->optimiser);
    scout->free_variables = trial->learner->free_variables;
    trial->surveys = NEW_ARRAY(scout->arena, TreeSize, STRATEGY_COUNT);
    for (Strategy strategy = STRATEGY_LEARN + 1; strategy < STRATEGY_COUNT; strategy++) {
        solver_set_strategy(scout, strategy);
        if (backtracking_is_distinct(scout))
            trial->surveys[trial->survey_count++] = (TreeSize){.strategy = strategy};
    }
}

/* Moves the most promising survey to the front, and drops those that have no prospect. */
static void rank_surveys(Trial *trial)
{
    TreeSize *surveys = trial->surveys;
    for (uint32_t index = 1; index < trial->survey_count; index++)
        if (tree_size_effort(&surveys[index]) < tree_size_effort(&surveys[0])) {
            TreeSize better = surveys[index];
            surveys[index] = surveys[0];
            surveys[0] = better;
        }
    double worst =
        surveys[0].tours >= TRUSTED_TOURS ? OUTCLASSED * tree_size_effort(&surveys[0]) : HOPELESS;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < trial->survey_count; index++)
        if (tree_size_effort(&surveys[index]) <= MIN(worst, HOPELESS))
            surveys[kept++] = surveys[index];
    trial->survey_count = kept;
}

static void extend_surveys(Trial *trial, uint64_t effort)
{
    for (uint32_t index = 0; index < trial->survey_count; index++)
        tree_size_extend(&trial->surveys[index], trial->scout, effort / trial->survey_count);
    rank_surveys(trial);
    trial->ruling.effort = tree_size_effort(&trial->surveys[0]);
    trial->ruling.solutions = trial->surveys[0].solutions / trial->surveys[0].tours;
}

static void ignore_solution(void *context, Solver *solver, uint32_t free_count)
{
    (void)context, (void)solver, (void)free_count;
}

/* Searches below the cube while the expense stays within the budget, and returns whether it got
 * through. Getting to the cube is not charged. */
static bool search_cube(Solver *solver, const Steps *cube, Expense *expense, double budget)
{
    guiding_path_start(solver, cube);
    Outcome outcome = solver_search(solver, 0);
    uint64_t effort = solver->effort, leaves = solver->conflicts + solver->solutions;
    uint64_t limit = effort + (uint64_t)MAX(budget - expense->effort, 0);
    while (outcome != OUTCOME_EXHAUSTED &&
           (outcome = solver_search(solver, limit)) == OUTCOME_FOUND)
        guiding_path_pass_solution(solver, ignore_solution, NULL);
    expense->effort += (double)(solver->effort - effort);
    expense->leaves += (double)(solver->conflicts + solver->solutions - leaves);
    return outcome == OUTCOME_EXHAUSTED;
}

/* Both climb from the sample towards the root, taking the other branch of each step, until one runs
 * out of budget. If the other would too, that last branch says nothing and is left out. */
static void fight_duel(Solver *rival, Solver *challenger, Steps *sample, double budget,
                       Expense *learning, Expense *backtracking)
{
    VECTOR_EACH (Step, step, sample)
        step->kind = step->kind == STEP_FREE ? STEP_FREE : STEP_CLOSED;
    for (bool goes_on = true; goes_on && sample->count; sample->count--) {
        if (vector_last(sample).kind == STEP_FREE)
            continue;
        vector_last(sample).literal = literal_complement(vector_last(sample).literal);
        Expense learner = *learning, scout = *backtracking;
        bool learner_is_through = search_cube(rival, sample, &learner, budget);
        bool scout_is_through = search_cube(challenger, sample, &scout, budget);
        if (learner_is_through || scout_is_through) {
            *learning = learner;
            *backtracking = scout;
        }
        goes_on = learner_is_through && scout_is_through;
    }
}

/* The binary logarithm of a number of at least 1, to within a hundredth. */
static double logarithm(double number)
{
    double whole = 0;
    while (number >= 2) {
        number /= 2;
        whole++;
    }
    return whole + (number - 1) * (1 + 0.346 * (2 - number));
}

/* Fights all the duels, and averages the expenses. The learner itself would have the unfair
 * advantage of having been in some of those places, so a new one stands in for it. */
static void fight_duels(Trial *trial, uint64_t budget, Expense *learning, Expense *backtracking)
{
    const TreeSize *challenger = &trial->surveys[0];
    Arena *arena = arena_child(trial->arena);
    Solver *rival = optimiser_solver(arena, trial->optimiser);
    rival->free_variables = trial->learner->free_variables;
    Steps sample = {0};
    solver_set_strategy(trial->scout, challenger->strategy);
    for (uint32_t index = 0; index < SURVEY_SAMPLES; index++) {
        Expense learner = {1, 2}, scout = {1, 2};
        sample.count = 0;
        vector_append(arena, &sample, challenger->samples[index].items,
                      challenger->samples[index].count);
        fight_duel(rival, trial->scout, &sample, (double)budget / SURVEY_SAMPLES, &learner, &scout);
        learning->effort += learner.effort / SURVEY_SAMPLES;
        learning->leaves += learner.leaves / SURVEY_SAMPLES;
        backtracking->effort += scout.effort / SURVEY_SAMPLES;
        backtracking->leaves += scout.leaves / SURVEY_SAMPLES;
    }
    trial->scout->effort += rival->effort;
    arena_free(arena);
}

/* The logarithm of how many times faster than the challenger the learner would be in all.
 *
 * Learning saves more in a larger tree. If it met n^a leaves where backtracking met n, it could
 * keep that exponent, or the savings so far could be all. The truth is taken to lie halfway. */
static double lead_of_learner(Trial *trial, uint64_t budget)
{
    const Solver *learner = trial->learner;
    double share_of_conflicts =
        (double)learner->conflicts / (double)(learner->conflicts + learner->solutions + 1);
    Expense learning = {0}, backtracking = {0};
    fight_duels(trial, budget, &learning, &backtracking);
    if (backtracking.leaves < TELLING_LEAVES)
        return 0;
    learning = (Expense){logarithm(learning.effort), logarithm(learning.leaves)};
    backtracking = (Expense){logarithm(backtracking.effort), logarithm(backtracking.leaves)};

    const TreeSize *challenger = &trial->surveys[0];
    double all_leaves = logarithm(challenger->nodes / challenger->tours / 2 + 1);
    double exponent = MIN(learning.leaves / backtracking.leaves, 1);
    double further_savings = (1 - exponent) * MAX(all_leaves - backtracking.leaves, 0) / 2;
    return backtracking.effort - learning.effort + further_savings - HANDICAP * share_of_conflicts;
}

/* While the best estimate is far off, more tours would hardly change anything. */
static uint64_t survey_budget(const Trial *trial, uint64_t effort)
{
    bool is_far = trial->ruling.effort > (double)NEAR * NEAR * (double)effort;
    return MAX(effort / (is_far ? 16 : 8), LEAST_SURVEY);
}

static uint64_t duel_budget(uint64_t effort)
{
    return MAX(effort / 8, LEAST_DUELS);
}

static bool are_duels_due(const Trial *trial, uint64_t effort, bool is_last)
{
    if (!trial->survey_count || trial->surveys[0].tours < (is_last ? 3 : TRUSTED_TOURS))
        return false;
    return trial->ruling.effort < (double)NEAR * (double)effort || effort >= LATE_REVIEW;
}

void trial_review(Trial *trial)
{
    Ruling *ruling = &trial->ruling;
    uint64_t effort = ruling->next_review;
    ruling->next_review = 2 * effort;
    if (!trial->scout)
        start_surveys(trial);
    extend_surveys(trial, survey_budget(trial, effort));

    bool is_last = ruling->next_review > LAST_REVIEW;
    ruling->is_final = is_last || !trial->survey_count;
    if (are_duels_due(trial, effort, is_last)) {
        double lead = lead_of_learner(trial, duel_budget(effort));
        if (lead < 0)
            ruling->strategy = trial->surveys[0].strategy;
        ruling->is_final |= lead < 0 || lead > CLEAR_LEAD;
    }
    ruling->spent = trial->scout->effort;
    if (ruling->is_final)
        arena_free(trial->scout->arena);
}

/* Surveys estimate what each way of backtracking would cost, and single out a challenger. There is
 * no such estimate for learning. So once the learner has spent a fair share of the challenger's
 * estimate and is not done, the two fight duels: both search the same few random parts of the
 * challenger's tree, and the results are extrapolated to the whole. */
#include "search/trial.h"

#include "search/branch.h"
#include "search/path.h"
#include "search/survey.h"

/* Efforts, in about nanoseconds. */
#define FIRST_REVIEW 1000000
#define LAST_REVIEW 100000000
#define HOPELESS 1e16

enum {
    REVIEW_PER_VARIABLE = 2000, /* a large problem waits longer, since one tour of it is costly */
    TRUSTED_TOURS = 16,
    OUTCLASSED = 16, /* a survey is given up when its estimate is so many times the best */
    NEAR = 50,       /* the duels are due when the best estimate is only so many times the effort */
};

struct Trial {
    Arena *arena;
    const Optimiser *optimiser;
    Solver *learner;
    Solver *scout; /* for the backtracking; it has an arena of its own, which holds the surveys */
    Survey *surveys;
    uint32_t survey_count;
    Ruling ruling;
};

typedef struct {
    double effort, nodes;
} Expense;

Trial *trial_new(Arena *arena, const Optimiser *optimiser, Solver *learner)
{
    const Problem *problem = learner->problem;
    Trial *trial = NEW(arena, Trial);
    *trial = (Trial){.arena = arena, .optimiser = optimiser, .learner = learner};
    /* With head cycles or a projection, what a learner keeps is all that stops it from repeating a
     * whole search for each candidate. */
    trial->ruling.is_final = problem->head_cycles.count || problem->is_projected;
    trial->ruling.next_review =
        learner->effort + FIRST_REVIEW + (uint64_t)REVIEW_PER_VARIABLE * problem->variable_count;
    return trial;
}

const Ruling *trial_ruling(const Trial *trial)
{
    return &trial->ruling;
}

static void start_surveys(Trial *trial)
{
    Solver *scout = trial->scout = optimiser_solver(arena_child(trial->arena), trial->optimiser);
    scout->freedom = trial->learner->freedom;
    trial->surveys = NEW_ARRAY(scout->arena, Survey, STRATEGY_COUNT);
    for (Strategy strategy = STRATEGY_LEARN + 1; strategy < STRATEGY_COUNT; strategy++) {
        solver_set_strategy(scout, strategy);
        if (branch_is_distinct(scout))
            trial->surveys[trial->survey_count++] = (Survey){.strategy = strategy};
    }
}

/* Moves the most promising survey to the front, and drops those that have no prospect. */
static void rank_surveys(Trial *trial)
{
    Survey *surveys = trial->surveys;
    for (uint32_t index = 1; index < trial->survey_count; index++)
        if (survey_effort(&surveys[index]) < survey_effort(&surveys[0])) {
            Survey better = surveys[index];
            surveys[index] = surveys[0];
            surveys[0] = better;
        }
    double worst =
        surveys[0].tours >= TRUSTED_TOURS ? OUTCLASSED * survey_effort(&surveys[0]) : HOPELESS;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < trial->survey_count; index++)
        if (survey_effort(&surveys[index]) <= MIN(worst, HOPELESS))
            surveys[kept++] = surveys[index];
    trial->survey_count = kept;
}

static void extend_surveys(Trial *trial, uint64_t effort)
{
    for (uint32_t index = 0; index < trial->survey_count; index++)
        survey_extend(&trial->surveys[index], trial->scout, effort, HOPELESS);
    rank_surveys(trial);
    trial->ruling.effort = survey_effort(&trial->surveys[0]);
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
    path_start(solver, cube);
    Outcome outcome = solver_search(solver, 0);
    uint64_t effort = solver->effort, choices = solver->choices;
    uint64_t limit = effort + (uint64_t)MAX(budget - expense->effort, 0);
    while (outcome != OUTCOME_EXHAUSTED &&
           (outcome = solver_search(solver, limit)) == OUTCOME_FOUND)
        path_pass_solution(solver, ignore_solution, NULL);
    expense->effort += (double)(solver->effort - effort);
    expense->nodes += (double)(solver->choices - choices);
    return outcome == OUTCOME_EXHAUSTED;
}

/* Both climb from the sample towards the root, taking the other branch of each step, until one runs
 * out of budget. If the other would too, that last branch says nothing and is left out. */
static void fight_duel(Trial *trial, Steps *sample, double budget, Expense *learning,
                       Expense *backtracking)
{
    VECTOR_EACH (Step, step, sample)
        step->kind = step->kind == STEP_FREE ? STEP_FREE : STEP_CLOSED;
    for (bool goes_on = true; goes_on && sample->count; sample->count--) {
        if (vector_last(sample).kind == STEP_FREE)
            continue;
        vector_last(sample).literal = literal_complement(vector_last(sample).literal);
        Expense learner = *learning, scout = *backtracking;
        bool learner_is_through = search_cube(trial->learner, sample, &learner, budget);
        bool scout_is_through = search_cube(trial->scout, sample, &scout, budget);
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
    for (; number >= 2; number /= 2)
        whole++;
    return whole + (number - 1) * (1 + 0.346 * (2 - number));
}

/* Learning saves more in a larger tree. If it took n^a nodes where backtracking took n, it is
 * assumed to keep that exponent, and its effort for each node. */
static bool learning_wins(Trial *trial, uint64_t effort)
{
    Survey *challenger = &trial->surveys[0];
    Solver *learner = trial->learner;
    Steps path = {0};
    vector_append(trial->scout->arena, &path, learner->steps.items, learner->path_length);
    solver_set_strategy(trial->scout, challenger->strategy);

    double exponent = 0, price = 0; /* the price is a logarithm too */
    for (uint32_t index = 0; index < SURVEY_SAMPLES; index++) {
        Expense learning = {1, 2}, backtracking = {1, 2};
        fight_duel(trial, &challenger->samples[index], (double)effort / SURVEY_SAMPLES, &learning,
                   &backtracking);
        double learner_nodes = logarithm(learning.nodes),
               scout_nodes = logarithm(backtracking.nodes);
        exponent += MIN(learner_nodes / scout_nodes, 1) / SURVEY_SAMPLES;
        price += (logarithm(learning.effort) - logarithm(backtracking.effort) + scout_nodes -
                  MIN(learner_nodes, scout_nodes)) /
                 SURVEY_SAMPLES;
    }
    path_start(learner, &path);
    double nodes = logarithm(challenger->nodes / challenger->tours / 2 + 1);
    return price + exponent * nodes < nodes;
}

void trial_review(Trial *trial)
{
    Ruling *ruling = &trial->ruling;
    uint64_t effort = ruling->next_review;
    if (!trial->scout)
        start_surveys(trial);
    bool is_far = ruling->effort > (double)NEAR * NEAR * (double)effort;
    extend_surveys(trial, effort / (is_far ? 64 : 6));

    bool is_near = ruling->effort < (double)NEAR * (double)effort;
    bool is_trusted = trial->surveys[0].tours >= TRUSTED_TOURS;
    ruling->is_final = !trial->survey_count || (is_near && is_trusted) || effort >= LAST_REVIEW;
    ruling->next_review = 2 * effort;
    if (ruling->is_final && trial->survey_count && !learning_wins(trial, effort / 2))
        ruling->strategy = trial->surveys[0].strategy;
    ruling->spent = trial->scout->effort;
    if (ruling->is_final)
        arena_free(trial->scout->arena);
}

/* Counting by hashing (Stockmeyer 1983; Gomes, Sabharwal and Selman 2006). Random parity
 * constraints over the guessed or the projected atoms cut out a cell that is small enough to list.
 *
 * Each answer set is in the cell with the same chance, and any two are so independently. So the
 * size of a cell has a variance of at most its mean, whatever the program. All draws have the same
 * number of constraints, which calibration finds, and their sizes are summed. The inequality of
 * Hajek and Renyi (1955) then bounds the error at all times at once. */
#include "estimate/estimator.h"
#include "estimate/strata.h"
#include "search/cdcl/guiding_path.h"
#include "search/propagators/parity.h"

enum {
    CELL_SIZE = 64, /* at most about; smaller cells take more searching for each answer set */
    LARGEST_SUPPORT = 2048, /* variables; elimination is cubic in them */
    EFFORT_SETUP = 100,     /* for each variable of a new solver */
};

/* Clauses that were learned in one cell do not hold in the next, so each gets a new solver. */
typedef struct {
    const struct HashingPlan *plan;
    Arena *arena, *cell_arena;
    Random random;
    Solver *solver; /* null between cells */
    uint64_t size;
    Sums *sums; /* null while calibrating */
} Hasher;

typedef struct HashingPlan {
    const Query *query;
    const Problem *problem;
    Indices support;       /* variables on which any two answer sets, or classes, differ */
    uint32_t rows;         /* the number of constraints */
    uint32_t fewest, most; /* the rows that are wanted lie between these */
    Hasher pilot;
} HashingPlan;

static Indices support_of(Arena *arena, const Query *query, const Problem *problem)
{
    Arena *scratch = arena_child(arena);
    Strata strata = strata_of(scratch, query->program);
    const bool *is_in = strata_support(scratch, &strata, problem);
    Indices support = {0};
    for (Variable variable = 1; variable < problem->variable_count; variable++)
        if (is_in[variable])
            vector_push(arena, &support, variable);
    arena_free(scratch);
    return support;
}

static void *plan_hashing(Arena *arena, const Query *query, uint32_t variant)
{
    (void)variant;
    if (query->weighted)
        return NULL;
    HashingPlan *plan = NEW(arena, HashingPlan);
    *plan = (HashingPlan){.query = query,
                          .problem = problem_for_counting(arena, query),
                          .pilot = {.plan = plan, .arena = arena, .random = {query->seed}}};
    plan->support = support_of(arena, query, plan->problem);
    plan->most = plan->support.count;
    return plan->support.count <= LARGEST_SUPPORT ? plan : NULL;
}

static void note_answer_set(void *hasher, Solver *solver, uint32_t free_count)
{
    (void)free_count; /* the solver does not look for free variables: parity binds them */
    Hasher *self = hasher;
    self->size++;
    if (!self->sums)
        return;
    const Literals *watched = &self->plan->query->watched;
    self->sums->all.weights++;
    for (uint32_t index = 0; index < watched->count; index++)
        self->sums->watched[index].weights +=
            solver_is_true(solver, problem_literal(solver->problem, watched->items[index]));
    solver_spend(solver, 2 * (uint64_t)watched->count);
}

/* Goes on with the cell, or starts one. Returns whether it is listed, or has more than `most`. */
static bool list_cell(Hasher *self, uint64_t most, uint64_t effort, uint64_t *spent)
{
    const HashingPlan *plan = self->plan;
    if (!self->solver) {
        self->cell_arena = arena_child(self->arena);
        self->solver = solver_new(self->cell_arena, plan->problem);
        self->solver->parities =
            parities_random(self->cell_arena, &plan->support, plan->rows, &self->random);
        self->size = 0;
        *spent += EFFORT_SETUP * (uint64_t)plan->problem->variable_count;
    }
    Solver *solver = self->solver;
    uint64_t before = solver->effort;
    Outcome outcome = OUTCOME_FOUND;
    while (self->size <= most &&
           (outcome = solver_search(solver, before + effort)) == OUTCOME_FOUND) {
        guiding_path_pass_solution(solver, note_answer_set, self);
        if (solver->effort >= before + effort) {
            outcome = OUTCOME_PAUSED;
            break;
        }
    }
    *spent += solver->effort - before;
    if (outcome == OUTCOME_PAUSED)
        return false;
    self->solver = NULL;
    arena_free(self->cell_arena);
    return true;
}

/* The rows grow by half until a cell is small, and bisection does the rest. Bad luck here costs
 * time, and leaves the intervals as sure as ever. */
static bool calibrate(void *shared, uint64_t effort, uint64_t *spent)
{
    HashingPlan *plan = shared;
    for (uint64_t end = *spent + effort; plan->fewest < plan->most;) {
        if (*spent >= end || !list_cell(&plan->pilot, CELL_SIZE, end - *spent, spent))
            return false;
        if (plan->pilot.size > CELL_SIZE)
            plan->fewest = plan->rows + 1;
        else
            plan->most = plan->rows;
        plan->rows = MIN((plan->fewest + plan->most) / 2, plan->fewest + plan->fewest / 2 + 4);
    }
    return true;
}

static void *new_sampler(Arena *arena, const void *plan, uint64_t seed)
{
    Hasher *self = NEW(arena, Hasher);
    *self = (Hasher){.plan = plan, .arena = arena, .random = {seed}};
    return self;
}

static uint64_t draw(void *sampler, uint64_t effort, Sums *sums)
{
    Hasher *self = sampler;
    uint64_t spent = 0;
    self->sums = sums;
    sums->draws += list_cell(self, UINT64_MAX, effort, &spent);
    return spent;
}

/* A sum of draws with a variance of at most `variance` times M, which is the expected number of
 * answer sets seen, stays within `error` times the greater of M and this, but for the risk. */
static double horizon_of(double variance, double error, double risk)
{
    return 2 * variance / (error * error * risk);
}

static Interval expected_seen(double seen, double error, double risk)
{
    double slack = error * horizon_of(1, error, risk);
    return (Interval){seen, MIN(seen / (1 + error), seen - slack),
                      MAX(seen / (1 - error), seen + slack)};
}

/* For a literal with the share p, the sum is of 1 - p for each answer set that has it and of -p for
 * each other, so the variance is at most a quarter. The bound needs one on M, at half the risk. */
static double reach_of_shares(double seen, double error, Accuracy accuracy)
{
    double risk = accuracy.risk / 2, share_error = 0.99 * accuracy.margin * (1 - error);
    double most = expected_seen(seen, error, risk).high;
    return share_error * MAX(most, horizon_of(0.25, share_error, risk)) / seen;
}

static Judgement judge(const void *shared, const Sums *sums, Accuracy accuracy, Interval *shares)
{
    const HashingPlan *plan = shared;
    double seen = sums->all.weights, error = 0.99 * (1 - real_exp(-accuracy.spread));
    bool is_exact = plan->rows == 0;
    Interval expected = is_exact ? interval_point(seen) : expected_seen(seen, error, accuracy.risk);
    double reach =
        is_exact || !sums->watched_count ? 0 : reach_of_shares(seen + 1e-9, error, accuracy);
    double need = MAX(horizon_of(1, error, accuracy.risk) / (seen + 1), reach / accuracy.margin);
    if (expected.low <= seen / 4)
        return (Judgement){.need = 2 + need};

    double scale = plan->rows * LOG_OF_2 - real_log((double)sums->draws);
    Interval total = {scale + real_log(seen), scale + real_log(expected.low),
                      scale + real_log(expected.high)};
    for (uint32_t index = 0; index < sums->watched_count; index++) {
        double share = sums->watched[index].weights / seen;
        shares[index] = (Interval){share, MAX(share - reach, 0), MIN(share + reach, 1)};
    }
    return (Judgement){true, total,
                       MAX(interval_reach(total) / accuracy.spread, reach / accuracy.margin)};
}

const Estimator HASHING = {"hashing", false, plan_hashing, calibrate, new_sampler, draw, judge};

/* Sequential importance sampling: Knuth's estimator (1975). A draw is a random walk down the search
 * tree, with propagation, and the answer set that it reaches weighs the inverse of its chance.
 *
 * The walk looks ahead at each option. One that fails is never taken, and one that settles more of
 * the guesses is likely to have fewer answer sets below it. How many fewer depends on the program,
 * so there are several guides, from one that takes each open guess for a free one to one that
 * believes the opposite. A walk follows one guide, but its chance is that under the mixture of all
 * (Hesterberg 1995), and the guides that find the weight get more of the walks. So a branch that
 * looks unpromising to one guide is still found by another.
 *
 * No theorem says that a heavier branch has not been missed by all. The interval is from the spread
 * of the weights, and is withheld while a few draws carry them. */
#include "estimate/estimator.h"
#include "estimate/forks.h"
#include "estimate/strata.h"
#include "search/cdcl/guiding_path.h"
#include "search/propagators/minimality.h"

/* By guide: the logarithm of what it takes an open guess to multiply the count by. */
static const double GUIDES[] = {-0.4, 0, 0.08, 0.18, 0.3, 0.45, LOG_OF_2};

enum {
    GUIDE_COUNT = sizeof GUIDES / sizeof *GUIDES,
    WIDEST_GAP = 64, /* in settled guesses, that guides tell apart */
    DEFENCE = 5,     /* this part of the walks goes to the guides evenly */
    FEWEST_DRAWS = 1000,
    FEWEST_EFFECTIVE = 100,       /* the effective sample size of the weights, by Kish's formula */
    FEWEST_EFFECTIVE_SQUARES = 8, /* and that of their squares, on which the variance rests */
    EFFORT_OPTION = 60,
};

typedef struct {
    const Query *query;
    const Problem *problem;
    bool *is_guess; /* by variable */
    double *factors,
        *allure; /* by literal: the logarithm of its factors, and of those that guide */
    double odds[GUIDE_COUNT][WIDEST_GAP];
} ImportancePlan;

/* What looking ahead shows of an option that does not fail. */
typedef struct {
    uint32_t option, settled;
    double allure;
    double odds[GUIDE_COUNT];
} Prospect;

typedef struct {
    const ImportancePlan *plan;
    Solver *solver;
    Solver *extender; /* with a projection: finds whether a class has an answer set */
    Chooser *chooser; /* null if there is no answer set */
    Random random;
    VECTOR(Prospect) prospects;
    Steps steps;

    /* The chance of this walk under each guide, is this times e to the scale. */
    double chances[GUIDE_COUNT], scale;

    double mixture[GUIDE_COUNT];
    Sums credits; /* watches the guides: the weight that each accounts for */
} Walker;

/* A weighted rule has a factor for the case that its body fails, which only makes up for the choice
 * that is then not made, and must not attract the walk. It is the last on the complement of the
 * body, or of the atom that stands for a longer one. */
static void weigh_literals(Arena *arena, ImportancePlan *plan, const Strata *strata)
{
    const Program *program = plan->query->program;
    uint32_t *guards = NEW_ARRAY(arena, uint32_t, 2 * (size_t)program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        if (rule.kind == HEAD_CHOICE && rule.body_count == 1)
            guards[literal_complement(rule.body[0])]++;
    }
    for (uint32_t index = program->factors.count; index-- > 0;) {
        const Factor *factor = &program->factors.items[index];
        Literal own = factor->literal, literal = problem_literal(plan->problem, own);
        double weight = real_log_of_natural(&factor->factor);
        plan->factors[literal] += weight;
        if (guards[own])
            guards[own]--;
        else if (!literal_is_negative(own) || strata->is_guessed[literal_atom(own)])
            plan->allure[literal] += weight;
    }
}

static void *plan_importance(Arena *arena, const Query *query, uint32_t variant)
{
    (void)variant;
    const Problem *problem = problem_for_counting(arena, query);
    size_t variables = problem->variable_count;
    ImportancePlan *plan = NEW(arena, ImportancePlan);
    *plan = (ImportancePlan){
        query, problem, query->project ? problem->is_projected : NEW_ARRAY(arena, bool, variables),
        NEW_ARRAY(arena, double, 2 * variables), .allure = NEW_ARRAY(arena, double, 2 * variables)};
    Arena *scratch = arena_child(arena);
    Strata strata = strata_of(scratch, query->program);
    for (Atom atom = 1; !query->project && atom < program_atom_count(query->program); atom++)
        if (strata.is_guessed[atom])
            plan->is_guess[literal_atom(problem->image[atom])] = true;
    if (query->weighted)
        weigh_literals(scratch, plan, &strata);
    arena_free(scratch);
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        for (uint32_t gap = 0; gap < WIDEST_GAP; gap++)
            plan->odds[guide][gap] = real_exp(-GUIDES[guide] * gap);
    return plan;
}

static void *new_sampler(Arena *arena, const void *shared, uint64_t seed)
{
    const ImportancePlan *plan = shared;
    Walker *self = NEW(arena, Walker);
    *self = (Walker){.plan = plan,
                     .solver = solver_new(arena, plan->problem),
                     .extender = plan->query->project ? solver_new(arena, plan->problem) : NULL,
                     .random = {seed},
                     .credits = sums_new(arena, GUIDE_COUNT)};
    solver_set_strategy(self->solver, STRATEGY_IN_ORDER);
    if (!self->solver->is_inconsistent && solver_propagate(self->solver))
        self->chooser = chooser_new(self->solver, plan->query);
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        self->mixture[guide] = 1.0 / GUIDE_COUNT;
    return self;
}

/* One step of a walk */

static bool assume(Solver *solver, Literal literal)
{
    if (!solver_is_unset(solver, literal))
        return solver_is_true(solver, literal);
    solver_decide(solver, (Step){literal, STEP_CLOSED});
    return solver_propagate(solver);
}

static bool take_option(Solver *solver, Fork fork, uint32_t option)
{
    bool holds = option == fork.literals.count || assume(solver, fork.literals.items[option]);
    for (uint32_t earlier = 0; holds && earlier < option; earlier++)
        holds = assume(solver, literal_complement(fork.literals.items[earlier]));
    solver_spend(solver, EFFORT_OPTION + option);
    return holds;
}

/* It leaves the last option taken, and returns whether that holds. */
static bool look_ahead(Walker *self, Fork fork)
{
    Solver *solver = self->solver;
    uint32_t level = solver->level, start = solver->trail_count;
    bool holds = false;
    self->prospects.count = 0;
    for (uint32_t option = 0; option < fork.literals.count + !fork.is_exhaustive; option++) {
        solver_backtrack(solver, level);
        holds = take_option(solver, fork, option);
        if (!holds)
            continue;
        Prospect prospect = {.option = option};
        for (uint32_t position = start; position < solver->trail_count; position++) {
            prospect.settled += self->plan->is_guess[literal_atom(solver->trail[position])];
            prospect.allure += self->plan->allure[solver->trail[position]];
        }
        solver->effort += 3 * (uint64_t)(solver->trail_count - start);
        vector_push(solver->arena, &self->prospects, prospect);
    }
    return holds;
}

/* Sets the odds of each prospect under each guide, and sums them. None is 0. */
static void lay_odds(Walker *self, double *totals)
{
    uint32_t fewest = UINT32_MAX;
    double greatest = LOG_OF_0;
    VECTOR_EACH (const Prospect, prospect, &self->prospects) {
        fewest = MIN(fewest, prospect->settled);
        greatest = MAX(greatest, prospect->allure);
    }
    VECTOR_EACH (Prospect, prospect, &self->prospects) {
        double lack = MIN(greatest - prospect->allure, 100), allure = lack ? real_exp(-lack) : 1;
        uint32_t gap = MIN(prospect->settled - fewest, WIDEST_GAP - 1);
        for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
            totals[guide] += prospect->odds[guide] = allure * self->plan->odds[guide][gap];
    }
}

static const Prospect *pick_prospect(Walker *self, uint32_t guide)
{
    double totals[GUIDE_COUNT] = {0};
    lay_odds(self, totals);
    const Prospect *picked = self->prospects.items;
    double point = real_random(&self->random) * totals[guide], likeliest = 0;
    while (picked != &vector_last(&self->prospects) && point >= picked->odds[guide])
        point -= picked++->odds[guide];
    for (uint32_t other = 0; other < GUIDE_COUNT; other++) {
        self->chances[other] *= picked->odds[other] / totals[other];
        likeliest = MAX(likeliest, self->chances[other]);
    }
    if (likeliest < 1e-50) {
        for (uint32_t other = 0; other < GUIDE_COUNT; other++)
            self->chances[other] /= likeliest;
        self->scale += real_log(likeliest);
    }
    return picked;
}

/* A whole walk */

static bool class_has_answer_set(Walker *self)
{
    Solver *solver = self->solver, *extender = self->extender;
    self->steps.count = 0;
    for (uint32_t position = 0; position < solver->trail_count; position++)
        if (solver->problem->is_projected[literal_atom(solver->trail[position])])
            vector_push(solver->arena, &self->steps, (Step){solver->trail[position], STEP_CLOSED});
    uint64_t before = extender->effort;
    guiding_path_start(extender, &self->steps);
    bool is_found = solver_search(extender, UINT64_MAX) == OUTCOME_FOUND;
    solver->effort += extender->effort - before;
    return is_found;
}

/* Returns whether it ends in an answer set. */
static bool walk(Walker *self)
{
    Solver *solver = self->solver;
    uint32_t guide = 0;
    for (double point = real_random(&self->random);
         guide + 1 < GUIDE_COUNT && point >= self->mixture[guide];)
        point -= self->mixture[guide++];
    memcpy(self->chances, self->mixture, sizeof self->chances);
    self->scale = 0;
    solver_backtrack(solver, 0);
    chooser_restart(self->chooser);
    for (Fork fork; (fork = chooser_next(self->chooser)).literals.count;) {
        uint32_t level = solver->level;
        bool is_in_last = look_ahead(self, fork);
        if (!self->prospects.count)
            return false;
        const Prospect *picked = pick_prospect(self, guide);
        if (is_in_last && picked == &vector_last(&self->prospects))
            continue;
        solver_backtrack(solver, level);
        if (!take_option(solver, fork, picked->option))
            return false;
    }
    if (!solver_is_total(solver))
        return class_has_answer_set(self);
    return !solver->minimality || minimality_holds(solver);
}

/* Each guide is credited with the weight in proportion to its part in the chance. */
static void adapt_mixture(Walker *self, double weight, double chance)
{
    Sums *credits = &self->credits;
    double added = sums_add(credits, weight).weights;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++) {
        credits->watched[guide].weights += added * self->chances[guide] / chance;
        double earned = credits->watched[guide].weights / credits->all.weights;
        self->mixture[guide] = (earned * (DEFENCE - 1) + 1.0 / GUIDE_COUNT) / DEFENCE;
    }
}

static void record(Walker *self, Sums *sums)
{
    Solver *solver = self->solver;
    const Query *query = self->plan->query;
    double chance = 0;
    for (uint32_t guide = 0; guide < GUIDE_COUNT; guide++)
        chance += self->chances[guide];
    double weight = -real_log(chance) - self->scale;
    for (uint32_t position = 0; query->weighted && position < solver->trail_count; position++)
        weight += self->plan->factors[solver->trail[position]];
    Moments added = sums_add(sums, weight);
    for (uint32_t index = 0; index < query->watched.count; index++)
        if (solver_is_true(solver, problem_literal(solver->problem, query->watched.items[index])))
            moments_add(&sums->watched[index], added);
    solver_spend(solver, 3 * (uint64_t)query->watched.count + 200);
    adapt_mixture(self, weight, chance);
}

static uint64_t draw(void *sampler, uint64_t effort, Sums *sums)
{
    Walker *self = sampler;
    uint64_t before = self->solver->effort;
    sums->draws++;
    if (!self->chooser)
        return effort;
    if (walk(self))
        record(self, sums);
    return self->solver->effort - before + EFFORT_OPTION;
}

/* The interval */

/* The error of a ratio of two sums, by the delta method. The last term leaves room for what is too
 * rare to have been seen. */
static Interval share_of(Moments part, Moments all, double deviations)
{
    double share = MIN(part.weights / all.weights, 1), unit = all.weights * all.weights;
    double variance = (part.squares * (1 - 2 * share) + all.squares * share * share) / unit;
    double unseen = deviations * deviations * all.squares / unit;
    double reach = real_sqrt(deviations * deviations * variance + unseen * unseen);
    return (Interval){share, MAX(share - reach, 0), MIN(share + reach, 1)};
}

/* Skewed weights make a normal interval too short, so it is drawn for half the risk. */
static Judgement judge(const void *plan, const Sums *sums, Accuracy accuracy, Interval *shares)
{
    (void)plan;
    Moments all = sums->all;
    double draws = (double)sums->draws, deviations = real_normal_deviations(accuracy.risk / 2);
    if (all.weights == 0)
        return (Judgement){.need = 2 + 10 * need_to_narrow(deviations, accuracy.spread)};
    double effective = all.weights * all.weights / all.squares;
    double effective_squares = all.squares * all.squares / sums->fourth_powers;
    double unseen = deviations * deviations / effective;
    double reach = real_sqrt(unseen * (1 - effective / draws) + unseen * unseen);
    double mean = sums->unit + real_log(all.weights / draws);

    double support = MAX(FEWEST_DRAWS / draws, FEWEST_EFFECTIVE / effective);
    support = MAX(support, FEWEST_EFFECTIVE_SQUARES / effective_squares);
    double need = MAX(support, need_to_narrow(MIN(reach, deviations), accuracy.spread));
    for (uint32_t index = 0; index < sums->watched_count; index++) {
        shares[index] = share_of(sums->watched[index], all, deviations);
        need = MAX(need, need_to_narrow(interval_reach(shares[index]), accuracy.margin));
    }
    return (Judgement){support <= 1, {mean, mean - reach, mean + reach}, need};
}

const Estimator IMPORTANCE = {"importance", true, plan_importance, NULL, new_sampler, draw, judge};

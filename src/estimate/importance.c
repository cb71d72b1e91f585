/* Sequential importance sampling: Knuth's estimator (1975). A draw is a random walk down the search
 * tree, with propagation, and the answer set that it reaches weighs the inverse of its chance.
 *
 * The walk looks ahead at each option of a fork (forks.h). One that fails is never taken, and
 * guides (guides.h) pick among the rest. Without weights, walks are resampled (resampling.h), and a
 * draw is a whole tour. With them, what a walk weighs halfway says little, since factors are still
 * to come.
 *
 * No theorem says that a heavier branch has not been missed. The interval is from the spread
 * of the weights, and is withheld while a few draws carry them. */
#include "estimate/estimator.h"
#include "estimate/forks.h"
#include "estimate/guides.h"
#include "estimate/resampling.h"
#include "estimate/strata.h"
#include "search/cdcl/guiding_path.h"
#include "search/propagators/minimality.h"

enum {
    FEWEST_DRAWS = 1000,
    FEWEST_EFFECTIVE = 100,       /* the effective sample size of the weights, by Kish's formula */
    FEWEST_EFFECTIVE_SQUARES = 8, /* and that of their squares, on which the variance rests */
    EFFORT_OPTION = 60,
};

typedef struct {
    const Query *query;
    const Problem *problem;
    const bool *is_guess; /* by variable */
    double *factors,
        *guiding_factors; /* by literal: the logarithm of its factors, and of those that guide */
} ImportancePlan;

/* A walk, as far as it has got. */
typedef struct {
    uint32_t level;
    Route route;
    Lineage lineage;
} Walk;

typedef struct {
    const ImportancePlan *plan;
    Solver *solver;
    Solver *extender; /* with a projection: finds whether a class has an answer set */
    Chooser *chooser; /* null if there is no answer set */
    Random random;
    Guides *guides;
    Prospects prospects;
    Steps steps;
    Resampler resampler;
    VECTOR(Walk) waiting; /* copies of this walk, from earlier levels */
    Sums tour;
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
            plan->guiding_factors[literal] += weight;
    }
}

static void *plan_importance(Arena *arena, const Query *query, uint32_t variant)
{
    (void)variant;
    const Problem *problem = problem_for_counting(arena, query);
    size_t variables = problem->variable_count;
    ImportancePlan *plan = NEW(arena, ImportancePlan);
    Arena *scratch = arena_child(arena);
    Strata strata = strata_of(scratch, query->program);
    *plan = (ImportancePlan){query, problem, strata_support(arena, &strata, problem),
                             NEW_ARRAY(arena, double, 2 * variables),
                             .guiding_factors = NEW_ARRAY(arena, double, 2 * variables)};
    if (query->weighted)
        weigh_literals(scratch, plan, &strata);
    arena_free(scratch);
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
                     .tour = sums_new(arena, plan->query->watched.count)};
    self->guides = guides_new(arena, 2 * plan->problem->variable_count, &self->random);
    solver_set_strategy(self->solver, STRATEGY_IN_ORDER);
    if (!self->solver->is_inconsistent && solver_propagate(self->solver))
        self->chooser = chooser_new(self->solver, plan->query, plan->is_guess);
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
        Prospect prospect = {option, .name = option < fork.literals.count
                                                 ? fork.literals.items[option]
                                                 : literal_complement(fork.literals.items[0])};
        prospect.loss = chooser_loss(self->chooser, start);
        for (uint32_t position = start;
             self->plan->query->weighted && position < solver->trail_count; position++)
            prospect.guiding_factors += self->plan->guiding_factors[solver->trail[position]];
        solver->effort += 3 * (uint64_t)(solver->trail_count - start);
        vector_push(solver->arena, &self->prospects, prospect);
    }
    return holds;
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

/* Returns whether the walk goes on. */
static bool take_step(Walker *self, Walk *walk, Fork fork)
{
    Solver *solver = self->solver;
    bool is_in_last = look_ahead(self, fork);
    if (!self->prospects.count)
        return false;
    const Prospect *picked = guides_pick(self->guides, &walk->route, &self->prospects);
    uint32_t copies = 1;
    walk->lineage.loss += picked->loss;
    if (!self->plan->query->weighted && resampling_is_due(&walk->lineage))
        copies = resample(solver->arena, &self->resampler, &walk->lineage,
                          -route_chance(&walk->route), guides_belief(self->guides), &self->random);
    if (!copies)
        return false;
    if (!is_in_last || picked != &vector_last(&self->prospects)) {
        solver_backtrack(solver, walk->level);
        if (!take_option(solver, fork, picked->option))
            return false;
    }
    walk->level = solver->level;
    while (--copies)
        vector_push(solver->arena, &self->waiting, *walk);
    return true;
}

/* Returns whether it ends in an answer set. */
static bool finish_walk(Walker *self, Walk *walk)
{
    Solver *solver = self->solver;
    solver_backtrack(solver, walk->level);
    chooser_restart(self->chooser);
    for (Fork fork; (fork = chooser_next(self->chooser)).literals.count;)
        if (!take_step(self, walk, fork))
            return false;
    if (!solver_is_total(solver))
        return class_has_answer_set(self);
    return !solver->minimality || minimality_holds(solver);
}

static void record(Walker *self, const Walk *walk)
{
    Solver *solver = self->solver;
    const Query *query = self->plan->query;
    double weight = walk->lineage.correction - route_chance(&walk->route);
    for (uint32_t position = 0; query->weighted && position < solver->trail_count; position++)
        weight += self->plan->factors[solver->trail[position]];
    Moments added = sums_add(&self->tour, weight);
    for (uint32_t index = 0; index < query->watched.count; index++)
        if (solver_is_true(solver, problem_literal(solver->problem, query->watched.items[index])))
            moments_add(&self->tour.watched[index], added);
    solver_spend(solver, 6 * (uint64_t)query->watched.count + 200);
    guides_learn(self->guides, &walk->route, weight);
}

/* One step is one walk of a tour. */
static uint64_t draw(void *sampler, uint64_t effort, Sums *sums)
{
    Walker *self = sampler;
    uint64_t before = self->solver->effort;
    if (!self->chooser) {
        sums->draws++;
        return effort;
    }
    Walk walk = {.route = guides_begin_walk(self->guides)};
    if (self->waiting.count)
        walk = vector_pop(&self->waiting);
    else
        resampler_begin_tour(&self->resampler);
    if (finish_walk(self, &walk))
        record(self, &walk);
    if (!self->waiting.count)
        sums_move_as_one(sums, &self->tour);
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

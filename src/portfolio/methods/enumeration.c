/* Learning can be exponentially better than plain backtracking. But where it saves few nodes, as on
 * most puzzles with many solutions, backtracking is several times faster. A backtracking entrant
 * first probes its tree, which gives it a good estimate, and the learner the number of solutions.
 */
#include "portfolio/methods/methods.h"
#include "search/branching/backtracking.h"
#include "search/cdcl/guiding_path.h"
#include "search/enumerate/free_variables.h"
#include "search/enumerate/tree_size.h"
#include "search/enumerate/work_stealing.h"

typedef struct {
    Query query;
    const Problem *problem;
    const FreeVariables *free_variables;
    _Atomic uint64_t solutions; /* about how many a solver will pass; 0 if unknown */
} SharedSearch;

typedef struct {
    SharedSearch *shared;
    Solver *solver; /* the first of the enumeration, which also probes */
    WorkStealing *enumeration;
    TreeSize tree;
    bool is_probing;
    double spent, spent_probing; /* on each thread */
} Enumerating;

/* With head cycles or a projection, what a learner keeps is all that stops it from repeating a
 * whole search for each candidate. */
static Admission admission(const Query *query, const void *prepared, uint32_t variant)
{
    if (query->goal != GOAL_COUNT || query_awaits_optimum(query))
        return (Admission){NEVER, 0};
    if (variant == STRATEGY_LEARN)
        return (Admission){SEARCH_DELAY + search_setup(query), 0};
    const Problem *problem = ((const SharedSearch *)prepared)->problem;
    if (problem->head_cycles.count || query->project || problem->variable_count > MOST_BACKTRACKED)
        return (Admission){NEVER, 0};
    double delay = BACKTRACKING_DELAY + PROBE_PER_VARIABLE * (double)problem->variable_count;
    return (Admission){delay, delay};
}

static void *prepare(Arena *arena, const Query *query)
{
    SharedSearch *shared = NEW(arena, SharedSearch);
    shared->query = query_pinned(arena, query);
    shared->problem = problem_for_counting(arena, &shared->query);
    shared->free_variables = free_variables_new(arena, shared->problem, &shared->query);
    return shared;
}

static void *start(Arena *arena, void *prepared, uint32_t variant)
{
    SharedSearch *shared = prepared;
    Solver *solver = solver_new(arena, shared->problem);
    solver->free_variables = shared->free_variables;
    solver_set_strategy(solver, (Strategy)variant);
    Enumerating *self = NEW(arena, Enumerating);
    *self = (Enumerating){
        .shared = shared,
        .solver = solver,
        .enumeration = work_stealing_new(arena, enumerator_new(solver, &shared->query)),
        .is_probing = variant != STRATEGY_LEARN && !solver->is_inconsistent,
        .spent = variant == STRATEGY_LEARN ? search_setup(&shared->query) : 0,
    };
    return self;
}

static TurnEnd probe(Enumerating *self, uint64_t effort)
{
    Solver *solver = self->solver;
    if (!backtracking_is_distinct(solver))
        return TURN_GIVES_UP;
    tree_size_extend(&self->tree, solver, MAX(effort, FIRST_PROBING));
    self->spent = self->spent_probing = (double)solver->effort;
    bool is_trusted = self->tree.tours >= TRUSTED_PROBES;
    if (is_trusted)
        atomic_store(&self->shared->solutions,
                     (uint64_t)MIN(self->tree.solutions / self->tree.tours, 1e19));
    if (solver->is_inconsistent || self->spent > LONGEST_PROBING ||
        (is_trusted && self->spent * PROBING_SHARE > tree_size_effort(&self->tree))) {
        self->is_probing = false;
        guiding_path_start(solver, &(Steps){0});
    }
    return tree_size_effort(&self->tree) < LARGEST_ESTIMATE ? TURN_GOES_ON : TURN_GIVES_UP;
}

static TurnEnd run(void *entrant, Turn turn)
{
    Enumerating *self = entrant;
    if (self->is_probing)
        return probe(self, turn.effort);
    uint64_t before = work_stealing_progress(self->enumeration).statistics.effort;
    bool is_over = work_stealing_run(self->enumeration, turn.effort, turn.threads);
    uint64_t effort = work_stealing_progress(self->enumeration).statistics.effort - before;
    self->spent += (double)effort / turn.threads;
    return is_over ? TURN_FINISHED : TURN_GOES_ON;
}

/* The probes are the better guide, as a tree's branches are far from equal. The shape of the tree
 * takes over when there are none, or they have proved too low. */
static double share_done(const Enumerating *self, const EnumerationProgress *progress)
{
    double share = 1, solutions = (double)atomic_load(&self->shared->solutions);
    if (self->tree.tours)
        share = ((double)progress->statistics.effort - self->spent_probing) /
                tree_size_effort(&self->tree);
    else if (solutions > 0)
        share = (double)progress->solutions / solutions;
    return share < 1 ? share : progress->share_of_tree;
}

static Standing standing(const void *entrant)
{
    const Enumerating *self = entrant;
    EnumerationProgress progress = work_stealing_progress(self->enumeration);
    Standing now = {
        .spent = self->spent,
        .is_parallel = !self->is_probing && self->spent - self->spent_probing > LONG_RUN,
        .share_done = self->is_probing ? 0 : share_done(self, &progress),
        .lower_bound = progress.lower_bound,
        .workload = {.choices = progress.statistics.choices, progress.statistics.conflicts},
    };
    double done = MAX(now.share_done, 1e-30);
    now.left = (self->spent - self->spent_probing) * (1 - done) / done;
    if (self->spent == self->spent_probing && self->tree.tours)
        now.left = tree_size_effort(&self->tree);
    double hard_answers = MIN(self->spent / EASY_ANSWER, (double)progress.statistics.conflicts);
    if (!self->tree.tours && (double)progress.lower_bound < hard_answers + 10)
        now.left = MIN(now.left, self->spent * (progress.lower_bound ? HOPE_WITH_ANSWERS : HOPE));
    if (!self->tree.tours && !atomic_load(&self->shared->solutions))
        now.left = MAX(now.left, self->spent);
    return now;
}

static void reply(Arena *arena, void *entrant, Reply *result)
{
    work_stealing_reply(arena, ((Enumerating *)entrant)->enumeration, result);
}

const Method ENUMERATION_METHOD = {
    "won_by_enumeration",
    "enumerating",
    STRATEGY_COUNT,
    1.0 / SEARCH_SHARE,
    1,
    admission,
    prepare,
    start,
    run,
    standing,
    reply,
};

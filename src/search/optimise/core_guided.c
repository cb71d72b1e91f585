/* The search goes in rounds. A round assumes the penalties that weigh at least a threshold
 * (stratification), and takes cores out of them until the rest has a solution. Only then do the
 * penalties that those cores gave rise to come in, so a round's cores are small and nearly disjoint
 * (Berg and Järvisalo 2017). A round with no core lowers the threshold. */
#include "search/optimise/core_guided.h"

#include "base/sort.h"
#include "search/branching/vsids.h"
#include "search/cdcl/analyze.h"
#include "search/cdcl/guiding_path.h"
#include "search/optimise/cost_groups.h"

/* Efforts. A trial is a search that may be given up, since it only improves on a core. */
enum {
    SLICE = 1000000, /* between two looks at the bounds */
    SHORTEST_TRIAL = INTERVAL(50000, 300),
    TRIAL_RESERVE = 5000000, /* the first cores come at once, and all later ones build on them */
    TRIALS_PER_SEARCH =
        4, /* beyond that, they may take so many times the effort of finding cores */
    EFFORT_PENALTY = 20,
};

struct CoreGuided {
    Arena *arena;
    Bounds *bounds;
    Extension extension;
    Reformulation *levels;
    uint32_t begun;       /* so many levels */
    Reformulation *costs; /* of the last of those */

    Weight threshold;
    Indices assumed; /* the penalties of this round */
    bool is_in_round, has_found_core;
    bool is_searching;     /* below all of them */
    uint64_t search_start; /* an effort */
    uint32_t exhausted;    /* so many penalties have had their trial alone */

    Indices core, trial;
    Steps steps;
    uint64_t searched, tried; /* the efforts of the two kinds */
};

CoreGuided *core_guided_new(Arena *arena, const Problem *problem, Bounds *bounds,
                            Exchange *exchange, uint64_t seed)
{
    CoreGuided *search = NEW(arena, CoreGuided);
    search->arena = arena;
    search->bounds = bounds;
    search->extension = extension_new(arena, problem, exchange);
    if (seed)
        vsids_shuffle(search->extension.solver->vsids, seed);
    search->levels = NEW_ARRAY(arena, Reformulation, problem->objectives.count);
    return search;
}

static uint64_t effort_of(const CoreGuided *search)
{
    return core_guided_statistics(search).effort;
}

static Penalty *penalty_at(const CoreGuided *search, uint32_t index)
{
    return &search->costs->penalties.items[index];
}

static void assume_avoided(CoreGuided *search, const Indices *penalties)
{
    search->steps.count = 0;
    VECTOR_EACH (const uint32_t, index, penalties)
        vector_push(search->arena, &search->steps,
                    (Step){literal_complement(penalty_at(search, *index)->literal), STEP_CLOSED});
    guiding_path_start(search->extension.solver, &search->steps);
}

static Outcome solve(CoreGuided *search, uint64_t effort)
{
    Solver *solver = search->extension.solver;
    Outcome outcome = solver_search(solver, saturating_sum(solver->effort, effort));
    if (outcome == OUTCOME_FOUND) {
        bounds_offer_solution(search->bounds, solver);
        solver_spend(solver, solver->problem->variable_count);
    }
    return outcome;
}

/* Cores */

/* Makes the core of those assumptions that the solver has refuted, in their order. */
static void read_core(CoreGuided *search, const Indices *assumed)
{
    Span positions = analysis_core(search->extension.solver);
    Indices *core = &search->core;
    core->count = 0;
    vector_append(search->arena, core, positions.items, positions.count);
    core->count = sort_unique(search->arena, core->items, core->count);
    VECTOR_EACH (uint32_t, member, core)
        *member = assumed->items[*member];
}

/* Whether a short search refutes the trial's penalties. If so, the core is among them. */
static bool is_trial_refuted(CoreGuided *search, uint64_t effort)
{
    uint64_t before = effort_of(search);
    assume_avoided(search, &search->trial);
    bool is_refuted = solve(search, effort) == OUTCOME_EXHAUSTED;
    if (is_refuted)
        read_core(search, &search->trial);
    search->tried += effort_of(search) - before;
    return is_refuted;
}

static bool may_try(const CoreGuided *search)
{
    return search->tried < TRIALS_PER_SEARCH * search->searched + TRIAL_RESERVE;
}

/* Tries to do without each member, from the last, which is the lightest. Those that must stay are
 * at the end, so that the trials share their first assumptions. */
static void minimise_core(CoreGuided *search, uint64_t effort)
{
    Indices *core = &search->core, *trial = &search->trial;
    for (uint32_t kept = 0; core->count > 1 && kept < core->count && may_try(search);) {
        uint32_t dropped = core->count - 1 - kept;
        trial->count = 0;
        vector_append(search->arena, trial, core->items, dropped);
        vector_append(search->arena, trial, core->items + dropped + 1, kept);
        kept += !is_trial_refuted(search, effort);
    }
}

static void relax_core(CoreGuided *search)
{
    Indices *core = &search->core, *clause = &search->trial;
    if (!core->count) {
        bounds_declare_unsatisfiable(search->bounds);
        return;
    }
    clause->count = 0;
    VECTOR_EACH (const uint32_t, index, core)
        vector_push(search->arena, clause, penalty_at(search, *index)->literal);
    extension_add_clause(&search->extension, (Span){clause->items, clause->count});
    reformulation_relax_core(search->costs, (Span){core->items, core->count});
    bounds_raise(search->bounds, search->begun - 1, search->costs->constant);
    search->has_found_core = true;
}

/* Rounds */

static bool is_level_open(const CoreGuided *search)
{
    return search->bounds->level + 1 == search->begun && !bounds_have_met(search->bounds);
}

/* Hardening: a penalty that alone would cost more than the best solution is forbidden. */
static void encode_and_harden(CoreGuided *search, uint32_t index)
{
    Literal avoided =
        literal_complement(reformulation_encode(search->costs, &search->extension, index));
    const Bounds *bounds = search->bounds;
    Weight gap = bounds->upper[search->begun - 1] - search->costs->constant;
    if (bounds->solution_count && penalty_at(search, index)->weight > gap)
        extension_add_clause(&search->extension, (Span){&avoided, 1});
}

static bool is_fixed(const Solver *solver, Literal literal)
{
    return solver_is_true(solver, literal) && solver_assignment(solver, literal)->level == 0;
}

/* Exhaustion: a new count may be bound to reach its penalty too, which is a core by itself. */
static bool is_unavoidable(CoreGuided *search, uint32_t index)
{
    search->trial.count = search->core.count = 0;
    vector_push(search->arena, &search->trial, index);
    vector_push(search->arena, &search->core, index);
    const Penalty *penalty = penalty_at(search, index);
    if (is_fixed(search->extension.solver, penalty->literal))
        return true;
    return index >= search->exhausted && penalty->next_weight && may_try(search) &&
           is_trial_refuted(search, SHORTEST_TRIAL);
}

/* Returns the weight of the heaviest open penalty below the threshold, or 0. */
static Weight gather_assumptions(CoreGuided *search)
{
    Weight heaviest_left = 0;
    search->assumed.count = 0;
    for (uint32_t index = 0; index < search->costs->penalties.count; index++) {
        const Penalty *penalty = penalty_at(search, index);
        if (!penalty->weight ||
            is_fixed(search->extension.solver, literal_complement(penalty->literal)))
            continue;
        if (penalty->weight >= search->threshold)
            vector_push(search->arena, &search->assumed, index);
        else
            heaviest_left = MAX(heaviest_left, penalty->weight);
    }
    return heaviest_left;
}

static void begin_round(CoreGuided *search)
{
    Reformulation *costs = search->costs;
    for (uint32_t index = 0; index < costs->penalties.count && is_level_open(search); index++)
        if (penalty_at(search, index)->weight) {
            encode_and_harden(search, index);
            if (is_unavoidable(search, index))
                relax_core(search);
        }
    if (!is_level_open(search))
        return;
    search->exhausted = costs->penalties.count;
    Weight heaviest_left = gather_assumptions(search);
    if (heaviest_left && (!search->has_found_core || !search->assumed.count)) {
        search->threshold = heaviest_left - heaviest_left / 2;
        gather_assumptions(search);
    }
    sort_by(search->arena, search->assumed.items, search->assumed.count,
            penalties_by_falling_weight, costs);
    solver_spend(search->extension.solver, EFFORT_PENALTY * (uint64_t)costs->penalties.count);
    search->is_in_round = true;
    search->has_found_core = false;
}

static void take_core(CoreGuided *search)
{
    uint64_t effort = effort_of(search) - search->search_start;
    search->searched += effort;
    read_core(search, &search->assumed);
    minimise_core(search, SHORTEST_TRIAL + effort / TRIALS_PER_SEARCH);
    relax_core(search);
    uint32_t kept = 0;
    VECTOR_EACH (const uint32_t, index, &search->assumed)
        if (penalty_at(search, *index)->weight >= search->threshold)
            search->assumed.items[kept++] = *index;
    search->assumed.count = kept;
}

static void continue_round(CoreGuided *search, uint64_t effort)
{
    if (!search->is_searching) {
        search->search_start = effort_of(search);
        assume_avoided(search, &search->assumed);
    }
    Outcome outcome = solve(search, effort);
    search->is_searching = outcome == OUTCOME_PAUSED;
    if (outcome == OUTCOME_EXHAUSTED)
        take_core(search);
    else if (outcome == OUTCOME_FOUND)
        search->is_in_round = false;
}

/* Levels */

/* If the cores account for the whole optimum, hardening forbids every penalty. */
static void end_level(CoreGuided *search)
{
    uint32_t level = search->begun - 1;
    for (uint32_t index = 0; index < search->costs->penalties.count; index++)
        if (penalty_at(search, index)->weight)
            encode_and_harden(search, index);
    Extension *extension = &search->extension;
    Weight optimum = search->bounds->upper[level];
    if (search->costs->constant == optimum)
        return;
    Objective rewritten = extension_add_objective(
        extension, reformulation_savings(search->arena, search->costs, extension));
    objective_limit(extension->solver, rewritten, optimum);
    objective_limit(extension->solver, extension->problem->objectives.items[level], optimum);
}

/* Groups must hold in all solutions that are optimal so far, or the rewriting would make the others
 * look cheap. So what another search has hardened on this level must not be known before now. */
static void begin_level(CoreGuided *search)
{
    uint32_t level = search->begun;
    search->costs = &search->levels[level];
    *search->costs = reformulation_new(search->arena, search->extension.problem, level);
    search->begun++;
    cost_groups_merge(search->costs, search->extension.solver);
    extension_set_stage(&search->extension, level);
    if (search->extension.solver->is_inconsistent)
        bounds_declare_unsatisfiable(search->bounds);
    else
        bounds_raise(search->bounds, level, search->costs->constant);
    search->threshold = INT64_MAX;
    search->exhausted = 0;
    search->is_in_round = search->is_searching = search->has_found_core = false;
}

void core_guided_catch_up(CoreGuided *search)
{
    while (!bounds_have_met(search->bounds) && !is_level_open(search)) {
        if (search->begun)
            end_level(search);
        begin_level(search);
    }
}

void core_guided_run(CoreGuided *search, uint64_t effort)
{
    uint64_t limit = saturating_sum(effort_of(search), effort);
    for (bounds_refresh(search->bounds);
         !bounds_have_met(search->bounds) && effort_of(search) < limit;
         bounds_refresh(search->bounds)) {
        if (!is_level_open(search))
            core_guided_catch_up(search);
        else if (!search->is_in_round)
            begin_round(search);
        else
            continue_round(search, MIN(limit - effort_of(search), SLICE));
    }
}

/* Encoding may replace the solver, and the assumptions would go with it. */
Solver *core_guided_copy(Arena *arena, CoreGuided *search, const Solver *forerunner,
                         Objective *rewritten)
{
    Savings costs = reformulation_savings(arena, search->costs, &search->extension);
    if (search->is_searching)
        assume_avoided(search, &search->assumed);
    return extension_copy(arena, &search->extension, costs, forerunner, rewritten);
}

const Reformulation *core_guided_costs(const CoreGuided *search, uint32_t level)
{
    return level < search->begun ? &search->levels[level] : NULL;
}

Statistics core_guided_statistics(const CoreGuided *search)
{
    return extension_statistics(&search->extension);
}

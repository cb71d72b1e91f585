#include "count/tables/elimination.h"

#include "base/rough.h"
#include "count/order/min_fill.h"
#include "count/tables/rotations.h"

#include <math.h>

enum {
    PLANNING_SHARE = 8,     /* planning ends at this part of the best plan's effort */
    PLANNING_GAIN = 4,      /* and has by then mostly made it so many times less */
    MOST_ATTEMPTS = 160,    /* by when better plans have become rare */
    ANNEALING_PERIOD = 8,   /* one in so many attempts anneals the best plan */
    SWEEPS_PER_ATTEMPT = 8, /* so far, which makes each annealing slower than the last */
    BITS_PER_ROW = 256,     /* of a join tree, beside its number */
    HOPELESS_ATTEMPTS = 3,  /* if none of so many fits in keys, none will be quick */
    ORDER_PER_TABLE = 5000, /* the effort that a first order may take */
    ORDER_RESERVE = 20000000,
    PLANNING_HOPE = 64, /* at most so many times its past is left, as first plans can be far off */
    LEAST_RELIEF = 16,  /* a held variable must be in this part of the memory */
};

Elimination *elimination_new(Arena *arena, const Network *network)
{
    Elimination *elimination = NEW(arena, Elimination);
    *elimination = (Elimination){.arena = arena,
                                 .network = network,
                                 .plan.effort = HUGE_VAL,
                                 .shares = NEW_ARRAY(arena, Natural *, network->probe_count)};
    for (uint32_t probe = 0; probe < network->probe_count; probe++)
        elimination->shares[probe] =
            NEW_ARRAY(arena, Natural, network->tables.items[probe].keys.count);
    return elimination;
}

/* Planning */

/* The arena is the plan's own. */
static void consider_plan(Elimination *elimination, Arena *arena, EliminationPlan plan)
{
    if (plan.effort < elimination->plan.effort) {
        arena_free(elimination->plan_arena);
        elimination->plan_arena = arena;
        elimination->plan = plan;
    } else {
        arena_free(arena);
    }
}

static void consider_order(Elimination *elimination, const Indices *order)
{
    Arena *arena = arena_child(elimination->arena);
    consider_plan(elimination, arena,
                  plan_of_order(arena, elimination->network, order, &elimination->spent));
}

void elimination_impose_order(Elimination *elimination, const Indices *order)
{
    consider_order(elimination, order);
    elimination->stage = ELIMINATION_SUMMING;
}

/* False if it was cut short. The next try then has twice the allowance, so no turn runs away. */
static bool try_an_order(Elimination *elimination)
{
    double allowance = elimination->spent + ORDER_RESERVE +
                       (double)ORDER_PER_TABLE * elimination->network->tables.count;
    Arena *scratch = arena_child(elimination->arena);
    const Indices *sizes = &elimination->network->sizes;
    Indices variables = {0};
    for (uint32_t variable = 0; variable < sizes->count; variable++)
        vector_push(scratch, &variables, variable);
    Lists scopes = {0};
    VECTOR_EACH (const Table, table, &elimination->network->tables)
        lists_add(scratch, &scopes, table->scope.items, table->scope.count);
    FillGraph graph = {
        sizes->count, {variables.items, variables.count}, &scopes, UINT32_MAX, sizes->items};
    Random random = {elimination->attempts};
    FillOrder found = min_fill(scratch, &graph, elimination->attempts ? &random : NULL, allowance);
    elimination->spent += (double)found.effort;
    if (found.outcome == FILL_COMPLETE)
        consider_order(elimination, &found.order);
    arena_free(scratch);
    return found.outcome != FILL_CUT_SHORT;
}

static void try_annealing(Elimination *elimination)
{
    Arena *arena = arena_child(elimination->arena);
    consider_plan(elimination, arena,
                  plan_annealed(arena, elimination->network, &elimination->plan,
                                SWEEPS_PER_ATTEMPT * elimination->attempts,
                                &(Random){elimination->attempts}, &elimination->spent));
}

static void plan_on(Elimination *elimination)
{
    if (elimination->attempts % ANNEALING_PERIOD == ANNEALING_PERIOD - 1)
        try_annealing(elimination);
    else if (!try_an_order(elimination))
        return;
    elimination->attempts++;
    if (!elimination->plan_arena && elimination->attempts == HOPELESS_ATTEMPTS)
        elimination->stage = ELIMINATION_TOO_WIDE;
    else if (elimination->spent * PLANNING_SHARE > elimination->plan.effort ||
             elimination->attempts == MOST_ATTEMPTS)
        elimination->stage = ELIMINATION_SUMMING;
}

/* Passes */

static void end_pass(Elimination *elimination)
{
    elimination->rows += elimination->tree ? elimination->tree->rows : 0;
    elimination->tree = NULL;
    elimination->evaluation = NULL;
    arena_free(elimination->pass_arena);
    elimination->pass_arena = NULL;
}

static bool next_held_values(Elimination *elimination)
{
    for (uint32_t position = elimination->held.count; position-- > 0;) {
        HeldValue *held = &elimination->held.items[position];
        if (++held->value < elimination->network->sizes.items[held->variable])
            return true;
        held->value = 0;
    }
    return false;
}

static void take_in_pass(Elimination *elimination)
{
    Natural sum = evaluation_sum(elimination->arena, elimination->evaluation);
    natural_add(elimination->arena, &elimination->sum, &sum);
    natural_release(elimination->arena, &sum);
    for (uint32_t probe = 0; probe < elimination->network->probe_count; probe++)
        evaluation_add_shares(elimination->arena, elimination->evaluation, probe,
                              elimination->shares[probe]);
    end_pass(elimination);
    elimination->passes++;
    if (!next_held_values(elimination))
        elimination->stage = ELIMINATION_DONE;
}

/* By variable: the share of a pass's memory that is in tables with it, or 0 if it is held. */
static double *memory_shares(Arena *arena, const Elimination *elimination)
{
    const Indices *sizes = &elimination->network->sizes;
    double *shares = NEW_ARRAY(arena, double, sizes->count), all = 0;
    bool *is_held = NEW_ARRAY(arena, bool, sizes->count);
    VECTOR_EACH (const HeldValue, held, &elimination->held)
        is_held[held->variable] = true;
    VECTOR_EACH (const PlanNode, node, &elimination->plan.nodes) {
        double bits = node->rows * (node->bits + BITS_PER_ROW);
        VECTOR_EACH (const uint32_t, variable, &node->scope)
            bits /= is_held[*variable] ? sizes->items[*variable] : 1;
        VECTOR_EACH (const uint32_t, variable, &node->scope)
            shares[*variable] += is_held[*variable] ? 0 : bits;
        all += bits;
    }
    for (uint32_t variable = 0; variable < sizes->count; variable++)
        shares[variable] /= all;
    return shares;
}

/* The tables with the variable shrink, and the others are made again for each of its values. */
static void hold_another_variable(Elimination *elimination)
{
    const Indices *sizes = &elimination->network->sizes;
    Arena *scratch = arena_child(elimination->arena);
    const double *shares = memory_shares(scratch, elimination);
    double best_bargain = 0;
    uint32_t best = 0;
    for (uint32_t variable = 0; variable < sizes->count; variable++) {
        double size = sizes->items[variable], share = shares[variable];
        if (size < 2 || share * LEAST_RELIEF < 1)
            continue;
        double memory = share / size + 1 - share, work = memory * size;
        double bargain = -rough_log2(memory) / (rough_log2(work) + 0.1);
        if (bargain > best_bargain) {
            best_bargain = bargain;
            best = variable;
        }
    }
    arena_free(scratch);
    if (best_bargain <= 0)
        task_fail(arena_task(elimination->arena), FAILURE_MEMORY);
    vector_push(elimination->arena, &elimination->held, (HeldValue){best, 0});
}

typedef struct {
    Elimination *elimination;
    double end;
    uint32_t threads;
} PassTurn;

static bool is_pass_complete(const Elimination *elimination)
{
    return elimination->evaluation && evaluation_is_complete(elimination->evaluation);
}

static void continue_pass(void *argument)
{
    const PassTurn *turn = argument;
    Elimination *self = turn->elimination;
    if (!self->tree) {
        self->pass_start = self->spent;
        self->pass_arena = arena_child(self->arena);
        self->tree = join_tree_new(self->pass_arena, self->network, &self->plan, &self->held);
    }
    while (!is_pass_complete(self) && self->spent < turn->end)
        if (!join_tree_is_complete(self->tree))
            self->spent += join_tree_step(self->tree, turn->end - self->spent);
        else if (!self->evaluation)
            self->evaluation =
                evaluation_new(self->pass_arena, self->tree, self->network->tables.items);
        else
            self->spent +=
                evaluation_step(self->evaluation, turn->end - self->spent, turn->threads);
}

static void sum_on(Elimination *elimination, double end, uint32_t threads)
{
    Task *task = arena_task(elimination->arena);
    Failure failure = task_guard(task, continue_pass, &(PassTurn){elimination, end, threads});
    if (failure == FAILURE_MEMORY) {
        end_pass(elimination);
        hold_another_variable(elimination);
    } else if (failure) {
        task_fail(task, failure);
    } else if (is_pass_complete(elimination)) {
        take_in_pass(elimination);
    }
}

void elimination_run(Elimination *elimination, double effort, uint32_t threads)
{
    double end = elimination->spent + MAX(effort, 1);
    while (elimination->stage == ELIMINATION_PLANNING && elimination->spent < end) {
        plan_on(elimination);
        if (elimination->stage != ELIMINATION_PLANNING)
            return;
    }
    while (elimination->stage == ELIMINATION_SUMMING && elimination->spent < end)
        sum_on(elimination, end, threads);
}

double elimination_effort_left(const Elimination *elimination)
{
    if (elimination->stage == ELIMINATION_DONE)
        return 0;
    if (elimination->stage == ELIMINATION_PLANNING)
        return MIN(elimination->plan.effort / PLANNING_GAIN, PLANNING_HOPE * elimination->spent);
    double all_passes = 1, later_passes = 0;
    VECTOR_EACH (const HeldValue, held, &elimination->held) {
        double size = elimination->network->sizes.items[held->variable];
        all_passes *= size;
        later_passes = later_passes * size + (size - 1 - held->value);
    }
    double so_far = elimination->tree ? elimination->spent - elimination->pass_start : 0;
    double left = elimination->evaluation
                      ? evaluation_effort_left(elimination->evaluation)
                      : MAX(elimination->plan.effort / all_passes - so_far, so_far);
    return later_passes > 0 ? left + later_passes * (so_far + left) : left;
}

/* Turns the sips's order of goals into the steps of a join, and works out where each jumps back. */
#include "ground/instantiate/join.h"

#include "base/sort.h"
#include "ground/instantiate/order.h"
#include "ground/sips.h"

#include <assert.h>

/* A finished predicate with no more rows than this is not worth an index. */
enum { FEW_ROWS = 4 };

typedef struct {
    Grounder *grounder;
    Arena *scratch;
    const Conjunction *conjunction;
    Sips sips;
    JoinPlan *plan;
    uint32_t *loop_of; /* by own variable: the last loop that its value depends on */
    uint32_t delta;    /* the position of the conjunction's delta among its goals, or NO_GOAL */
} JoinPlanner;

static void choose_scan(JoinPlanner *planner, JoinStep *step)
{
    const Predicate *predicate = step->goal->predicate;
    step->kind = STEP_SCAN;
    if (predicate_is_complete(predicate) && predicate->atoms.count <= FEW_ROWS)
        return;
    Shape shape = shape_for_index(planner->scratch, planner->grounder->terms, &step->goal->left,
                                  sips_is_unbound, &planner->sips);
    if (!shape.keys.count)
        return;
    step->kind = STEP_SCAN_BUCKET;
    step->index = domain_index(&planner->grounder->domain, &shape);
    vector_append(planner->grounder->component, &step->keys, shape.keys.items, shape.keys.count);
}

static bool has_repeats(Arena *scratch, const RuleVariables *variables)
{
    RuleVariable *copy = arena_copy(scratch, variables->items, variables->count * sizeof *copy);
    return sort_unique(scratch, copy, variables->count) != variables->count;
}

/* The commonest atoms have distinct new variables as arguments, and otherwise only keys. */
static void find_places(JoinPlanner *planner, JoinStep *step)
{
    const Pattern *atom = &step->goal->left;
    Indices places = {0};
    for (uint32_t place = 0; place < atom->count; place++) {
        const Pattern *argument = &atom->items[place];
        if (argument->kind == EXPRESSION_VARIABLE &&
            !sips_is_bound(&planner->sips, argument->variable))
            vector_push(planner->scratch, &places, place);
    }
    if (places.count == step->binds.count && places.count + step->keys.count == atom->count &&
        !has_repeats(planner->scratch, &step->binds))
        vector_append(planner->grounder->component, &step->places, places.items, places.count);
}

static void choose_kind(JoinPlanner *planner, JoinStep *step, const SipsEntry *entry)
{
    const Goal *goal = step->goal;
    bool binds_left = entry->unbound[SIDE_LEFT], binds = binds_left || entry->unbound[SIDE_RIGHT];
    if (goal->set) {
        step->kind = binds ? STEP_ASSIGN_SET : STEP_TEST_SET;
    } else if (goal->kind == GOAL_RANGE) {
        step->kind = binds ? STEP_COUNT_UP : STEP_CHECK_RANGE;
    } else if (goal->kind == GOAL_COMPARISON) {
        step->kind = binds ? STEP_ASSIGN : STEP_COMPARE;
        step->target = binds_left ? &goal->left : &goal->right;
        step->source = binds_left ? &goal->right : &goal->left;
        vector_append(planner->grounder->component, &step->path, entry->path.items,
                      entry->path.count);
    } else if (binds) {
        choose_scan(planner, step);
    } else {
        step->kind = STEP_LOOK_UP;
    }
}

/* Whether the goal can leave a literal in the ground rule. */
static bool may_be_open(const Goal *goal)
{
    if (goal->kind != GOAL_ATOM)
        return goal->set != NULL;
    return goal->predicate->open_count || !predicate_is_complete(goal->predicate);
}

static void link_step(JoinPlanner *planner, uint32_t position, const SipsEntry *entry)
{
    JoinPlan *plan = planner->plan;
    JoinStep *step = &plan->steps[position];
    RuleVariable first = planner->conjunction->first_variable;
    step->previous = step_is_loop(step - 1) ? position - 1 : step[-1].previous;
    for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
        VECTOR_EACH (const RuleVariable, variable, &entry->variables[side]) {
            if (sips_is_bound(&planner->sips, *variable))
                step->culprit = MAX(step->culprit, planner->loop_of[*variable - first]);
            else
                vector_push(planner->grounder->component, &step->binds, *variable);
        }
    }
    uint32_t loop = step_is_loop(step) ? position : step->culprit;
    VECTOR_EACH (const RuleVariable, variable, &step->binds)
        planner->loop_of[*variable - first] = loop;
    if (planner->conjunction->is_exhaustive || may_be_open(step->goal))
        plan->resumption = MAX(plan->resumption, loop);
}

/* Lets the loop just before a lookup announce it some matches ahead. */
static void announce_lookup(JoinPlanner *planner, const JoinStep *step)
{
    const Pattern *atom = &step->goal->left;
    JoinStep *loop = &planner->plan->steps[step->previous];
    if (!term_table_is_large(planner->grounder->terms) || step->culprit != step->previous ||
        !loop->places.count || loop->lookup || !atom->count || atom->count > LOOKUP_ARITY_LIMIT)
        return;
    VECTOR_EACH (const Pattern, argument, atom)
        if (argument->count)
            return;
    loop->lookup = atom;
}

/* Each instance with a new row is found once: by the first recursive goal that has one. */
static void add_step(JoinPlanner *planner, uint32_t goal)
{
    uint32_t position = ++planner->plan->count;
    JoinStep *step = &planner->plan->steps[position];
    step->goal = planner->conjunction->goals.items[goal];
    assert(!goal_is_positive_atom(step->goal) || step->goal->predicate->stage != STAGE_PENDING);
    if (planner->delta != NO_GOAL && goal <= planner->delta && step->goal->is_recursive)
        step->window = goal == planner->delta ? ROWS_NEW : ROWS_OLD;
    choose_kind(planner, step, &planner->sips.entries[goal]);
    link_step(planner, position, &planner->sips.entries[goal]);
    if (step->kind == STEP_SCAN || step->kind == STEP_SCAN_BUCKET)
        find_places(planner, step);
    else if (step->kind == STEP_LOOK_UP)
        announce_lookup(planner, step);
    sips_take(&planner->sips, goal);
}

static void resume_for_outputs(JoinPlanner *planner)
{
    const Conjunction *conjunction = planner->conjunction;
    RuleVariables variables = {0};
    VECTOR_EACH (const Pattern, output, &conjunction->outputs)
        pattern_variables(planner->scratch, output, &variables);
    VECTOR_EACH (const RuleVariable, variable, &variables)
        if (*variable >= conjunction->first_variable)
            planner->plan->resumption =
                MAX(planner->plan->resumption,
                    planner->loop_of[*variable - conjunction->first_variable]);
}

/* Ranges at the end of a plan whose variables show in the head make an atom for every value. */
static void count_sure_atoms(JoinPlanner *planner)
{
    bool *is_shown = NEW_ARRAY(planner->scratch, bool, planner->conjunction->end_variable);
    pattern_mark_plain_variables(planner->conjunction->outputs.items, is_shown);

    uint64_t atoms = 1, size = 0;
    for (JoinStep *step = &planner->plan->steps[planner->plan->count];
         step->kind == STEP_COUNT_UP && is_shown[step->goal->left.variable]; step--) {
        step->atoms_per_value = atoms;
        if (!range_constant_size(planner->grounder->terms, step->goal, &size))
            return;
        if (__builtin_mul_overflow(atoms, size, &atoms))
            atoms = UINT64_MAX;
    }
}

JoinPlan *plan_new(Grounder *grounder, const Conjunction *conjunction)
{
    JoinPlan *plan = NEW(grounder->component, JoinPlan);
    plan->steps = NEW_ARRAY(grounder->component, JoinStep, conjunction->goals.count + 1);
    Arena *scratch = arena_child(grounder->component);
    JoinPlanner planner = {
        .grounder = grounder,
        .scratch = scratch,
        .conjunction = conjunction,
        .sips = sips_new(scratch, grounder->terms, conjunction, true),
        .plan = plan,
        .loop_of =
            NEW_ARRAY(scratch, uint32_t, conjunction->end_variable - conjunction->first_variable),
        .delta = NO_GOAL,
    };
    Indices opening = order_opening(scratch, grounder, conjunction);
    if (conjunction->delta)
        planner.delta = opening.items[0];
    VECTOR_EACH (const uint32_t, goal, &opening)
        add_step(&planner, *goal);
    for (uint32_t goal; (goal = sips_best(&planner.sips)) != NO_GOAL;)
        add_step(&planner, goal);
    assert(plan->count == conjunction->goals.count); /* since it is safe */
    resume_for_outputs(&planner);
    if (conjunction->makes_atoms)
        count_sure_atoms(&planner);
    arena_free(scratch);
    return plan;
}

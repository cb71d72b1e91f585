#include "ground/instantiate/order.h"

#include "ground/sips.h"

#include <math.h>

enum {
    /* A loop, another loop and the goal that links them. Rollouts take cubic time. */
    FEWEST_GOALS = 3,
    MOST_GOALS = 40,
    /* Work is counted in steps of a join. Rollouts may take as much as the join is expected to. */
    ROLLOUT_WORK_PER_GOAL = 20,
    SET_WORK = 20,
    /* The estimates are coarse, so another order must promise to be so many times better. */
    CLEAR_GAIN = 4,
};

typedef struct {
    Indices goals;
    double work;
} JoinOrder;

typedef struct {
    Arena *scratch;
    const Grounder *grounder;
    const Conjunction *conjunction;
} OrderSearch;

/* A set over open atoms may have very many values, and a faithful grounding keeps the instances
 * that fail a test, so only a set with one value is assigned ahead of its turn. */
static bool may_go_early(const Grounder *grounder, const Goal *goal)
{
    if (goal->set)
        return goal->set->is_assignment && goal->set->is_certain && !grounder->is_faithful;
    return goal->kind == GOAL_RANGE || goal_is_positive_atom(goal);
}

/* How many assignments come out of a goal for each that goes in. */
static double fan_out(const Sips *sips, uint32_t position)
{
    const Goal *goal = sips->conjunction->goals.items[position];
    Readiness readiness = sips_readiness(sips, position);
    if (readiness == READY_TO_ENUMERATE)
        return sips_expected_matches(sips, position);
    if (readiness != READY_TO_COMPARE || goal->relation == RELATION_NOT_EQUAL)
        return 1;
    return goal->kind == GOAL_COMPARISON && goal->relation == RELATION_EQUAL ? 0.125 : 0.5;
}

/* The sips leaves sets to the end, where a loop may have tried every value that one would assign.
 */
static uint32_t next_goal(const OrderSearch *search, Sips *sips, bool assigns_early)
{
    uint32_t best = sips_best(sips);
    if (assigns_early && sips_readiness(sips, best) == READY_TO_ENUMERATE)
        for (uint32_t position = 0; position < search->conjunction->goals.count; position++)
            if (sips_readiness(sips, position) == READY_TO_ASSIGN_SET &&
                may_go_early(search->grounder, sips_goal(sips, position)))
                return position;
    return best;
}

/* Completes an opening greedily. The work is infinite if one of its goals is not ready in time. */
static JoinOrder roll_out(const OrderSearch *search, Indices opening, bool assigns_early)
{
    Arena *arena = arena_child(search->scratch);
    Sips sips = sips_new(arena, search->grounder->terms, search->conjunction, true);
    JoinOrder order = {0};
    double assignments = 1;
    for (uint32_t place = 0; place < search->conjunction->goals.count; place++) {
        uint32_t position =
            place < opening.count ? opening.items[place] : next_goal(search, &sips, assigns_early);
        if (place < opening.count && may_go_early(search->grounder, sips_goal(&sips, position)) &&
            sips_readiness(&sips, position) == NOT_READY) {
            order.work = HUGE_VAL;
            break;
        }
        order.work += assignments * (sips_goal(&sips, position)->set ? SET_WORK : 1);
        assignments *= fan_out(&sips, position);
        order.work += assignments;
        vector_push(search->scratch, &order.goals, position);
        sips_take(&sips, position);
    }
    arena_free(arena);
    return order;
}

/* The best order that is the same before the place, if it is clearly better than the given one. */
static JoinOrder best_deviation(const OrderSearch *search, JoinOrder order, uint32_t place)
{
    JoinOrder best = order;
    Indices opening = {0};
    vector_append(search->scratch, &opening, order.goals.items, place + 1);
    for (uint32_t later = place; later < order.goals.count; later++) {
        opening.items[place] = order.goals.items[later];
        if (!may_go_early(search->grounder, search->conjunction->goals.items[opening.items[place]]))
            continue;
        JoinOrder other = roll_out(search, opening, true);
        if (other.work * CLEAR_GAIN < order.work && other.work < best.work)
            best = other;
    }
    return best;
}

Indices order_opening(Arena *scratch, const Grounder *grounder, const Conjunction *conjunction)
{
    const Goals *goals = &conjunction->goals;
    Indices opening = {0};
    for (uint32_t position = 0; position < goals->count; position++)
        if (goals->items[position] == conjunction->delta)
            vector_push(scratch, &opening, position);
    if (goals->count < FEWEST_GOALS || goals->count > MOST_GOALS)
        return opening;

    OrderSearch search = {scratch, grounder, conjunction};
    JoinOrder order = roll_out(&search, opening, false);
    double spent = 0;
    for (uint32_t place = opening.count; place < order.goals.count; place++) {
        if (!may_go_early(grounder, goals->items[order.goals.items[place]]))
            continue;
        spent += (double)ROLLOUT_WORK_PER_GOAL * goals->count * (goals->count - place);
        if (spent > order.work)
            break;
        order = best_deviation(&search, order, place);
    }
    return order.goals;
}

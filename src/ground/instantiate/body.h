/* The truth and the literals of the goals in the current instance of a conjunction. */
#ifndef GROUND_INSTANTIATE_BODY_H
#define GROUND_INSTANTIATE_BODY_H

#include "ground/grounder.h"

static inline Truth goal_truth(const Grounder *grounder, const Goal *goal)
{
    if (goal->kind != GOAL_ATOM)
        return goal->set ? goal->set->truth : TRUTH_TRUE;
    if (goal->sign == SIGN_NONE && !goal->predicate->open_count)
        return TRUTH_TRUE;
    Truth truth = domain_truth(&grounder->domain, goal->predicate, goal->atom);
    return goal->sign == SIGN_NOT ? truth_negation(truth) : truth;
}

static inline Truth body_truth(const Grounder *grounder, const Conjunction *conjunction)
{
    Truth truth = TRUTH_TRUE;
    for (uint32_t i = 0; i < conjunction->goals.count; i++) {
        Truth next = goal_truth(grounder, conjunction->goals.items[i]);
        truth = MIN(truth, next);
    }
    return truth;
}

static inline bool goal_is_omitted(const Grounder *grounder, const Goal *goal)
{
    return !grounder->is_faithful && goal_truth(grounder, goal) == TRUTH_TRUE;
}

void body_add_atom(Grounder *grounder, const Goal *goal, Literals *literals);

/* Adds the literals of a conjunction without sets to a disjunction, unless only probing. */
void body_add_to_dnf(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction);

#endif

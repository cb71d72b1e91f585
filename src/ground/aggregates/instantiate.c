/* The ground sets of conditional literals, and what they share with aggregates: memos and truth. */
#include "ground/aggregates/instantiate.h"

#include "ground/instantiate/body.h"
#include "ground/instantiate/join.h"

static Truth instantiate_consequence(Grounder *grounder, Arena *arena, SymbolicElement *element,
                                     Dnf *consequence)
{
    Truth truth = TRUTH_FALSE;
    VECTOR_EACH (Conjunction, alternative, &element->alternatives) {
        for (JoinPlan *plan = join_begin(grounder, alternative); join_next(grounder, plan);) {
            truth = MAX(truth, body_truth(grounder, alternative));
            if (truth == TRUTH_TRUE && !grounder->is_faithful)
                return truth;
            body_add_to_dnf(grounder, arena, consequence, alternative);
        }
    }
    return truth;
}

static void conditional_instantiate(Grounder *grounder, SymbolicSet *set, GroundSet *ground)
{
    Arena *arena = set->memo->arena;
    ground->truth = TRUTH_TRUE;
    VECTOR_EACH (SymbolicElement, element, &set->elements) {
        for (JoinPlan *plan = join_begin(grounder, &element->condition);
             join_next(grounder, plan);) {
            SetMember member = {0};
            Truth consequence =
                instantiate_consequence(grounder, arena, element, &member.consequence);
            member.truth =
                MAX(consequence, truth_negation(body_truth(grounder, &element->condition)));
            ground->truth = MIN(ground->truth, member.truth);
            if (member.truth == TRUTH_FALSE && !grounder->is_faithful)
                return;
            if (member.truth == TRUTH_TRUE && !grounder->is_faithful)
                continue;
            body_add_to_dnf(grounder, arena, &member.condition, &element->condition);
            vector_push(arena, &ground->members, member);
        }
    }
}

/* A delta rule has an element's goals among its own, so their variables must survive this. */
static GroundSet *instantiate(Grounder *grounder, const Goal *goal)
{
    GroundTerms *saved = &grounder->buffers.saved_values;
    RuleVariable first = grounder->schema->body.end_variable;
    Term *locals = grounder->evaluator.values + first;
    saved->count = 0;
    vector_append(grounder->arena, saved, locals, grounder->running->end_variable - first);

    GroundSet *ground = NEW(goal->set->memo->arena, GroundSet);
    if (goal->kind == GOAL_AGGREGATE)
        aggregate_instantiate(grounder, goal, ground);
    else
        conditional_instantiate(grounder, goal->set, ground);
    memcpy(locals, saved->items, saved->count * sizeof *locals);
    return ground;
}

void ground_set_find(Grounder *grounder, const Goal *goal)
{
    SymbolicSet *set = goal->set;
    if (!set->is_reused && !grounder->is_probing)
        symbolic_set_forget(set);
    if (!set->memo) {
        Arena *arena = symbolic_set_is_short_lived(set) ? arena_child(grounder->component)
                                                        : grounder->component;
        set->memo = NEW(arena, SetMemo);
        set->memo->arena = arena;
    }
    GroundTerms *key = &grounder->buffers.key;
    key->count = 0;
    VECTOR_EACH (const RuleVariable, variable, &set->globals)
        vector_push(grounder->arena, key, grounder->evaluator.values[*variable]);

    SetMemo *memo = set->memo;
    uint32_t number = keyset_add(memo->arena, &memo->keys, key->items, key->count);
    if (number == memo->ground_sets.count) {
        GroundSet *ground = instantiate(grounder, goal);
        vector_push(memo->arena, &memo->ground_sets, ground);
    }
    set->ground = memo->ground_sets.items[number];
}

/* While atoms are still being found, a recursive set has only some of its members. If it is false
 * with those, it cannot be what derives the next atom, and a delta rule will bring it up again. But
 * it is true only if more members cannot undo that. Under `not` it needs no support, so nothing is
 * known. */
Truth ground_set_truth(const Grounder *grounder, const Goal *goal)
{
    const SymbolicSet *set = goal->set;
    bool is_partial = grounder->is_probing && set->is_recursive;
    if (is_partial && goal->sign != SIGN_NONE)
        return TRUTH_OPEN;
    bool is_aggregate = goal->kind == GOAL_AGGREGATE;
    Truth truth = is_aggregate ? guards_truth(grounder->terms, set) : set->ground->truth;
    if (is_partial && (is_aggregate ? !guards_are_monotone(set) : set->has_recursive_condition))
        return MIN(truth, TRUTH_OPEN);
    return goal->sign == SIGN_NOT ? truth_negation(truth) : truth;
}

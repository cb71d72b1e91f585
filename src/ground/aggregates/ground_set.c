/* What aggregates and conditional literals share: the memo of their ground_sets, and their signs.
 */
#include "ground/aggregates/ground_set.h"

static void classify(Arena *arena, const Schema *schema, SymbolicSet *set)
{
    Goals goals = {0};
    symbolic_set_goals(arena, set, &goals);
    set->is_settled = true;
    VECTOR_EACH (const GoalPointer, goal, &goals) {
        set->is_recursive |= goal_is_growing(*goal);
        set->is_settled &= !(*goal)->predicate || (*goal)->predicate->stage == STAGE_SETTLED;
    }
    VECTOR_EACH (const SymbolicElement, element, &set->elements)
        VECTOR_EACH (const GoalPointer, goal, &element->condition.goals)
            set->has_recursive_condition |= goal_is_growing(*goal);
    set->is_reused =
        !set->globals.count || set->globals.count < schema->body.end_variable - set->is_assignment;
    vector_release(arena, &goals);
}

void schema_classify_sets(Grounder *grounder, Schema *schema)
{
    SymbolicSets sets = {0};
    schema_sets(grounder->arena, schema, &sets);
    VECTOR_EACH (const SymbolicSetPointer, set, &sets)
        classify(grounder->arena, schema, *set);
    vector_release(grounder->arena, &sets);
}

/* A memo that is dropped often has an arena of its own, and the others share the component's. */
static bool is_short_lived(const SymbolicSet *set)
{
    return set->is_recursive || !set->is_reused;
}

void symbolic_set_forget(SymbolicSet *set)
{
    if (set->memo && is_short_lived(set))
        arena_free(set->memo->arena);
    set->memo = NULL;
}

/* A delta_rule has an element's goals among its own, so their variables must survive the ground. */
static GroundSet *collect(Grounder *grounder, const Goal *goal)
{
    GroundTerms *saved = &grounder->buffers->saved_values;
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
        Arena *arena = is_short_lived(set) ? arena_child(grounder->component) : grounder->component;
        set->memo = NEW(arena, SetMemo);
        set->memo->arena = arena;
    }
    GroundTerms *key = &grounder->buffers->key;
    key->count = 0;
    VECTOR_EACH (const RuleVariable, variable, &set->globals)
        vector_push(grounder->arena, key, grounder->evaluator.values[*variable]);

    SetMemo *memo = set->memo;
    uint32_t number = keyset_add(memo->arena, &memo->keys, key->items, key->count);
    if (number == memo->ground_sets.count) {
        GroundSet *ground = collect(grounder, goal);
        vector_push(memo->arena, &memo->ground_sets, ground);
    }
    set->ground = memo->ground_sets.items[number];
}

/* While atoms are still being found, a recursive set has only some of its members. If it is false
 * with those, it cannot be what derives the next atom, and a delta_rule will bring it up again. But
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

void body_add_to_dnf(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction)
{
    if (grounder->is_probing)
        return;
    Literals *literals = &grounder->buffers->literals;
    literals->count = 0;
    body_literals(grounder, conjunction, literals);
    dnf_add(arena, dnf, literals->items, literals->count);
}

/* A long conjunction stands in the first rule that needs it, and is one atom in all later ones. */
void ground_set_translate(Grounder *grounder, const Goal *goal, Literals *body)
{
    Backend *backend = &grounder->backend;
    const SymbolicSet *set = goal->set;
    GroundSet *ground = set->ground;
    bool is_repeat = ground->use_count && ground->bounds[0] == set->bounds[0] &&
                     ground->bounds[1] == set->bounds[1];
    if (!is_repeat && goal->kind == GOAL_AGGREGATE)
        aggregate_translate(grounder, goal);
    else if (!is_repeat)
        conditional_translate(grounder, goal);
    ground->use_count++;
    memcpy(ground->bounds, set->bounds, sizeof set->bounds);

    Literals *literals = &ground->literals;
    bool is_plain = goal->sign == SIGN_NONE || (goal->sign == SIGN_NOT_NOT && set->is_settled);
    if (literals->count > 1 && (!is_plain || (is_repeat && literals->count > 2))) {
        literals->items[0] = backend_all(backend, literals->items, literals->count);
        literals->count = 1;
    }
    if (is_plain) {
        vector_append(grounder->arena, body, literals->items, literals->count);
        return;
    }
    Literal literal = literals->count ? literals->items[0] : LITERAL_TRUE;
    for (Sign sign = SIGN_NONE; sign < goal->sign; sign++)
        literal = backend_not(backend, literal, set->is_settled);
    vector_push(grounder->arena, body, literal);
}

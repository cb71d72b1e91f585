/* What aggregates and conditional literals share: the memo of their collections, and their signs.
 */
#include "ground/nest.h"

static void classify(Arena *arena, const Schema *schema, Nest *nest)
{
    Goals goals = {0};
    nest_goals(arena, nest, &goals);
    nest->is_settled = true;
    VECTOR_EACH (const GoalPointer, goal, &goals) {
        nest->is_recursive |= goal_is_growing(*goal);
        nest->is_settled &= !(*goal)->predicate || (*goal)->predicate->stage == STAGE_SETTLED;
    }
    VECTOR_EACH (const Branch, branch, &nest->branches)
        VECTOR_EACH (const GoalPointer, goal, &branch->condition.goals)
            nest->has_recursive_condition |= goal_is_growing(*goal);
    nest->is_reused = !nest->globals.count ||
                      nest->globals.count < schema->body.end_variable - nest->is_assignment;
    vector_release(arena, &goals);
}

void nest_classify(Grounder *grounder, Schema *schema)
{
    Nests nests = {0};
    schema_nests(grounder->arena, schema, &nests);
    VECTOR_EACH (const NestPointer, nest, &nests)
        classify(grounder->arena, schema, *nest);
    vector_release(grounder->arena, &nests);
}

/* A memo that is dropped often has an arena of its own, and the others share the component's. */
static bool is_short_lived(const Nest *nest)
{
    return nest->is_recursive || !nest->is_reused;
}

void nest_forget(Nest *nest)
{
    if (nest->memo && is_short_lived(nest))
        arena_free(nest->memo->arena);
    nest->memo = NULL;
}

/* A trigger has a branch's goals among its own, so their variables must survive the collection. */
static Collection *collect(Grounder *grounder, const Goal *goal)
{
    Terms *saved = &grounder->collector->saved_values;
    Variable first = grounder->schema->body.end_variable;
    Term *locals = grounder->evaluator.values + first;
    saved->count = 0;
    vector_append(grounder->arena, saved, locals, grounder->running->end_variable - first);

    Collection *collection = NEW(goal->nest->memo->arena, Collection);
    if (goal->kind == GOAL_AGGREGATE)
        aggregate_collect(grounder, goal, collection);
    else
        conditional_collect(grounder, goal->nest, collection);
    memcpy(locals, saved->items, saved->count * sizeof *locals);
    return collection;
}

void nest_collect(Grounder *grounder, const Goal *goal)
{
    Nest *nest = goal->nest;
    if (!nest->is_reused && !grounder->is_probing)
        nest_forget(nest);
    if (!nest->memo) {
        Arena *arena =
            is_short_lived(nest) ? arena_child(grounder->component) : grounder->component;
        nest->memo = NEW(arena, Memo);
        nest->memo->arena = arena;
    }
    Terms *key = &grounder->collector->key;
    key->count = 0;
    VECTOR_EACH (const Variable, variable, &nest->globals)
        vector_push(grounder->arena, key, grounder->evaluator.values[*variable]);

    Memo *memo = nest->memo;
    uint32_t number = keyset_add(memo->arena, &memo->keys, key->items, key->count);
    if (number == memo->collections.count) {
        Collection *collection = collect(grounder, goal);
        vector_push(memo->arena, &memo->collections, collection);
    }
    nest->collection = memo->collections.items[number];
}

/* While atoms are still being found, a recursive nest has only some of its items. If it is false
 * with those, it cannot be what derives the next atom, and a trigger will bring it up again. But it
 * is true only if more items cannot undo that. Under `not` it needs no support, so nothing is
 * known. */
Truth nest_truth(const Grounder *grounder, const Goal *goal)
{
    const Nest *nest = goal->nest;
    bool is_partial = grounder->is_probing && nest->is_recursive;
    if (is_partial && goal->sign != SIGN_NONE)
        return TRUTH_OPEN;
    bool is_aggregate = goal->kind == GOAL_AGGREGATE;
    Truth truth = is_aggregate ? limits_truth(grounder->terms, nest) : nest->collection->truth;
    if (is_partial && (is_aggregate ? !limits_are_monotone(nest) : nest->has_recursive_condition))
        return MIN(truth, TRUTH_OPEN);
    return goal->sign == SIGN_NOT ? truth_negation(truth) : truth;
}

void nest_add_condition(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction)
{
    if (grounder->is_probing)
        return;
    Literals *literals = &grounder->collector->literals;
    literals->count = 0;
    instance_literals(grounder, conjunction, literals);
    dnf_add(arena, dnf, literals->items, literals->count);
}

/* A long conjunction stands in the first rule that needs it, and is one atom in all later ones. */
void nest_encode(Grounder *grounder, const Goal *goal, Literals *body)
{
    Encoder *encoder = &grounder->encoder;
    const Nest *nest = goal->nest;
    Collection *collection = nest->collection;
    bool is_repeat = collection->use_count && collection->bounds[0] == nest->bounds[0] &&
                     collection->bounds[1] == nest->bounds[1];
    if (!is_repeat && goal->kind == GOAL_AGGREGATE)
        aggregate_encode(grounder, goal);
    else if (!is_repeat)
        conditional_encode(grounder, goal);
    collection->use_count++;
    memcpy(collection->bounds, nest->bounds, sizeof nest->bounds);

    Literals *literals = &collection->literals;
    bool is_plain = goal->sign == SIGN_NONE || (goal->sign == SIGN_NOT_NOT && nest->is_settled);
    if (literals->count > 1 && (!is_plain || (is_repeat && literals->count > 2))) {
        literals->items[0] = encode_all(encoder, literals->items, literals->count);
        literals->count = 1;
    }
    if (is_plain) {
        vector_append(grounder->arena, body, literals->items, literals->count);
        return;
    }
    Literal literal = literals->count ? literals->items[0] : LITERAL_TRUE;
    for (Sign sign = SIGN_NONE; sign < goal->sign; sign++)
        literal = encode_not(encoder, literal, nest->is_settled);
    vector_push(grounder->arena, body, literal);
}

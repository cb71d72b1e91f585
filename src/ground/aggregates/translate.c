/* The signs of sets, and conditional literals: in a body, `l : c` is the conjunction of the
 * implications c -> l over all instances (Gebser and others, "Abstract gringo", 2015). */
#include "ground/aggregates/translate.h"

#include "ground/rule_text.h"

#include <assert.h>

static Literal implies_by_saturation(Grounder *grounder, const SetMember *member)
{
    Arena *scratch = arena_child(grounder->arena);
    Saturation saturation = saturation_begin(scratch, grounder);
    Literal fails = saturation_fails(&saturation, &member->condition);
    backend_rule(&grounder->backend, saturation.holds, &fails, 1);
    DNF_EACH (length, &member->consequence)
        backend_rule(&grounder->backend, saturation.holds, length + 1, *length);
    arena_free(scratch);
    return literal_positive(saturation.holds);
}

/* `not c or l` is weaker than c -> l only where a smaller candidate can drop both c and l. */
static Literal implies(Grounder *grounder, const Goal *goal, SetMember *member)
{
    const SymbolicSet *set = goal->set;
    if (goal->sign == SIGN_NONE && saturation_is_recursive(grounder, &member->condition) &&
        saturation_is_recursive(grounder, &member->consequence))
        return implies_by_saturation(grounder, member);
    for (uint32_t i = 1; i < member->condition.count; i++) {
        Literal fails =
            backend_not(&grounder->backend, member->condition.items[i], set->is_settled);
        dnf_add(set->memo->arena, &member->consequence, &fails, 1);
    }
    return backend_any(&grounder->backend, &member->consequence);
}

static void conditional_translate(Grounder *grounder, const Goal *goal)
{
    GroundSet *ground = goal->set->ground;
    VECTOR_EACH (SetMember, member, &ground->members)
        vector_push(goal->set->memo->arena, &ground->literals, implies(grounder, goal, member));
}

/* A long conjunction stands in the first rule that needs it, and is one atom in all later ones. */
static void add_signed_literals(Grounder *grounder, const Goal *goal, Literals *body)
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

void ground_set_translate(Grounder *grounder, const Goal *goal, Literals *body)
{
    assert(!grounder->is_probing); /* or members may be missing */
    uint32_t start = body->count;
    rule_text_describe(grounder, goal->location, goal->set->is_from_head ? "not " : "");
    add_signed_literals(grounder, goal, body);
    if (grounder->is_faithful)
        backend_wrap(&grounder->backend, body, start);
}

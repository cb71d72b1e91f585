#include "ground/instantiate/body.h"

#include "ground/rule_text.h"

#include <assert.h>

void body_add_atom(Grounder *grounder, const Goal *goal, Literals *literals)
{
    assert(goal->sign != SIGN_NONE ||
           domain_status(&grounder->domain, goal->atom) != STATUS_MENTIONED);
    Atom atom = domain_atom(&grounder->domain, goal->atom);
    Literal literal = goal->sign == SIGN_NONE ? literal_positive(atom) : literal_negative(atom);
    bool is_described = goal->sign == SIGN_NOT_NOT && grounder->is_faithful;
    if (is_described) {
        Arena *arena = grounder->program->arena;
        grounder->backend.description =
            arena_printf(arena, "not not %s", rule_text_atom(arena, grounder, goal->atom));
    }
    if (goal->sign == SIGN_NOT_NOT)
        literal = backend_not(&grounder->backend, literal,
                              !is_described && goal->predicate->stage == STAGE_SETTLED);
    vector_push(grounder->arena, literals, literal);
    if (is_described)
        backend_wrap(&grounder->backend, literals, literals->count - 1);
}

void body_add_to_dnf(Grounder *grounder, Arena *arena, Dnf *dnf, const Conjunction *conjunction)
{
    if (grounder->is_probing)
        return;
    Literals *literals = &grounder->buffers.literals;
    literals->count = 0;
    VECTOR_EACH (const GoalPointer, goal, &conjunction->goals)
        if ((*goal)->kind == GOAL_ATOM && !goal_is_omitted(grounder, *goal))
            body_add_atom(grounder, *goal, literals);
    dnf_add(arena, dnf, literals->items, literals->count);
}

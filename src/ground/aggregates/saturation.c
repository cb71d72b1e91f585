/* Recursive formulas that can become true by making an atom false.
 *
 * In Ferraris's semantics such a formula is evaluated anew in every smaller candidate, whereas the
 * reduct fixes `not p`. So "p fails" gets an atom of its own, by the saturation of Alviano, Faber
 * and Gebser (Rewriting recursive aggregates in answer set programming, 2015):
 *
 *     fails :- not p.        p ; fails :- not not holds.        fails :- holds.
 *
 * A smaller candidate that drops p must take `fails`, and it can drop `holds` only if the formula
 * is false in it. In an answer set, `fails` is true when p is false or `holds` is true. */
#include "ground/aggregates/translate.h"

static bool is_recursive_literal(const Grounder *grounder, Literal literal)
{
    const Predicate *predicate = domain_predicate_of_atom(&grounder->domain, literal_atom(literal));
    return !literal_is_negative(literal) && predicate && predicate->stage == STAGE_CLOSING;
}

bool saturation_is_recursive(const Grounder *grounder, const Dnf *formula)
{
    DNF_EACH (length, formula)
        for (uint32_t i = 1; i <= *length; i++)
            if (is_recursive_literal(grounder, length[i]))
                return true;
    return false;
}

Saturation saturation_begin(Arena *arena, Grounder *grounder)
{
    return (Saturation){
        .grounder = grounder, .arena = arena, .holds = backend_new_atom(&grounder->backend)};
}

/* The disjunction has no origin, since it is none that the user wrote. */
static Literal define_failure(const Saturation *saturation, Atom atom)
{
    Backend *backend = &saturation->grounder->backend;
    Atom fails = backend_new_atom(backend);
    backend_rule(backend, fails, (Literal[]){literal_negative(atom)}, 1);
    backend_rule(backend, fails, (Literal[]){literal_positive(saturation->holds)}, 1);
    Literal is_held = backend_not(backend, literal_negative(saturation->holds), false);
    program_add_rule(
        backend->program,
        &(Rule){.head = (Atom[]){atom, fails}, .head_count = 2, .body = &is_held, .body_count = 1});
    return literal_positive(fails);
}

static Literal literal_fails(Saturation *saturation, Literal literal)
{
    if (!is_recursive_literal(saturation->grounder, literal))
        return backend_not(&saturation->grounder->backend, literal, false);
    Atom atom = literal_atom(literal);
    uint32_t number = keyset_add(saturation->arena, &saturation->atoms, &atom, 1);
    if (number == saturation->failures.count)
        vector_push(saturation->arena, &saturation->failures, define_failure(saturation, atom));
    return saturation->failures.items[number];
}

/* Some literal of every conjunction fails. */
Literal saturation_fails(Saturation *saturation, const Dnf *formula)
{
    Backend *backend = &saturation->grounder->backend;
    Literals all = {0};
    Dnf any = {0};
    DNF_EACH (length, formula) {
        any.count = 0;
        for (uint32_t i = 1; i <= *length; i++)
            dnf_add(saturation->arena, &any, (Literal[]){literal_fails(saturation, length[i])}, 1);
        vector_push(saturation->arena, &all, backend_any(backend, &any));
    }
    Literal fails = backend_all(backend, all.items, all.count);
    vector_release(saturation->arena, &any);
    vector_release(saturation->arena, &all);
    return fails;
}

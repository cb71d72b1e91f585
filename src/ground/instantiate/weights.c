/* ProbLog's weighted rules: the annotated disjunctions of Vennekens, Verbaeten and Bruynooghe
 * (2004). An instance `p1::h1 ; ... ; pk::hk :- body.` becomes
 *
 *     { c1 ; ... ; ck } :- body.      :- 2 { c1 ; ... ; ck }.      hi :- ci.
 *
 * with hidden atoms ci. Its factor is the numerator of the chosen alternative, or what the
 * numerators leave of the denominator if none is chosen, or the whole denominator if the body is
 * false. */
#include "ground/instantiate/heads.h"

/* An outcome of weight 0 cannot happen, so that `1::a.` makes `a` hold in every answer set. */
static void add_factor(Backend *backend, Literal literal, const Natural *factor)
{
    Program *program = backend->program;
    Natural one = natural_of(1);
    if (natural_is_zero(factor))
        backend_rule(backend, 0, &literal, 1);
    else if (literal != LITERAL_FALSE && natural_compare(factor, &one))
        vector_push(program->arena, &program->factors,
                    (Factor){literal, natural_copy(program->arena, factor)});
}

static Atoms add_hidden_choice(Arena *scratch, Grounder *grounder)
{
    Backend *backend = &grounder->backend;
    const RuleInstance *instance = &grounder->instance;
    Atoms hidden = {0};
    WeightedTerms summands = {0};
    VECTOR_EACH (const Atom, head, &instance->head) {
        if (grounder->is_faithful)
            backend->description = arena_printf(
                grounder->program->arena, "the weighted choice of %s",
                term_text(scratch, grounder->terms, grounder->program->symbols.items[*head]));
        Atom choice = backend_new_atom(backend);
        vector_push(scratch, &hidden, choice);
        vector_push(scratch, &summands, (WeightedTerm){literal_positive(choice), 1});
        backend_rule(backend, *head, &vector_last(&summands).literal, 1);
    }
    backend_head_rule(backend, HEAD_CHOICE, &hidden, &instance->body);
    if (hidden.count > 1)
        backend_weight_rule(backend, 0, backend_sum(backend, &summands), 2);
    return hidden;
}

void weights_add_instance(Grounder *grounder, const Probabilities *probabilities)
{
    Arena *scratch = arena_child(grounder->arena);
    Program *program = grounder->program;
    const Literals *body = &grounder->instance.body;
    Atoms hidden = add_hidden_choice(scratch, grounder);
    Literal applies = backend_all(&grounder->backend, body->items, body->count);

    Natural remainder = natural_copy(scratch, &probabilities->denominator);
    Literals none = {0};
    vector_push(scratch, &none, applies);
    WeightedChoice choice = {applies, program->alternatives.count, hidden.count,
                             .origin = grounder->backend.origin};
    for (uint32_t i = 0; i < hidden.count; i++) {
        vector_push(program->arena, &program->alternatives,
                    (WeightedAlternative){
                        hidden.items[i], program->symbols.items[grounder->instance.head.items[i]],
                        natural_copy(program->arena, &probabilities->numerators[i])});
        add_factor(&grounder->backend, literal_positive(hidden.items[i]),
                   &probabilities->numerators[i]);
        natural_subtract(&remainder, &probabilities->numerators[i]);
        vector_push(scratch, &none, literal_negative(hidden.items[i]));
    }
    choice.none = backend_all(&grounder->backend, none.items, none.count);
    vector_push(program->arena, &program->choices, choice);
    add_factor(&grounder->backend, choice.none, &remainder);
    add_factor(&grounder->backend, literal_complement(applies), &probabilities->denominator);
    vector_push(program->arena, &program->denominators,
                natural_copy(program->arena, &probabilities->denominator));
    arena_free(scratch);
}

/* Literals with a condition in a head, where `l : c` is the disjunction of (c -> l) and not not c
 * over all instances (Gebser and others, "Abstract gringo", 2015). As in clingo, the instances are
 * those of the variables of l, and c holds if it does for any values of its other variables. That
 * matters when c depends on l. */
#include "ground/aggregates/instantiate.h"

#include "base/sort.h"
#include "ground/instantiate/body.h"
#include "ground/instantiate/join.h"
#include "ground/rule_text.h"

/* The instances of one conditional disjunct. */
typedef struct {
    KeySet keys; /* the atoms that each derives together, then the values of its variables */
    uint32_t variable_count;
    VECTOR(SetMember) members; /* by key */
} Disjuncts;

static void collect_atoms(Grounder *grounder, SymbolicElement *element, GroundTerms *atoms)
{
    atoms->count = 0;
    VECTOR_EACH (Conjunction, alternative, &element->alternatives) {
        for (JoinPlan *plan = join_begin(grounder, alternative); join_next(grounder, plan);) {
            Term atom = pattern_evaluate(&grounder->evaluator, alternative->outputs.items);
            if (atom != TERM_NONE && !grounder_omits(grounder, atom))
                vector_push(grounder->arena, atoms, atom);
        }
    }
    atoms->count = sort_unique(grounder->arena, atoms->items, atoms->count);
}

/* False if an instance is sure to hold. */
static bool collect_disjuncts(Arena *arena, Grounder *grounder, SymbolicElement *element,
                              Disjuncts *disjuncts)
{
    GroundTerms *key = &grounder->buffers.tuple;
    disjuncts->variable_count = element->condition.outputs.count;
    for (JoinPlan *plan = join_begin(grounder, &element->condition); join_next(grounder, plan);) {
        collect_atoms(grounder, element, key);
        Truth truth = body_truth(grounder, &element->condition);
        if (!key->count && truth == TRUTH_TRUE && !grounder->is_faithful)
            return false;
        VECTOR_EACH (const Pattern, variable, &element->condition.outputs) {
            Term value = pattern_evaluate(&grounder->evaluator, variable);
            vector_push(grounder->arena, key, value);
        }
        uint32_t number = keyset_add(arena, &disjuncts->keys, key->items, key->count);
        vector_resize(arena, &disjuncts->members, keyset_count(&disjuncts->keys));
        SetMember *member = &disjuncts->members.items[number];
        member->truth = MAX(member->truth, truth);
        body_add_to_dnf(grounder, arena, &member->condition, &element->condition);
    }
    return true;
}

/* The disjunct is an atom that holds just when the condition and all the atoms do. */
static Atom define_disjunct(Grounder *grounder, Literals *atoms, Literal condition)
{
    Backend *backend = &grounder->backend;
    Atom disjunct = backend_new_atom(backend);
    bool has_condition = condition != LITERAL_TRUE;
    Literal chosen[] = {literal_positive(disjunct), condition};
    VECTOR_EACH (const Literal, atom, atoms)
        backend_rule(backend, literal_atom(*atom), chosen, 1U + has_condition);
    if (has_condition) {
        backend_rule(backend, 0, (Literal[]){chosen[0], literal_complement(condition)}, 2);
        vector_push(grounder->arena, atoms, condition);
    }
    backend_rule(backend, disjunct, atoms->items, atoms->count);
    return disjunct;
}

static void add_disjunct(Grounder *grounder, const Disjuncts *disjuncts, uint32_t number,
                         Truth truth)
{
    RuleInstance *instance = &grounder->instance;
    const SetMember *member = &disjuncts->members.items[number];
    Literal condition = backend_any(&grounder->backend, &member->condition);
    DomainStatus status =
        MIN(truth, member->truth) == TRUTH_FALSE ? STATUS_MENTIONED : STATUS_DERIVED;
    Literals *atoms = &grounder->buffers.literals;
    atoms->count = 0;
    for (uint32_t i = 0; i < keyset_length(&disjuncts->keys, number) - disjuncts->variable_count;
         i++) {
        Term term = keyset_key(&disjuncts->keys, number)[i];
        Predicate *predicate = domain_predicate_of_term(&grounder->domain, term);
        Atom atom = domain_raise(&grounder->domain, predicate, term, status);
        vector_push(grounder->arena, atoms, literal_positive(atom));
    }
    if (!atoms->count)
        vector_push(grounder->arena, &instance->body,
                    backend_not(&grounder->backend, condition, false));
    else if (atoms->count == 1 && condition == LITERAL_TRUE)
        vector_push(grounder->arena, &instance->head, literal_atom(atoms->items[0]));
    else
        vector_push(grounder->arena, &instance->head, define_disjunct(grounder, atoms, condition));
}

bool disjuncts_add(Grounder *grounder, SymbolicSet *set, Truth truth)
{
    Arena *scratch = arena_child(grounder->arena);
    Disjuncts *by_element = NEW_ARRAY(scratch, Disjuncts, set->elements.count);
    bool is_needed = true;
    for (uint32_t i = 0; is_needed && i < set->elements.count; i++)
        is_needed = collect_disjuncts(scratch, grounder, &set->elements.items[i], &by_element[i]);
    for (uint32_t i = 0; is_needed && i < set->elements.count; i++) {
        rule_text_describe(grounder, set->elements.items[i].location, "");
        for (uint32_t number = 0; number < by_element[i].members.count; number++)
            add_disjunct(grounder, &by_element[i], number, truth);
    }
    arena_free(scratch);
    return is_needed;
}

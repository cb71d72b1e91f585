/* Literals with a condition. In a body, `l : c` is the conjunction of the implications c -> l over
 * all instances. In a head it is the disjunction of (c -> l) and not not c. */
#include "ground/nest.h"

#include "base/sort.h"
#include "ground/join.h"

static Truth collect_consequence(Grounder *grounder, Arena *arena, Branch *branch, Dnf *consequence)
{
    Truth truth = TRUTH_FALSE;
    VECTOR_EACH (Conjunction, alternative, &branch->alternatives) {
        for (Plan *plan = join_begin(grounder, alternative); join_next(grounder, plan);) {
            truth = MAX(truth, instance_truth(grounder, alternative));
            if (truth == TRUTH_TRUE && !grounder->is_faithful)
                return truth;
            nest_add_condition(grounder, arena, consequence, alternative);
        }
    }
    return truth;
}

void conditional_collect(Grounder *grounder, Nest *nest, Collection *collection)
{
    Arena *arena = nest->memo->arena;
    collection->truth = TRUTH_TRUE;
    VECTOR_EACH (Branch, branch, &nest->branches) {
        for (Plan *plan = join_begin(grounder, &branch->condition); join_next(grounder, plan);) {
            Item item = {0};
            Truth consequence = collect_consequence(grounder, arena, branch, &item.consequence);
            item.truth =
                MAX(consequence, truth_negation(instance_truth(grounder, &branch->condition)));
            collection->truth = MIN(collection->truth, item.truth);
            if (item.truth == TRUTH_FALSE && !grounder->is_faithful)
                return;
            if (item.truth == TRUTH_TRUE && !grounder->is_faithful)
                continue;
            nest_add_condition(grounder, arena, &item.condition, &branch->condition);
            vector_push(arena, &collection->items, item);
        }
    }
}

static Literal implies_by_saturation(Grounder *grounder, const Item *item)
{
    Arena *scratch = arena_child(grounder->arena);
    Saturation saturation = saturation_begin(scratch, grounder);
    Literal fails = saturation_fails(&saturation, &item->condition);
    encode_rule(&grounder->encoder, saturation.holds, &fails, 1);
    DNF_EACH (length, &item->consequence)
        encode_rule(&grounder->encoder, saturation.holds, length + 1, *length);
    arena_free(scratch);
    return literal_positive(saturation.holds);
}

/* `not c or l` is weaker than c -> l only where a smaller candidate can drop both c and l. */
static Literal implies(Grounder *grounder, const Goal *goal, Item *item)
{
    const Nest *nest = goal->nest;
    if (goal->sign == SIGN_NONE && saturation_is_recursive(grounder, &item->condition) &&
        saturation_is_recursive(grounder, &item->consequence))
        return implies_by_saturation(grounder, item);
    for (uint32_t i = 1; i < item->condition.count; i++) {
        Literal fails = encode_not(&grounder->encoder, item->condition.items[i], nest->is_settled);
        dnf_add(nest->memo->arena, &item->consequence, &fails, 1);
    }
    return encode_any(&grounder->encoder, &item->consequence);
}

void conditional_encode(Grounder *grounder, const Goal *goal)
{
    Collection *collection = goal->nest->collection;
    VECTOR_EACH (Item, item, &collection->items)
        vector_push(goal->nest->memo->arena, &collection->literals, implies(grounder, goal, item));
}

/* The instances of one conditional disjunct, grouped by the atoms that they derive together. */
typedef struct {
    KeySet atoms;
    VECTOR(Item) items; /* by set of atoms */
} Disjuncts;

static void collect_atoms(Grounder *grounder, Branch *branch, Terms *atoms)
{
    atoms->count = 0;
    VECTOR_EACH (Conjunction, alternative, &branch->alternatives) {
        for (Plan *plan = join_begin(grounder, alternative); join_next(grounder, plan);) {
            Term atom = pattern_evaluate(&grounder->evaluator, alternative->outputs.items);
            if (atom != TERM_NONE &&
                (grounder->is_faithful || domain_status(&grounder->domain, atom) != STATUS_FACT))
                vector_push(grounder->arena, atoms, atom);
        }
    }
    atoms->count = sort_unique(grounder->arena, atoms->items, atoms->count);
}

/* False if an instance is sure to hold. */
static bool collect_disjuncts(Arena *arena, Grounder *grounder, Branch *branch,
                              Disjuncts *disjuncts)
{
    Terms *atoms = &grounder->collector->tuple;
    for (Plan *plan = join_begin(grounder, &branch->condition); join_next(grounder, plan);) {
        collect_atoms(grounder, branch, atoms);
        Truth truth = instance_truth(grounder, &branch->condition);
        if (!atoms->count && truth == TRUTH_TRUE && !grounder->is_faithful)
            return false;
        uint32_t number = keyset_add(arena, &disjuncts->atoms, atoms->items, atoms->count);
        vector_resize(arena, &disjuncts->items, keyset_count(&disjuncts->atoms));
        Item *item = &disjuncts->items.items[number];
        item->truth = MAX(item->truth, truth);
        nest_add_condition(grounder, arena, &item->condition, &branch->condition);
    }
    return true;
}

/* The disjunct is an atom that holds just when the condition and all the atoms do. */
static Atom define_disjunct(Grounder *grounder, Literals *atoms, Literal condition)
{
    Encoder *encoder = &grounder->encoder;
    Atom disjunct = encode_new_atom(encoder);
    bool has_condition = condition != LITERAL_TRUE;
    Literal chosen[] = {literal_positive(disjunct), condition};
    VECTOR_EACH (const Literal, atom, atoms)
        encode_rule(encoder, literal_atom(*atom), chosen, 1U + has_condition);
    if (has_condition) {
        encode_rule(encoder, 0, (Literal[]){chosen[0], literal_complement(condition)}, 2);
        vector_push(grounder->arena, atoms, condition);
    }
    encode_rule(encoder, disjunct, atoms->items, atoms->count);
    return disjunct;
}

static void add_disjunct(Grounder *grounder, const Disjuncts *disjuncts, uint32_t number,
                         Truth truth)
{
    Instance *instance = &grounder->instance;
    const Item *item = &disjuncts->items.items[number];
    Literal condition = encode_any(&grounder->encoder, &item->condition);
    Status status = MIN(truth, item->truth) == TRUTH_FALSE ? STATUS_MENTIONED : STATUS_DERIVED;
    Literals *atoms = &grounder->collector->literals;
    atoms->count = 0;
    for (uint32_t i = 0; i < keyset_length(&disjuncts->atoms, number); i++) {
        Term term = keyset_key(&disjuncts->atoms, number)[i];
        Predicate *predicate = domain_predicate_of_term(&grounder->domain, term);
        Atom atom = domain_raise(&grounder->domain, predicate, term, status);
        vector_push(grounder->arena, atoms, literal_positive(atom));
    }
    if (!atoms->count)
        vector_push(grounder->arena, &instance->body,
                    encode_not(&grounder->encoder, condition, false));
    else if (atoms->count == 1 && condition == LITERAL_TRUE)
        vector_push(grounder->arena, &instance->head, literal_atom(atoms->items[0]));
    else
        vector_push(grounder->arena, &instance->head, define_disjunct(grounder, atoms, condition));
}

bool conditional_add_disjuncts(Grounder *grounder, Nest *nest, Truth truth)
{
    Arena *scratch = arena_child(grounder->arena);
    Disjuncts *by_branch = NEW_ARRAY(scratch, Disjuncts, nest->branches.count);
    bool is_needed = true;
    for (uint32_t i = 0; is_needed && i < nest->branches.count; i++)
        is_needed = collect_disjuncts(scratch, grounder, &nest->branches.items[i], &by_branch[i]);
    for (uint32_t i = 0; is_needed && i < nest->branches.count; i++) {
        instance_describe(grounder, nest->branches.items[i].location, "");
        for (uint32_t number = 0; number < by_branch[i].items.count; number++)
            add_disjunct(grounder, &by_branch[i], number, truth);
    }
    arena_free(scratch);
    return is_needed;
}

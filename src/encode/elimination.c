/* Of two clauses that are both outside the variable's definition, the resolvent follows from the
 * others, and is left out. */
#include "encode/elimination.h"

#include "base/heap.h"
#include "encode/definitions.h"
#include "encode/subsumption.h"

enum { LONGEST_RESOLVENT = 8, EFFORT_RESOLVENT = 30 };

typedef struct {
    ClauseSet set;
    DefinitionFinder finder;
    bool *is_fixed; /* by variable: it cannot be eliminated, or already is */
    Heap queue;

    /* The variable at hand */
    Indices clauses; /* those with its positive literal first */
    uint32_t positive_count;
    Lists resolvents;
} VariableEliminator;

/* Pushes the literals of the resolvent, and returns false if it is a tautology. */
static bool merge(Arena *arena, Literals *into, Span a, Span b, Variable pivot)
{
    for (uint32_t i = 0, j = 0; i < a.count || j < b.count;) {
        Literal left = i < a.count ? a.items[i] : NO_LITERAL;
        Literal right = j < b.count ? b.items[j] : NO_LITERAL, least = MIN(left, right);
        if (literal_atom(least) != pivot && left == literal_complement(right))
            return false;
        if (literal_atom(least) != pivot)
            vector_push(arena, into, least);
        i += left == least;
        j += right == least;
    }
    return true;
}

/* Returns false if it is too long. */
static bool add_resolvent(VariableEliminator *self, uint32_t first, uint32_t second, Variable pivot)
{
    ClauseSet *set = &self->set;
    Literals *literals = &self->resolvents.items;
    Span a = lists_at(&set->clauses, self->clauses.items[first]);
    Span b = lists_at(&set->clauses, self->clauses.items[second]);
    uint32_t start = literals->count;
    clause_set_spend(set, EFFORT_RESOLVENT + a.count + b.count);
    if (!merge(set->arena, literals, a, b, pivot) ||
        clause_set_subsumes(set, (Span){literals->items + start, literals->count - start})) {
        literals->count = start;
        return true;
    }
    lists_close(set->arena, &self->resolvents);
    return literals->count - start <= MAX(LONGEST_RESOLVENT, MAX(a.count, b.count));
}

/* Returns whether the resolvents are no more than the clauses that they would replace. */
static bool find_resolvents(VariableEliminator *self, Variable variable, uint64_t definition)
{
    self->resolvents.items.count = self->resolvents.ends.count = 0;
    for (uint32_t first = 0; first < self->positive_count; first++)
        for (uint32_t second = self->positive_count; second < self->clauses.count; second++) {
            bool is_needed = !definition || (definition >> first | definition >> second) & 1;
            if (is_needed && (!add_resolvent(self, first, second, variable) ||
                              lists_count(&self->resolvents) > self->clauses.count))
                return false;
        }
    return true;
}

static void try_to_eliminate(VariableEliminator *self, Variable variable)
{
    ClauseSet *set = &self->set;
    Span positive = clause_set_with(set, literal_positive(variable));
    Span negative = clause_set_with(set, literal_negative(variable));
    if (positive.count + negative.count > MOST_CANDIDATES)
        return;
    self->clauses.count = 0;
    self->positive_count = positive.count;
    vector_append(set->arena, &self->clauses, positive.items, positive.count);
    vector_append(set->arena, &self->clauses, negative.items, negative.count);
    uint64_t definition = definition_among(
        &self->finder, &set->clauses, (Span){self->clauses.items, self->clauses.count}, variable);
    clause_set_spend(set, self->finder.effort);
    if ((!definition && self->finder.is_counted[variable]) ||
        !find_resolvents(self, variable, definition))
        return;
    VECTOR_EACH (const uint32_t, clause, &self->clauses)
        clause_set_remove(set, *clause);
    for (uint32_t index = 0; index < lists_count(&self->resolvents); index++)
        clause_set_add(set, lists_at(&self->resolvents, index));
    clause_set_add(set, (Span){&(Literal){literal_negative(variable)}, 1});
    self->is_fixed[variable] = true;
}

/* The variable with the fewest pairs of clauses goes first. */
static void enqueue_touched(VariableEliminator *self)
{
    ClauseSet *set = &self->set;
    while (set->touched.count) {
        Variable variable = vector_pop(&set->touched);
        double positive = set->counts[literal_positive(variable)];
        double negative = set->counts[literal_negative(variable)];
        if (!self->is_fixed[variable] && positive + negative <= MOST_CANDIDATES)
            heap_set(&self->queue, variable, positive * negative - positive - negative);
    }
}

/* Only clauses can be resolved. */
static void fix_variables_outside_clauses(const Formula *formula, bool *is_fixed)
{
    is_fixed[0] = true;
    VECTOR_EACH (const Literal, literal, &formula->groups.items)
        is_fixed[literal_atom(*literal)] = true;
    VECTOR_EACH (const Sum, sum, &formula->sums) {
        VECTOR_EACH (const Summand, summand, &sum->summands)
            is_fixed[literal_atom(summand->literal)] = true;
        VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
            is_fixed[literal_atom(threshold->reached)] = true;
    }
    VECTOR_EACH (const Literal, literal, &formula->supports.node_literals)
        is_fixed[*literal == NO_LITERAL ? 0 : literal_atom(*literal)] = true;
    VECTOR_EACH (const Support, support, &formula->supports.all)
        is_fixed[literal_atom(support->literal)] = true;
    VECTOR_EACH (const Premise, premise, &formula->supports.premises)
        is_fixed[literal_atom(premise->literal)] = true;
}

int64_t eliminate_variables(Formula *formula, const bool *is_counted, const bool *is_kept,
                            int64_t budget)
{
    if (formula->is_contradictory)
        return 0;
    Arena *scratch = arena_child(formula->arena);
    uint32_t variable_count = formula_variable_count(formula);
    VariableEliminator self = {
        .set = clause_set_of(scratch, formula, budget),
        .finder = definition_finder(scratch, variable_count, is_counted),
        .is_fixed = arena_copy(scratch, is_kept, variable_count * sizeof *is_kept),
        .queue = heap_new(scratch, variable_count),
    };
    vector_reserve(scratch, &self.resolvents.items, 1); /* so that an empty one has an address */
    fix_variables_outside_clauses(formula, self.is_fixed);
    for (Variable variable = 1; variable < variable_count; variable++)
        vector_push(scratch, &self.set.touched, variable);
    for (;;) {
        clause_set_simplify(&self.set);
        enqueue_touched(&self);
        if (!self.queue.count || self.set.budget <= 0 || self.set.has_empty_clause)
            break;
        try_to_eliminate(&self, heap_pop(&self.queue));
    }
    clause_set_write(&self.set, formula);
    arena_free(scratch);
    return budget - self.set.budget;
}

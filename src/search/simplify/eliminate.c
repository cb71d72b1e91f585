/* If some of the clauses define the variable as a conjunction, the resolvents of the others among
 * themselves follow from the rest, and are left out. */
#include "search/simplify/eliminate.h"

enum { MOST_OCCURRENCES = 64, LONGEST_RESOLVENT = 24 };

/* The clauses with one literal of the variable. */
typedef struct {
    Literal literal;
    Span clauses;
    uint64_t defining; /* a bit for each that is part of the definition */
} Side;

/* For a clause of two literals: the one that is not given. Otherwise NO_LITERAL. */
static Literal other_literal(const Thinning *set, uint32_t clause, Literal literal)
{
    Span literals = lists_at(&set->clauses, clause);
    return literals.count == 2 ? literals.items[0] ^ literals.items[1] ^ literal : NO_LITERAL;
}

static void mark_conjuncts(Thinning *set, const Side *side, bool is_marked)
{
    VECTOR_EACH (const uint32_t, clause, &side->clauses)
        if (other_literal(set, *clause, side->literal) != NO_LITERAL)
            set->is_marked[other_literal(set, *clause, side->literal)] = is_marked;
}

static bool has_only_conjuncts(Thinning *set, Span literals, Literal output)
{
    thinning_spend(set, literals.count);
    VECTOR_EACH (const Literal, literal, &literals)
        if (*literal != output && !set->is_marked[literal_complement(*literal)])
            return false;
    return true;
}

/* Looks for a clause by which some literals imply the output, while the output implies each. */
static bool find_definition(Thinning *set, Side *output, Side *opposite)
{
    mark_conjuncts(set, opposite, true);
    uint32_t index = 0;
    while (index < output->clauses.count &&
           !has_only_conjuncts(set, lists_at(&set->clauses, output->clauses.items[index]),
                               output->literal))
        index++;
    mark_conjuncts(set, opposite, false);
    if (index == output->clauses.count)
        return false;

    output->defining = (uint64_t)1 << index;
    Span definition = lists_at(&set->clauses, output->clauses.items[index]);
    thinning_mark(set, definition, true);
    for (index = 0; index < opposite->clauses.count; index++) {
        Literal other = other_literal(set, opposite->clauses.items[index], opposite->literal);
        if (other != NO_LITERAL && set->is_marked[literal_complement(other)])
            opposite->defining |= (uint64_t)1 << index;
    }
    thinning_mark(set, definition, false);
    return true;
}

/* The first clause is marked. Returns the resolvent's length, or 0 if it always holds. */
static uint32_t add_resolvent(Thinning *set, Span first, Span second, Variable variable,
                              Lists *resolvents)
{
    thinning_spend(set, first.count + 2 * second.count + 8);
    VECTOR_EACH (const Literal, literal, &second)
        if (literal_atom(*literal) != variable && set->is_marked[literal_complement(*literal)])
            return 0;
    uint32_t start = resolvents->items.count;
    VECTOR_EACH (const Literal, literal, &first)
        if (literal_atom(*literal) != variable)
            vector_push(set->arena, &resolvents->items, *literal);
    VECTOR_EACH (const Literal, literal, &second)
        if (literal_atom(*literal) != variable && !set->is_marked[*literal])
            vector_push(set->arena, &resolvents->items, *literal);
    lists_close(set->arena, resolvents);
    return resolvents->items.count - start;
}

/* Returns false as soon as the resolvents are too many or too long. */
static bool resolve_all(Thinning *set, const Side *a, const Side *b, Lists *resolvents)
{
    resolvents->items.count = resolvents->ends.count = 0;
    bool is_defined = a->defining | b->defining, is_cheap = true;
    for (uint32_t i = 0; i < a->clauses.count && is_cheap; i++) {
        Span first = lists_at(&set->clauses, a->clauses.items[i]);
        thinning_mark(set, first, true);
        for (uint32_t j = 0; j < b->clauses.count && is_cheap; j++)
            if (!is_defined || (a->defining >> i & 1) != (b->defining >> j & 1))
                is_cheap =
                    add_resolvent(set, first, lists_at(&set->clauses, b->clauses.items[j]),
                                  literal_atom(a->literal), resolvents) <= LONGEST_RESOLVENT &&
                    lists_count(resolvents) <= a->clauses.count + b->clauses.count;
        thinning_mark(set, first, false);
    }
    return is_cheap;
}

static bool take_side(Thinning *set, Literal literal, Side *side)
{
    if (set->is_risky[literal])
        return false;
    *side = (Side){literal, thinning_with(set, literal), 0};
    return side->clauses.count && side->clauses.count <= MOST_OCCURRENCES;
}

void eliminate_if_cheap(Thinning *set, Variable variable, Lists *resolvents)
{
    Side a, b;
    if (!take_side(set, literal_positive(variable), &a) ||
        !take_side(set, literal_negative(variable), &b))
        return;
    if (!find_definition(set, &a, &b))
        find_definition(set, &b, &a);
    if (!resolve_all(set, &a, &b, resolvents))
        return;
    VECTOR_EACH (const uint32_t, clause, &a.clauses)
        thinning_remove(set, *clause, a.literal);
    VECTOR_EACH (const uint32_t, clause, &b.clauses)
        thinning_remove(set, *clause, b.literal);
    for (uint32_t index = 0; index < lists_count(resolvents); index++)
        thinning_add(set, lists_at(resolvents, index));
}

#include "search/simplify/blocked.h"

/* Whether the clause holds whenever all the marked literals are false. */
static bool opposes_marks(Thinning *set, uint32_t clause)
{
    Span literals = lists_at(&set->clauses, clause);
    thinning_spend(set, literals.count + 4);
    VECTOR_EACH (const Literal, literal, &literals)
        if (set->is_marked[literal_complement(*literal)])
            return true;
    return false;
}

static bool is_blocked(Thinning *set, Span literals, Literal literal, Span partners)
{
    thinning_mark(set, literals, true);
    set->is_marked[literal] = false;
    uint32_t safe = 0;
    while (safe < partners.count && opposes_marks(set, partners.items[safe]))
        safe++;
    thinning_mark(set, literals, false);
    return safe == partners.count;
}

void remove_blocked_clauses(Thinning *set, Literal literal)
{
    if (set->is_risky[literal])
        return;
    Span partners = thinning_with(set, literal_complement(literal));
    if (partners.count && !literal_is_negative(literal))
        return;
    Span clauses = thinning_with(set, literal);
    VECTOR_EACH (const uint32_t, clause, &clauses)
        if (set->effort_left > 0 &&
            is_blocked(set, lists_at(&set->clauses, *clause), literal, partners))
            thinning_remove(set, *clause, literal);
}

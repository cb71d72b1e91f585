#include "encode/subsumption.h"

/* A longer list of occurrences is searched only for a unit clause. */
enum { LONGEST_SEARCHED = 400 };

enum { EFFORT_OCCURRENCE = 3, EFFORT_LITERAL = 20 };

ClauseSet clause_set_of(Arena *arena, const Formula *formula, int64_t budget)
{
    size_t literal_count = 2 * (size_t)formula_variable_count(formula);
    ClauseSet set = {
        .occurrences = NEW_ARRAY(arena, Indices, literal_count),
        .counts = NEW_ARRAY(arena, uint32_t, literal_count),
        .arena = arena,
    };
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++)
        clause_set_add(&set, lists_at(&formula->clauses, index));
    set.budget = budget;
    return set;
}

static uint64_t signature_of(Span literals)
{
    uint64_t signature = 0;
    VECTOR_EACH (const Literal, literal, &literals)
        signature |= (uint64_t)1 << literal_atom(*literal) % 64;
    return signature;
}

void clause_set_add(ClauseSet *set, Span literals)
{
    set->has_empty_clause |= literals.count == 0;
    VECTOR_EACH (const Literal, literal, &literals) {
        vector_push(set->arena, &set->occurrences[*literal], lists_count(&set->clauses));
        set->counts[*literal]++;
    }
    lists_add(set->arena, &set->clauses, literals.items, literals.count);
    vector_push(set->arena, &set->signatures, signature_of(literals));
    clause_set_spend(set, EFFORT_LITERAL * (uint64_t)literals.count);
}

void clause_set_remove(ClauseSet *set, uint32_t clause)
{
    Span literals = lists_at(&set->clauses, clause);
    VECTOR_EACH (const Literal, literal, &literals) {
        set->counts[*literal]--;
        vector_push(set->arena, &set->touched, literal_atom(*literal));
    }
    set->signatures.items[clause] = 0;
}

Span clause_set_with(ClauseSet *set, Literal literal)
{
    Indices *clauses = &set->occurrences[literal];
    if (clauses->count > set->counts[literal]) {
        clause_set_spend(set, clauses->count);
        uint32_t kept = 0;
        VECTOR_EACH (const uint32_t, clause, clauses)
            if (set->signatures.items[*clause])
                clauses->items[kept++] = *clause;
        clauses->count = kept;
    }
    return (Span){clauses->items, clauses->count};
}

/* LITERAL_TRUE if the longer clause has all the literals of the shorter. If it has all but one, and
 * the complement of that, then that complement, which it does not need. Otherwise NO_LITERAL. */
static Literal compare_clauses(Span shorter, Span longer)
{
    Literal result = LITERAL_TRUE;
    uint32_t next = 0;
    VECTOR_EACH (const Literal, literal, &shorter) {
        while (next < longer.count && literal_atom(longer.items[next]) < literal_atom(*literal))
            next++;
        if (next == longer.count)
            return NO_LITERAL;
        if (longer.items[next] == literal_complement(*literal) && result == LITERAL_TRUE)
            result = longer.items[next];
        else if (longer.items[next] != *literal)
            return NO_LITERAL;
    }
    return result;
}

bool clause_set_subsumes(ClauseSet *set, Span literals)
{
    uint64_t absent = ~signature_of(literals);
    VECTOR_EACH (const Literal, literal, &literals) {
        if (set->counts[*literal] > LONGEST_SEARCHED)
            continue;
        Span others = clause_set_with(set, *literal);
        clause_set_spend(set, EFFORT_OCCURRENCE * (uint64_t)others.count);
        VECTOR_EACH (const uint32_t, other, &others)
            if (!(set->signatures.items[*other] & absent) &&
                compare_clauses(lists_at(&set->clauses, *other), literals) == LITERAL_TRUE)
                return true;
    }
    return false;
}

static void strengthen(ClauseSet *set, uint32_t clause, Literal needless)
{
    Span literals = lists_at(&set->clauses, clause);
    set->shortened.count = 0;
    VECTOR_EACH (const Literal, literal, &literals)
        if (*literal != needless)
            vector_push(set->arena, &set->shortened, *literal);
    clause_set_remove(set, clause);
    clause_set_add(set, (Span){set->shortened.items, set->shortened.count});
}

/* The list may grow and move meanwhile. */
static void try_on_clauses_with(ClauseSet *set, uint32_t clause, Literal literal)
{
    const Indices *others = &set->occurrences[literal];
    uint32_t count = clause_set_with(set, literal).count;
    clause_set_spend(set, EFFORT_OCCURRENCE * (uint64_t)count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = others->items[i];
        if (other == clause || set->signatures.items[clause] & ~set->signatures.items[other])
            continue;
        Span longer = lists_at(&set->clauses, other);
        clause_set_spend(set, longer.count);
        Literal needless = compare_clauses(lists_at(&set->clauses, clause), longer);
        if (needless == LITERAL_TRUE)
            clause_set_remove(set, other);
        else if (needless != NO_LITERAL)
            strengthen(set, other, needless);
    }
}

static uint32_t count_of_variable(const ClauseSet *set, Literal literal)
{
    return set->counts[literal] + set->counts[literal_complement(literal)];
}

void clause_set_simplify(ClauseSet *set)
{
    while (set->tried_count < lists_count(&set->clauses) && set->budget > 0) {
        uint32_t clause = set->tried_count++;
        if (!set->signatures.items[clause])
            continue;
        Span literals = lists_at(&set->clauses, clause);
        Literal rarest = LITERAL_FALSE;
        VECTOR_EACH (const Literal, literal, &literals)
            if (!rarest || count_of_variable(set, *literal) < count_of_variable(set, rarest))
                rarest = *literal;
        if (literals.count > 1 && count_of_variable(set, rarest) > LONGEST_SEARCHED)
            continue;
        try_on_clauses_with(set, clause, rarest);
        try_on_clauses_with(set, clause, literal_complement(rarest));
    }
}

void clause_set_write(const ClauseSet *set, Formula *formula)
{
    formula->clauses.items.count = formula->clauses.ends.count = 0;
    formula->is_contradictory |= set->has_empty_clause;
    for (uint32_t clause = 0; clause < lists_count(&set->clauses); clause++)
        if (set->signatures.items[clause])
            formula_add_clause(formula, lists_at(&set->clauses, clause));
}

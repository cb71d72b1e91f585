#include "unfold/reduct.h"

#include "base/sort.h"

enum {
    LONGEST_UNNAMED = 3, /* so that conditions do not grow along a chain of resolvents */
    MOST_SUBSUMERS = 64, /* to be tried for one literal, so that a clause has a bounded cost */
};

void reduct_add_member(Reduct *reduct, Atom atom, bool is_required)
{
    keyset_add(reduct->arena, &reduct->member_numbers, &atom, 1);
    vector_push(reduct->arena, &reduct->members, (ReductMember){atom, .is_required = is_required});
    vector_resize(reduct->arena, &reduct->index, 2 * (size_t)reduct->members.count);
}

void reduct_add_head(Reduct *reduct, Member member)
{
    vector_push(reduct->arena, &reduct->literals, literal_positive(member));
}

void reduct_add_premise(Reduct *reduct, Member member)
{
    vector_push(reduct->arena, &reduct->literals, literal_negative(member));
}

void reduct_add_condition(Reduct *reduct, Literal literal)
{
    vector_push(reduct->arena, &reduct->condition, literal);
}

static bool is_proper_subset(Span some, Span all)
{
    return some.count < all.count && span_includes(all, some);
}

static bool is_subsumed(Reduct *reduct, Span literals)
{
    VECTOR_EACH (const Literal, literal, &literals) {
        Indices *subsumers = &reduct->index.items[*literal].subsumers;
        uint32_t tried = MIN(subsumers->count, MOST_SUBSUMERS);
        reduct_spend(reduct, LITERAL_EFFORT * ((uint64_t)tried + 1));
        for (uint32_t i = tried; i-- > 0;) {
            uint32_t clause = subsumers->items[i];
            if (reduct->clauses.items[clause].is_removed)
                subsumers->items[i] = vector_pop(subsumers);
            else if (is_proper_subset(reduct_literals(reduct, clause), literals))
                return true;
        }
    }
    return false;
}

static void make_certain(Reduct *reduct, uint32_t clause)
{
    Span literals = reduct_literals(reduct, clause);
    ReductIndex *rarest = &reduct->index.items[literals.items[0]];
    VECTOR_EACH (const Literal, literal, &literals)
        if (reduct->index.items[*literal].count < rarest->count)
            rarest = &reduct->index.items[*literal];
    vector_push(reduct->arena, &rarest->subsumers, clause);
    reduct->clauses.items[clause].is_certain = true;
    vector_release(reduct->arena, &reduct->clauses.items[clause].cases);
}

static uint32_t clause_with(Reduct *reduct, Span literals)
{
    uint32_t clause = keyset_add(reduct->arena, &reduct->keys, literals.items, literals.count);
    if (clause < reduct->clauses.count)
        return clause;
    vector_push(reduct->arena, &reduct->clauses, (ReductClause){0});
    VECTOR_EACH (const Literal, literal, &literals) {
        vector_push(reduct->arena, &reduct->index.items[*literal].clauses, clause);
        reduct->index.items[*literal].count++;
    }
    return clause;
}

/* Empties the vector, and returns what it had, ascending and free of repeats. */
static Span take_sorted(Reduct *reduct, Literals *literals)
{
    reduct_spend(reduct, LITERAL_EFFORT * (uint64_t)literals->count);
    Span sorted = {literals->items, sort_unique(reduct->arena, literals->items, literals->count)};
    literals->count = 0;
    return sorted;
}

/* The literals are ascending. */
static const Literal *first_complementary(Span literals)
{
    for (uint32_t i = 1; i < literals.count; i++)
        if (literals.items[i] == literal_complement(literals.items[i - 1]))
            return &literals.items[i];
    return NULL;
}

void reduct_end_clause(Reduct *reduct)
{
    reduct_spend(reduct, CLAUSE_EFFORT);
    Span literals = take_sorted(reduct, &reduct->literals);
    Span condition = take_sorted(reduct, &reduct->condition);
    if (first_complementary(condition))
        return;
    const Literal *circular = first_complementary(literals);
    if (circular)
        reduct->members.items[literal_atom(*circular)].is_circular = true;
    if (circular || is_subsumed(reduct, literals))
        return;
    uint32_t number = clause_with(reduct, literals);
    ReductClause *clause = &reduct->clauses.items[number];
    if (clause->is_certain)
        return;
    if (!condition.count) {
        make_certain(reduct, number);
        return;
    }
    vector_push(reduct->arena, &clause->cases, lists_count(&reduct->conjunctions));
    lists_add(reduct->arena, &reduct->conjunctions, condition.items, condition.count);
}

static void remove_clause(Reduct *reduct, uint32_t clause)
{
    Span literals = reduct_literals(reduct, clause);
    VECTOR_EACH (const Literal, literal, &literals)
        reduct->index.items[*literal].count--;
    reduct->clauses.items[clause].is_removed = true;
}

Indices reduct_take_clauses(Reduct *reduct, Literal literal)
{
    Indices taken = {0}, *clauses = &reduct->index.items[literal].clauses;
    VECTOR_EACH (const uint32_t, clause, clauses)
        if (!reduct->clauses.items[*clause].is_removed &&
            !is_subsumed(reduct, reduct_literals(reduct, *clause)))
            vector_push(reduct->arena, &taken, *clause);
    VECTOR_EACH (const uint32_t, clause, clauses)
        if (!reduct->clauses.items[*clause].is_removed)
            remove_clause(reduct, *clause);
    return taken;
}

Span reduct_condition(Reduct *reduct, uint32_t clause)
{
    Indices *cases = &reduct->clauses.items[clause].cases;
    if (!cases->count)
        return (Span){0};
    Span first = lists_at(&reduct->conjunctions, cases->items[0]);
    if (cases->count == 1 && first.count <= LONGEST_UNNAMED)
        return first;

    Atom name = program_add_atom(reduct->program, TERM_NONE);
    VECTOR_EACH (const uint32_t, conjunction, cases) {
        Span body = lists_at(&reduct->conjunctions, *conjunction);
        program_add_normal_rule(reduct->program, name, body.items, body.count, 0);
    }
    cases->count = 1;
    cases->items[0] = lists_count(&reduct->conjunctions);
    lists_add(reduct->arena, &reduct->conjunctions, (Literal[]){literal_positive(name)}, 1);
    return lists_at(&reduct->conjunctions, cases->items[0]);
}

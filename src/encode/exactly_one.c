/* A demand is a set of literals of which one must hold: a clause, or one that the caller
 * knows of. A group over the same literals as a demand is exact.
 *
 * The pigeonhole principle gives more. If every vertex of a graph needs an arc in, and none may
 * have two arcs out, then each has an arc out. In general: when k disjoint demands lie within k
 * groups, each of those has a true literal. */
#include "encode/exactly_one.h"

#include "base/keyset.h"
#include "base/union_find.h"

typedef struct {
    Formula *formula;
    Arena *scratch;
    Lists demands;       /* disjoint */
    uint32_t *demand_of; /* by literal: its demand plus one */
    Lists holes;         /* the groups, then binary clauses read as groups */
    uint32_t *hole_of;   /* by literal: likewise */
} Pigeons;

/* The sorted literals of each group. */
typedef struct {
    KeySet sets;
    Indices group_of; /* by set */
} Catalogue;

static Catalogue catalogue_groups(Arena *arena, const Formula *formula)
{
    Catalogue catalogue = {0};
    for (uint32_t index = 0; index < lists_count(&formula->groups); index++) {
        Span group = lists_at(&formula->groups, index);
        if (keyset_add(arena, &catalogue.sets, group.items, group.count) ==
            catalogue.group_of.count)
            vector_push(arena, &catalogue.group_of, index);
    }
    return catalogue;
}

/* Returns whether a group has taken the sorted demand over. */
static bool make_exact(Formula *formula, const Catalogue *catalogue, Span demand)
{
    task_spend(arena_task(formula->arena), demand.count);
    uint32_t set = keyset_find(&catalogue->sets, demand.items, demand.count);
    if (set >= catalogue->group_of.count)
        return false;
    return formula->is_exact.items[catalogue->group_of.items[set]] = true;
}

static void add_demand(Pigeons *pigeons, Span demand)
{
    VECTOR_EACH (const Literal, literal, &demand)
        if (pigeons->demand_of[*literal])
            return;
    lists_add(pigeons->scratch, &pigeons->demands, demand.items, demand.count);
    VECTOR_EACH (const Literal, literal, &demand)
        pigeons->demand_of[*literal] = lists_count(&pigeons->demands);
}

/* "Exactly one of two" has been merged into one variable, which is a demand and a hole as well. */
static void demand_either_value(Pigeons *pigeons)
{
    const Formula *formula = pigeons->formula;
    bool *is_grouped = NEW_ARRAY(pigeons->scratch, bool, 2 * formula_variable_count(formula));
    VECTOR_EACH (const Literal, literal, &formula->groups.items) {
        is_grouped[*literal] = true;
        if (is_grouped[literal_complement(*literal)])
            add_demand(pigeons, (Span){(Literal[]){*literal, literal_complement(*literal)}, 2});
    }
}

/* Each literal of a demand goes to the largest hole that reaches beyond that demand. */
static void offer_hole(Pigeons *pigeons, Span literals)
{
    lists_add(pigeons->scratch, &pigeons->holes, literals.items, literals.count);
    bool spans_demands = false;
    VECTOR_EACH (const Literal, literal, &literals)
        spans_demands |= pigeons->demand_of[*literal] != pigeons->demand_of[literals.items[0]];
    VECTOR_EACH (const Literal, literal, &literals) {
        uint32_t *hole = &pigeons->hole_of[*literal];
        if (spans_demands &&
            (!*hole || lists_at(&pigeons->holes, *hole - 1).count < literals.count))
            *hole = lists_count(&pigeons->holes);
    }
}

static void find_holes(Pigeons *pigeons)
{
    const Formula *formula = pigeons->formula;
    for (uint32_t index = 0; index < lists_count(&formula->groups); index++)
        offer_hole(pigeons, lists_at(&formula->groups, index));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (clause.count != 2)
            continue;
        Literal pair[] = {literal_complement(clause.items[0]), literal_complement(clause.items[1])};
        if (pigeons->demand_of[pair[0]] && pigeons->demand_of[pair[1]])
            offer_hole(pigeons, (Span){pair, 2});
    }
    VECTOR_EACH (const Literal, literal, &pigeons->demands.items) {
        Literal pair[] = {*literal, literal_complement(*literal)};
        if (pigeons->hole_of[*literal])
            continue;
        Span hole = {pair, pigeons->demand_of[pair[1]] && !pigeons->hole_of[pair[1]] ? 2 : 1};
        lists_add(pigeons->scratch, &pigeons->holes, hole.items, hole.count);
        VECTOR_EACH (const Literal, member, &hole)
            pigeons->hole_of[*member] = lists_count(&pigeons->holes);
    }
}

/* Demands that share a hole are one flock, and each flock is counted against its own holes. */
static void fill_holes(Pigeons *pigeons)
{
    Formula *formula = pigeons->formula;
    uint32_t demand_count = lists_count(&pigeons->demands),
             hole_count = lists_count(&pigeons->holes);
    uint32_t *flocks = union_find_new(pigeons->scratch, demand_count);
    uint32_t *user = NEW_ARRAY(pigeons->scratch, uint32_t, hole_count); /* a demand plus one */
    int64_t *spare_holes = NEW_ARRAY(pigeons->scratch, int64_t, demand_count);
    VECTOR_EACH (const Literal, literal, &pigeons->demands.items) {
        uint32_t *known = &user[pigeons->hole_of[*literal] - 1],
                 demand = pigeons->demand_of[*literal];
        if (*known)
            flocks[union_find_root(flocks, demand - 1)] = union_find_root(flocks, *known - 1);
        *known = demand;
    }
    for (uint32_t demand = 0; demand < demand_count; demand++)
        spare_holes[union_find_root(flocks, demand)]--;
    for (uint32_t hole = 0; hole < hole_count; hole++)
        if (user[hole])
            spare_holes[union_find_root(flocks, user[hole] - 1)]++;

    for (uint32_t hole = 0; hole < hole_count; hole++) {
        int64_t spare = user[hole] ? spare_holes[union_find_root(flocks, user[hole] - 1)] : 1;
        Span literals = lists_at(&pigeons->holes, hole);
        formula->is_contradictory |= spare < 0;
        if (spare == 0 && hole < lists_count(&formula->groups))
            formula->is_exact.items[hole] = true;
        else if (spare == 0)
            formula_add_clause(formula, literals);
    }
}

void exactly_one_infer(Formula *formula, const Lists *demands)
{
    if (lists_count(&formula->groups) == 0)
        return;
    Arena *scratch = arena_child(formula->arena);
    uint32_t literal_count = 2 * formula_variable_count(formula);
    Pigeons pigeons = {.formula = formula,
                       .scratch = scratch,
                       .demand_of = NEW_ARRAY(scratch, uint32_t, literal_count),
                       .hole_of = NEW_ARRAY(scratch, uint32_t, literal_count)};
    Catalogue catalogue = catalogue_groups(scratch, formula);
    bool *is_dropped = NEW_ARRAY(scratch, bool, lists_count(&formula->clauses));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++)
        is_dropped[index] = make_exact(formula, &catalogue, lists_at(&formula->clauses, index));
    formula_rewrite_clauses(formula, is_dropped, NULL);

    for (uint32_t index = 0; index < lists_count(demands); index++) {
        make_exact(formula, &catalogue, lists_at(demands, index));
        add_demand(&pigeons, lists_at(demands, index));
    }
    for (uint32_t index = 0; index < lists_count(&formula->groups); index++)
        if (formula->is_exact.items[index])
            add_demand(&pigeons, lists_at(&formula->groups, index));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (clause.count == 2 && !literal_is_negative(clause.items[0]) &&
            !literal_is_negative(clause.items[1]))
            add_demand(&pigeons, clause);
    }
    demand_either_value(&pigeons);
    find_holes(&pigeons);
    fill_holes(&pigeons);
    arena_free(scratch);
}

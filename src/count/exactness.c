/* A demand is a set of literals of which one must hold: a clause, or the guards that could derive a
 * loop atom which must hold. An exclusion over the same literals as a demand is exact.
 *
 * The pigeonhole principle gives more. If every vertex of a graph needs an arc in, and none may
 * have two arcs out, then each has an arc out. In general: when k disjoint demands lie within k
 * exclusions, each of those has a true literal. */
#include "count/exactness.h"

#include "base/sort.h"
#include "base/union_find.h"

typedef struct {
    Formula *formula;
    Arena *scratch;
    Lists demands;       /* disjoint */
    uint32_t *demand_of; /* by literal: its demand plus one */
    Lists holes;         /* the exclusions, then binary clauses read as exclusions */
    uint32_t *hole_of;   /* by literal: likewise */
} Pigeons;

/* The sorted literals of each exclusion. */
typedef struct {
    KeySet sets;
    Indices exclusion_of; /* by set */
} Catalogue;

static Catalogue catalogue_exclusions(Arena *arena, const Formula *formula)
{
    Catalogue catalogue = {0};
    Literals literals = {0};
    for (uint32_t index = 0; index < lists_count(&formula->exclusions); index++) {
        Span exclusion = lists_at(&formula->exclusions, index);
        literals.count = 0;
        vector_append(arena, &literals, exclusion.items, exclusion.count);
        sort_unique(arena, literals.items, literals.count);
        if (keyset_add(arena, &catalogue.sets, literals.items, literals.count) ==
            catalogue.exclusion_of.count)
            vector_push(arena, &catalogue.exclusion_of, index);
    }
    return catalogue;
}

/* Returns whether an exclusion has taken the sorted demand over. */
static bool make_exact(Formula *formula, const Catalogue *catalogue, Span demand)
{
    task_spend(arena_task(formula->arena), demand.count);
    uint32_t set = keyset_find(&catalogue->sets, demand.items, demand.count);
    if (set >= catalogue->exclusion_of.count)
        return false;
    return formula->is_exact.items[catalogue->exclusion_of.items[set]] = true;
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

static void demand_support(Pigeons *pigeons, const Catalogue *catalogue)
{
    Formula *formula = pigeons->formula;
    GraphBuilder guards = graph_builder(pigeons->scratch, formula->members.count);
    while (graph_next_pass(&guards))
        VECTOR_EACH (const HornRule, rule, &formula->rules)
            graph_add_edge(&guards, rule->head, rule->guard);
    for (Member member = 0; member < formula->members.count; member++) {
        if (!formula_forces(formula, literal_positive(formula->members.items[member].variable)))
            continue;
        Literal *literals = guards.graph.targets + guards.graph.starts[member];
        uint32_t count = graph_successors(&guards.graph, member).count;
        Span demand = {literals, sort_unique(pigeons->scratch, literals, count)};
        make_exact(formula, catalogue, demand);
        add_demand(pigeons, demand);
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
    for (uint32_t index = 0; index < lists_count(&formula->exclusions); index++)
        offer_hole(pigeons, lists_at(&formula->exclusions, index));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (clause.count != 2)
            continue;
        Literal pair[] = {literal_complement(clause.items[0]), literal_complement(clause.items[1])};
        if (pigeons->demand_of[pair[0]] && pigeons->demand_of[pair[1]])
            offer_hole(pigeons, (Span){pair, 2});
    }
    VECTOR_EACH (const Literal, literal, &pigeons->demands.items)
        if (!pigeons->hole_of[*literal]) {
            lists_add(pigeons->scratch, &pigeons->holes, literal, 1);
            pigeons->hole_of[*literal] = lists_count(&pigeons->holes);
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
        if (spare == 0 && hole < lists_count(&formula->exclusions))
            formula->is_exact.items[hole] = true;
        else if (spare == 0)
            lists_add(formula->arena, &formula->clauses, literals.items, literals.count);
    }
}

void exactness_infer(Formula *formula)
{
    if (lists_count(&formula->exclusions) == 0)
        return;
    Arena *scratch = arena_child(formula->arena);
    uint32_t literal_count = 2 * formula_variable_count(formula);
    Pigeons pigeons = {.formula = formula,
                       .scratch = scratch,
                       .demand_of = NEW_ARRAY(scratch, uint32_t, literal_count),
                       .hole_of = NEW_ARRAY(scratch, uint32_t, literal_count)};
    Catalogue catalogue = catalogue_exclusions(scratch, formula);
    bool *is_dropped = NEW_ARRAY(scratch, bool, lists_count(&formula->clauses));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++)
        is_dropped[index] = make_exact(formula, &catalogue, lists_at(&formula->clauses, index));
    formula_drop_clauses(formula, is_dropped);

    demand_support(&pigeons, &catalogue);
    for (uint32_t index = 0; index < lists_count(&formula->exclusions); index++)
        if (formula->is_exact.items[index])
            add_demand(&pigeons, lists_at(&formula->exclusions, index));
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++) {
        Span clause = lists_at(&formula->clauses, index);
        if (clause.count == 2 && !literal_is_negative(clause.items[0]) &&
            !literal_is_negative(clause.items[1]))
            add_demand(&pigeons, clause);
    }
    find_holes(&pigeons);
    fill_holes(&pigeons);
    arena_free(scratch);
}

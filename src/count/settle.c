#include "count/settle.h"

#include "base/sort.h"

/* Each round reads every sum. Stopping early only leaves more for the sweep to find out. */
enum { SUM_ROUNDS = 8 };

typedef struct {
    Formula *formula;
    Arena *scratch;
    Graph clauses_with;  /* by literal */
    uint32_t *unrefuted; /* by clause: its literals that are not known to fail */
    Literals trail;
    uint32_t propagated;
    Literals literals;
} Settling;

static void force(Settling *settling, Literal literal)
{
    Formula *formula = settling->formula;
    if (formula_forces(formula, literal_complement(literal))) {
        formula->is_contradictory = true;
    } else if (!formula_forces(formula, literal)) {
        formula->status.items[literal_atom(literal)] =
            literal_is_negative(literal) ? STATUS_FALSE : STATUS_TRUE;
        vector_push(settling->scratch, &settling->trail, literal);
    }
}

/* For a clause with at most one literal left. */
static void force_last_literal(Settling *settling, uint32_t clause)
{
    Span literals = lists_at(&settling->formula->clauses, clause);
    VECTOR_EACH (const Literal, literal, &literals)
        if (!formula_forces(settling->formula, literal_complement(*literal))) {
            force(settling, *literal);
            return;
        }
    settling->formula->is_contradictory = true;
}

static void propagate_clauses(Settling *settling)
{
    while (settling->propagated < settling->trail.count) {
        Literal failed = literal_complement(settling->trail.items[settling->propagated++]);
        Span clauses = graph_successors(&settling->clauses_with, failed);
        task_spend(arena_task(settling->scratch), clauses.count + 1);
        VECTOR_EACH (const uint32_t, clause, &clauses)
            if (--settling->unrefuted[*clause] <= 1)
                force_last_literal(settling, *clause);
    }
}

/* Takes the decided summands out of the sum, and turns decided thresholds into its range. Returns
 * the weight that is left. */
static Weight reduce_sum(Formula *formula, Sum *sum)
{
    Weight certain = 0, open = 0;
    uint32_t kept = 0;
    task_spend(arena_task(formula->arena), sum->summands.count + sum->thresholds.count);
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        if (formula_forces(formula, summand->literal))
            certain += summand->weight;
        if (formula_is_open(formula, literal_atom(summand->literal))) {
            open += summand->weight;
            sum->summands.items[kept++] = *summand;
        }
    }
    sum->summands.count = kept;
    sum->least = MAX(sum->least - certain, 0);
    sum->most = MIN(sum->most - certain, open);

    kept = 0;
    VECTOR_EACH (Threshold, threshold, &sum->thresholds) {
        threshold->bound -= certain;
        if (formula_is_open(formula, threshold->reached))
            sum->thresholds.items[kept++] = *threshold;
        else if (formula_forces(formula, literal_positive(threshold->reached)))
            sum->least = MAX(sum->least, threshold->bound);
        else
            sum->most = MIN(sum->most, threshold->bound - 1);
    }
    sum->thresholds.count = kept;
    if (sum->least > sum->most)
        formula->is_contradictory = true;
    return open;
}

static void propagate_sum(Settling *settling, Sum *sum)
{
    Weight open = reduce_sum(settling->formula, sum);
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
        if (threshold->bound <= sum->least || threshold->bound > sum->most)
            force(settling, literal_positive(threshold->reached) + (threshold->bound > sum->most));
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        if (summand->weight > sum->most)
            force(settling, literal_complement(summand->literal));
        if (open - summand->weight < sum->least)
            force(settling, summand->literal);
    }
}

static void propagate(Settling *settling)
{
    Formula *formula = settling->formula;
    for (uint32_t clause = 0; clause < lists_count(&formula->clauses); clause++) {
        settling->unrefuted[clause] = lists_at(&formula->clauses, clause).count;
        if (settling->unrefuted[clause] <= 1)
            force_last_literal(settling, clause);
    }
    propagate_clauses(settling);
    for (uint32_t round = 0, known = 0; round < SUM_ROUNDS && known < settling->trail.count;
         round++) {
        known = settling->trail.count;
        VECTOR_EACH (Sum, sum, &formula->sums) {
            if (formula->is_contradictory)
                return;
            propagate_sum(settling, sum);
            propagate_clauses(settling);
        }
    }
}

/* Leaves the clause's open literals in `literals`. Returns false if the clause always holds. */
static bool reduce_clause(Settling *settling, Span clause)
{
    Literals *literals = &settling->literals;
    literals->count = 0;
    vector_reserve(settling->scratch, literals, clause.count);
    VECTOR_EACH (const Literal, literal, &clause) {
        if (formula_forces(settling->formula, *literal))
            return false;
        if (formula_is_open(settling->formula, literal_atom(*literal)))
            vector_push(settling->scratch, literals, *literal);
    }
    literals->count = sort_unique(settling->scratch, literals->items, literals->count);
    for (uint32_t i = 1; i < literals->count; i++)
        if (literals->items[i] == literal_complement(literals->items[i - 1]))
            return false;
    return true;
}

static void reduce_clauses(Settling *settling)
{
    Formula *formula = settling->formula;
    Lists reduced = {0};
    for (uint32_t clause = 0; clause < lists_count(&formula->clauses); clause++)
        if (reduce_clause(settling, lists_at(&formula->clauses, clause)))
            lists_add(formula->arena, &reduced, settling->literals.items, settling->literals.count);
    lists_release(formula->arena, &formula->clauses);
    formula->clauses = reduced;
}

/* Replaces the sum by the sum of the complements, which says the same. */
static void turn_over(Sum *sum, Weight total)
{
    VECTOR_EACH (Summand, summand, &sum->summands)
        summand->literal = literal_complement(summand->literal);
    Weight least = total - sum->most;
    sum->most = total - sum->least;
    sum->least = least;
}

/* Adds a simpler constraint that says what the sum does, if there is one. `reached` holds when the
 * sum gets to `bound`, its only threshold, if it has one. */
static bool replace_sum(Settling *settling, const Sum *sum, Weight total, Weight bound,
                        Literal reached)
{
    Formula *formula = settling->formula;
    Literals *literals = &settling->literals;
    Weight lightest = total, heaviest = 0;
    literals->count = 0;
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        lightest = MIN(lightest, summand->weight);
        heaviest = MAX(heaviest, summand->weight);
        vector_push(settling->scratch, literals, summand->literal);
    }
    if (sum->thresholds.count) {
        if (sum->least > 0 || sum->most < total || bound <= 0 || bound > lightest)
            return false;
        VECTOR_EACH (Literal, literal, literals)
            *literal = literal_complement(*literal);
        formula->roles.items[literal_atom(reached)] = ROLE_GATE;
        formula_equate(formula, literal_complement(reached), literals->items, literals->count);
        return true;
    }
    if (sum->least <= lightest && sum->most == total) {
        if (sum->least > 0)
            lists_add(formula->arena, &formula->clauses, literals->items, literals->count);
        return true;
    }
    if (sum->least > lightest || heaviest > sum->most || 2 * lightest <= sum->most)
        return false;
    formula_add_exclusion(formula, literals, sum->least > 0);
    return true;
}

static bool simplify_sum(Settling *settling, Sum *sum)
{
    Weight total = reduce_sum(settling->formula, sum);
    if (sum->thresholds.count > 1 || settling->formula->is_contradictory)
        return false;
    Threshold only = sum->thresholds.count ? sum->thresholds.items[0] : (Threshold){0};
    if (replace_sum(settling, sum, total, only.bound, literal_positive(only.reached)))
        return true;
    turn_over(sum, total);
    bool is_replaced =
        replace_sum(settling, sum, total, total - only.bound + 1, literal_negative(only.reached));
    turn_over(sum, total);
    return is_replaced;
}

void settle_formula(Formula *formula)
{
    Arena *scratch = arena_child(formula->arena);
    Settling settling = {
        .formula = formula,
        .scratch = scratch,
        .clauses_with =
            lists_index(scratch, &formula->clauses, 2 * formula_variable_count(formula)),
        .unrefuted = NEW_ARRAY(scratch, uint32_t, lists_count(&formula->clauses)),
    };
    propagate(&settling);
    if (!formula->is_contradictory) {
        reduce_clauses(&settling);
        uint32_t kept = 0;
        VECTOR_EACH (Sum, sum, &formula->sums)
            if (!simplify_sum(&settling, sum))
                formula->sums.items[kept++] = *sum;
        formula->sums.count = kept;
    }
    arena_free(scratch);
}

/* Each clause counts its false literals. A probe is the same propagation, cut short and undone. */
#include "encode/unit_propagation.h"

/* Each round reads every sum. Stopping early only leaves more for the engine to find out. */
enum { SUM_ROUNDS = 8 };

/* How many literals a probe follows, and how many clauses it reads for each. */
enum { PROBE_REACH = 16 };

typedef struct {
    Formula *formula;
    Arena *scratch;
    Literal *values;       /* by variable: a constant, or its own literal */
    Graph clauses_with;    /* by literal; built when it is first needed */
    uint32_t *false_count; /* by clause */
    Literals trail;
    uint32_t propagated;
    bool has_conflict;
} UnitPropagator;

static Literal value_of(const UnitPropagator *units, Literal literal)
{
    return literal_under(units->values, literal);
}

static void assign(UnitPropagator *units, Literal literal)
{
    units->has_conflict |= value_of(units, literal) == LITERAL_FALSE;
    if (!literal_is_open(value_of(units, literal)))
        return;
    units->values[literal_atom(literal)] = LITERAL_TRUE ^ literal_is_negative(literal);
    vector_push(units->scratch, &units->trail, literal);
}

/* For a clause with at most one literal that is not false. */
static void assign_last_literal(UnitPropagator *units, Span clause)
{
    uint32_t position = 0;
    while (position + 1 < clause.count && value_of(units, clause.items[position]) == LITERAL_FALSE)
        position++;
    assign(units, clause.items[position]);
}

static Span clauses_against(UnitPropagator *units, Literal literal, uint32_t reach)
{
    const Formula *formula = units->formula;
    if (!units->false_count) {
        units->clauses_with =
            lists_index(units->scratch, &formula->clauses, 2 * formula_variable_count(formula));
        units->false_count = NEW_ARRAY(units->scratch, uint32_t, lists_count(&formula->clauses));
    }
    Span clauses = graph_successors(&units->clauses_with, literal_complement(literal));
    clauses.count = MIN(clauses.count, reach);
    task_spend(arena_task(units->scratch), clauses.count + 1);
    return clauses;
}

static void propagate_clauses(UnitPropagator *units, uint32_t reach)
{
    for (uint32_t done = 0; done < reach && units->propagated < units->trail.count; done++) {
        Span indices = clauses_against(units, units->trail.items[units->propagated++], reach);
        VECTOR_EACH (const uint32_t, index, &indices) {
            Span clause = lists_at(&units->formula->clauses, *index);
            if (++units->false_count[*index] + 1 >= clause.count)
                assign_last_literal(units, clause);
        }
    }
}

static void propagate_sum(UnitPropagator *units, const Sum *sum)
{
    Weight low = 0, high = 0;
    task_spend(arena_task(units->scratch), sum->summands.count + sum->thresholds.count);
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        low += value_of(units, summand->literal) == LITERAL_TRUE ? summand->weight : 0;
        high += value_of(units, summand->literal) != LITERAL_FALSE ? summand->weight : 0;
    }
    Weight least = MAX(sum->least, low), most = MIN(sum->most, high);
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
        if (value_of(units, threshold->reached) == LITERAL_TRUE)
            least = MAX(least, threshold->bound);
        if (value_of(units, threshold->reached) == LITERAL_FALSE)
            most = MIN(most, threshold->bound - 1);
    }
    units->has_conflict |= least > most;
    VECTOR_EACH (const Summand, summand, &sum->summands) {
        bool is_too_heavy = low + summand->weight > most;
        if (literal_is_open(value_of(units, summand->literal)) &&
            (is_too_heavy || high - summand->weight < least))
            assign(units, summand->literal ^ is_too_heavy);
    }
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds)
        if (threshold->bound <= least || threshold->bound > most)
            assign(units, threshold->reached ^ (threshold->bound > most));
}

static void propagate(UnitPropagator *units)
{
    propagate_clauses(units, UINT32_MAX);
    for (uint32_t round = 0, known = UINT32_MAX; round < SUM_ROUNDS && known != units->trail.count;
         round++) {
        known = units->trail.count;
        VECTOR_EACH (const Sum, sum, &units->formula->sums) {
            propagate_sum(units, sum);
            propagate_clauses(units, UINT32_MAX);
        }
    }
}

static void suppose(UnitPropagator *units, Literal literal)
{
    assign(units, literal);
    propagate_clauses(units, PROBE_REACH);
}

/* Ends a probe that began with so long a trail, and returns whether it met a conflict. */
static bool retract(UnitPropagator *units, uint32_t length)
{
    while (units->propagated > length) {
        Span indices = clauses_against(units, units->trail.items[--units->propagated], PROBE_REACH);
        VECTOR_EACH (const uint32_t, index, &indices)
            units->false_count[*index]--;
    }
    while (units->trail.count > length) {
        Variable variable = literal_atom(vector_pop(&units->trail));
        units->values[variable] = literal_positive(variable);
    }
    bool has_failed = units->has_conflict;
    units->has_conflict = false;
    return has_failed;
}

/* Some literals that hold if any summand does. */
static void find_common_consequences(UnitPropagator *units, const Sum *sum, Literals *common)
{
    uint32_t root = units->trail.count;
    common->count = 0;
    for (uint32_t index = 0; index < sum->summands.count && (index == 0 || common->count);
         index++) {
        suppose(units, sum->summands.items[index].literal);
        for (uint32_t i = root; index == 0 && i < MIN(units->trail.count, root + PROBE_REACH); i++)
            vector_push(units->scratch, common, units->trail.items[i]);
        uint32_t kept = 0;
        VECTOR_EACH (const Literal, literal, common)
            if (units->has_conflict || value_of(units, *literal) == LITERAL_TRUE)
                common->items[kept++] = *literal;
        common->count = kept;
        retract(units, root);
    }
}

static void probe_thresholds(UnitPropagator *units, const Sum *sum, Literals *common)
{
    common->count = 0;
    VECTOR_EACH (const Threshold, threshold, &sum->thresholds) {
        if (units->has_conflict || !literal_is_open(value_of(units, threshold->reached)))
            continue;
        if (!common->count)
            find_common_consequences(units, sum, common);
        if (!common->count)
            return;
        uint32_t root = units->trail.count;
        assign(units, threshold->reached);
        VECTOR_EACH (const Literal, literal, common)
            suppose(units, *literal);
        if (retract(units, root)) {
            assign(units, literal_complement(threshold->reached));
            propagate_clauses(units, UINT32_MAX);
        }
    }
}

bool unit_propagate(Formula *formula, Literal *substitution, bool probes)
{
    UnitPropagator units = {.formula = formula, .scratch = arena_child(formula->arena)};
    units.values = substitution;
    for (uint32_t index = 0; index < lists_count(&formula->clauses); index++)
        if (lists_at(&formula->clauses, index).count == 1)
            assign_last_literal(&units, lists_at(&formula->clauses, index));
    propagate(&units);
    Literals common = {0};
    for (uint32_t index = 0; probes && index < formula->sums.count; index++)
        probe_thresholds(&units, &formula->sums.items[index], &common);
    formula->is_contradictory |= units.has_conflict;
    arena_free(units.scratch);
    return units.trail.count > 0;
}

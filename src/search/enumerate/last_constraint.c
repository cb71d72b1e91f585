/* The first constraint that is still open gives the list. Each later one must have the same open
 * literals, or their complements, and narrows the range. */
#include "search/enumerate/last_constraint.h"

#include "base/sort.h"
#include "search/propagators/inequality.h"

typedef struct {
    Solver *solver;
    Arena *scratch;
    bool *is_listed; /* by literal; null until a constraint is open */
    uint32_t length, least, most;
    Literals open; /* of the constraint at hand */
} Remainder;

static bool lists_all(const Remainder *remainder, Literal negate)
{
    VECTOR_EACH (const Literal, literal, &remainder->open)
        if (!remainder->is_listed[*literal ^ negate])
            return false;
    return remainder->open.count == remainder->length;
}

/* Requires so many of the open literals to hold. Returns false if they are another list. */
static bool require(Remainder *remainder, uint32_t least)
{
    if (!remainder->is_listed) {
        remainder->is_listed =
            NEW_ARRAY(remainder->scratch, bool, 2 * remainder->solver->problem->variable_count);
        VECTOR_EACH (const Literal, literal, &remainder->open)
            remainder->is_listed[*literal] = true;
        remainder->length = remainder->most = remainder->open.count;
    }
    if (lists_all(remainder, 0))
        remainder->least = MAX(remainder->least, least);
    else if (lists_all(remainder, 1))
        remainder->most = MIN(remainder->most, remainder->length - least);
    else
        return false;
    return true;
}

/* Collects those with no value, and returns whether one of the others holds. */
static bool read_literals(Remainder *remainder, Span literals, Literal negate)
{
    Solver *solver = remainder->solver;
    bool is_any_true = false;
    remainder->open.count = 0;
    solver_spend(solver, 2 * (uint64_t)literals.count + 2);
    VECTOR_EACH (const Literal, literal, &literals) {
        is_any_true |= solver_is_true(solver, *literal);
        if (solver_is_unset(solver, *literal))
            vector_push(remainder->scratch, &remainder->open, *literal ^ negate);
    }
    return is_any_true;
}

static bool take_clause(Remainder *remainder, Span clause)
{
    return read_literals(remainder, clause, 0) || require(remainder, 1);
}

/* All but one of its members fail. */
static bool take_group(Remainder *remainder, Span group)
{
    read_literals(remainder, group, 1);
    return remainder->open.count < 2 || require(remainder, remainder->open.count - 1);
}

/* A threshold that is equivalent to one of its own summands stands beside it in an inequality. */
static bool has_distinct_variables(Remainder *remainder)
{
    Literals *open = &remainder->open;
    bool are_distinct = sort_unique(remainder->scratch, open->items, open->count) == open->count;
    for (uint32_t index = 1; index < open->count; index++)
        are_distinct &= open->items[index] != literal_complement(open->items[index - 1]);
    return are_distinct;
}

static bool take_inequality(Remainder *remainder, uint32_t inequality)
{
    Solver *solver = remainder->solver;
    AddendSpan addends = problem_addends(solver->problem, inequality);
    Weight undecided = 0, lightest = INT64_MAX, heaviest = 0;
    remainder->open.count = 0;
    solver_spend(solver, 2 * (uint64_t)addends.count + 2);
    VECTOR_EACH (const Addend, addend, &addends)
        if (solver_is_unset(solver, addend->literal)) {
            vector_push(remainder->scratch, &remainder->open, addend->literal);
            undecided += addend->weight;
            lightest = MIN(lightest, addend->weight);
            heaviest = MAX(heaviest, addend->weight);
        }
    Weight slack = solver->slacks[inequality].left;
    return slack >= undecided ||
           (lightest == heaviest && has_distinct_variables(remainder) &&
            require(remainder, remainder->open.count - (uint32_t)(slack / lightest)));
}

static bool take_constraints(Remainder *remainder)
{
    const Problem *problem = remainder->solver->problem;
    for (uint32_t index = 0; index < problem->groups.vertex_count; index++)
        if (!take_group(remainder, graph_successors(&problem->groups, index)))
            return false;
    for (uint32_t index = 0; index < problem->inequalities.count; index++)
        if (!take_inequality(remainder, index))
            return false;
    for (uint32_t index = 0; index < problem->clauses.vertex_count; index++)
        if (!take_clause(remainder, graph_successors(&problem->clauses, index)))
            return false;
    for (Literal literal = 0; literal < 2 * problem->variable_count; literal++) {
        Span implied = graph_successors(&problem->implications, literal);
        VECTOR_EACH (const Literal, other, &implied)
            if (!take_clause(remainder,
                             (Span){(Literal[]){literal_complement(literal), *other}, 2}))
                return false;
    }
    return true;
}

/* How many subsets of the list have fewer members than the bound. Beyond the middle, that is all
 * but those with fewer non-members than the rest. */
static Natural subsets_below(const Remainder *remainder, uint32_t bound)
{
    Arena *arena = remainder->scratch;
    uint32_t length = remainder->length;
    Natural sum = {0}, binomial = natural_of(1);
    if (bound > length / 2 + 1) {
        Natural others = subsets_below(remainder, length + 1 - bound);
        sum = natural_of(1);
        natural_shift_left(arena, &sum, length);
        natural_subtract(&sum, &others);
        return sum;
    }
    for (uint32_t size = 0; size < bound; size++) {
        natural_add(arena, &sum, &binomial);
        Natural factor = natural_of(length - size), divisor = natural_of(size + 1);
        Natural product = natural_multiply(arena, &binomial, &factor);
        natural_release(arena, &binomial);
        binomial = natural_divide(arena, &product, &divisor, NULL);
        natural_release(arena, &product);
        solver_spend(remainder->solver, 10 * (uint64_t)binomial.length + 30);
    }
    return sum;
}

bool last_constraint_count(Solver *solver, Natural *count)
{
    Remainder remainder = {.solver = solver, .scratch = arena_child(solver->arena)};
    bool is_last = take_constraints(&remainder);
    if (is_last) {
        Natural within = subsets_below(&remainder, remainder.most + 1);
        Natural few = subsets_below(&remainder, MIN(remainder.least, remainder.most + 1));
        natural_subtract(&within, &few);
        *count = natural_copy(solver->arena, &within);
        uint32_t unset = solver->problem->variable_count - solver->trail_count;
        natural_shift_left(solver->arena, count, unset - remainder.length);
    }
    arena_free(remainder.scratch);
    return is_last;
}

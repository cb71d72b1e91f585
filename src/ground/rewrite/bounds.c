/* Safety by bounds: `0 < X < Y < 4` makes X and Y safe, because it confines each to an interval.
 *
 * Every linear comparison and range in scope is read as inequalities of the form
 * constant + sum of coefficient * variable >= 0, and bounds are passed from one variable to the
 * next until nothing changes. The result only has to contain all solutions, since the comparisons
 * stay in the rule. So it is sound to skip whatever is not linear or would overflow, and to stop
 * early. */
#include "ground/rewrite/safety.h"

/* Each round passes a bound along at least one more link, or else narrows a cycle by a step. */
enum { SPARE_ROUNDS = 64 };

#define UNBOUNDED_BELOW INT64_MIN
#define UNBOUNDED_ABOVE INT64_MAX

typedef struct {
    int64_t low, high;
    uint32_t place; /* plus one: its addend in the inequality being read, if it is there */
} UnknownRange;

typedef struct {
    uint32_t unknown;
    int64_t coefficient;
} LinearTerm;

typedef struct {
    VECTOR(LinearTerm) addends;
    int64_t constant;
} LinearInequality;

typedef struct {
    Arena *arena;
    const TermTable *terms;
    KeySet variables;
    VECTOR(UnknownRange) unknowns; /* by their number in that set */
    VECTOR(LinearInequality) inequalities;
    LinearInequality reading;
    bool is_contradictory; /* some variable has no value left, so none has */
} LinearSystem;

/* Adds a product to a total, unless that overflows. */
static bool accumulate(int64_t *total, int64_t a, int64_t b)
{
    int64_t product = 0;
    return !__builtin_mul_overflow(a, b, &product) &&
           !__builtin_add_overflow(*total, product, total);
}

__attribute__((noinline)) static bool add_variable(LinearSystem *system, RuleVariable variable,
                                                   int64_t factor)
{
    uint32_t number = keyset_add(system->arena, &system->variables, &variable, 1);
    if (number == system->unknowns.count)
        vector_push(system->arena, &system->unknowns,
                    (UnknownRange){UNBOUNDED_BELOW, UNBOUNDED_ABOVE, 0});
    LinearInequality *reading = &system->reading;
    uint32_t *place = &system->unknowns.items[number].place;
    if (!*place || *place > reading->addends.count ||
        reading->addends.items[*place - 1].unknown != number) {
        vector_push(system->arena, &reading->addends, (LinearTerm){number, 0});
        *place = reading->addends.count;
    }
    return accumulate(&reading->addends.items[*place - 1].coefficient, factor, 1);
}

/* Adds a multiple of the pattern to the inequality being read, if it is linear. */
static bool add_multiple(LinearSystem *system, const Pattern *pattern, int64_t factor)
{
    const Pattern *operands = pattern->items;
    if (factor == INT64_MIN)
        return false;
    switch (pattern->kind) {
    case EXPRESSION_VALUE:
        return pattern_is_integer(system->terms, pattern) &&
               accumulate(&system->reading.constant, factor,
                          term_integer_value(system->terms, pattern->value));
    case EXPRESSION_VARIABLE:
        return add_variable(system, pattern->variable, factor);
    case EXPRESSION_MINUS:
        return add_multiple(system, &operands[0], -factor);
    case EXPRESSION_ADD:
    case EXPRESSION_SUBTRACT:
        return add_multiple(system, &operands[0], factor) &&
               add_multiple(system, &operands[1],
                            pattern->kind == EXPRESSION_ADD ? factor : -factor);
    case EXPRESSION_MULTIPLY: {
        bool is_left_known = pattern_is_integer(system->terms, &operands[0]);
        if (!pattern_is_integer(system->terms, &operands[!is_left_known]))
            return false;
        int64_t known = term_integer_value(system->terms, operands[!is_left_known].value);
        Number scaled = arithmetic_apply(EXPRESSION_MULTIPLY, factor, known);
        return scaled.status == NUMBER_EXACT &&
               add_multiple(system, &operands[is_left_known], scaled.value);
    }
    default:
        return false;
    }
}

/* Records smaller + gap <= larger. */
static void add_inequality(LinearSystem *system, const Pattern *smaller, const Pattern *larger,
                           int64_t gap)
{
    system->reading = (LinearInequality){.constant = -gap};
    if (add_multiple(system, larger, 1) && add_multiple(system, smaller, -1))
        vector_push(system->arena, &system->inequalities, system->reading);
}

static void read_goal(LinearSystem *system, const Goal *goal)
{
    if (goal->kind == GOAL_RANGE) {
        add_inequality(system, &goal->right.items[0], &goal->left, 0);
        add_inequality(system, &goal->left, &goal->right.items[1], 0);
    } else if (goal->kind == GOAL_COMPARISON) {
        int64_t gap = !relation_holds(goal->relation, 0);
        if (!relation_holds(goal->relation, 1))
            add_inequality(system, &goal->left, &goal->right, gap);
        if (!relation_holds(goal->relation, -1))
            add_inequality(system, &goal->right, &goal->left, gap);
    }
}

/* The value of its variable that makes an addend largest. */
static int64_t best_value(const LinearSystem *system, const LinearTerm *addend)
{
    const UnknownRange *unknown = &system->unknowns.items[addend->unknown];
    if (!addend->coefficient)
        return 0;
    return addend->coefficient > 0 ? unknown->high : unknown->low;
}

static bool is_unbounded(int64_t value)
{
    return value == UNBOUNDED_BELOW || value == UNBOUNDED_ABOVE;
}

/* Uses addend + rest >= 0, and says whether that narrowed the variable. */
static bool narrow(LinearSystem *system, const LinearTerm *addend, int64_t rest)
{
    if (!addend->coefficient || addend->coefficient == INT64_MIN || rest == INT64_MIN)
        return false;
    int64_t size = addend->coefficient > 0 ? addend->coefficient : -addend->coefficient;
    int64_t quotient = rest / size - (rest % size < 0); /* rounded down */
    UnknownRange *unknown = &system->unknowns.items[addend->unknown], before = *unknown;
    if (addend->coefficient > 0)
        unknown->low = MAX(unknown->low, -quotient);
    else
        unknown->high = MIN(unknown->high, quotient);
    system->is_contradictory |= unknown->low > unknown->high;
    return unknown->low != before.low || unknown->high != before.high;
}

static bool propagate(LinearSystem *system, const LinearInequality *inequality)
{
    int64_t most = inequality->constant;
    uint32_t unbounded_count = 0;
    task_spend(arena_task(system->arena), 10 * (size_t)inequality->addends.count);
    VECTOR_EACH (const LinearTerm, addend, &inequality->addends) {
        int64_t value = best_value(system, addend);
        if (is_unbounded(value))
            unbounded_count++;
        else if (!accumulate(&most, addend->coefficient, value))
            return false;
    }
    bool has_narrowed = false;
    VECTOR_EACH (const LinearTerm, addend, &inequality->addends) {
        int64_t value = best_value(system, addend), rest = most;
        if (is_unbounded(value)
                ? unbounded_count == 1
                : !unbounded_count && accumulate(&rest, addend->coefficient, -value))
            has_narrowed |= narrow(system, addend, rest);
    }
    return has_narrowed;
}

static void solve(LinearSystem *system)
{
    bool has_narrowed = true;
    for (uint32_t round = 0; has_narrowed && round < system->unknowns.count + SPARE_ROUNDS;
         round++) {
        has_narrowed = false;
        VECTOR_EACH (const LinearInequality, inequality, &system->inequalities)
            has_narrowed |= !system->is_contradictory && propagate(system, inequality);
    }
}

static void add_range(RuleRewriter *rewriter, RuleVariable variable, const UnknownRange *unknown)
{
    Location location = rewriter->variables.items[variable].location;
    Pattern *ends = NEW_ARRAY(rewriter->arena, Pattern, 2);
    ends[0] = pattern_of_value(term_integer(rewriter->terms, unknown->low), location);
    ends[1] = pattern_of_value(term_integer(rewriter->terms, unknown->high), location);
    Pattern interval = {EXPRESSION_INTERVAL, .location = location, .count = 2, .items = ends};
    rewrite_add_range(rewriter, pattern_of_variable(variable, location), interval, location);
}

void bounds_add_ranges(RuleRewriter *rewriter, const RuleVariables *variables)
{
    LinearSystem system = {.arena = arena_child(rewriter->arena), .terms = rewriter->terms};
    for (const Scope *scope = rewriter->scope; scope; scope = scope->outer)
        VECTOR_EACH (const GoalPointer, goal, &scope->conjunction.goals)
            read_goal(&system, *goal);
    solve(&system);
    VECTOR_EACH (const RuleVariable, variable, variables) {
        uint32_t number = keyset_find(&system.variables, variable, 1);
        if (number >= system.unknowns.count)
            continue;
        const UnknownRange empty = {.low = 1, .high = 0};
        const UnknownRange *unknown =
            system.is_contradictory ? &empty : &system.unknowns.items[number];
        if (!is_unbounded(unknown->low) && !is_unbounded(unknown->high))
            add_range(rewriter, *variable, unknown);
    }
    arena_free(system.arena);
}

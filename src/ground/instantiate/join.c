/* Each kind of step has a function that finds its first match, and each loop one that finds the
 * next. join_next, at the end, walks forward over first matches and back to next ones. */
#include "ground/instantiate/join.h"

#include "ground/aggregates/instantiate.h"

#include <inttypes.h>

enum {
    PREFETCH_DISTANCE = 32, /* how many rows ahead a loop asks for their records */
    LOOKUP_DISTANCE = 12,   /* and for what it will look up */
    LEAST_BYTES_PER_ATOM = 32,
    LONG_RANGE = 1 << 16, /* shorter ones are not worth a look at the memory left */
};

/* No interval of clingo's is longer, and going through this one takes minutes. */
#define LONGEST_RANGE ((uint64_t)1 << 32)

static inline bool rebind(Evaluator *evaluator, const JoinStep *step, const Pattern *pattern,
                          Term term)
{
    for (uint32_t i = 0; i < step->binds.count; i++)
        evaluator->values[step->binds.items[i]] = TERM_NONE;
    return pattern_match(evaluator, pattern, term);
}

static inline bool match_atom(Evaluator *evaluator, const JoinStep *step, Term atom)
{
    if (!step->places.count)
        return rebind(evaluator, step, &step->goal->left, atom);
    const Term *arguments = term_arguments(evaluator->terms, atom);
    for (uint32_t i = 0; i < step->places.count; i++)
        evaluator->values[step->binds.items[i]] = arguments[step->places.items[i]];
    return true;
}

static inline bool compare(Evaluator *evaluator, const Goal *goal)
{
    Term left = pattern_evaluate(evaluator, &goal->left);
    Term right = pattern_evaluate(evaluator, &goal->right);
    if (left == TERM_NONE || right == TERM_NONE)
        return false;
    if (goal->relation == RELATION_EQUAL || goal->relation == RELATION_NOT_EQUAL)
        return (left == right) == (goal->relation == RELATION_EQUAL);
    task_spend(evaluator->task, term_depth(evaluator->terms, left));
    return relation_holds(goal->relation, term_compare(evaluator->terms, left, right));
}

static bool assign(Evaluator *evaluator, const JoinStep *step)
{
    Term value = pattern_evaluate(evaluator, step->source);
    if (step->path.count)
        return pattern_solve(evaluator, step->target, &step->path, value);
    return value != TERM_NONE && rebind(evaluator, step, step->target, value);
}

static inline uint32_t end_of_window(const JoinStep *step)
{
    const Goal *goal = step->goal;
    if (!goal->is_recursive)
        return goal->predicate->atoms.count;
    return step->window == ROWS_OLD ? goal->old_rows : goal->known_rows;
}

static bool look_up(Grounder *grounder, const JoinStep *step)
{
    Goal *goal = step->goal;
    if (!pattern_find(&grounder->evaluator, &goal->left, &goal->atom))
        return false;
    const Domain *domain = &grounder->domain;
    if (goal->sign == SIGN_NONE)
        return domain_status(domain, goal->atom) != STATUS_MENTIONED &&
               (!goal->is_recursive || domain_row(domain, goal->atom) < end_of_window(step));

    Truth truth = domain_truth(domain, goal->predicate, goal->atom);
    if (goal->atom == TERM_NONE && (truth == TRUTH_OPEN || grounder->is_faithful))
        goal->atom = pattern_evaluate(&grounder->evaluator, &goal->left);
    return truth != (goal->sign == SIGN_NOT ? TRUTH_TRUE : TRUTH_FALSE) || grounder->is_faithful;
}

/* Only a hint, so it does no harm that a variable which a later step assigns has a stale value. */
static void expect_lookup(Evaluator *evaluator, const JoinStep *step, Term coming_atom)
{
    Term arguments[LOOKUP_ARITY_LIMIT];
    match_atom(evaluator, step, coming_atom);
    for (uint32_t i = 0; i < step->lookup->count; i++)
        arguments[i] = pattern_evaluate(evaluator, &step->lookup->items[i]);
    term_expect_function(evaluator->terms, step->lookup->signature, arguments);
}

static inline bool next_row(Grounder *grounder, JoinStep *step)
{
    Goal *goal = step->goal;
    while (step->next < step->end) {
        task_spend(grounder->task, 5);
        if (step->lookup && step->next + LOOKUP_DISTANCE < step->end)
            expect_lookup(&grounder->evaluator, step,
                          goal->predicate->atoms.items[step->next + LOOKUP_DISTANCE]);
        goal->atom = goal->predicate->atoms.items[step->next++];
        if (match_atom(&grounder->evaluator, step, goal->atom))
            return true;
    }
    return false;
}

static bool first_row(Grounder *grounder, JoinStep *step)
{
    step->next = step->window == ROWS_NEW ? step->goal->old_rows : 0;
    step->end = end_of_window(step);
    return next_row(grounder, step);
}

/* gcc takes a function that only prefetches to have no effect, and drops calls not yet inlined. */
__attribute__((always_inline)) static inline void
prefetch_member(const Grounder *grounder, const Bucket *bucket, uint64_t place)
{
    if (place < bucket->count)
        __builtin_prefetch(term_record(grounder->terms, bucket->items[place].atom));
}

static inline bool next_in_bucket(Grounder *grounder, JoinStep *step)
{
    const Bucket *bucket = &step->index->buckets.items[step->bucket];
    while (step->next < bucket->count && bucket->items[step->next].row < step->end) {
        task_spend(grounder->task, 5);
        prefetch_member(grounder, bucket, step->next + PREFETCH_DISTANCE);
        if (step->lookup && step->next + LOOKUP_DISTANCE < bucket->count)
            expect_lookup(&grounder->evaluator, step,
                          bucket->items[step->next + LOOKUP_DISTANCE].atom);
        step->goal->atom = bucket->items[step->next++].atom;
        if (match_atom(&grounder->evaluator, step, step->goal->atom))
            return true;
    }
    return false;
}

static uint32_t rows_before(const Bucket *bucket, uint32_t row)
{
    uint32_t low = 0, high = bucket->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (bucket->items[middle].row < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool first_in_bucket(Grounder *grounder, JoinPlan *plan, JoinStep *step)
{
    if (!pattern_evaluate_all(&grounder->evaluator, step->keys.items, step->keys.count, &plan->key))
        return false;
    step->bucket =
        domain_bucket(&grounder->domain, step->goal->predicate, step->index, plan->key.items);
    step->next = 0;
    step->end = end_of_window(step);
    if (step->bucket == KEY_ABSENT)
        return false;
    const Bucket *bucket = &step->index->buckets.items[step->bucket];
    if (step->window == ROWS_NEW)
        step->next = rows_before(bucket, step->goal->old_rows);
    for (uint64_t place = step->next; place < MIN(bucket->count, step->next + PREFETCH_DISTANCE);
         place++)
        prefetch_member(grounder, bucket, place);
    for (uint32_t place = 0; step->lookup && place < MIN(bucket->count, LOOKUP_DISTANCE); place++)
        expect_lookup(&grounder->evaluator, step, bucket->items[place].atom);
    return next_in_bucket(grounder, step);
}

static bool evaluate_ends(Evaluator *evaluator, const Pattern *interval, int64_t ends[2])
{
    for (uint32_t i = 0; i < 2; i++) {
        Number end = pattern_evaluate_operand(evaluator, interval, i);
        if (end.status != NUMBER_EXACT)
            return false;
        ends[i] = end.value;
    }
    return ends[0] <= ends[1];
}

static bool check_range(Evaluator *evaluator, const Goal *goal)
{
    int64_t ends[2];
    Term term = evaluator->values[goal->left.variable];
    if (!evaluate_ends(evaluator, &goal->right, ends) ||
        term_kind(evaluator->terms, term) != TERM_KIND_INTEGER)
        return false;
    int64_t value = term_integer_value(evaluator->terms, term);
    return ends[0] <= value && value <= ends[1];
}

static void refuse_if_too_long(Grounder *grounder, const JoinStep *step, const int64_t ends[2])
{
    uint64_t span = (uint64_t)ends[1] - (uint64_t)ends[0];
    uint64_t room = task_memory_left(grounder->task) / LEAST_BYTES_PER_ATOM;
    room = MIN(room, LONGEST_RANGE);
    bool is_filling = step->atoms_per_value && span >= room / step->atoms_per_value;
    if (!is_filling && span < LONGEST_RANGE)
        return;
    diagnostics_report(grounder->diagnostics, SEVERITY_ERROR, step->goal->right.location,
                       "the interval %" PRId64 "..%" PRId64 " %s", ends[0], ends[1],
                       is_filling ? "gives more atoms than fit in memory"
                                  : "has more than 2**32 values to go through");
    diagnostics_help(grounder->diagnostics,
                     "grounding writes out an instance for every value: use fewer%s",
                     is_filling ? ", or raise the memory limit" : "");
    grounder->has_named_culprit = true;
    task_fail(grounder->task, FAILURE_MEMORY);
}

/* The state counts modulo 2^64, so that an interval may end at the largest integer. */
static inline bool next_integer(Grounder *grounder, JoinStep *step)
{
    if (step->next == step->end)
        return false;
    grounder->evaluator.values[step->goal->left.variable] =
        term_integer(grounder->terms, (int64_t)step->next++);
    return true;
}

static bool first_integer(Grounder *grounder, JoinStep *step)
{
    int64_t ends[2];
    if (!evaluate_ends(&grounder->evaluator, &step->goal->right, ends))
        return false;
    step->next = (uint64_t)ends[0];
    step->end = (uint64_t)ends[1] + 1;
    if (step->end - 1 - step->next >= LONG_RANGE / MAX(step->atoms_per_value, 1))
        refuse_if_too_long(grounder, step, ends);
    return next_integer(grounder, step);
}

static bool test_set(Grounder *grounder, const Goal *goal)
{
    SymbolicSet *set = goal->set;
    for (uint32_t i = 0; i < set->guard_count; i++) {
        set->bounds[i] = pattern_evaluate(&grounder->evaluator, &set->guards[i].bound);
        if (set->bounds[i] == TERM_NONE)
            return false;
    }
    ground_set_find(grounder, goal);
    set->truth = ground_set_truth(grounder, goal);
    return set->truth != TRUTH_FALSE || grounder->is_faithful;
}

static bool next_set_value(Grounder *grounder, JoinStep *step)
{
    SymbolicSet *set = step->goal->set;
    if (step->next == step->end)
        return false;
    set->bounds[0] = set->ground->values.items[step->next++];
    grounder->evaluator.values[set->guards[0].bound.variable] = set->bounds[0];
    set->truth = ground_set_truth(grounder, step->goal);
    return true;
}

static bool first_set_value(Grounder *grounder, JoinStep *step)
{
    ground_set_find(grounder, step->goal);
    step->next = 0;
    step->end = aggregate_values(grounder, step->goal)->count;
    return next_set_value(grounder, step);
}

static inline bool first_match(Grounder *grounder, JoinPlan *plan, JoinStep *step)
{
    switch (step->kind) {
    case STEP_COMPARE:
        return compare(&grounder->evaluator, step->goal);
    case STEP_ASSIGN:
        return assign(&grounder->evaluator, step);
    case STEP_CHECK_RANGE:
        return check_range(&grounder->evaluator, step->goal);
    case STEP_LOOK_UP:
        return look_up(grounder, step);
    case STEP_TEST_SET:
        return test_set(grounder, step->goal);
    case STEP_SCAN:
        return first_row(grounder, step);
    case STEP_SCAN_BUCKET:
        return first_in_bucket(grounder, plan, step);
    case STEP_COUNT_UP:
        return first_integer(grounder, step);
    default:
        return first_set_value(grounder, step);
    }
}

static inline bool next_match(Grounder *grounder, JoinStep *step)
{
    switch (step->kind) {
    case STEP_SCAN:
        return next_row(grounder, step);
    case STEP_SCAN_BUCKET:
        return next_in_bucket(grounder, step);
    case STEP_COUNT_UP:
        return next_integer(grounder, step);
    default:
        return next_set_value(grounder, step);
    }
}

/* Continues the loop at a position, or else an earlier one. Returns which went on, or 0. */
static inline uint32_t backtrack(Grounder *grounder, JoinPlan *plan, uint32_t position)
{
    while (position && !next_match(grounder, &plan->steps[position]))
        position = plan->steps[position].previous;
    return position;
}

bool join_next(Grounder *grounder, JoinPlan *plan)
{
    uint32_t position = plan->has_begun ? plan->resumption : 0;
    for (bool must_backtrack = plan->has_begun;;) {
        task_spend(grounder->task, 10);
        grounder->schema->steps++;
        if (must_backtrack && !(position = backtrack(grounder, plan, position)))
            return false;
        if (position == plan->count)
            break;
        JoinStep *step = &plan->steps[++position];
        must_backtrack = !first_match(grounder, plan, step);
        if (must_backtrack)
            position = step->culprit;
    }
    plan->has_begun = true;
    grounder->schema->produced++;
    return true;
}

/* The calls that change a setting. */
#include "api/solver.h"

static uint64_t largest_value(aspcount_option option)
{
    switch (option) {
    case ASPCOUNT_ENGINE:
        return ASPCOUNT_ENGINE_IMPORTANCE;
    case ASPCOUNT_RESTRICTION:
        return ASPCOUNT_RESTRICTION_PROJECT;
    case ASPCOUNT_DOMAIN:
        return 2 * ASPCOUNT_DOMAIN_TRUE - 1;
    case ASPCOUNT_THREADS:
        return ASPCOUNT_MOST_THREADS;
    case ASPCOUNT_SAMPLES:
        return INT32_MAX;
    case ASPCOUNT_MEMORY_LIMIT:
    case ASPCOUNT_SEED:
    case ASPCOUNT_EFFORT:
        return UINT64_MAX;
    default:
        return 1;
    }
}

/* The argument is what is wrong, or null. */
static void refuse_if_wrong(aspcount_solver *solver, void *argument)
{
    const char *const *complaint = argument;
    if (*complaint)
        solver_refuse(solver, *complaint);
}

static aspcount_status check_setting(aspcount_solver *solver, const char *complaint)
{
    return solver_call(solver, refuse_if_wrong, &complaint);
}

aspcount_status aspcount_set(aspcount_solver *solver, aspcount_option option, uint64_t value)
{
    if ((size_t)option >= OPTION_COUNT)
        return check_setting(solver, "this version of the library has no such option");
    aspcount_status status = check_setting(
        solver, value > largest_value(option) ? "the option's value is out of range" : NULL);
    if (status == ASPCOUNT_OK) {
        solver->options[option] = value;
        solver->is_advised = false;
    }
    return status;
}

aspcount_status aspcount_set_shard(aspcount_solver *solver, uint32_t index, uint32_t parts)
{
    bool is_sound = index <= parts && (index > 0 || parts == 0);
    aspcount_status status = check_setting(
        solver, is_sound ? NULL : "a shard's index goes from 1 to the number of parts");
    if (status == ASPCOUNT_OK) {
        solver->shard_index = index;
        solver->shard_parts = parts;
    }
    return status;
}

typedef struct {
    const int64_t *costs;
    size_t count;
    CostVector copy;
} NewBound;

static void copy_bound(aspcount_solver *solver, void *argument)
{
    NewBound *bound = argument;
    if (bound->count)
        solver_require(solver, bound->costs);
    vector_append(solver->arena, &bound->copy, bound->costs, bound->count);
}

aspcount_status aspcount_set_cost_bound(aspcount_solver *solver, const int64_t *costs, size_t count)
{
    NewBound bound = {costs, count, {0}};
    aspcount_status status = solver_call(solver, copy_bound, &bound);
    if (status == ASPCOUNT_OK) {
        vector_release(solver->arena, &solver->cost_bound);
        solver->cost_bound = bound.copy;
    }
    return status;
}

aspcount_status aspcount_set_time_limit(aspcount_solver *solver, double seconds)
{
    aspcount_status status = check_setting(
        solver, seconds >= 0 ? NULL : "a time limit is a number that is not negative");
    if (status == ASPCOUNT_OK)
        solver->deadline = seconds > 0 ? clock_seconds() + seconds : 0;
    return status;
}

typedef struct {
    const char *label, *text;
    GroundLiterals *list;
    GroundLiteral literal;
} NewLiteral;

/* Only makes room, so that the list is as it was if the call still fails. */
static void read_literal(aspcount_solver *solver, void *argument)
{
    NewLiteral *added = argument;
    solver_require(solver, added->text);
    ParseContext context = solver_parse_context(solver);
    solver->call.is_misuse = true;
    added->literal =
        solver->problog ? problog_read_literal(solver->problog, &context, added->label, added->text)
                        : parse_ground_literal(&context, added->label, added->text);
    vector_reserve(solver->arena, added->list, (size_t)added->list->count + 1);
}

static aspcount_status add_literal(aspcount_solver *solver, NewLiteral added)
{
    aspcount_status status = solver_call(solver, read_literal, &added);
    if (status == ASPCOUNT_OK) {
        added.list->items[added.list->count++] = added.literal;
        solver->is_advised = false;
        if (solver->problog)
            solver->program = NULL; /* its grounding has only what was asked for */
    }
    return status;
}

aspcount_status aspcount_ask(aspcount_solver *solver, const char *literal)
{
    return add_literal(solver, (NewLiteral){"<--question>", literal, .list = &solver->questions});
}

aspcount_status aspcount_assume(aspcount_solver *solver, const char *literal)
{
    return add_literal(solver, (NewLiteral){"<--assume>", literal, .list = &solver->assumptions});
}

void aspcount_clear_literals(aspcount_solver *solver)
{
    if (solver->problog && (solver->questions.count || solver->assumptions.count))
        solver->program = NULL; /* its grounding has what they needed, and would count that too */
    solver->questions.count = solver->assumptions.count = 0;
}

void aspcount_on_improvement(aspcount_solver *solver, aspcount_visitor visitor, void *context)
{
    solver->improver = visitor;
    solver->improver_context = context;
}

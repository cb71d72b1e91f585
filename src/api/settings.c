/* The calls that change a setting, and the figures about a solver's work. */
#include "api/estimate.h"
#include "api/solver.h"
#include "portfolio/methods/methods.h"

#include <stdio.h>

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

static bool is_new_predicate(const TermTable *terms, const Term *symbols, uint32_t index)
{
    bool is_new = term_kind(terms, symbols[index]) == TERM_KIND_FUNCTION;
    for (uint32_t i = 0; is_new && i < index; i++)
        is_new = term_kind(terms, symbols[i]) != TERM_KIND_FUNCTION ||
                 term_signature(terms, symbols[i]) != term_signature(terms, symbols[index]);
    return is_new;
}

/* It names as many predicates as fit. */
void solver_describe(aspcount_solver *solver, const Bottleneck *bottleneck)
{
    size_t length = 0;
    for (uint32_t i = 0; i < bottleneck->count; i++) {
        if (!is_new_predicate(solver->terms, bottleneck->symbols, i))
            continue;
        SignatureParts parts =
            signature_parts(solver->terms, term_signature(solver->terms, bottleneck->symbols[i]));
        const char *lead = bottleneck->is_loop ? "a loop through " : "constraints on ";
        size_t room = sizeof solver->bottleneck - length;
        size_t added = (size_t)snprintf(solver->bottleneck + length, room, "%s%s%s/%u",
                                        length ? ", " : lead, parts.is_negative ? "-" : "",
                                        name_text(solver->terms, parts.name), parts.arity);
        length += added < room ? added : 0;
    }
    solver->bottleneck[length] = '\0';
}

const char *aspcount_bottleneck(const aspcount_solver *solver)
{
    return solver->bottleneck[0] ? solver->bottleneck : NULL;
}

static void forward_progress(void *listener, const Progress *progress)
{
    aspcount_solver *solver = listener;
    solver_describe(solver, &progress->bottleneck);
    char text[GLANCE_SIZE];
    solver->listener(solver->listener_context,
                     &(aspcount_progress){progress->phase ? progress->phase : "working",
                                          progress->width, progress->states, progress->share_done,
                                          estimate_glance(solver->call.findings, text),
                                          progress->lower, progress->upper, progress->level_count});
}

void aspcount_on_progress(aspcount_solver *solver, aspcount_listener listener, void *context)
{
    solver->listener = listener;
    solver->listener_context = context;
    solver->limits.on_progress = listener ? forward_progress : NULL;
    solver->limits.listener = solver;
}

void aspcount_on_improvement(aspcount_solver *solver, aspcount_visitor visitor, void *context)
{
    solver->improver = visitor;
    solver->improver_context = context;
}

static double to_microsecond(double seconds)
{
    return (double)(uint64_t)(seconds * 1e6) / 1e6;
}

/* After the fixed figures come the numbers of parts that each method has won. */
const char *aspcount_statistic_at(const aspcount_solver *solver, size_t index, double *value)
{
    const Program *program = solver->program;
    const Workload *work = &solver->workload;
    const struct {
        const char *name;
        double value;
    } figures[] = {
        {"atoms", program ? program_atom_count(program) - 1 : solver->ground_so_far.atoms},
        {"rules", program ? program_rule_count(program) : solver->ground_so_far.rules},
        {"simplified_atoms", (double)solver->simplified_atoms},
        {"simplified_rules", (double)solver->simplified_rules},
        {"parts", (double)work->parts},
        {"parts_enumerated", (double)workload_wins(work, ENUMERATION_METHOD.name)},
        {"width", (double)work->width},
        {"states", (double)work->states},
        {"choices", (double)work->choices},
        {"conflicts", (double)work->conflicts},
        {"verified", (double)solver->verified},
        {"reading_seconds", to_microsecond(solver->reading_seconds)},
        {"grounding_seconds", to_microsecond(solver->grounding_seconds)},
        {"reasoning_seconds", to_microsecond(solver->reasoning_seconds)},
        {"peak_memory_bytes", (double)atomic_load(&solver->limits.memory_peak)},
    };
    if (index < sizeof figures / sizeof *figures) {
        *value = figures[index].value;
        return figures[index].name;
    }
    index -= sizeof figures / sizeof *figures;
    if (index >= MOST_METHODS || !work->wins[index].method)
        return NULL;
    *value = (double)work->wins[index].parts;
    return work->wins[index].method;
}

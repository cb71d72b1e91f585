/* The life of a handle, and the frame of a call. */
#include "api/solver.h"

#include "api/result.h"

#include <stdlib.h>

const char *aspcount_version(void)
{
    return ASPCOUNT_VERSION;
}

const char *aspcount_status_text(aspcount_status status)
{
    static const char *const TEXTS[] = {
        [ASPCOUNT_OK] = "done",
        [ASPCOUNT_BAD_INPUT] = "fault in the input",
        [ASPCOUNT_BAD_USE] = "fault in the call",
        [ASPCOUNT_OUT_OF_MEMORY] = "memory limit reached",
        [ASPCOUNT_OUT_OF_TIME] = "time limit reached",
        [ASPCOUNT_CANCELLED] = "interrupted",
        [ASPCOUNT_INTERNAL_FAULT] = "internal fault",
    };
    return (size_t)status < sizeof TEXTS / sizeof *TEXTS ? TEXTS[status] : "unknown status";
}

static void furnish(void *argument)
{
    aspcount_solver *solver = argument;
    solver->terms = term_table_new(solver->arena);
    solver->sources = sources_new(solver->arena);
}

aspcount_solver *aspcount_new(void)
{
    aspcount_solver *solver = calloc(1, sizeof *solver);
    if (!solver)
        return NULL;
    solver->task.limits = &solver->limits;
    solver->call.result = RESULT_UNKNOWN;
    solver->defaults = machine_share(control_group_limits("/proc/self/cgroup", "/sys/fs/cgroup"));
    solver->arena = arena_root(&solver->task);
    if (solver->arena && task_guard(&solver->task, furnish, solver) == FAILURE_NONE)
        return solver;
    aspcount_free(solver);
    return NULL;
}

void aspcount_free(aspcount_solver *solver)
{
    if (solver)
        arena_free(solver->arena);
    free(solver);
}

void aspcount_cancel(aspcount_solver *solver)
{
    atomic_store(&solver->limits.cancelled, true);
}

const aspcount_diagnostic *aspcount_diagnostic_at(const aspcount_solver *solver, size_t index)
{
    return index < solver->call.published.count ? &solver->call.published.items[index] : NULL;
}

const aspcount_result *aspcount_last_result(const aspcount_solver *solver)
{
    return &solver->call.result;
}

void solver_refuse(aspcount_solver *solver, const char *message)
{
    solver->call.is_misuse = true;
    diagnostics_report(solver->call.diagnostics, SEVERITY_ERROR, NOWHERE, "%s", message);
    task_fail(&solver->task, FAILURE_INPUT);
}

void solver_require(aspcount_solver *solver, const void *argument)
{
    if (!argument)
        solver_refuse(solver, "an argument is null that must not be");
}

ParseContext solver_parse_context(aspcount_solver *solver)
{
    return (ParseContext){solver->arena, solver->sources, solver->call.diagnostics, solver->terms};
}

static void free_previous_call(aspcount_solver *solver)
{
    arena_free(solver->call.previous);
    solver->call.previous = NULL;
}

void solver_start_work(aspcount_solver *solver)
{
    free_previous_call(solver);
    uint64_t bytes = solver->options[ASPCOUNT_MEMORY_LIMIT];
    solver->limits.memory_limit =
        bytes ? (size_t)MIN(bytes, SIZE_MAX) : solver->defaults.memory_limit;
    solver->limits.deadline = solver->deadline;
    task_check(&solver->task);
}

const char *solver_keep(aspcount_solver *solver, const char *string)
{
    solver_require(solver, string);
    return arena_copy(solver->call.arena, string, strlen(string) + 1);
}

typedef struct {
    aspcount_solver *solver;
    CallWork work;
    void *argument;
} GuardedCall;

static void open_and_work(void *argument)
{
    const GuardedCall *frame = argument;
    aspcount_solver *solver = frame->solver;
    solver->call.arena = arena_child(solver->arena);
    solver->call.diagnostics = diagnostics_new(solver->call.arena);
    frame->work(solver, frame->argument);
}

static void publish_diagnostics(void *argument)
{
    static const aspcount_severity SEVERITIES[] = {
        [SEVERITY_NOTE] = ASPCOUNT_NOTE,
        [SEVERITY_WARNING] = ASPCOUNT_WARNING,
        [SEVERITY_ERROR] = ASPCOUNT_ERROR,
    };
    Call *call = argument;
    for (uint32_t index = 0; call->diagnostics && index < diagnostics_count(call->diagnostics);
         index++) {
        const Diagnostic *diagnostic = diagnostics_at(call->diagnostics, index);
        Place place = source_place(call->sources, diagnostic->location);
        uint32_t past = MAX(diagnostic->location.start, diagnostic->location.end);
        Place end = source_place(call->sources, (Location){past, past});
        if (end.source != place.source)
            end = place;
        Text text = {0};
        diagnostic_render(call->arena, &text, call->sources, diagnostic);
        aspcount_diagnostic published = {
            .severity = SEVERITIES[diagnostic->severity],
            .message = diagnostic->message,
            .help = diagnostic->help,
            .file = place.source ? place.source->name : NULL,
            .line = place.line,
            .column = place.column,
            .text = text_string(call->arena, &text),
            .end_line = end.line,
            .end_column = end.column,
            .category = diagnostic->category,
        };
        vector_push(call->arena, &call->published, published);
    }
}

static void salvage_result(void *argument)
{
    Call *call = argument;
    call->result = result_of_stopped(call->arena, call->findings);
}

/* Saying what went wrong takes a little time and memory, so the limits end here. */
static Failure conclude(aspcount_solver *solver, Failure failure)
{
    Limits *limits = &solver->limits;
    limits->memory_limit = 0;
    limits->deadline = 0;
    if (failure == FAILURE_CANCELLED)
        atomic_store(&limits->cancelled, false);

    if (failure && solver->call.findings) {
        solver->call.result = RESULT_UNKNOWN;
        task_guard(&solver->task, salvage_result, &solver->call);
    }
    Failure late = task_guard(&solver->task, publish_diagnostics, &solver->call);
    if (!failure && late == FAILURE_CANCELLED)
        atomic_store(&limits->cancelled, false);
    return failure ? failure : late;
}

aspcount_status solver_call(aspcount_solver *solver, CallWork work, void *argument)
{
    static const aspcount_status STATUSES[] = {
        [FAILURE_NONE] = ASPCOUNT_OK,
        [FAILURE_INPUT] = ASPCOUNT_BAD_INPUT,
        [FAILURE_MEMORY] = ASPCOUNT_OUT_OF_MEMORY,
        [FAILURE_TIME] = ASPCOUNT_OUT_OF_TIME,
        [FAILURE_CANCELLED] = ASPCOUNT_CANCELLED,
        [FAILURE_INTERNAL] = ASPCOUNT_INTERNAL_FAULT,
    };
    Arena *previous = solver->call.arena;
    solver->call =
        (Call){.previous = previous, .sources = solver->sources, .result = RESULT_UNKNOWN};
    Failure failure =
        task_guard(&solver->task, open_and_work, &(GuardedCall){solver, work, argument});
    failure = conclude(solver, failure);
    free_previous_call(solver);
    return solver->call.is_misuse && failure == FAILURE_INPUT ? ASPCOUNT_BAD_USE
                                                              : STATUSES[failure];
}

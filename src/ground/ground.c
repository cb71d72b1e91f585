/* The stages of grounding in a row, and the message for when a limit cuts them short. */
#include "ground/ground.h"

#include "ground/aggregates/thresholds.h"
#include "ground/instantiate/heads.h"
#include "ground/instantiate/instantiate.h"
#include "ground/rewrite/rewrite.h"
#include "ground/rule_text.h"

#include <inttypes.h>

typedef struct {
    Grounder *grounder;
    const SyntaxTree *tree;
    const Term *assumed;
    uint32_t assumed_count;
} GroundRequest;

static Grounder *grounder_new(Arena *home, const GroundContext *context, bool is_faithful)
{
    Program *program = program_new(arena_child(home));
    Arena *arena = arena_child(program->arena);
    Grounder *grounder = NEW(arena, Grounder);
    *grounder = (Grounder){
        .arena = arena,
        .task = arena_task(arena),
        .terms = context->terms,
        .diagnostics = context->diagnostics,
        .program = program,
        .is_faithful = is_faithful,
        .evaluator = {.arena = arena,
                      .task = arena_task(arena),
                      .terms = context->terms,
                      .context = *context},
        .domain = {.arena = arena, .terms = context->terms, .program = program},
        .backend = {.arena = arena, .program = program},
        .directives = directives_new(arena),
    };
    return grounder;
}

static void flag_atoms(Grounder *grounder, const Predicate *predicate)
{
    bool is_shown = !predicate->projection && (predicate->is_shown || !grounder->hides_atoms);
    unsigned flags = (is_shown ? ATOM_SHOWN : 0U) | (predicate->is_projected ? ATOM_PROJECTED : 0U);
    VECTOR_EACH (const Term, term, &predicate->atoms) {
        task_spend(grounder->task, 3);
        grounder->program->flags.items[domain_atom(&grounder->domain, *term)] |=
            (uint8_t)(flags | (grounder_omits(grounder, *term) ? ATOM_FACT : 0U));
    }
}

/* Outside the grounder, the atoms of projections are auxiliary atoms like any other. */
static void hide_projections(Grounder *grounder)
{
    Program *program = grounder->program;
    if (grounder->is_faithful)
        vector_resize(program->arena, &program->descriptions, program_atom_count(program));
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        task_spend(grounder->task, 3);
        const Predicate *predicate = domain_predicate_of_atom(&grounder->domain, atom);
        if (!predicate || !predicate->projection)
            continue;
        if (grounder->is_faithful)
            program->descriptions.items[atom] =
                rule_text_atom(program->arena, grounder, program->symbols.items[atom]);
        program->symbols.items[atom] = TERM_NONE;
    }
}

static void run_stages(void *argument)
{
    const GroundRequest *request = argument;
    Grounder *grounder = request->grounder;
    task_report(grounder->task, (Progress){.phase = "grounding"});
    rewrite_program(grounder, request->tree);
    for (uint32_t i = 0; i < request->assumed_count; i++) {
        Term atom = request->assumed[i];
        Predicate *predicate = domain_predicate_of_term(&grounder->domain, atom);
        vector_push(grounder->arena, &predicate->assumed, atom);
    }
    instantiate_program(grounder);
    directives_finish(grounder);
    VECTOR_EACH (const PredicatePointer, predicate, &grounder->domain.predicates)
        flag_atoms(grounder, *predicate);
    hide_projections(grounder);
    thresholds_merge_values(&grounder->backend);
    thresholds_define(&grounder->backend, grounder->evaluator.context.is_plain_use);
}

/* A rule that takes no more steps than this for each instance of another just keeps pace with it.
 */
enum { STEPS_PER_INSTANCE = 32 };

typedef struct {
    Location location;
    uint64_t produced, steps;
} StatementEffort;

/* The statement with the most instances, or else the one that took the most steps. The schemas of
 * one statement stand together. */
static StatementEffort greatest_effort(const Grounder *grounder, bool is_by_instances)
{
    StatementEffort greatest = {.location = grounder->location}, current = {0};
    VECTOR_EACH (const SchemaPointer, schema, &grounder->schemas) {
        if ((*schema)->location.start != current.location.start)
            current = (StatementEffort){.location = (*schema)->location};
        current.produced += (*schema)->produced;
        current.steps += (*schema)->steps;
        if (is_by_instances ? current.produced > greatest.produced : current.steps > greatest.steps)
            greatest = current;
    }
    return greatest;
}

static void report_stop(Diagnostics *diagnostics, Failure failure, StatementEffort most_produced,
                        StatementEffort most_steps)
{
    const char *cause = failure == FAILURE_MEMORY ? "ran out of memory"
                        : failure == FAILURE_TIME ? "ran out of time"
                                                  : "was interrupted";
    bool is_slow_elsewhere = failure != FAILURE_MEMORY &&
                             most_steps.location.start != most_produced.location.start &&
                             most_steps.steps / STEPS_PER_INSTANCE > most_produced.produced;
    if (most_produced.produced && !is_slow_elsewhere) {
        diagnostics_report(diagnostics, SEVERITY_ERROR, most_produced.location,
                           "grounding %s, and this rule had produced the most: %" PRIu64
                           " instances",
                           cause, most_produced.produced);
        diagnostics_help(diagnostics,
                         "if it is recursive, check that something bounds the terms it builds; "
                         "if not, give its variables smaller domains");
    } else if (most_steps.location.start) {
        diagnostics_report(diagnostics, SEVERITY_ERROR, most_steps.location,
                           "grounding %s, and this rule had taken the most work", cause);
        diagnostics_help(diagnostics,
                         "split it into rules with fewer variables, or give those smaller domains");
    }
}

/* On a failure all is freed first, so that there is room for the message. */
static void run(const GroundContext *context, GroundRequest *request)
{
    Grounder *grounder = request->grounder;
    Task *task = grounder->task;
    Failure failure = task_guard(task, run_stages, request);
    if (failure == FAILURE_NONE)
        return;
    bool needs_message =
        failure != FAILURE_INPUT && !grounder->has_named_culprit && !context->is_quiet;
    StatementEffort most_produced = greatest_effort(grounder, true),
                    most_steps = greatest_effort(grounder, false);
    if (context->reached)
        *context->reached = (ProgramSize){program_atom_count(grounder->program) - 1,
                                          program_rule_count(grounder->program)};
    arena_free(grounder->program->arena);
    if (needs_message)
        report_stop(context->diagnostics, failure, most_produced, most_steps);
    task_fail(task, failure);
}

Program *ground_program(Arena *arena, const GroundContext *context, const SyntaxTree *tree)
{
    Grounder *grounder = grounder_new(arena, context, false);
    run(context, &(GroundRequest){.grounder = grounder, .tree = tree});
    Program *program = grounder->program;
    arena_free(grounder->arena);
    return program;
}

FaithfulGrounding ground_faithfully(Arena *arena, const GroundContext *context,
                                    const SyntaxTree *tree, const Term *assumed,
                                    uint32_t assumed_count)
{
    Grounder *grounder = grounder_new(arena, context, true);
    run(context, &(GroundRequest){grounder, tree, assumed, assumed_count});
    return (FaithfulGrounding){grounder->program, grounder};
}

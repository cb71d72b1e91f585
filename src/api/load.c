/* Getting the program in, and grounding it. A load that fails is undone: the tree only ever grows
 * at its end, so it is cut back to its old length. */
#include "api/solver.h"
#include "ground/ground.h"
#include "program/formats/aspif.h"
#include "program/formats/smodels.h"
#include "syntax/hints/problog_habits.h"

#include <unistd.h>

typedef enum { INPUT_FILE, INPUT_TEXT, INPUT_DEFINITION } InputKind;

typedef struct {
    InputKind kind;
    const char *name, *text;
    size_t length;

    const Source *source;
    Arena *ground_arena;
    Program *ground;
} Load;

static const Source *or_fail(aspcount_solver *solver, const Source *source)
{
    if (!source)
        task_fail(&solver->task, FAILURE_INPUT);
    return source;
}

const Source *solver_read(aspcount_solver *solver, const char *path)
{
    Call *call = &solver->call;
    task_report(&solver->task, (Progress){.phase = "reading"});
    if (strcmp(path, "-") == 0)
        return or_fail(solver, source_read_descriptor(call->sources, call->diagnostics, "<stdin>",
                                                      STDIN_FILENO));
    return or_fail(solver, source_read_file(call->sources, call->diagnostics, path, NOWHERE));
}

static void check_ground_is_alone(aspcount_solver *solver, const Source *source, bool is_ground)
{
    if (!solver->first_source || (!solver->is_ground && !is_ground))
        return;
    const Source *whole = is_ground ? source : solver->first_source;
    diagnostics_report(solver->call.diagnostics, SEVERITY_ERROR, NOWHERE,
                       "'%s' cannot be added to '%s': %s is a whole ground program", source->name,
                       solver->first_source->name,
                       aspif_recognise(whole) ? "aspif" : "smodels input");
    diagnostics_help(solver->call.diagnostics, "ground all the files together");
    task_fail(&solver->task, FAILURE_INPUT);
}

/* A command that fails at the head of a pipe leaves nothing, and the empty program is a valid one.
 */
static void note_if_empty(aspcount_solver *solver, const Source *source)
{
    if (source->length || source->original)
        return;
    diagnostics_report(solver->call.diagnostics, SEVERITY_NOTE, NOWHERE, "'%s' is empty",
                       source->name);
    diagnostics_help(
        solver->call.diagnostics,
        "did the command that wrote it fail? A program with no rules has one answer set");
}

static void add_source(aspcount_solver *solver, Load *load)
{
    ParseContext context = solver_parse_context(solver);
    if (solver->problog) {
        problog_read(solver->problog, &context, load->source);
        return;
    }
    const Source *source = load->source;
    bool is_aspif = aspif_recognise(source), is_ground = is_aspif || smodels_recognise(source);
    check_ground_is_alone(solver, source, is_ground);
    if (!is_ground) {
        parse_program(&context, &solver->tree, source);
        return;
    }
    Arena *arena = load->ground_arena = arena_child(solver->arena);
    load->ground =
        is_aspif ? aspif_read(arena, context.terms, context.diagnostics, source, solver->stands_in)
                 : smodels_read(arena, context.terms, context.diagnostics, source);
}

static void read_input(aspcount_solver *solver, void *argument)
{
    Load *load = argument;
    const char *name = solver_keep(solver, load->name);
    if (load->kind == INPUT_DEFINITION) {
        ParseContext context = solver_parse_context(solver);
        if (solver->problog)
            solver_refuse(solver, "a ProbLog program has no constants to define");
        solver->call.is_misuse = true;
        parse_definition(&context, &solver->tree, "<--const>", name);
        return;
    }
    if (load->kind == INPUT_TEXT) {
        solver_require(solver, load->text);
        load->source = or_fail(solver, source_add_text(solver->sources, solver->call.diagnostics,
                                                       name, load->text, load->length));
    }
    solver_start_work(solver);
    if (load->kind == INPUT_FILE) {
        load->source = solver_read(solver, name);
        note_if_empty(solver, load->source);
    }
    add_source(solver, load);
}

static void commit(aspcount_solver *solver, const Load *load)
{
    if (solver->is_ground)
        return;
    arena_free(solver->program_arena);
    solver->program_arena = load->ground_arena;
    solver->program = load->ground;
    solver->is_ground = load->ground != NULL;
    solver->is_advised = false;
    if (!solver->first_source)
        solver->first_source = load->source;
}

static aspcount_status load_input(aspcount_solver *solver, Load load)
{
    uint32_t facts = solver->tree.facts.count, statements = solver->tree.statements.count;
    uint32_t sources = sources_count(solver->sources);
    double started_at = clock_seconds();
    aspcount_status status = solver_call(solver, read_input, &load);
    solver->reading_seconds += clock_seconds() - started_at;
    if (status == ASPCOUNT_OK) {
        commit(solver, &load);
    } else {
        solver->tree.facts.count = facts;
        solver->tree.statements.count = statements;
        sources_forget_files(solver->sources, sources);
        arena_free(load.ground_arena);
    }
    return status;
}

aspcount_status aspcount_load_file(aspcount_solver *solver, const char *path)
{
    return load_input(solver, (Load){.kind = INPUT_FILE, .name = path});
}

aspcount_status aspcount_load_text(aspcount_solver *solver, const char *name, const char *text,
                                   size_t length)
{
    return load_input(solver, (Load){INPUT_TEXT, name, text, .length = length});
}

const char *aspcount_file_at(const aspcount_solver *solver, size_t index)
{
    const Source *file = sources_file_at(solver->sources, index);
    return file ? file->name : NULL;
}

aspcount_status aspcount_define(aspcount_solver *solver, const char *definition)
{
    return load_input(solver, (Load){.kind = INPUT_DEFINITION, .name = definition});
}

static void set_language(aspcount_solver *solver, void *argument)
{
    aspcount_language language = *(aspcount_language *)argument;
    if ((size_t)language > ASPCOUNT_LANGUAGE_STAND_IN)
        solver_refuse(solver, "this version of the library has no such language");
    if (solver->first_source || solver->tree.statements.count)
        solver_refuse(solver, "the language must be chosen before anything is loaded");
    ParseContext context = solver_parse_context(solver);
    solver->problog = language == ASPCOUNT_LANGUAGE_PROBLOG ? problog_new(&context) : NULL;
    solver->stands_in = language == ASPCOUNT_LANGUAGE_STAND_IN;
    solver->program = NULL;
}

aspcount_status aspcount_set_language(aspcount_solver *solver, aspcount_language language)
{
    return solver_call(solver, set_language, &language);
}

static const SyntaxTree *translate_problog(aspcount_solver *solver)
{
    Arena *arena = solver->program_arena;
    ParseContext context = solver_parse_context(solver);
    GroundLiterals wanted = {0};
    vector_append(arena, &wanted, solver->questions.items, solver->questions.count);
    vector_append(arena, &wanted, solver->assumptions.items, solver->assumptions.count);
    solver->translation = problog_translate(arena, solver->problog, &context, &wanted);
    return &solver->translation.tree;
}

static bool is_plain_use(const aspcount_solver *solver)
{
    const uint64_t *options = solver->options;
    return !solver->questions.count && !solver->assumptions.count && !options[ASPCOUNT_MARGINALS] &&
           !options[ASPCOUNT_BRAVE] && !options[ASPCOUNT_CAUTIOUS] && !options[ASPCOUNT_PROJECT] &&
           !options[ASPCOUNT_SAMPLES] && !options[ASPCOUNT_MINIMAL] && !options[ASPCOUNT_DOMAIN];
}

static void run_grounder(void *argument)
{
    aspcount_solver *solver = argument;
    GroundContext context = {
        solver->terms,          solver->sources,      solver->call.diagnostics, false,
        &solver->ground_so_far, is_plain_use(solver), solver->stands_in};
    task_report(&solver->task, (Progress){.phase = "grounding"});
    arena_free(solver->program_arena);
    solver->program_arena = NULL;
    solver->program_arena = arena_child(solver->arena);
    ParseContext reading = solver_parse_context(solver);
    hint_warn_of_problog_habits(&reading, &solver->tree);
    const SyntaxTree *tree = solver->problog ? translate_problog(solver) : &solver->tree;
    solver->program = ground_program(solver->program_arena, &context, tree);
}

bool aspcount_has_costs(const aspcount_solver *solver)
{
    return solver->program && solver->program->costs.count;
}

void solver_ground(aspcount_solver *solver)
{
    if (solver->program)
        return;
    double started_at = clock_seconds();
    Failure failure = task_guard(&solver->task, run_grounder, solver);
    solver->grounding_seconds = clock_seconds() - started_at;
    if (failure) {
        arena_free(solver->program_arena);
        solver->program_arena = NULL;
        task_fail(&solver->task, failure);
    }
}

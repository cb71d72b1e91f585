/* The calls that explain the program or write it out. src/explain and src/program do the work. */
#include "explain/explain.h"

#include "api/solver.h"
#include "program/formats/aspif.h"
#include "program/formats/text_form.h"
#include "reason/questions/resolver.h"

static Subject subject_of(aspcount_solver *solver)
{
    if (solver->problog)
        solver_refuse(solver, "a ProbLog program cannot be explained, drawn or written out");
    solver_start_work(solver);
    solver_ground(solver);
    return (Subject){
        .context = {solver->terms, solver->sources, solver->call.diagnostics, .is_quiet = true},
        .tree = solver->is_ground ? NULL : &solver->tree,
        .program = solver->program,
        .assumptions = solver->assumptions,
        .optimal = solver->options[ASPCOUNT_OPTIMAL],
    };
}

static void require_source(aspcount_solver *solver)
{
    if (solver->is_ground)
        solver_refuse(solver,
                      "explanations speak of source rules, which aspif and smodels input lack");
}

typedef enum { TOPIC_CHECK, TOPIC_WHY, TOPIC_UNSAT } Topic;

typedef struct {
    Topic topic;
    const char *atom, *atoms;
    const aspcount_explanation **explanation;
} ExplainRequest;

typedef struct {
    GroundLiteral atom;
    GroundLiterals atoms;
} Arguments;

static Arguments parse_arguments(aspcount_solver *solver, const ExplainRequest *request)
{
    ParseContext context = solver_parse_context(solver);
    Arguments arguments = {0};
    solver_require(solver, request->explanation);
    solver->call.is_misuse = true;
    if (request->topic == TOPIC_WHY)
        arguments.atom =
            parse_ground_literal(&context, "<--why>", solver_keep(solver, request->atom));
    if (arguments.atom.is_negative)
        solver_refuse(solver, "--why takes an atom without 'not', and says why it holds or fails");
    if (request->topic == TOPIC_CHECK || request->atoms)
        arguments.atoms =
            parse_ground_atoms(&context, "<--check>", solver_keep(solver, request->atoms));
    require_source(solver);
    solver->call.is_misuse = false;
    return arguments;
}

static void warn_of_typos(aspcount_solver *solver, const ExplainRequest *request,
                          const Arguments *arguments)
{
    AtomResolver resolver = {solver->call.arena, solver->program, solver->terms, &solver->tree,
                             .warnings = solver->call.diagnostics};
    if (request->topic == TOPIC_WHY)
        resolve_literal(&resolver, &arguments->atom);
    if (request->topic == TOPIC_CHECK)
        VECTOR_EACH (const GroundLiteral, atom, &arguments->atoms)
            resolve_literal(&resolver, atom);
    else if (!request->atoms)
        resolve_assumptions(&resolver, &solver->assumptions);
}

static void explain(aspcount_solver *solver, void *argument)
{
    const ExplainRequest *request = argument;
    Arena *arena = solver->call.arena;
    Arguments arguments = parse_arguments(solver, request);
    Subject subject = subject_of(solver);
    warn_of_typos(solver, request, &arguments);

    Explanation found;
    task_report(&solver->task, (Progress){.phase = "explaining"});
    if (request->topic == TOPIC_CHECK)
        found = explain_check(arena, &subject, &arguments.atoms);
    else if (request->topic == TOPIC_WHY)
        found = explain_why(arena, &subject, arguments.atom.atom,
                            request->atoms ? &arguments.atoms : NULL);
    else
        found = explain_unsat(arena, &subject);
    solver->call.explanation =
        (aspcount_explanation){found.verdict, found.text, found.json, found.dot};
}

static aspcount_status serve(aspcount_solver *solver, ExplainRequest request)
{
    aspcount_status status = solver_call(solver, explain, &request);
    if (request.explanation)
        *request.explanation = status == ASPCOUNT_OK ? &solver->call.explanation : NULL;
    return status;
}

aspcount_status aspcount_check(aspcount_solver *solver, const char *atoms,
                               const aspcount_explanation **explanation)
{
    return serve(solver, (ExplainRequest){TOPIC_CHECK, NULL, atoms, explanation});
}

static void list_atoms(aspcount_solver *solver, void *argument)
{
    const aspcount_atoms **atoms = argument;
    solver_require(solver, atoms);
    require_source(solver);
    Subject subject = subject_of(solver);
    AtomTexts texts = explain_atoms_to_check(solver->call.arena, &subject);
    *atoms =
        arena_copy(solver->call.arena, &(aspcount_atoms){texts.items, texts.count}, sizeof **atoms);
}

aspcount_status aspcount_atoms_to_check(aspcount_solver *solver, const aspcount_atoms **atoms)
{
    aspcount_status status = solver_call(solver, list_atoms, atoms);
    if (atoms && status != ASPCOUNT_OK)
        *atoms = NULL;
    return status;
}

aspcount_status aspcount_why(aspcount_solver *solver, const char *atom, const char *atoms,
                             const aspcount_explanation **explanation)
{
    return serve(solver, (ExplainRequest){TOPIC_WHY, atom, atoms, explanation});
}

aspcount_status aspcount_why_unsat(aspcount_solver *solver,
                                   const aspcount_explanation **explanation)
{
    return serve(solver, (ExplainRequest){TOPIC_UNSAT, NULL, NULL, explanation});
}

typedef struct {
    aspcount_form form;
    Sink sink;
} WriteRequest;

static bool write_form(aspcount_solver *solver, const WriteRequest *writing, const Subject *subject)
{
    Arena *arena = solver->call.arena;
    if (writing->form == ASPCOUNT_FORM_GRAPH)
        return explain_graph(arena, subject, writing->sink);
    if (subject->program->denominators.count)
        diagnostics_report(solver->call.diagnostics, SEVERITY_NOTE, NOWHERE,
                           "clingo has no weights, so the ground program has the same answer sets "
                           "but does not weigh them");
    if (writing->form == ASPCOUNT_FORM_ASPIF && !aspif_suits_clasp(subject->program))
        diagnostics_report(solver->call.diagnostics, SEVERITY_WARNING, NOWHERE,
                           "a weight, a sum of weights or a priority does not fit in 32 bits: "
                           "aspcount can read this aspif, but clasp cannot");
    if (writing->form == ASPCOUNT_FORM_ASPIF)
        return aspif_write(arena, subject->program, solver->terms, writing->sink);
    return (solver->stands_in ? text_form_write_tersely : text_form_write)(
        arena, subject->program, solver->terms, writing->sink);
}

static void write_program(aspcount_solver *solver, void *argument)
{
    const WriteRequest *writing = argument;
    if (!writing->sink.write || (size_t)writing->form > ASPCOUNT_FORM_GRAPH)
        solver_refuse(solver, "writing needs a writer, and a form that this version knows");
    Subject subject = subject_of(solver);
    if (!write_form(solver, writing, &subject))
        task_fail(&solver->task, FAILURE_CANCELLED);
}

aspcount_status aspcount_write_program(aspcount_solver *solver, aspcount_form form,
                                       aspcount_writer writer, void *context)
{
    return solver_call(solver, write_program, &(WriteRequest){form, {writer, context}});
}

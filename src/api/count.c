/* Counting and listing: settings become an inquiry, and its findings become the result. */
#include "api/result.h"
#include "api/shard_file.h"
#include "api/solver.h"
#include "program/pinning.h"
#include "reason/questions/questions.h"
#include "reason/restriction.h"

static const Statement *first_statement(const SyntaxTree *tree, StatementKind kind,
                                        StatementKind other_kind)
{
    VECTOR_EACH (const Statement, statement, &tree->statements)
        if (statement->kind == kind || statement->kind == other_kind)
            return statement;
    return NULL;
}

static Location location_of(const Statement *statement)
{
    return statement ? statement->location : NOWHERE;
}

/* A clingo user expects these directives to take effect unasked. */
static void note_idle_directives(aspcount_solver *solver, ReasoningModes modes)
{
    Diagnostics *diagnostics = solver->call.diagnostics;
    const SyntaxTree *tree = &solver->tree;
    const Statement *cost =
        first_statement(tree, STATEMENT_WEAK_CONSTRAINT, STATEMENT_WEAK_CONSTRAINT);
    bool has_costs = cost || solver->program->costs.count;
    if (has_costs && !modes.optimal)
        diagnostics_report(diagnostics, SEVERITY_NOTE, location_of(cost),
                           "costs are ignored; add --optimal to keep only optimal answer sets");
    if (!has_costs && modes.optimal)
        diagnostics_report(diagnostics, SEVERITY_NOTE, NOWHERE,
                           "the program has no costs, so every answer set is optimal");
    if (solver->options[ASPCOUNT_MOST_PROBABLE] && !solver->program->denominators.count)
        diagnostics_report(diagnostics, SEVERITY_NOTE, NOWHERE,
                           "the program has no weights, so every answer set is most probable");
    if (solver->program->has_projection && !modes.project)
        diagnostics_report(
            diagnostics, SEVERITY_NOTE,
            location_of(first_statement(tree, STATEMENT_PROJECT_ATOM, STATEMENT_PROJECT_SIGNATURE)),
            "#project is ignored; add --project to count distinct restrictions");
}

Engine solver_engine(const aspcount_solver *solver)
{
    static const Engine ENGINES[] = {
        [ASPCOUNT_ENGINE_AUTO] = ENGINE_AUTO,
        [ASPCOUNT_ENGINE_ENUMERATE] = ENGINE_ENUMERATE,
        [ASPCOUNT_ENGINE_DECOMPOSE] = ENGINE_DECOMPOSE,
        [ASPCOUNT_ENGINE_REFERENCE] = ENGINE_REFERENCE,
        [ASPCOUNT_ENGINE_REJECTION] = ENGINE_REJECTION,
        [ASPCOUNT_ENGINE_HASHING] = ENGINE_HASHING,
        [ASPCOUNT_ENGINE_IMPORTANCE] = ENGINE_IMPORTANCE,
    };
    return ENGINES[solver->options[ASPCOUNT_ENGINE]];
}

uint32_t solver_threads(const aspcount_solver *solver)
{
    uint64_t threads = solver->options[ASPCOUNT_THREADS];
    return threads ? (uint32_t)threads : solver->defaults.threads;
}

ReasoningModes solver_modes(const aspcount_solver *solver)
{
    const uint64_t *options = solver->options;
    return (ReasoningModes){
        options[ASPCOUNT_MARGINALS], options[ASPCOUNT_BRAVE], options[ASPCOUNT_CAUTIOUS],
        options[ASPCOUNT_PROJECT] || options[ASPCOUNT_MINIMAL], options[ASPCOUNT_OPTIMAL]};
}

static const Program *within_cost_bound(aspcount_solver *solver)
{
    if (!solver->cost_bound.count)
        return solver->program;
    Arena *arena = solver->call.arena;
    Program *bounded = program_extensible_copy(arena, solver->program);
    pinning_apply(pinning_by_bound(arena, bounded, &solver->cost_bound), bounded);
    bounded->costs = solver->program->costs;
    return bounded;
}

/* Returns false, as clingo then goes on without it, if the domain heuristic speaks of no atom. */
static bool restrict_to_domain(aspcount_solver *solver, Inquiry *inquiry, Literals *literals)
{
    uint64_t flags = solver->options[ASPCOUNT_DOMAIN];
    DomainSources sources = {flags & ASPCOUNT_DOMAIN_DIRECTIVES, flags & ASPCOUNT_DOMAIN_SHOWN,
                             flags & ASPCOUNT_DOMAIN_COSTS, flags & ASPCOUNT_DOMAIN_TRUE};
    *literals = restriction_to_domain(solver->call.arena, solver->program, solver->terms, sources,
                                      inquiry->diagnostics);
    if (!literals->count && !solver->is_advised)
        diagnostics_report(inquiry->diagnostics, SEVERITY_WARNING, NOWHERE,
                           "domRec is ignored, since the domain heuristic gives no atom a level");
    inquiry->minimal |= literals->count > 0;
    inquiry->modes.project |= literals->count > 0;
    return literals->count;
}

static void choose_restriction(aspcount_solver *solver, Inquiry *inquiry)
{
    Arena *arena = solver->call.arena;
    const Program *program = solver->program;
    uint64_t kind = solver->options[ASPCOUNT_RESTRICTION];
    Literals *literals = NEW(arena, Literals);
    if (solver->options[ASPCOUNT_DOMAIN] && restrict_to_domain(solver, inquiry, literals))
        inquiry->restriction = literals;
    if (inquiry->restriction || kind == ASPCOUNT_RESTRICTION_USUAL)
        return;
    *literals = restriction_to_directive(arena, program);
    if (kind == ASPCOUNT_RESTRICTION_SHOW ||
        (kind == ASPCOUNT_RESTRICTION_AUTO && !literals->count))
        *literals = restriction_to_shown(arena, program, solver->terms);
    inquiry->restriction = literals;
}

Inquiry solver_inquiry(aspcount_solver *solver)
{
    solver_ground(solver);
    const uint64_t *options = solver->options;
    Call *call = &solver->call;
    AtomResolver resolver = {call->arena,
                             solver->program,
                             solver->terms,
                             &solver->tree,
                             .warnings = solver->is_advised ? NULL : call->diagnostics,
                             .is_aspif = solver->is_ground};
    Inquiry inquiry = {
        .program = within_cost_bound(solver),
        .stands_in = solver->stands_in,
        .terms = solver->terms,
        .diagnostics = call->diagnostics,
        .modes = solver_modes(solver),
        .minimal = options[ASPCOUNT_MINIMAL],
        .most_probable = options[ASPCOUNT_MOST_PROBABLE],
        .credal = options[ASPCOUNT_CREDAL],
        .engine = solver_engine(solver),
        .verify = options[ASPCOUNT_VERIFY],
        .threads = solver_threads(solver),
        .sample_count = (uint32_t)options[ASPCOUNT_SAMPLES],
        .seed = options[ASPCOUNT_SEED],
        .shard_index = solver->shard_index,
        .shard_parts = solver->shard_parts,
        .effort = (double)options[ASPCOUNT_EFFORT] / 1000,
        .tolerance = solver->tolerance,
        .confidence = solver->confidence,
        .release = ASPCOUNT_VERSION,
    };
    if (solver->problog) {
        resolver.warnings = NULL;
        resolver.queries = &solver->translation.queries;
    }
    const GroundLiterals none = {0};
    if (options[ASPCOUNT_ASKED_ONLY])
        resolver.queries = &none;
    choose_restriction(solver, &inquiry);
    inquiry.assumptions = resolve_assumptions(&resolver, &solver->assumptions);
    inquiry.questions = resolve_questions(&resolver, &solver->questions);
    if (!solver->is_advised && !solver->stands_in)
        note_idle_directives(solver, inquiry.modes);
    solver->is_advised = true;
    return inquiry;
}

static void prepare(aspcount_solver *solver, void *argument)
{
    (void)argument;
    solver_start_work(solver);
    solver_inquiry(solver);
}

aspcount_status aspcount_ground(aspcount_solver *solver)
{
    return solver_call(solver, prepare, NULL);
}

typedef struct {
    aspcount_solver *solver;
    bool lists;
    uint64_t most;
    aspcount_visitor visitor;
    void *context;
    double started_at; /* the reasoning, after any grounding */
} CountRequest;

static bool show(Call *call, aspcount_visitor visitor, void *context, const Names *atoms)
{
    result_set_optimum(&call->result, call->findings);
    call->result.costs = call->findings->costs.items;
    call->result.cost_count = call->findings->costs.count;
    return visitor(context, &(aspcount_atoms){atoms->items, atoms->count});
}

static bool visit(void *context, const Names *atoms)
{
    const CountRequest *request = context;
    return show(&request->solver->call, request->visitor, request->context, atoms);
}

static bool improve(void *context, const Names *atoms)
{
    aspcount_solver *solver = ((CountRequest *)context)->solver;
    return show(&solver->call, solver->improver, solver->improver_context, atoms);
}

static void check_request(aspcount_solver *solver, const CountRequest *request)
{
    const uint64_t *options = solver->options;
    if (request->lists && !request->visitor)
        solver_refuse(solver, "listing needs a visitor");
    if (solver->tolerance > 0 && options[ASPCOUNT_SAMPLES])
        solver_refuse(solver, "samples need an exact count");
    if (solver->tolerance == 0 && engine_estimates(solver_engine(solver)))
        solver_refuse(solver, "this engine only estimates, so it needs a tolerance");
    if (options[ASPCOUNT_CREDAL] && (solver->tolerance > 0 || solver->shard_parts))
        solver_refuse(solver, "credal bounds need exact counts of the whole program");
    if (options[ASPCOUNT_CREDAL] && (options[ASPCOUNT_OPTIMAL] || options[ASPCOUNT_MINIMAL] ||
                                     options[ASPCOUNT_MOST_PROBABLE] || options[ASPCOUNT_DOMAIN]))
        solver_refuse(solver, "credal bounds do not go with a preference, which compares worlds");
    if (solver->shard_parts &&
        (solver->cost_bound.count || options[ASPCOUNT_RESTRICTION] || options[ASPCOUNT_DOMAIN]))
        solver_refuse(solver,
                      "a shard file has no place for a cost bound or for clingo's restrictions");
    if (solver->shard_parts && options[ASPCOUNT_SAMPLES])
        solver_refuse(solver, "a shard cannot be sampled");
    if (solver->shard_parts && options[ASPCOUNT_OPTIMAL] &&
        (request->lists || options[ASPCOUNT_VERIFY]))
        solver_refuse(solver, "a shard's optimal answer sets cannot be listed or verified");
}

/* Without evidence or assumptions, every ProbLog program has a possible world. */
static void check_evidence(aspcount_solver *solver, const Findings *findings)
{
    if (!findings->is_complete || !natural_is_zero(&findings->figures.total.count))
        return;
    Location location = solver->translation.evidence;
    diagnostics_report(solver->call.diagnostics, SEVERITY_ERROR, location,
                       "the evidence is contradictory: no possible world agrees with all of it%s",
                       solver->assumptions.count ? " and with the assumptions" : "");
    task_fail(&solver->task, FAILURE_INPUT);
}

static void inquire(aspcount_solver *solver, void *argument)
{
    CountRequest *request = argument;
    Call *call = &solver->call;
    check_request(solver, request);
    solver_start_work(solver);
    Inquiry inquiry = solver_inquiry(solver);
    inquiry.prints_answer_sets = request->lists || inquiry.sample_count;

    request->started_at = clock_seconds();
    Findings *findings = call->findings = NEW(call->arena, Findings);
    AnswerVisitor answer_visitor = {visit, request, request->most,
                                    solver->improver ? improve : NULL};
    reason_inquire(call->arena, &inquiry, request->lists ? &answer_visitor : NULL, findings);
    if (solver->problog && !inquiry.shard_parts)
        check_evidence(solver, findings);
    call->result = result_of(call->arena, findings);
    if (inquiry.shard_parts && findings->is_complete)
        call->result.shard = shard_write(call->arena, findings);
}

static aspcount_status serve(CountRequest request)
{
    aspcount_solver *solver = request.solver;
    aspcount_status status = solver_call(solver, inquire, &request);
    if (solver->call.findings) {
        const Findings *findings = solver->call.findings;
        solver->workload = findings->workload;
        solver_describe(solver, &findings->workload.bottleneck);
        solver->simplified_atoms = findings->simplified_atoms;
        solver->simplified_rules = findings->simplified_rules;
        solver->verified = findings->verified;
        solver->reasoning_seconds = clock_seconds() - request.started_at;
    }
    return status;
}

aspcount_status aspcount_count(aspcount_solver *solver)
{
    return serve((CountRequest){.solver = solver});
}

aspcount_status aspcount_list(aspcount_solver *solver, uint64_t most, aspcount_visitor visitor,
                              void *context)
{
    return serve((CountRequest){solver, true, most, visitor, context, 0});
}

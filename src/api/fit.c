/* Fitting: a table and the settings become a request, and the fit becomes what the caller sees. */
#include "fit/fit.h"
#include "api/solver.h"

typedef struct {
    const char *name, *text;
    size_t length;
    bool is_file, keeps_weights;
    uint32_t folds;
    const aspcount_fit **result;

    aspcount_solver *solver;
    ParseContext context; /* in the call's arena */
    Findings findings;
    Fit fit;
} FitCall;

/* ---- The request ---- */

static void check_settings(aspcount_solver *solver, const FitCall *call)
{
    const uint64_t *options = solver->options;
    if (call->folds == 1)
        solver_refuse(solver, "cross-validation needs at least 2 folds");
    if (solver->is_ground)
        solver_refuse(solver, "a table needs the program's source, not its ground form");
    if (solver->tolerance > 0 || engine_estimates(solver_engine(solver)) || solver->shard_parts)
        solver_refuse(solver, "a table needs exact counts of the whole program");
    if (solver->cost_bound.count || options[ASPCOUNT_RESTRICTION] || options[ASPCOUNT_DOMAIN])
        solver_refuse(solver, "a table does not go with a cost bound or clingo's restrictions");
    if (options[ASPCOUNT_MOST_PROBABLE] || options[ASPCOUNT_CREDAL])
        solver_refuse(solver,
                      "a fit needs one plausibility that changes smoothly with the weights");
}

/* A table is no part of the program, so its file may be read again. */
static const Source *read_table(aspcount_solver *solver, const FitCall *call)
{
    const char *name = solver_keep(solver, call->name);
    const Source *source = NULL;
    if (!call->is_file) {
        solver_require(solver, call->text);
        source = source_add_text(solver->sources, solver->call.diagnostics, name, call->text,
                                 call->length);
        if (!source)
            task_fail(&solver->task, FAILURE_INPUT);
    }
    solver_start_work(solver);
    if (call->is_file) {
        uint32_t known = sources_count(solver->sources);
        source = solver_read(solver, name);
        sources_forget_files(solver->sources, known);
    }
    return source->original ? source->original : source;
}

static void check_folds(aspcount_solver *solver, uint32_t folds, const Observations *observations)
{
    uint32_t count = observations->givens.count;
    if (folds > count)
        solver_refuse(solver, arena_printf(solver->call.arena,
                                           "%u folds need as many distinct cells under 'given', "
                                           "but the table has %u",
                                           folds, count));
}

static GroundLiterals read_problog_cell(void *context, const Source *cell)
{
    aspcount_solver *solver = context;
    ParseContext lasting = solver_parse_context(solver);
    return problog_read_literals(solver->call.arena, solver->problog, &lasting, cell);
}

/* ProbLog grounds only what is asked about. */
static const SyntaxTree *tree_for(aspcount_solver *solver, const Observations *observations)
{
    if (!solver->problog)
        return &solver->tree;
    Arena *arena = solver->call.arena;
    GroundLiterals wanted = {0};
    vector_append(arena, &wanted, solver->assumptions.items, solver->assumptions.count);
    VECTOR_EACH (const Given, given, &observations->givens)
        vector_append(arena, &wanted, given->literals.items, given->literals.count);
    VECTOR_EACH (const Observation, row, &observations->rows)
        vector_append(arena, &wanted, row->literals.items, row->literals.count);
    ParseContext context = solver_parse_context(solver);
    ProblogTranslation translation = problog_translate(arena, solver->problog, &context, &wanted);
    return arena_copy(arena, &translation.tree, sizeof translation.tree);
}

/* ---- The result ---- */

static aspcount_atoms atoms_of(const ParseContext *context, const GroundLiterals *literals)
{
    const char **names = NEW_ARRAY(context->arena, const char *, literals->count);
    for (uint32_t i = 0; i < literals->count; i++)
        names[i] =
            arena_printf(context->arena, "%s%s", literals->items[i].is_negative ? "not " : "",
                         term_text(context->arena, context->terms, literals->items[i].atom));
    return (aspcount_atoms){names, literals->count};
}

static const aspcount_fitted_row *row_of(const ParseContext *context, const Fit *fit,
                                         uint32_t index)
{
    const Observations *observations = fit->table->observations;
    const Observation *row = &observations->rows.items[index];
    aspcount_fitted_row fitted = {
        .line = source_place(context->sources, row->location).line,
        .given = atoms_of(context, &observations->givens.items[row->given].literals),
        .observed = atoms_of(context, &row->literals),
        .count = row->count,
        .observed_share = fit->observed[index],
        .predicted_share = fit->score.predicted[index],
        .held_out_share = fit->held_out.predicted ? fit->held_out.predicted[index] : 0,
    };
    return arena_copy(context->arena, &fitted, sizeof fitted);
}

static const aspcount_fitted_rule *rule_of(const ParseContext *context, const Fit *fit,
                                           uint32_t index)
{
    const Parameters *parameters = fit->table->parameters;
    const LearnedRule *rule = &parameters->rules.items[index];
    const aspcount_fitted_weight **weights =
        NEW_ARRAY(context->arena, const aspcount_fitted_weight *, rule->count - 1);
    for (uint32_t i = 0, outcome = rule->first; i + 1 < rule->count; i++, outcome++) {
        Certainty certainty =
            fit->certainties ? fit->certainties[outcome] : (Certainty){.is_determined = true};
        aspcount_fitted_weight weight = {
            source_excerpt(context->arena, context->sources,
                           parameters->outcomes.items[outcome].mark.head),
            fit->weights[outcome], certainty.standard_error, certainty.is_determined};
        weights[i] = arena_copy(context->arena, &weight, sizeof weight);
    }
    Place place = source_place(context->sources, rule->location);
    aspcount_fitted_rule fitted = {place.source->name, place.line, weights, rule->count - 1};
    return arena_copy(context->arena, &fitted, sizeof fitted);
}

static void publish_fit(void *argument)
{
    FitCall *call = argument;
    const ParseContext *context = &call->context;
    const Fit *fit = &call->fit;
    uint32_t rule_count = fit->table->parameters->rules.count;
    uint32_t row_count = fit->table->observations->rows.count;
    const aspcount_fitted_rule **rules =
        NEW_ARRAY(context->arena, const aspcount_fitted_rule *, rule_count);
    const aspcount_fitted_row **rows =
        NEW_ARRAY(context->arena, const aspcount_fitted_row *, row_count);
    for (uint32_t index = 0; index < rule_count; index++)
        rules[index] = rule_of(context, fit, index);
    for (uint32_t index = 0; index < row_count; index++)
        rows[index] = row_of(context, fit, index);
    aspcount_fit result = {
        .program = fit->program,
        .rules = rules,
        .rule_count = rule_count,
        .rows = rows,
        .row_count = row_count,
        .log_likelihood = fit->score.log_likelihood,
        .rmse = fit->score.rmse,
        .converged = fit->has_converged,
        .starts = fit->starts,
        .agreeing_starts = fit->agreeing_starts,
        .folds = fit->held_out.predicted ? call->folds : 0,
        .held_out_log_likelihood = fit->held_out.log_likelihood,
        .held_out_rmse = fit->held_out.rmse,
    };
    *call->result = arena_copy(context->arena, &result, sizeof result);
}

/* ---- The call ---- */

static void read_and_fit(void *argument)
{
    FitCall *call = argument;
    aspcount_solver *solver = call->solver;
    const uint64_t *options = solver->options;
    Observations *observations = NEW(call->context.arena, Observations);
    LiteralReader in_problog = {read_problog_cell, solver};
    *observations = observations_read(&call->context, read_table(solver, call),
                                      solver->problog ? &in_problog : NULL);
    check_folds(solver, call->folds, observations);
    FitRequest request = {
        .tree = tree_for(solver, observations),
        .observations = observations,
        .assumptions = &solver->assumptions,
        .inquiry = {.modes = {.project = options[ASPCOUNT_PROJECT] || options[ASPCOUNT_MINIMAL],
                              .optimal = options[ASPCOUNT_OPTIMAL]},
                    .minimal = options[ASPCOUNT_MINIMAL],
                    .engine = solver_engine(solver),
                    .threads = solver_threads(solver),
                    .seed = options[ASPCOUNT_SEED]},
        .folds = call->folds,
        .keeps_weights = call->keeps_weights,
    };
    fit_weights(&call->context, &request, &call->findings, &call->fit);
    publish_fit(call);
}

static void fit_table(aspcount_solver *solver, void *argument)
{
    FitCall *call = argument;
    solver_require(solver, call->result);
    check_settings(solver, call);
    call->context = solver_parse_context(solver);
    call->context.arena = solver->call.arena;
    double started_at = clock_seconds();
    Failure failure = task_guard(&solver->task, read_and_fit, call);
    solver->reasoning_seconds = clock_seconds() - started_at;
    solver->workload = call->findings.workload;
    solver->ground_so_far = call->fit.ground_size;
    if (failure && call->fit.program)
        task_fail_after(&solver->task, failure, publish_fit, call);
    if (failure)
        task_fail(&solver->task, failure);
}

static aspcount_status call_with(aspcount_solver *solver, FitCall call)
{
    call.solver = solver;
    if (call.result)
        *call.result = NULL;
    return solver_call(solver, fit_table, &call);
}

aspcount_status aspcount_fit_file(aspcount_solver *solver, const char *path, uint32_t folds,
                                  const aspcount_fit **fit)
{
    return call_with(solver, (FitCall){path, .is_file = true, .folds = folds, .result = fit});
}

aspcount_status aspcount_fit_text(aspcount_solver *solver, const char *name, const char *text,
                                  size_t length, uint32_t folds, const aspcount_fit **fit)
{
    return call_with(solver, (FitCall){name, text, length, .folds = folds, .result = fit});
}

aspcount_status aspcount_predict_file(aspcount_solver *solver, const char *path,
                                      const aspcount_fit **fit)
{
    return call_with(solver,
                     (FitCall){path, .is_file = true, .keeps_weights = true, .result = fit});
}

aspcount_status aspcount_predict_text(aspcount_solver *solver, const char *name, const char *text,
                                      size_t length, const aspcount_fit **fit)
{
    return call_with(solver, (FitCall){name, text, length, .keeps_weights = true, .result = fit});
}

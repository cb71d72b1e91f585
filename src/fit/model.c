#include "fit/model.h"

/* Without weights a plausibility would count restrictions, where the circuit counts answer sets. */
static void require_weights(const ParseContext *context, const Program *program)
{
    if (program->denominators.count)
        return;
    diagnostics_report(context->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "under --project or --minimal, only a program with weights can predict");
    diagnostics_help(context->diagnostics, "--assume and --question give the share of one row");
    task_fail(arena_task(context->arena), FAILURE_INPUT);
}

const CompiledTable *model_compile(const ParseContext *context, const FitRequest *request,
                                   Findings *findings, ProgramSize *ground_size)
{
    Arena *arena = context->arena;
    Parameters *parameters = NEW(arena, Parameters);
    SyntaxTree tree = *request->tree;
    if (!request->keeps_weights) {
        *parameters = parameters_of(context, request->tree);
        tree = parameters_open_tree(arena, request->tree);
    }

    task_report(arena_task(arena), (Progress){.phase = "grounding"});
    GroundContext grounding = {context->terms, context->sources, context->diagnostics,
                               .reached = ground_size};
    Program *program = ground_program(arena, &grounding, &tree);
    *ground_size = (ProgramSize){program_atom_count(program) - 1, program_rule_count(program)};
    if (request->keeps_weights && request->inquiry.modes.project)
        require_weights(context, program);
    FactorInputs *inputs = NEW(arena, FactorInputs);
    *inputs = inputs_replace_factors(program, parameters);

    AtomResolver resolver = {arena, program, context->terms, &tree,
                             .warnings = context->diagnostics};
    Inquiry *inquiry = arena_copy(arena, &request->inquiry, sizeof *inquiry);
    inquiry->modes.project = inquiry->minimal; /* it changes no weighted plausibility */
    inquiry->program = program;
    inquiry->terms = context->terms;
    inquiry->diagnostics = context->diagnostics;
    inquiry->assumptions = resolve_assumptions(&resolver, request->assumptions);
    resolver.warnings = NULL;

    Setup *setup = NEW(arena, Setup);
    *setup = (Setup){.arena = arena, .inquiry = inquiry, .findings = findings};
    CompiledTable *table = NEW(arena, CompiledTable);
    *table = compile_table(arena, setup, &resolver, inputs, parameters, request->observations);
    return table;
}

#include "fit/model.h"

const CompiledTable *model_compile(const ParseContext *context, const FitRequest *request,
                                   Findings *findings, ProgramSize *ground_size)
{
    Arena *arena = context->arena;
    Parameters *parameters = NEW(arena, Parameters);
    *parameters = parameters_of(context, request->tree);

    task_report(arena_task(arena), (Progress){.phase = "grounding"});
    SyntaxTree tree = parameters_open_tree(arena, request->tree);
    GroundContext grounding = {context->terms, context->sources, context->diagnostics,
                               .reached = ground_size};
    Program *program = ground_program(arena, &grounding, &tree);
    *ground_size = (ProgramSize){program_atom_count(program) - 1, program_rule_count(program)};
    FactorInputs *inputs = NEW(arena, FactorInputs);
    *inputs = inputs_replace_factors(program, parameters);

    AtomResolver resolver = {arena, program, context->terms, &tree,
                             .warnings = context->diagnostics};
    Inquiry *inquiry = arena_copy(arena, &request->inquiry, sizeof *inquiry);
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

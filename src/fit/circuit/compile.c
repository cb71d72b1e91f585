/* The program is simplified under each `given`, and what is left of it again under each row. That
 * falls into independent parts, of which most recur from row to row and are compiled only once. */
#include "fit/circuit/compile.h"

#include "portfolio/methods/methods.h"
#include "portfolio/parts.h"
#include "portfolio/portfolio.h"
#include "program/dependency.h"
#include "reason/engine.h"
#include "unfold/unfold.h"

/* A fit evaluates a part some hundreds of times. So a circuit is given up only when it has taken
 * so many times the effort in which another method counts the part. */
enum { FIRST_EFFORT = 50000000, EFFORT_GROWTH = 4, CIRCUIT_WORTH = 32 };

/* The methods that can answer a symbolic query. */
static const Lineup RECORDERS = {{{&FRONTIER_METHOD, 1}, {&COMPONENTS_METHOD, 1}}};

typedef struct {
    Arena *arena, *scratch;
    const Setup *setup;
    AtomResolver *resolver;
    const FactorInputs *inputs;
    CompiledTable result;
    ArithmeticBuilder builder;
    uint32_t *input_nodes;
    double *even_shares;
    KeySet parts;       /* that are compiled, by their programs */
    Indices part_nodes; /* by those */
    Indices roots;      /* of the givens, and then of the rows */
    uint32_t rows_done;
} Compiler;

/* ---- One part ---- */

typedef struct {
    Compiler *compiler;
    Arena *arena;
    Recount recount;
    Reply reply;
    Wide value;
} PartAttempt;

static void record_part(void *argument)
{
    PartAttempt *attempt = argument;
    attempt->reply = (Reply){0};
    portfolio_answer_whole(attempt->arena, &attempt->recount.query, &RECORDERS, &attempt->reply);
    workload_add(&attempt->compiler->setup->findings->workload, &attempt->reply.workload, 1);
}

static void count_part(void *argument)
{
    PartAttempt *attempt = argument;
    attempt->value =
        recount_evaluate(attempt->arena, &attempt->recount, attempt->compiler->even_shares);
}

/* Lacking effort or memory is returned. Any other failure passes on. */
static Failure try_within(PartAttempt *attempt, void (*work)(void *), uint64_t effort)
{
    Task *task = arena_task(attempt->compiler->scratch);
    arena_free(attempt->arena);
    attempt->arena = arena_child(attempt->compiler->scratch);
    attempt->recount.query.most_effort = effort;
    Failure failure = task_guard(task, work, attempt);
    if (failure && failure != FAILURE_TIME && failure != FAILURE_MEMORY)
        task_fail(task, failure);
    task_check(task);
    return failure;
}

static bool has_head_cycle(Arena *arena, const Program *program)
{
    if (!program_has_disjunction(program))
        return false;
    Loops loops = dependency_loops(arena, program);
    return memchr(loops.has_head_cycle, true, (size_t)loops.loop_count + 1);
}

/* Returns true with the reply, or else false with the value. */
static bool record_or_count(PartAttempt *attempt, Arena *arena)
{
    Engine engine = attempt->recount.setup->inquiry->engine;
    bool may_record = (engine == ENGINE_AUTO || engine == ENGINE_DECOMPOSE) &&
                      recount_varies(&attempt->recount) &&
                      !has_head_cycle(arena, attempt->recount.query.program);
    for (uint64_t effort = FIRST_EFFORT; may_record; effort *= EFFORT_GROWTH) {
        Failure failure = try_within(attempt, record_part, effort);
        if (!failure)
            return true;
        may_record = failure != FAILURE_MEMORY;
        if (!try_within(attempt, count_part, effort / CIRCUIT_WORTH))
            return false;
    }
    Failure failure = try_within(attempt, count_part, 0);
    if (failure)
        task_fail(arena_task(arena), failure);
    return false;
}

/* The program's arena is freed, unless a recount needs it. */
static uint32_t compile_new_part(Compiler *compiler, const Query *query)
{
    const Program *program = query->program;
    CompiledTable *result = &compiler->result;
    PartAttempt attempt = {
        compiler, .recount = {compiler->setup, result->parameters, compiler->inputs, *query,
                              NEW_ARRAY(program->arena, double, program->factors.count)}};
    ArithmeticBuilder *builder = &compiler->builder;
    uint32_t node = NODE_ZERO, recounts = result->recounts.count;
    if (record_or_count(&attempt, program->arena)) {
        if (attempt.reply.recording)
            node = arithmetic_import(builder, attempt.reply.recording, compiler->input_nodes);
    } else if (attempt.value.digits == 0 || !recount_varies(&attempt.recount)) {
        node = arithmetic_constant(builder, attempt.value);
    } else {
        node = arithmetic_variable(builder, result->parameters->outcomes.count + recounts);
        attempt.recount.query.most_effort = 0;
        vector_push(compiler->arena, &result->recounts, attempt.recount);
        workload_add(&compiler->setup->findings->workload, &(Workload){.wins = {{"recounted", 1}}},
                     1);
    }
    arena_free(attempt.arena);
    if (result->recounts.count == recounts)
        arena_free(program->arena);
    return node;
}

static void spell_array(Arena *arena, Indices *words, const void *items, size_t size)
{
    vector_push(arena, words, (uint32_t)size);
    vector_resize(arena, words, words->count + size / sizeof(uint32_t));
    if (size)
        memcpy(words->items + words->count - size / sizeof(uint32_t), items, size);
}

static Indices spell_program(Arena *arena, const Program *program)
{
    Indices words = {0};
    vector_push(arena, &words, program_atom_count(program));
    spell_array(arena, &words, program->rules.items, program->rules.count * sizeof(StoredRule));
    spell_array(arena, &words, program->words.items, program->words.count * sizeof(uint32_t));
    spell_array(arena, &words, program->weights.items, program->weights.count * sizeof(Weight));
    VECTOR_EACH (const Factor, factor, &program->factors) {
        vector_push(arena, &words, factor->literal);
        vector_push(arena, &words, input_number(factor));
    }
    return words;
}

static uint32_t compile_part(Compiler *compiler, const Parts *parts, uint32_t part)
{
    Arena *arena = arena_child(compiler->arena);
    Query query = parts_query(program_new(arena), parts, part);
    query.is_symbolic = true;
    Indices words = spell_program(arena, query.program);
    uint32_t number = keyset_add(compiler->scratch, &compiler->parts, words.items, words.count);
    if (number < compiler->part_nodes.count) {
        arena_free(arena);
        return compiler->part_nodes.items[number];
    }
    uint32_t node = compile_new_part(compiler, &query);
    vector_push(compiler->scratch, &compiler->part_nodes, node);
    return node;
}

/* ---- One weight ---- */

/* The part without atoms has the factors that always hold, and a rule only if nothing does. */
static uint32_t compile_constant_part(Compiler *compiler, Arena *arena, const Parts *parts)
{
    const Program *program = parts_query(program_new(arena), parts, 0).program;
    uint32_t node = program_rule_count(program) ? NODE_ZERO : NODE_ONE;
    VECTOR_EACH (const Factor, factor, &program->factors)
        if (factor->literal == LITERAL_TRUE)
            node = arithmetic_product(&compiler->builder,
                                      compiler->input_nodes[input_number(factor)], node);
    return node;
}

/* Of the answer sets in which the literals hold. */
static uint32_t compile_weight(Compiler *compiler, const Program *program, const Literals *literals)
{
    Arena *arena = arena_child(compiler->scratch);
    Query query = {simplify_program(arena, program, literals).program, .weighted = true,
                   .threads = compiler->setup->inquiry->threads};
    query = unfold_query(arena, &query, (ReductBudget){AT_ONCE_PER_WORD, AT_ONCE_RESERVE}).query;
    Parts parts = parts_of(arena, &query);
    uint32_t node = compile_constant_part(compiler, arena, &parts);
    for (uint32_t kind = 1; kind < parts.kinds.vertex_count && node != NODE_ZERO; kind++) {
        Span copies = graph_successors(&parts.kinds, kind);
        uint32_t part = compile_part(compiler, &parts, copies.items[0]);
        node = arithmetic_product(&compiler->builder,
                                  arithmetic_power(&compiler->builder, part, copies.count), node);
    }
    arena_free(arena);
    return node;
}

/* ---- The table ---- */

static Literals literals_of(Arena *arena, AtomResolver *resolver, const GroundLiterals *written)
{
    Literals literals = {0};
    VECTOR_EACH (const GroundLiteral, literal, written) {
        Literal resolved = resolve_literal(resolver, literal);
        vector_push(arena, &literals, resolved);
    }
    return literals;
}

/* What is optimal depends on the `given`, but not on what is observed. */
static const Program *with_optimum_pinned(const Setup *setup)
{
    Query query = {setup->program, .optimal = true, .goal = GOAL_ANSWER_SET, .sample_count = 1,
                   .threads = setup->query.threads};
    if (!setup->query.optimal || setup->inquiry->minimal)
        return setup->program;
    Reply reply = {0};
    engine_answer(setup->arena, setup, &query, &reply);
    query.optimum = reply.optimum.items;
    query.pinning = reply.pinning;
    return reply.optimum.count ? query_pinned(setup->arena, &query).program : setup->program;
}

static void report_impossible(const Compiler *compiler, const GroundLiterals *literals,
                              Location location, const char *message, const char *help)
{
    Diagnostics *diagnostics = compiler->setup->inquiry->diagnostics;
    AtomResolver *resolver = compiler->resolver;
    if (!diagnostics_report(diagnostics, SEVERITY_ERROR, location, "%s", message))
        return;
    VECTOR_EACH (const GroundLiteral, literal, literals)
        if (!literal->is_negative && !resolve_atom(resolver, literal->atom))
            help = arena_printf(compiler->scratch, "no instance of a rule derives '%s'",
                                term_text(compiler->scratch, resolver->terms, literal->atom));
    diagnostics_help(diagnostics, "%s", help);
}

static void compile_rows(Compiler *compiler, const Given *given, const Setup *under_given,
                         const Program *program)
{
    const Observations *observations = compiler->result.observations;
    const Simplified working = {under_given->program, under_given->image};
    VECTOR_EACH (const uint32_t, index, &given->rows) {
        const Observation *row = &observations->rows.items[*index];
        task_report(
            arena_task(compiler->scratch),
            (Progress){.phase = "compiling",
                       .share_done = (double)compiler->rows_done++ / observations->rows.count});
        Literals literals = literals_of(under_given->arena, compiler->resolver, &row->literals);
        VECTOR_EACH (Literal, literal, &literals)
            *literal = simplified_literal(&working, *literal);
        uint32_t node = compile_weight(compiler, program, &literals);
        compiler->roots.items[observations->givens.count + *index] = node;
        if (node == NODE_ZERO && row->count > 0 && compiler->result.parameters->rules.count)
            report_impossible(compiler, &row->literals, row->location,
                              given->literals.count
                                  ? "this observation is impossible whatever the weights: it holds "
                                    "in no answer set together with its 'given'"
                                  : "this observation is impossible whatever the weights: it holds "
                                    "in no answer set",
                              "if the row is right, allow for it, as with a rule for guessing");
    }
}

static void compile_given(Compiler *compiler, uint32_t index)
{
    const Given *given = &compiler->result.observations->givens.items[index];
    Arena *arena = arena_child(compiler->scratch);
    Inquiry inquiry = *compiler->setup->inquiry;
    Literals always = inquiry.assumptions;
    inquiry.engine = ENGINE_AUTO; /* the others would have it unsimplified */
    inquiry.assumptions = literals_of(arena, compiler->resolver, &given->literals);
    vector_append(arena, &inquiry.assumptions, always.items, always.count);
    const Setup *setup = setup_new(arena, &inquiry, compiler->setup->findings);
    const Program *program = with_optimum_pinned(setup);
    compiler->roots.items[index] = compile_weight(compiler, program, NULL);
    if (compiler->roots.items[index] != NODE_ZERO)
        compile_rows(compiler, given, setup, program);
    else if (given->literals.count)
        report_impossible(compiler, &given->literals, given->location,
                          "this 'given' is impossible: it holds in no answer set",
                          "a 'given' selects answer sets and adds no fact, so the program must "
                          "leave it open, as in '{ a }.'");
    else
        report_impossible(compiler, &given->literals, given->location,
                          "this row is impossible: there is no answer set",
                          "--why-unsat finds the rules that clash");
    arena_free(arena);
}

static void check_atoms(const Compiler *compiler)
{
    const Observations *observations = compiler->result.observations;
    Diagnostics *diagnostics = compiler->setup->inquiry->diagnostics;
    VECTOR_EACH (const Given, given, &observations->givens)
        VECTOR_EACH (const GroundLiteral, literal, &given->literals)
            resolver_rejects(compiler->resolver, diagnostics, literal);
    VECTOR_EACH (const Observation, row, &observations->rows)
        VECTOR_EACH (const GroundLiteral, literal, &row->literals)
            resolver_rejects(compiler->resolver, diagnostics, literal);
}

static void build_inputs(Compiler *compiler)
{
    const Parameters *parameters = compiler->result.parameters;
    ArithmeticBuilder *builder = &compiler->builder;
    compiler->even_shares = NEW_ARRAY(compiler->scratch, double, parameters->outcomes.count);
    VECTOR_EACH (const LearnedRule, rule, &parameters->rules) {
        for (uint32_t i = 0; i < rule->count; i++)
            compiler->even_shares[rule->first + i] = 1.0 / rule->count;
        if (rule->count == 2)
            arithmetic_complement(builder, arithmetic_variable(builder, rule->first),
                                  arithmetic_variable(builder, rule->first + 1));
    }
    uint32_t *node = compiler->input_nodes =
        NEW_ARRAY(compiler->scratch, uint32_t, compiler->inputs->count);
    VECTOR_EACH (const FactorInput, input, compiler->inputs) {
        uint32_t multiple = arithmetic_constant(builder, wide_of_natural(&input->multiple, 0));
        *node++ = arithmetic_product(
            builder, multiple,
            input->outcome == NO_OUTCOME ? NODE_ONE : arithmetic_variable(builder, input->outcome));
    }
}

static void stop_after_errors(const Compiler *compiler)
{
    if (diagnostics_error_count(compiler->setup->inquiry->diagnostics))
        task_fail(arena_task(compiler->arena), FAILURE_INPUT);
}

CompiledTable compile_table(Arena *arena, const Setup *setup, AtomResolver *resolver,
                            const FactorInputs *inputs, const Parameters *parameters,
                            const Observations *observations)
{
    Arena *scratch = arena_child(arena);
    Compiler compiler = {arena,
                         scratch,
                         setup,
                         resolver,
                         inputs,
                         .result = {parameters, .observations = observations},
                         .builder = arithmetic_builder(scratch)};
    check_atoms(&compiler);
    stop_after_errors(&compiler);
    build_inputs(&compiler);
    uint32_t given_count = observations->givens.count;
    vector_resize(arena, &compiler.roots, (size_t)given_count + observations->rows.count);
    for (uint32_t index = 0; index < given_count; index++)
        compile_given(&compiler, index);
    stop_after_errors(&compiler);

    CompiledTable result = compiler.result;
    result.circuit =
        arithmetic_finish(arena, &compiler.builder,
                          parameters->outcomes.count + result.recounts.count, &compiler.roots);
    result.given_nodes = compiler.roots.items;
    result.row_nodes = compiler.roots.items + given_count;
    arena_free(scratch);
    return result;
}

#include "reason/engine.h"

#include "portfolio/estimation/lineups.h"
#include "portfolio/methods/methods.h"
#include "portfolio/portfolio.h"
#include "program/costs.h"
#include "semantics/stable.h"

_Noreturn void engine_refuse_as_too_large(const Setup *setup)
{
    Diagnostics *diagnostics = setup->inquiry->diagnostics;
    diagnostics_report(diagnostics, SEVERITY_ERROR, NOWHERE,
                       "the program is too large for the reference engine, which tries candidates "
                       "one by one");
    diagnostics_help(diagnostics, "use another engine, with --verify to check each answer set");
    task_fail(arena_task(setup->arena), FAILURE_INPUT);
}

typedef struct {
    Arena *arena;
    const Setup *setup;
    Engine engine;
    const Query *query;
    Reply *reply;
} EngineCall;

static const Lineup *lineup_for(Arena *arena, Engine engine, const Query *query)
{
    const Lineup *exact = engine == ENGINE_DECOMPOSE   ? &LINEUP_DECOMPOSE
                          : engine == ENGINE_ENUMERATE ? &LINEUP_ENUMERATE
                                                       : &LINEUP_AUTO;
    if (!query->estimation)
        return exact;
    if (!engine_estimates(engine))
        return lineup_with_estimators(arena, exact);
    return lineup_of_estimator(arena, engine == ENGINE_REJECTION ? &REJECTION_METHOD
                                      : engine == ENGINE_HASHING ? &HASHING_METHOD
                                                                 : &IMPORTANCE_METHOD);
}

static void dispatch(void *argument)
{
    const EngineCall *call = argument;
    Engine engine = call->engine;
    const Lineup *lineup = lineup_for(call->arena, engine, call->query);
    if (engine == ENGINE_REFERENCE) {
        if (!reference_answer(call->arena, call->query, call->reply))
            engine_refuse_as_too_large(call->setup);
    } else if (engine == ENGINE_ENUMERATE && !call->query->estimation) {
        portfolio_answer_whole(call->arena, call->query, lineup, call->reply);
    } else {
        portfolio_answer(call->arena, call->query, lineup, call->reply);
    }
}

void engine_answer(Arena *arena, const Setup *setup, const Query *query, Reply *reply)
{
    engine_answer_by(arena, setup, setup->inquiry->engine, query, reply);
}

void engine_answer_by(Arena *arena, const Setup *setup, Engine engine, const Query *query,
                      Reply *reply)
{
    Failure failure =
        task_guard(arena_task(arena), dispatch, &(EngineCall){arena, setup, engine, query, reply});
    workload_add(&setup->findings->workload, &reply->workload, 1);
    if (failure)
        task_fail(arena_task(arena), failure);
}

const bool *reply_first_sample(Arena *arena, const Program *program, const Reply *reply)
{
    if (!reply->samples.count)
        return NULL;
    bool *answer_set = NEW_ARRAY(arena, bool, program_atom_count(program));
    VECTOR_EACH (const Atom, atom, &reply->samples.items[0])
        answer_set[*atom] = true;
    return answer_set;
}

AnswerSets engine_list_by_definition(Arena *arena, const Setup *setup, const Query *query)
{
    AnswerSets answer_sets = {0};
    if (!reference_list(arena, query, &answer_sets))
        engine_refuse_as_too_large(setup);
    return answer_sets;
}

static AtomSet in_original_atoms(Arena *arena, const Setup *setup, const bool *answer_set)
{
    const Program *original = setup->inquiry->program;
    AtomSet set = atom_set_new(arena, original);
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if (literal_holds(setup->image[atom], answer_set))
            atom_set_add(&set, atom);
    return set;
}

/* By the costs of the program as it was grounded. */
static bool costs_the_optimum(Arena *arena, const Setup *setup, const AtomSet *candidate)
{
    const Program *original = setup->inquiry->program;
    const CostVector *optimum = &setup->findings->figures.optimum;
    if (!optimum->count || !setup->inquiry->modes.optimal)
        return true;
    uint32_t level_count = optimum->count - setup->findings->has_cost_of_weight;
    bool *holds = NEW_ARRAY(arena, bool, program_atom_count(original));
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        holds[atom] = atom_set_has(candidate, atom);
    CostLevels levels = costs_levels(arena, original);
    Weight *costs = NEW_ARRAY(arena, Weight, levels.priorities.count);
    costs_of_answer_set(original, &levels, holds, costs);
    return levels.priorities.count == level_count &&
           costs_compare(costs, optimum->items, level_count) == 0;
}

void engine_verify(const Setup *setup, const bool *answer_set)
{
    const Inquiry *inquiry = setup->inquiry;
    Arena *scratch = arena_child(setup->arena);
    AtomSet candidate = in_original_atoms(scratch, setup, answer_set);
    bool is_sound = verify_stable(scratch, inquiry->program, &candidate).kind == VERDICT_STABLE;
    VECTOR_EACH (const Literal, assumption, &inquiry->assumptions)
        is_sound &= atom_set_satisfies(&candidate, *assumption);
    is_sound &= costs_the_optimum(scratch, setup, &candidate);
    arena_free(scratch);
    setup->findings->verified++;
    if (is_sound)
        return;
    diagnostics_report(inquiry->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the verifier rejects an answer set that the engine gave");
    task_fail(arena_task(setup->arena), FAILURE_INTERNAL);
}

/* `auto` and `decompose` are one engine: it enumerates the parts that turn out wide, and the two
 * differ in how soon. */
#include "reason/engine.h"

#include "count/count.h"
#include "search/census.h"
#include "semantics/stable.h"

static _Noreturn void refuse_as_too_large(const Setup *setup)
{
    Diagnostics *diagnostics = setup->inquiry->diagnostics;
    diagnostics_report(diagnostics, SEVERITY_ERROR, NOWHERE,
                       "the program is too large for the reference engine, which tries candidates "
                       "one by one");
    diagnostics_help(diagnostics, "use another engine, with --verify to check each answer set");
    task_fail(arena_task(setup->arena), FAILURE_INPUT);
}

void engine_answer(Arena *arena, const Setup *setup, const Query *query, Reply *reply)
{
    switch (setup->inquiry->engine) {
    case ENGINE_AUTO:
        count_by_decomposition(arena, query, PATIENCE_FAIR, reply);
        break;
    case ENGINE_DECOMPOSE:
        count_by_decomposition(arena, query, PATIENCE_STUBBORN, reply);
        break;
    case ENGINE_ENUMERATE:
        census_take(arena, query, reply);
        break;
    case ENGINE_REFERENCE:
        if (!reference_answer(arena, query, reply))
            refuse_as_too_large(setup);
        break;
    }
    engine_add_workload(setup, reply);
}

AnswerSets engine_list_by_definition(Arena *arena, const Setup *setup, const Query *query)
{
    AnswerSets answer_sets = {0};
    if (!reference_list(arena, query, &answer_sets))
        refuse_as_too_large(setup);
    return answer_sets;
}

void engine_add_workload(const Setup *setup, const Reply *reply)
{
    Workload *workload = &setup->findings->workload;
    workload->choices += reply->choices;
    workload->conflicts += reply->conflicts;
    workload->states += reply->states;
    workload->parts += reply->parts;
    workload->parts_enumerated += reply->parts_enumerated;
    workload->width = MAX(workload->width, reply->width);
}

Failure attempt_for(Task *task, double seconds, void (*work)(void *argument), void *argument)
{
    const double deadline = task->limits->deadline, now = clock_seconds();
    task->limits->deadline = now + (deadline > 0 ? MIN(seconds, (deadline - now) / 2) : seconds);
    Failure failure = task_guard(task, work, argument);
    task->limits->deadline = deadline;
    if (failure != FAILURE_NONE && failure != FAILURE_TIME && failure != FAILURE_MEMORY)
        task_fail(task, failure);
    if (failure != FAILURE_NONE)
        task_check(task);
    return failure;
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

void engine_verify(const Setup *setup, const bool *answer_set)
{
    const Inquiry *inquiry = setup->inquiry;
    Arena *scratch = arena_child(setup->arena);
    AtomSet candidate = in_original_atoms(scratch, setup, answer_set);
    bool is_sound = verify_stable(scratch, inquiry->program, &candidate).kind == VERDICT_STABLE;
    VECTOR_EACH (const Literal, assumption, &inquiry->assumptions)
        is_sound &= atom_set_satisfies(&candidate, *assumption);
    arena_free(scratch);
    setup->findings->workload.verified++;
    if (is_sound)
        return;
    diagnostics_report(inquiry->diagnostics, SEVERITY_ERROR, NOWHERE,
                       "internal fault: the verifier rejects an answer set that the engine gave");
    task_fail(arena_task(setup->arena), FAILURE_INTERNAL);
}

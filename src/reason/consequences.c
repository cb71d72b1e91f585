/* Brave and cautious consequences with no count. An atom is cautious exactly when its negation is
 * not brave, so one list of literals serves for both. */
#include "reason/engine.h"
#include "reason/tally.h"
#include "search/oracle.h"

bool consequences_by_solving(Arena *arena, const Setup *setup, const Query *query, Figures *figures)
{
    ReasoningModes modes = setup->inquiry->modes;
    Arena *scratch = arena_child(arena);
    Literals literals = {0};
    VECTOR_EACH (const Shown, shown, &setup->shown) {
        vector_push(scratch, &literals, modes.brave ? shown->literal : LITERAL_FALSE);
        vector_push(scratch, &literals,
                    modes.cautious ? literal_complement(shown->literal) : LITERAL_FALSE);
    }

    task_report(arena_task(arena), (Progress){.phase = "finding consequences"});
    bool *possible = NEW_ARRAY(scratch, bool, literals.count);
    Oracle *oracle = oracle_new(scratch, query);
    bool is_satisfiable = oracle_brave(oracle, literals.items, literals.count, possible);
    for (uint32_t index = 0; is_satisfiable && index < setup->shown.count; index++) {
        if (modes.brave)
            figures->possible[index] |= possible[2 * (size_t)index];
        if (modes.cautious)
            figures->avoidable[index] |= possible[2 * (size_t)index + 1];
    }

    Reply reply = {0};
    oracle_describe(scratch, oracle, &reply);
    engine_add_workload(setup, &reply);
    if (!figures->optimum.count && reply.optimum.count)
        vector_append(setup->arena, &figures->optimum, reply.optimum.items, reply.optimum.count);
    arena_free(scratch);
    return is_satisfiable;
}

/* Brave and cautious consequences with no count. An atom is cautious exactly when its negation is
 * not brave, so one list of literals serves for both. */
#include "reason/engine.h"
#include "reason/tally.h"
#include "search/oracle.h"

bool consequences_by_solving(Arena *arena, const Setup *setup, const Query *query, Figures *figures)
{
    Wishes wishes = setup->inquiry->wishes;
    Arena *scratch = arena_child(arena);
    Literals literals = {0};
    VECTOR_EACH (const Shown, shown, &setup->shown) {
        vector_push(scratch, &literals, wishes.brave ? shown->literal : LITERAL_FALSE);
        vector_push(scratch, &literals,
                    wishes.cautious ? literal_complement(shown->literal) : LITERAL_FALSE);
    }

    task_report(arena_task(arena), (Progress){.phase = "finding consequences"});
    bool *possible = NEW_ARRAY(scratch, bool, literals.count);
    Oracle *oracle = oracle_new(scratch, query);
    bool is_satisfiable = oracle_brave(oracle, literals.items, literals.count, possible);
    for (uint32_t index = 0; is_satisfiable && index < setup->shown.count; index++) {
        if (wishes.brave)
            figures->possible[index] |= possible[2 * (size_t)index];
        if (wishes.cautious)
            figures->avoidable[index] |= possible[2 * (size_t)index + 1];
    }

    Reply reply = {0};
    oracle_describe(scratch, oracle, &reply);
    engine_account(setup, &reply);
    if (!figures->optimum.count && reply.optimum.count)
        vector_append(setup->arena, &figures->optimum, reply.optimum.items, reply.optimum.count);
    arena_free(scratch);
    return is_satisfiable;
}

/* An atom is cautious exactly when its negation is not brave, so one list of literals serves for
 * both. */
#include "reason/consequences.h"

#include "reason/engine.h"

Reply consequences_find(Arena *arena, const Setup *setup, const Query *query, Figures *figures)
{
    ReasoningModes modes = setup->inquiry->modes;
    Query seeking = {query->program, query->assumptions, query->optimal, .goal = GOAL_WITNESSES,
                     .threads = query->threads};
    VECTOR_EACH (const Shown, shown, &setup->shown) {
        vector_push(arena, &seeking.watched, shown->literal);
        if (modes.brave)
            vector_push(arena, &seeking.sought, shown->literal);
        if (modes.cautious)
            vector_push(arena, &seeking.sought, literal_complement(shown->literal));
    }
    Reply reply = {0};
    engine_answer(arena, setup, &seeking, &reply);
    if (reply.watched)
        figures_add_consequences(figures, &reply.total, reply.watched, setup->shown.count);
    if (!figures->optimum.count)
        vector_append(setup->arena, &figures->optimum, reply.optimum.items, reply.optimum.count);
    return reply;
}

#include "reason/optimum.h"

#include "reason/engine.h"

typedef struct {
    Setup *setup;
    Reply reply;
} OptimumSearch;

/* The optimum does not depend on the projection. */
static void search(void *argument)
{
    OptimumSearch *self = argument;
    const Query *whole = &self->setup->query;
    Query query = {whole->program,           whole->assumptions, .optimal = true,
                   .goal = GOAL_ANSWER_SET,  .sample_count = 1,  .seed = whole->seed,
                   .threads = whole->threads};
    engine_answer(self->setup->arena, self->setup, &query, &self->reply);
}

OptimalAnswer optimum_find(Setup *setup)
{
    OptimumSearch self = {.setup = setup};
    Failure failure = task_guard(arena_task(setup->arena), search, &self);
    setup->findings->figures.optimum = self.reply.optimum;
    if (failure)
        task_fail(arena_task(setup->arena), failure);
    setup->findings->is_optimum_proven = true;

    OptimalAnswer best = {0};
    if (!self.reply.samples.count)
        return best;
    best.answer_set = NEW_ARRAY(setup->arena, bool, program_atom_count(setup->program));
    VECTOR_EACH (const Atom, atom, &self.reply.samples.items[0])
        best.answer_set[*atom] = true;
    if (!self.reply.is_partial)
        best.count = self.reply.total.count;
    return best;
}

Query optimum_pinned_query(const Setup *setup)
{
    Query query = setup->query;
    query.optimum = setup->findings->figures.optimum.items;
    return query_pinned(setup->arena, &query);
}

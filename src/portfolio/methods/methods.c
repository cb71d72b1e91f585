#include "portfolio/methods/methods.h"

void *share_the_query(Arena *arena, const Query *query)
{
    return arena_copy(arena, query, sizeof *query);
}

void reply_with_answer_set(Arena *arena, const Query *query, const bool *answer_set, Reply *reply)
{
    reply->watched = NEW_ARRAY(arena, Tally, query->watched.count);
    if (!answer_set)
        return;
    reply->is_partial = true;
    reply->total.count = natural_of(1);
    Atoms atoms = {0};
    for (Atom atom = 1; query->sample_count && atom < program_atom_count(query->program); atom++)
        if (answer_set[atom])
            vector_push(arena, &atoms, atom);
    for (uint32_t sample = 0; sample < query->sample_count; sample++)
        vector_push(arena, &reply->samples, atoms);
}

#include "semantics/atom_set.h"

AtomSet atom_set_new(Arena *arena, const Program *program)
{
    uint32_t word_count = (program_atom_count(program) + 31) / 32;
    task_spend(arena_task(arena), word_count);
    return (AtomSet){NEW_ARRAY(arena, uint32_t, word_count), word_count};
}

AtomSet atom_set_of_facts(Arena *arena, const Program *program)
{
    AtomSet set = atom_set_new(arena, program);
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program_is_fact(program, atom))
            atom_set_add(&set, atom);
    return set;
}

AtomSet atom_set_copy(Arena *arena, const AtomSet *set)
{
    task_spend(arena_task(arena), set->word_count);
    return (AtomSet){arena_copy(arena, set->words, set->word_count * sizeof *set->words),
                     set->word_count};
}

bool atom_set_equal(const AtomSet *a, const AtomSet *b)
{
    return !memcmp(a->words, b->words, a->word_count * sizeof *a->words);
}

bool atom_set_within(const AtomSet *part, const AtomSet *whole)
{
    for (uint32_t i = 0; i < part->word_count; i++)
        if (part->words[i] & ~whole->words[i])
            return false;
    return true;
}

AtomSet atom_set_minus(Arena *arena, const AtomSet *a, const AtomSet *b)
{
    AtomSet difference = atom_set_copy(arena, a);
    for (uint32_t i = 0; i < a->word_count; i++)
        difference.words[i] &= ~b->words[i];
    return difference;
}

Atoms atom_set_members(Arena *arena, const AtomSet *set)
{
    Atoms members = {0};
    task_spend(arena_task(arena), set->word_count);
    for (uint32_t i = 0; i < set->word_count; i++)
        for (uint32_t bits = set->words[i]; bits; bits &= bits - 1)
            vector_push(arena, &members, 32 * i + (Atom)__builtin_ctz(bits));
    return members;
}

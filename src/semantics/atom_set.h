/* Sets of atoms. An interpretation is the set of the atoms that are true in it. */
#ifndef SEMANTICS_ATOM_SET_H
#define SEMANTICS_ATOM_SET_H

#include "program/program.h"

/* One bit for each atom. Copying the struct shares the bits. */
typedef struct {
    uint32_t *words;
    uint32_t word_count;
} AtomSet;

/* The empty set, with room for every atom of the program. */
AtomSet atom_set_new(Arena *arena, const Program *program);

AtomSet atom_set_of_facts(Arena *arena, const Program *program);
AtomSet atom_set_copy(Arena *arena, const AtomSet *set);

/* Both sets are for the same program. */
bool atom_set_equal(const AtomSet *a, const AtomSet *b);
bool atom_set_within(const AtomSet *part, const AtomSet *whole);
AtomSet atom_set_minus(Arena *arena, const AtomSet *a, const AtomSet *b);

/* Ascending. */
Atoms atom_set_members(Arena *arena, const AtomSet *set);

static inline bool atom_set_has(const AtomSet *set, Atom atom)
{
    return set->words[atom / 32] >> (atom % 32) & 1;
}

static inline void atom_set_add(AtomSet *set, Atom atom)
{
    set->words[atom / 32] |= 1U << (atom % 32);
}

static inline void atom_set_remove(AtomSet *set, Atom atom)
{
    set->words[atom / 32] &= ~(1U << (atom % 32));
}

static inline bool atom_set_satisfies(const AtomSet *set, Literal literal)
{
    return atom_set_has(set, literal_atom(literal)) != literal_is_negative(literal);
}

#endif

/* From symbols back to the atoms of a program. */
#ifndef PROGRAM_ATOM_INDEX_H
#define PROGRAM_ATOM_INDEX_H

#include "program/program.h"

typedef struct {
    Atom *atoms; /* by term_index */
    uint32_t count;
} AtomIndex;

/* In time linear in the number of atoms. It knows the atoms that the program has now. */
AtomIndex atom_index_new(Arena *arena, const Program *program);

/* The atom with this symbol, or else atom 0, which never holds. Any term may be asked for. */
static inline Atom atom_index_find(const AtomIndex *index, Term symbol)
{
    bool is_known = !term_is_small_integer(symbol) && term_index(symbol) < index->count;
    return is_known ? index->atoms[term_index(symbol)] : 0;
}

#endif

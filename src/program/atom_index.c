#include "program/atom_index.h"

AtomIndex atom_index_new(Arena *arena, const Program *program)
{
    AtomIndex index = {0};
    VECTOR_EACH (const Term, symbol, &program->symbols)
        index.count = MAX(index.count, term_index(*symbol) + 1);
    index.atoms = NEW_ARRAY(arena, Atom, index.count);
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        Term symbol = program->symbols.items[atom];
        if (symbol != TERM_NONE && !term_is_small_integer(symbol))
            index.atoms[term_index(symbol)] = atom;
    }
    return index;
}

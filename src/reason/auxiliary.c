/* Constants and repeats go first, so that most calls add nothing. */
#include "reason/auxiliary.h"

#include "base/sort.h"

/* Drops repeats and the `neutral` constant. Returns whether the other constant is the outcome,
 * because it is among the literals or because two of them are complements. */
static bool is_absorbed(Arena *arena, Literals *literals, Literal neutral)
{
    uint32_t count = sort_unique(arena, literals->items, literals->count), kept = 0;
    for (uint32_t index = 0; index < count; index++) {
        Literal literal = literals->items[index], complement = literal_complement(literal);
        if (complement == neutral || (kept && literals->items[kept - 1] == complement))
            return true;
        if (literal != neutral)
            literals->items[kept++] = literal;
    }
    literals->count = kept;
    return false;
}

/* A function of projected atoms can join them without telling more answer sets apart. */
static Atom new_function_of(Program *program, const Literals *literals)
{
    uint8_t flags = ATOM_PROJECTED;
    VECTOR_EACH (const Literal, literal, literals)
        flags &= program->flags.items[literal_atom(*literal)];
    Atom atom = program_add_atom(program, TERM_NONE);
    program->flags.items[atom] = flags;
    return atom;
}

/* Each rule of the new atom takes `per_rule` of the literals as its body. */
static Literal define(Program *program, const Literals *literals, uint32_t per_rule)
{
    Atom atom = new_function_of(program, literals);
    for (uint32_t first = 0; first < literals->count; first += per_rule)
        program_add_rule(program, &(Rule){.head_count = 1,
                                          .head = &atom,
                                          .body_count = per_rule,
                                          .body = literals->items + first});
    return literal_positive(atom);
}

static Literal combine(Program *program, Literals *literals, Literal neutral)
{
    if (literals->count > 1 && is_absorbed(program->arena, literals, neutral))
        return literal_complement(neutral);
    if (literals->count <= 1)
        return literals->count ? literals->items[0] : neutral;
    return define(program, literals, neutral == LITERAL_TRUE ? literals->count : 1);
}

Literal auxiliary_conjunction(Program *program, Literals *literals)
{
    return combine(program, literals, LITERAL_TRUE);
}

Literal auxiliary_disjunction(Program *program, Literals *literals)
{
    return combine(program, literals, LITERAL_FALSE);
}

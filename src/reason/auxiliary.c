/* One literal for several. A new atom is defined by rules that nothing else reads, so it is a
 * function of the old atoms and changes no count. Its rules keep the guarantees of simplify.h. */
#include "reason/setup.h"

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
static Atom new_function_of(Setup *setup, const Literals *literals)
{
    bool is_projected = setup->inquiry->wishes.project;
    VECTOR_EACH (const Literal, literal, literals)
        is_projected &= setup_determines(setup, *literal);
    Atom atom = program_add_atom(setup->program, TERM_NONE);
    if (is_projected)
        setup->program->flags.items[atom] |= ATOM_PROJECTED;
    return atom;
}

/* Each rule of the new atom takes `per_rule` of the literals as its body. */
static Literal define(Setup *setup, const Literals *literals, uint32_t per_rule)
{
    Atom atom = new_function_of(setup, literals);
    for (uint32_t first = 0; first < literals->count; first += per_rule)
        program_add_rule(setup->program, &(Rule){.head_count = 1,
                                                 .head = &atom,
                                                 .body_count = per_rule,
                                                 .body = literals->items + first});
    return literal_positive(atom);
}

static Literal combine(Setup *setup, Literals *literals, Literal neutral)
{
    if (literals->count > 1 && is_absorbed(setup->arena, literals, neutral))
        return literal_complement(neutral);
    if (literals->count <= 1)
        return literals->count ? literals->items[0] : neutral;
    return define(setup, literals, neutral == LITERAL_TRUE ? literals->count : 1);
}

Literal setup_conjunction(Setup *setup, Literals *literals)
{
    return combine(setup, literals, LITERAL_TRUE);
}

Literal setup_disjunction(Setup *setup, Literals *literals)
{
    return combine(setup, literals, LITERAL_FALSE);
}

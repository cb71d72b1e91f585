/* One literal for several. A new atom is defined by rules that nothing else reads, so it is a
 * function of the old atoms and changes no count. Its rules keep the guarantees of simplify.h. */
#include "reason/plan.h"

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
static Atom new_function_of(Plan *plan, const Literals *literals)
{
    bool is_projected = plan->inquiry->wishes.project;
    VECTOR_EACH (const Literal, literal, literals)
        is_projected &= plan_determines(plan, *literal);
    Atom atom = program_add_atom(plan->program, TERM_NONE);
    if (is_projected)
        plan->program->flags.items[atom] |= ATOM_PROJECTED;
    return atom;
}

/* Each rule of the new atom takes `per_rule` of the literals as its body. */
static Literal define(Plan *plan, const Literals *literals, uint32_t per_rule)
{
    Atom atom = new_function_of(plan, literals);
    for (uint32_t first = 0; first < literals->count; first += per_rule)
        program_add_rule(plan->program, &(Rule){.head_count = 1,
                                                .head = &atom,
                                                .body_count = per_rule,
                                                .body = literals->items + first});
    return literal_positive(atom);
}

static Literal combine(Plan *plan, Literals *literals, Literal neutral)
{
    if (literals->count > 1 && is_absorbed(plan->arena, literals, neutral))
        return literal_complement(neutral);
    if (literals->count <= 1)
        return literals->count ? literals->items[0] : neutral;
    return define(plan, literals, neutral == LITERAL_TRUE ? literals->count : 1);
}

Literal plan_conjunction(Plan *plan, Literals *literals)
{
    return combine(plan, literals, LITERAL_TRUE);
}

Literal plan_disjunction(Plan *plan, Literals *literals)
{
    return combine(plan, literals, LITERAL_FALSE);
}

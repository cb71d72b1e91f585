#include "reason/restriction.h"

Literals restriction_to_directive(Arena *arena, const Program *program)
{
    Literals literals = {0};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program->flags.items[atom] & ATOM_PROJECTED)
            vector_push(arena, &literals, literal_positive(atom));
    return literals;
}

Literals restriction_of(const Setup *setup, const ShownTable *shown)
{
    const Inquiry *inquiry = setup->inquiry;
    Literals literals = {0};
    if (setup_restricts_to_shown(setup)) {
        VECTOR_EACH (const Shown, item, shown)
            vector_push(setup->arena, &literals, item->literal);
        return literals;
    }
    if (inquiry->restriction)
        vector_append(setup->arena, &literals, inquiry->restriction->items,
                      inquiry->restriction->count);
    else
        literals = restriction_to_directive(setup->arena, inquiry->program);
    VECTOR_EACH (Literal, literal, &literals)
        *literal = simplified_literal(&(Simplified){setup->program, setup->image}, *literal);
    return literals;
}

static bool begins_with_underscore(const TermTable *terms, ShownTerm shown)
{
    if (shown.is_bare)
        return *term_string_value(terms, shown.term) == '_';
    if (term_kind(terms, shown.term) != TERM_KIND_FUNCTION)
        return false;
    SignatureParts parts = signature_parts(terms, term_signature(terms, shown.term));
    return !parts.is_negative && *name_text(terms, parts.name) == '_';
}

static void add_shown(Arena *arena, Literals *literals, const Program *program,
                      const TermTable *terms, bool takes_underscores)
{
    task_spend(arena_task(arena), program_atom_count(program));
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        ShownTerm shown = {program->symbols.items[atom], literal_positive(atom), false};
        if ((program->flags.items[atom] & ATOM_SHOWN) &&
            (takes_underscores || !begins_with_underscore(terms, shown)))
            vector_push(arena, literals, shown.condition);
    }
    VECTOR_EACH (const ShownTerm, shown, &program->shown_terms)
        if (takes_underscores || !begins_with_underscore(terms, *shown))
            vector_push(arena, literals, shown->condition);
}

Literals restriction_to_shown(Arena *arena, const Program *program, const TermTable *terms)
{
    Literals literals = {0};
    add_shown(arena, &literals, program, terms, false);
    return literals;
}

/* What the directives say of one atom. Of several, that of the highest priority counts. */
typedef struct {
    const Heuristic *level, *sign;
    bool is_named, is_conditional, may_lead;
} AtomHeuristic;

static void take_if_stronger(const Heuristic **place, const Heuristic *heuristic)
{
    if (!*place || (*place)->priority <= heuristic->priority)
        *place = heuristic;
}

static void note_heuristic(const Program *program, AtomHeuristic *said, const Heuristic *heuristic)
{
    Modifier modifier = heuristic->modifier;
    said->is_named = true;
    if (modifier == MODIFIER_FACTOR || modifier == MODIFIER_INIT)
        return;
    Literal condition = heuristic->condition;
    said->is_conditional |=
        condition != LITERAL_TRUE &&
        (literal_is_negative(condition) || !program_is_fact(program, literal_atom(condition)));
    said->may_lead |= modifier != MODIFIER_SIGN && heuristic->bias > 0;
    if (modifier != MODIFIER_SIGN)
        take_if_stronger(&said->level, heuristic);
    if (modifier != MODIFIER_LEVEL)
        take_if_stronger(&said->sign, heuristic);
}

/* Above 0 for true, below for false, and 0 if the solver may choose. */
static int64_t sign_of(const Heuristic *sign)
{
    return !sign                             ? 0
           : sign->modifier == MODIFIER_SIGN ? sign->bias
           : sign->modifier == MODIFIER_TRUE ? 1
                                             : -1;
}

static _Noreturn void refuse_as_unordered(Arena *arena, const TermTable *terms, Term symbol,
                                          Diagnostics *diagnostics)
{
    diagnostics_report(
        diagnostics, SEVERITY_ERROR, NOWHERE,
        "domRec gives subset-minimal answer sets only if #heuristic gives %s a level "
        "above 0 and a sign, under no condition",
        symbol ? arena_printf(arena, "'%s'", term_text(arena, terms, symbol)) : "each atom");
    diagnostics_help(diagnostics,
                     "write [1,false] for minimal answer sets, and [1,true] for maximal ones");
    task_fail(arena_task(arena), FAILURE_INPUT);
}

Literals restriction_to_domain(Arena *arena, const Program *program, const TermTable *terms,
                               DomainSources sources, Diagnostics *diagnostics)
{
    AtomHeuristic *said = NEW_ARRAY(arena, AtomHeuristic, program_atom_count(program));
    VECTOR_EACH (const Heuristic, heuristic, &program->heuristics)
        if (sources.of_directives && !program_is_fact(program, heuristic->atom))
            note_heuristic(program, &said[heuristic->atom], heuristic);

    Literals picked = {0}, literals = {0};
    if (sources.of_shown)
        add_shown(arena, &picked, program, terms, true);
    VECTOR_EACH (const Cost, cost, &program->costs)
        if (sources.of_costs && cost->weight)
            vector_push(arena, &picked, cost->literal ^ (cost->weight < 0));
    VECTOR_EACH (const Literal, literal, &picked) {
        Atom atom = literal_atom(*literal);
        if (said[atom].is_named)
            said[atom].may_lead = true;
        else if (atom && !program_is_fact(program, atom))
            vector_push(arena, &literals, *literal ^ sources.prefers_true);
    }

    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        const AtomHeuristic *own = &said[atom];
        if (!own->may_lead)
            continue;
        if (own->is_conditional || !own->level || own->level->bias <= 0 || !sign_of(own->sign))
            refuse_as_unordered(arena, terms, program->symbols.items[atom], diagnostics);
        vector_push(arena, &literals, literal_positive(atom) ^ (sign_of(own->sign) > 0));
    }
    return literals;
}

/* Questions are gathered as terms, put in term order, and only then looked up. */
#include "reason/questions/questions.h"

#include "base/sort.h"

/* Whether the name was ever written, which spares most programs a pass over all their atoms. */
static bool may_occur(TermTable *terms, const char *name)
{
    uint32_t known = terms->names.count;
    return name_intern(terms, name, strlen(name)) < known;
}

/* Where each atom is first stated as a fact or derived by a rule, as far as that is known. */
static Location *places_of_atoms(AtomResolver *resolver)
{
    const Program *program = resolver->program;
    Location *places = NEW_ARRAY(resolver->arena, Location, program_atom_count(program));
    for (uint32_t index = program_rule_count(program); index--;) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(resolver->arena), 1 + rule.head_count);
        for (uint32_t position = 0; position < rule.head_count; position++)
            places[rule.head[position]] = program->origins.items[rule.origin].location;
    }
    VECTOR_EACH (const Fact, fact, &resolver->tree->facts)
        places[resolve_atom(resolver, fact->atom)] = fact->location;
    return places;
}

static void warn_of_uncertain(const AtomResolver *resolver, Term asking, Location location)
{
    if (resolver->warnings &&
        diagnostics_report(resolver->warnings, SEVERITY_WARNING, location,
                           "'%s' is not a fact, so it asks nothing",
                           term_text(resolver->arena, resolver->terms, asking)))
        diagnostics_help(resolver->warnings, "what is asked must not depend on a choice; for every "
                                             "instance of a query use --marginals, or --problog");
}

static void gather_facts(AtomResolver *resolver, GroundLiterals *joint, GroundLiterals *separate)
{
    const Program *program = resolver->program;
    const Location *places = NULL;
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        Term symbol = program->symbols.items[atom];
        task_spend(arena_task(resolver->arena), 1);
        if (!is_asking_atom(resolver->terms, symbol))
            continue;
        places = places ? places : places_of_atoms(resolver);
        GroundLiterals *list =
            is_unary_atom(resolver->terms, symbol, JOINT_QUESTION) ? joint : separate;
        if (program_is_fact(program, atom))
            vector_push(resolver->arena, list,
                        (GroundLiteral){.atom = term_arguments(resolver->terms, symbol)[0],
                                        .location = places[atom]});
        else
            warn_of_uncertain(resolver, symbol, places[atom]);
    }
}

typedef struct {
    const TermTable *terms;
    const GroundLiteral *literals;
} LiteralOrder;

static int by_atom_then_sign(const void *context, uint32_t a, uint32_t b)
{
    const LiteralOrder *order = context;
    const GroundLiteral *first = &order->literals[a], *second = &order->literals[b];
    if (first->atom != second->atom)
        return term_compare(order->terms, first->atom, second->atom);
    return COMPARE(first->is_negative, second->is_negative);
}

static GroundLiterals in_order_once_each(const AtomResolver *resolver,
                                         const GroundLiterals *literals)
{
    LiteralOrder order = {resolver->terms, literals->items};
    const uint32_t *positions =
        sort_positions(resolver->arena, literals->count, by_atom_then_sign, &order).items;

    GroundLiterals sorted = {0};
    for (uint32_t index = 0; index < literals->count; index++)
        if (!index || by_atom_then_sign(&order, positions[index - 1], positions[index]) != 0)
            vector_push(resolver->arena, &sorted, literals->items[positions[index]]);
    return sorted;
}

static Question question_of(AtomResolver *resolver, const GroundLiteral *literals, uint32_t count)
{
    Arena *arena = resolver->arena;
    Question question = {0};
    for (const GroundLiteral *literal = literals; literal != literals + count; literal++) {
        Literal resolved = resolve_literal(resolver, literal);
        const char *name = term_text(arena, resolver->terms, literal->atom);
        if (literal->is_negative)
            name = arena_printf(arena, "not %s", name);
        vector_push(arena, &question.literals, resolved);
        vector_push(arena, &question.names, name);
    }
    return question;
}

Questions resolve_questions(AtomResolver *resolver, const GroundLiterals *asked)
{
    Arena *arena = resolver->arena;
    GroundLiterals joint = {0}, separate = {0};
    vector_append(arena, &joint, asked->items, asked->count);
    if (resolver->queries)
        separate = *resolver->queries;
    else if (may_occur(resolver->terms, JOINT_QUESTION) ||
             may_occur(resolver->terms, SEPARATE_QUESTION))
        gather_facts(resolver, &joint, &separate);
    joint = in_order_once_each(resolver, &joint);
    separate = in_order_once_each(resolver, &separate);

    Questions questions = {0};
    if (joint.count)
        vector_push(arena, &questions, question_of(resolver, joint.items, joint.count));
    VECTOR_EACH (const GroundLiteral, query, &separate)
        vector_push(arena, &questions, question_of(resolver, query, 1));
    return questions;
}

/* The grounder leaves out the atoms that cannot hold, so being absent does not make an atom a typo:
 * flies(tweety) is a fair question about a penguin. An atom is taken for a typo when no rule's head
 * has its predicate, or when one of its arguments is an argument of no atom at all. */
#include "reason/questions/resolver.h"

#include "base/sort.h"
#include "base/text/spelling.h"

bool is_unary_atom(const TermTable *terms, Term term, const char *name)
{
    if (term == TERM_NONE || term_kind(terms, term) != TERM_KIND_FUNCTION)
        return false;
    SignatureParts parts = signature_parts(terms, term_signature(terms, term));
    return parts.arity == 1 && !parts.is_negative &&
           strcmp(name_text(terms, parts.name), name) == 0;
}

bool is_asking_atom(const TermTable *terms, Term term)
{
    return is_unary_atom(terms, term, JOINT_QUESTION) ||
           is_unary_atom(terms, term, SEPARATE_QUESTION);
}

static void learn_head_atom(AtomResolver *resolver, const Expression *atom)
{
    bool is_negative = atom->kind == EXPRESSION_MINUS;
    atom = is_negative ? atom->items : atom;
    bool is_pool = atom->kind == EXPRESSION_POOL;
    for (uint32_t index = 0; index < (is_pool ? atom->count : 1); index++) {
        const Expression *function = is_pool ? &atom->items[index] : atom;
        if (function->kind != EXPRESSION_FUNCTION)
            continue;
        Signature signature =
            signature_intern(resolver->terms, function->name, function->count, is_negative);
        keyset_add(resolver->arena, &resolver->head_signatures, &signature, 1);
    }
}

static void learn_head(AtomResolver *resolver, const Elements *elements)
{
    VECTOR_EACH (const Element, element, elements)
        if (element->literal && element->literal->kind == FORMULA_ATOM)
            learn_head_atom(resolver, &element->literal->term);
}

static void learn_ground_atom(AtomResolver *resolver, Term atom)
{
    const TermTable *terms = resolver->terms;
    if (atom == TERM_NONE || term_kind(terms, atom) != TERM_KIND_FUNCTION ||
        is_asking_atom(terms, atom))
        return;
    for (uint32_t index = 0; index < term_arity(terms, atom); index++)
        keyset_add(resolver->arena, &resolver->arguments, term_arguments(terms, atom) + index, 1);
}

static void learn_vocabulary(AtomResolver *resolver)
{
    Task *task = arena_task(resolver->arena);
    VECTOR_EACH (const Statement, statement, &resolver->tree->statements) {
        task_spend(task, 1);
        if (statement->kind == STATEMENT_RULE || statement->kind == STATEMENT_WEIGHTED_RULE)
            learn_head(resolver, &statement->disjuncts);
        else if (statement->kind == STATEMENT_AGGREGATE_RULE)
            learn_head(resolver, &statement->aggregate->elements);
    }
    VECTOR_EACH (const Term, symbol, &resolver->program->symbols) {
        task_spend(task, 4);
        learn_ground_atom(resolver, *symbol);
    }
    resolver->has_vocabulary = true;
}

static bool is_in_vocabulary(AtomResolver *resolver, Term atom)
{
    if (!resolver->has_vocabulary)
        learn_vocabulary(resolver);
    const TermTable *terms = resolver->terms;
    if (term_kind(terms, atom) != TERM_KIND_FUNCTION)
        return false;
    Signature signature = term_signature(terms, atom);
    bool is_known = keyset_find(&resolver->head_signatures, &signature, 1) != KEY_ABSENT;
    for (uint32_t index = 0; is_known && index < term_arity(terms, atom); index++)
        is_known =
            keyset_find(&resolver->arguments, term_arguments(terms, atom) + index, 1) != KEY_ABSENT;
    return is_known;
}

static const char *nearest_atom(const AtomResolver *resolver, const char *word)
{
    Spelling spelling = {.word = word};
    Text candidate = {0};
    Term nearest = TERM_NONE;
    VECTOR_EACH (const Term, symbol, &resolver->program->symbols) {
        if (*symbol == TERM_NONE || is_asking_atom(resolver->terms, *symbol))
            continue;
        candidate.count = 0;
        term_print(resolver->arena, &candidate, resolver->terms, *symbol);
        task_spend(arena_task(resolver->arena), 16 * (size_t)candidate.count);
        if (spelling_offer(&spelling, text_string(resolver->arena, &candidate)))
            nearest = *symbol;
    }
    return nearest == TERM_NONE ? NULL : term_text(resolver->arena, resolver->terms, nearest);
}

/* An argument of the atom that #const or -c defines, or null. */
static const char *constant_in(const AtomResolver *resolver, Term atom)
{
    TermTable *terms = resolver->terms;
    uint32_t arity = term_kind(terms, atom) == TERM_KIND_FUNCTION ? term_arity(terms, atom) : 0;
    VECTOR_EACH (const Statement, statement, &resolver->tree->statements) {
        task_spend(arena_task(resolver->arena), 1 + arity);
        if (statement->kind != STATEMENT_CONSTANT)
            continue;
        Term constant = term_constant(terms, statement->constant->name);
        for (uint32_t index = 0; index < arity; index++)
            if (term_arguments(terms, atom)[index] == constant)
                return name_text(terms, statement->constant->name);
    }
    return NULL;
}

static bool is_shown_term(const AtomResolver *resolver, Term term)
{
    task_spend(arena_task(resolver->arena), resolver->program->shown_terms.count);
    VECTOR_EACH (const ShownTerm, shown, &resolver->program->shown_terms)
        if (shown->term == term)
            return true;
    return false;
}

static void suggest_remedy(const AtomResolver *resolver, Diagnostics *warnings, Term atom,
                           const char *name)
{
    const char *constant = constant_in(resolver, atom), *nearest = nearest_atom(resolver, name);
    if (constant)
        diagnostics_help(warnings, "constants are not replaced in options: write the value of '%s'",
                         constant);
    else if (is_shown_term(resolver, atom))
        diagnostics_help(warnings,
                         "#show prints it as a term; derive it by a rule to ask about it");
    else if (nearest)
        diagnostics_help(warnings, "did you mean '%s'?", nearest);
}

static void warn_if_misspelt(AtomResolver *resolver, Term atom, Location location)
{
    if (is_in_vocabulary(resolver, atom))
        return;
    const char *name = term_text(resolver->arena, resolver->terms, atom);
    bool is_reported =
        resolver->is_aspif
            ? diagnostics_report(resolver->warnings, SEVERITY_WARNING, location,
                                 "'%s' is taken to be false: aspif names only the shown atoms, and "
                                 "it is not among them",
                                 name)
            : diagnostics_report(resolver->warnings, SEVERITY_WARNING, location,
                                 "no rule derives '%s', so it holds in no answer set", name);
    if (is_reported)
        suggest_remedy(resolver, resolver->warnings, atom, name);
}

Atom resolve_atom(AtomResolver *resolver, Term symbol)
{
    if (!resolver->index.atoms)
        resolver->index = atom_index_new(resolver->arena, resolver->program);
    return atom_index_find(&resolver->index, symbol);
}

Literal resolve_literal(AtomResolver *resolver, const GroundLiteral *literal)
{
    Atom atom = resolve_atom(resolver, literal->atom);
    if (!atom && resolver->warnings)
        warn_if_misspelt(resolver, literal->atom, literal->location);
    return literal->is_negative ? literal_negative(atom) : literal_positive(atom);
}

bool resolver_rejects(AtomResolver *resolver, Diagnostics *errors, const GroundLiteral *literal)
{
    if (resolve_atom(resolver, literal->atom) || is_in_vocabulary(resolver, literal->atom))
        return false;
    const char *name = term_text(resolver->arena, resolver->terms, literal->atom);
    if (diagnostics_report(errors, SEVERITY_ERROR, literal->location,
                           "the atom '%s' is unknown: no rule derives it", name))
        suggest_remedy(resolver, errors, literal->atom, name);
    return true;
}

Literals resolve_assumptions(AtomResolver *resolver, const GroundLiterals *assumed)
{
    Literals literals = {0};
    VECTOR_EACH (const GroundLiteral, assumption, assumed) {
        Literal literal = resolve_literal(resolver, assumption);
        vector_push(resolver->arena, &literals, literal);
    }
    literals.count = sort_unique(resolver->arena, literals.items, literals.count);
    return literals;
}

/* ProbLog conditions on its `evidence` facts. Here they are ordinary atoms, so a program copied
 * from there would give the prior where its author expects the posterior, with nothing to show for
 * it. A program that has no weights, or that reads such facts in a rule, has its own use for them.
 */
#include "reason/questions/questions.h"

static bool is_evidence(const TermTable *terms, Name name)
{
    return strcmp(name_text(terms, name), "evidence") == 0;
}

static bool reads_evidence(const AtomResolver *resolver)
{
    VECTOR_EACH (const Statement, statement, &resolver->tree->statements) {
        task_spend(arena_task(resolver->arena), 1 + statement->body.count);
        VECTOR_EACH (const SourceFormula, formula, &statement->body)
            if (formula->kind == FORMULA_ATOM && formula->term.kind == EXPRESSION_FUNCTION &&
                is_evidence(resolver->terms, formula->term.name))
                return true;
    }
    return false;
}

static const Fact *first_evidence(const AtomResolver *resolver)
{
    const TermTable *terms = resolver->terms;
    VECTOR_EACH (const Fact, fact, &resolver->tree->facts) {
        task_spend(arena_task(resolver->arena), 1);
        SignatureParts parts = signature_parts(terms, term_signature(terms, fact->atom));
        if ((parts.arity == 1 || parts.arity == 2) && is_evidence(terms, parts.name))
            return fact;
    }
    return NULL;
}

void warn_of_idle_evidence(const AtomResolver *resolver)
{
    if (!resolver->warnings || !resolver->program->denominators.count)
        return;
    const Fact *fact = first_evidence(resolver);
    if (!fact || reads_evidence(resolver) ||
        !diagnostics_report(resolver->warnings, SEVERITY_WARNING, fact->location,
                            "'evidence' is an ordinary predicate here, and conditions nothing"))
        return;
    const TermTable *terms = resolver->terms;
    const Term *arguments = term_arguments(terms, fact->atom);
    const char *atom = term_text(resolver->arena, terms, arguments[0]);
    bool is_denied = term_arity(terms, fact->atom) == 2 &&
                     strcmp(term_text(resolver->arena, terms, arguments[1]), "false") == 0;
    diagnostics_help(resolver->warnings, "write the constraint ':- %s%s.', or use --assume",
                     is_denied ? "" : "not ", atom);
}

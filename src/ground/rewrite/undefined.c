/* The warning about a predicate that is used but never defined, most often a typing error. */
#include "ground/rewrite/safety.h"

#include "base/text/spelling.h"

static const char *signature_text(Arena *arena, const TermTable *terms, Signature signature)
{
    Text text = {0};
    signature_print(arena, &text, terms, signature);
    return text_string(arena, &text);
}

/* A similar name with the same arity is the likeliest, and then the same or a similar name with
 * any. */
static const Predicate *nearest_defined(const Grounder *grounder, const Predicate *wanted)
{
    const TermTable *terms = grounder->terms;
    SignatureParts parts = signature_parts(terms, wanted->signature);
    Spelling spelling = {.word = name_text(terms, parts.name)};
    const Predicate *nearest = NULL, *namesake = NULL;
    for (int pass = 0; pass < 2; pass++) {
        VECTOR_EACH (const PredicatePointer, other, &grounder->domain.predicates) {
            task_spend(grounder->task, 100);
            SignatureParts others = signature_parts(terms, (*other)->signature);
            if (!(*other)->is_defined || (others.arity == parts.arity) == (pass == 1))
                continue;
            if (others.name == parts.name && !namesake)
                namesake = *other;
            else if (spelling_offer(&spelling, name_text(terms, others.name)))
                nearest = *other;
        }
    }
    return namesake ? namesake : nearest;
}

void undefined_predicates_warn(const Grounder *grounder)
{
    const GroundContext *context = &grounder->evaluator.context;
    if (context->is_quiet)
        return;
    VECTOR_EACH (const PredicatePointer, predicate, &grounder->domain.predicates) {
        if ((*predicate)->is_defined || !(*predicate)->first_use.start)
            continue;
        Arena *scratch = arena_child(grounder->arena);
        const char *name = signature_text(scratch, grounder->terms, (*predicate)->signature);
        if (diagnostics_report(context->diagnostics, SEVERITY_WARNING, (*predicate)->first_use,
                               "no rule derives '%s', so it is always false", name)) {
            diagnostics_categorise(context->diagnostics, "atom-undefined");
            const Predicate *nearest = nearest_defined(grounder, *predicate);
            if (strcmp(name, "true/0") == 0)
                diagnostics_help(context->diagnostics, "write '#true', or drop it");
            else if (nearest)
                diagnostics_help(context->diagnostics, "did you mean '%s'?",
                                 signature_text(scratch, grounder->terms, nearest->signature));
            else
                diagnostics_help(context->diagnostics, "if that is intended, add '#defined %s.'",
                                 name);
        }
        task_spend(grounder->task, 200);
        arena_free(scratch);
    }
}

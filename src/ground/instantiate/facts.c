/* Facts, which are most of most ground programs. Those that a schema derives enter the domain in
 * batches, since each needs a few reads from tables far larger than the cache. */
#include "ground/instantiate/heads.h"

#include "ground/rule_text.h"

void facts_add(Grounder *grounder, Term term, Location location)
{
    Predicate *predicate = domain_predicate_of_term(&grounder->domain, term);
    predicate->is_defined = true;
    Atom atom = domain_raise(&grounder->domain, predicate, term, STATUS_FACT);
    if (!grounder->is_faithful)
        return;
    Text text = {0};
    term_print(grounder->arena, &text, grounder->terms, term);
    text_add(grounder->arena, &text, ".");
    rule_text_set_origin(grounder, location, text_string(grounder->arena, &text));
    vector_release(grounder->arena, &text);
    backend_rule(&grounder->backend, atom, NULL, 0);
}

void facts_flush(Grounder *grounder, const Schema *schema)
{
    FactBatch *batch = &grounder->facts;
    if (!batch->count)
        return;
    const Pattern *head = schema->body.outputs.items;
    Term atoms[TERM_BATCH];
    term_functions(grounder->terms, head->signature, batch->arguments.items, batch->count, atoms);
    for (uint32_t i = 0; i < batch->count; i++)
        domain_prefetch(&grounder->domain, atoms[i]);
    for (uint32_t i = 0; i < batch->count; i++) {
        evaluator_check_depth(&grounder->evaluator, atoms[i], head->location);
        domain_raise(&grounder->domain, schema->heads.items[0], atoms[i], STATUS_FACT);
    }
    batch->count = batch->arguments.count = 0;
}

void facts_derive(Grounder *grounder, const Schema *schema)
{
    const Pattern *head = schema->body.outputs.items;
    if (head->kind == EXPRESSION_VALUE) {
        domain_raise(&grounder->domain, schema->heads.items[0], head->value, STATUS_FACT);
        return;
    }
    FactBatch *batch = &grounder->facts;
    vector_reserve(grounder->arena, &batch->arguments,
                   (size_t)batch->arguments.count + head->count);
    Term *arguments = batch->arguments.items + batch->arguments.count;
    for (uint32_t i = 0; i < head->count; i++) {
        arguments[i] = pattern_evaluate(&grounder->evaluator, &head->items[i]);
        if (arguments[i] == TERM_NONE)
            return;
    }
    batch->arguments.count += head->count;
    if (++batch->count == TERM_BATCH)
        facts_flush(grounder, schema);
}

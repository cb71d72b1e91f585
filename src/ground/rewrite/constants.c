/* The constants of #const and -c. A definition may use others in any order, so they are evaluated
 * depth first, on a stack of our own. */
#include "ground/rewrite/rewriter.h"

typedef enum { UNVISITED, OPEN, RESOLVED } ConstantVisit;

typedef struct {
    RuleRewriter *rewriter;
    Arena *scratch;
    uint8_t *visits; /* by name */
    Indices stack;   /* names */
} ConstantResolver;

static void define(RuleRewriter *rewriter, const Statement *statement)
{
    const Constant *constant = statement->constant;
    if (constant->name >= rewriter->constants.count)
        vector_resize(rewriter->arena, &rewriter->constants, (size_t)constant->name + 1);
    const Constant **known = &rewriter->constants.items[constant->name].definition;
    if (!*known || (*known)->precedence < constant->precedence) {
        *known = constant;
    } else if ((*known)->precedence == constant->precedence) {
        Place first =
            source_place(rewriter->grounder->evaluator.context.sources, (*known)->value.location);
        diagnostics_report(rewriter->diagnostics, SEVERITY_ERROR, statement->location,
                           "constant '%s' is defined twice, first at %s:%u",
                           name_text(rewriter->terms, constant->name), first.source->name,
                           first.line);
        diagnostics_help(rewriter->diagnostics, "remove one definition%s",
                         constant->precedence == CONSTANT_DEFAULT
                             ? ", or write [override] after the one that should win"
                             : "");
    }
}

/* A constant that is still open lies on the path to this one, so meeting it again is a cycle. */
static void push_uses(ConstantResolver *resolver, const Expression *term)
{
    const RuleRewriter *rewriter = resolver->rewriter;
    VECTOR_EACH (const Expression, operand, term)
        push_uses(resolver, operand);
    if (term->kind != EXPRESSION_FUNCTION || term->count || !constants_find(rewriter, term->name))
        return;
    if (resolver->visits[term->name] == UNVISITED) {
        vector_push(resolver->scratch, &resolver->stack, term->name);
    } else if (resolver->visits[term->name] == OPEN) {
        diagnostics_report(rewriter->diagnostics, SEVERITY_ERROR, term->location,
                           "constant '%s' is defined in terms of itself",
                           name_text(rewriter->terms, term->name));
        diagnostics_help(rewriter->diagnostics, "give one constant of the cycle a plain value");
    }
}

static void resolve(ConstantResolver *resolver, Name root)
{
    RuleRewriter *rewriter = resolver->rewriter;
    vector_push(resolver->scratch, &resolver->stack, root);
    while (resolver->stack.count) {
        Name name = vector_last(&resolver->stack);
        ConstantInfo *constant = &rewriter->constants.items[name];
        if (resolver->visits[name] == UNVISITED) {
            resolver->visits[name] = OPEN;
            push_uses(resolver, &constant->definition->value);
            continue;
        }
        if (resolver->visits[name] == OPEN)
            for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);)
                constant->value = rewrite_term(rewriter, &constant->definition->value).value;
        resolver->visits[name] = RESOLVED;
        resolver->stack.count--;
    }
}

void constants_resolve(RuleRewriter *rewriter, const SyntaxTree *tree)
{
    VECTOR_EACH (const Statement, statement, &tree->statements)
        if (statement->kind == STATEMENT_CONSTANT)
            define(rewriter, statement);
    if (!rewriter->constants.count)
        return;
    ConstantResolver resolver = {.rewriter = rewriter, .scratch = arena_child(rewriter->arena)};
    resolver.visits = NEW_ARRAY(resolver.scratch, uint8_t, rewriter->constants.count);
    for (Name name = 0; name < rewriter->constants.count; name++)
        if (constants_find(rewriter, name))
            resolve(&resolver, name);
    arena_free(resolver.scratch);
}

static Term replace_in_arguments(RuleRewriter *rewriter, Term function, Location location);

static Term replace_in_term(RuleRewriter *rewriter, Term term, Location location)
{
    if (term_kind(rewriter->terms, term) != TERM_KIND_FUNCTION)
        return term;
    SignatureParts parts = signature_parts(rewriter->terms, term_signature(rewriter->terms, term));
    if (parts.arity)
        return replace_in_arguments(rewriter, term, location);
    const ConstantInfo *constant = constants_find(rewriter, parts.name);
    if (!constant)
        return term;
    if (!parts.is_negative)
        return constant->value;
    return pattern_negate(&rewriter->grounder->evaluator, constant->value, location);
}

static Term replace_in_arguments(RuleRewriter *rewriter, Term function, Location location)
{
    TermTable *terms = rewriter->terms;
    GroundTerms *stack = &rewriter->grounder->evaluator.stack;
    uint32_t base = stack->count;
    bool is_changed = false, is_defined = true;
    for (uint32_t i = 0; i < term_arity(terms, function); i++) {
        Term argument = term_arguments(terms, function)[i];
        Term replaced = replace_in_term(rewriter, argument, location);
        vector_push(rewriter->arena, stack, replaced);
        is_changed |= replaced != argument;
        is_defined &= replaced != TERM_NONE;
    }
    stack->count = base;
    if (!is_changed || !is_defined)
        return is_defined ? function : TERM_NONE;
    return term_function(terms, term_signature(terms, function), stack->items + base);
}

Term constants_replace(RuleRewriter *rewriter, const Fact *fact)
{
    if (!rewriter->constants.count)
        return fact->atom;
    return replace_in_arguments(rewriter, fact->atom, fact->location);
}

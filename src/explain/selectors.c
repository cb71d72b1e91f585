/* A program may have a million facts, and a rule for each would be slow to ground. So fact i,
 * p(a,b), stays a fact under another name, and one rule for its predicate does the selecting:
 *
 *     #p(i,a,b).        p(X1,X2) :- #p(X0,X1,X2), #on(X0).                                  */
#include "explain/selectors.h"

typedef struct {
    Arena *arena;
    TermTable *terms;
    SelectorProgram program;
    Name on;
} SelectorBuilder;

static Name name_of(const SelectorBuilder *builder, const char *text)
{
    return name_intern(builder->terms, text, strlen(text));
}

static Expression number(const SelectorBuilder *builder, int64_t value)
{
    return (Expression){EXPRESSION_VALUE, .value = term_integer(builder->terms, value),
                        .height = 1};
}

/* The operands are all equally high. */
static Expression compound(const SelectorBuilder *builder, ExpressionKind kind, Name name,
                           const Expression *operands, uint32_t count)
{
    return (Expression){kind, .name = name, .height = count ? operands[0].height + 1 : 1,
                        .count = count,
                        .items = arena_copy(builder->arena, operands, count * sizeof *operands)};
}

static SourceFormula selector_literal(const SelectorBuilder *builder, Expression argument)
{
    return (SourceFormula){
        FORMULA_ATOM, .term = compound(builder, EXPRESSION_FUNCTION, builder->on, &argument, 1)};
}

static Elements sole_element(const SelectorBuilder *builder, SourceFormula literal)
{
    Elements elements = {0};
    Element element = {.literal = arena_copy(builder->arena, &literal, sizeof literal)};
    vector_push(builder->arena, &elements, element);
    return elements;
}

/* Returns its number. */
static uint32_t add_selector(SelectorBuilder *builder, Location location, bool is_constraint)
{
    uint32_t count = builder->program.selectors.count;
    Term argument = term_integer(builder->terms, count);
    Signature signature = signature_intern(builder->terms, builder->on, 1, false);
    vector_push(
        builder->arena, &builder->program.selectors,
        (Selector){term_function(builder->terms, signature, &argument), location, is_constraint});
    return count;
}

static void add_rule_for_facts(SelectorBuilder *builder, SignatureParts predicate, Name stand_in,
                               Location location)
{
    Expressions variables = {0};
    for (uint32_t i = 0; i <= predicate.arity; i++) {
        Name name = name_of(builder, arena_printf(builder->arena, "X%u", i));
        vector_push(builder->arena, &variables,
                    (Expression){EXPRESSION_VARIABLE, .name = name, .height = 1});
    }
    Expression head = compound(builder, EXPRESSION_FUNCTION, predicate.name, variables.items + 1,
                               predicate.arity);
    if (predicate.is_negative)
        head = compound(builder, EXPRESSION_MINUS, NAME_EMPTY, &head, 1);
    SourceFormula body[] = {
        {FORMULA_ATOM, .term = compound(builder, EXPRESSION_FUNCTION, stand_in, variables.items,
                                        variables.count)},
        selector_literal(builder, variables.items[0]),
    };
    Statement rule = {STATEMENT_RULE, location,
                      .disjuncts =
                          sole_element(builder, (SourceFormula){FORMULA_ATOM, .term = head})};
    vector_append(builder->arena, &rule.body, body, 2);
    vector_push(builder->arena, &builder->program.tree.statements, rule);
}

static void add_selectors_to_facts(SelectorBuilder *builder, const SyntaxTree *tree)
{
    TermTable *terms = builder->terms;
    Name *stand_ins = NEW_ARRAY(builder->arena, Name, terms->signatures.count);
    Indices arguments = {0};
    VECTOR_EACH (const Fact, fact, &tree->facts) {
        Signature signature = term_signature(terms, fact->atom);
        SignatureParts predicate = signature_parts(terms, signature);
        task_spend(arena_task(builder->arena), 64 + predicate.arity);
        if (stand_ins[signature] == NAME_EMPTY) {
            stand_ins[signature] =
                name_of(builder, arena_printf(builder->arena, "#p%u", signature));
            add_rule_for_facts(builder, predicate, stand_ins[signature], fact->location);
        }
        Term index = term_integer(terms, add_selector(builder, fact->location, false));
        arguments.count = 0;
        vector_push(builder->arena, &arguments, index);
        vector_append(builder->arena, &arguments, term_arguments(terms, fact->atom),
                      predicate.arity);
        Signature wider = signature_intern(terms, stand_ins[signature], arguments.count, false);
        vector_push(builder->arena, &builder->program.tree.facts,
                    (Fact){term_function(terms, wider, arguments.items), fact->location});
    }
}

static bool is_constraint(const Statement *statement)
{
    return statement->kind == STATEMENT_EDGE ||
           (statement->kind == STATEMENT_RULE && statement->disjuncts.count == 0);
}

static bool is_in_scope(const Statement *statement, SelectorScope scope)
{
    bool is_fact = statement->kind == STATEMENT_RULE && statement->disjuncts.count == 1 &&
                   statement->disjuncts.items[0].condition.count == 0 && statement->body.count == 0;
    return scope == SELECT_CONSTRAINTS ? is_constraint(statement)
                                       : scope == SELECT_EVERYTHING || !is_fact;
}

static Statement with_selector(SelectorBuilder *builder, const Statement *statement)
{
    bool has_bounds =
        statement->kind == STATEMENT_AGGREGATE_RULE && statement->aggregate->guards.count > 0;
    uint32_t index =
        add_selector(builder, statement->location, is_constraint(statement) || has_bounds);
    Statement copy = *statement;
    copy.body = (SourceFormulas){0};
    vector_append(builder->arena, &copy.body, statement->body.items, statement->body.count);
    SourceFormula literal = selector_literal(builder, number(builder, index));
    vector_push(builder->arena, &copy.body, literal);
    return copy;
}

static void add_selectors_to_statements(SelectorBuilder *builder, const SyntaxTree *tree,
                                        SelectorScope scope)
{
    VECTOR_EACH (const Statement, statement, &tree->statements) {
        StatementKind kind = statement->kind;
        bool is_rule = kind == STATEMENT_RULE || kind == STATEMENT_AGGREGATE_RULE ||
                       kind == STATEMENT_WEIGHTED_RULE || kind == STATEMENT_EDGE;
        task_spend(arena_task(builder->arena), 64);
        if (!is_rule && kind != STATEMENT_CONSTANT && kind != STATEMENT_EXTERNAL)
            continue;
        Statement kept = is_rule && is_in_scope(statement, scope)
                             ? with_selector(builder, statement)
                             : *statement;
        vector_push(builder->arena, &builder->program.tree.statements, kept);
    }
}

/* { #on(0..N-1) }. */
static void add_choice_of_selectors(SelectorBuilder *builder)
{
    Expression ends[] = {number(builder, 0),
                         number(builder, (int64_t)builder->program.selectors.count - 1)};
    SourceFormula every_selector =
        selector_literal(builder, compound(builder, EXPRESSION_INTERVAL, NAME_EMPTY, ends, 2));
    Aggregate *choice = NEW(builder->arena, Aggregate);
    *choice = (Aggregate){AGGREGATE_BRACES, .elements = sole_element(builder, every_selector)};
    vector_push(builder->arena, &builder->program.tree.statements,
                (Statement){STATEMENT_AGGREGATE_RULE, .aggregate = choice});
}

SelectorProgram selectors_install(Arena *arena, TermTable *terms, const SyntaxTree *tree,
                                  SelectorScope scope)
{
    SelectorBuilder builder = {.arena = arena, .terms = terms};
    builder.on = name_of(&builder, "#on");
    if (scope == SELECT_EVERYTHING)
        add_selectors_to_facts(&builder, tree);
    else
        vector_append(arena, &builder.program.tree.facts, tree->facts.items, tree->facts.count);
    add_selectors_to_statements(&builder, tree, scope);
    add_choice_of_selectors(&builder);
    return builder.program;
}

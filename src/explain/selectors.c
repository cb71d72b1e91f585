/* A program may have a million facts, and a rule for each would be slow to ground. So fact i,
 * p(a,b), stays a fact under another name, and one rule for its predicate does the switching:
 *
 *     #p(i,a,b).        p(X1,X2) :- #p(X0,X1,X2), #on(X0).                                  */
#include "explain/selectors.h"

typedef struct {
    Arena *arena;
    TermTable *terms;
    Switchboard board;
    Name on;
} Wiring;

static Name name_of(const Wiring *wiring, const char *text)
{
    return name_intern(wiring->terms, text, strlen(text));
}

static Expression number(const Wiring *wiring, int64_t value)
{
    return (Expression){EXPRESSION_VALUE, .value = term_integer(wiring->terms, value), .height = 1};
}

/* The operands are all equally high. */
static Expression compound(const Wiring *wiring, ExpressionKind kind, Name name,
                           const Expression *operands, uint32_t count)
{
    return (Expression){kind, .name = name, .height = count ? operands[0].height + 1 : 1,
                        .count = count,
                        .items = arena_copy(wiring->arena, operands, count * sizeof *operands)};
}

static SourceFormula switch_literal(const Wiring *wiring, Expression argument)
{
    return (SourceFormula){FORMULA_ATOM,
                           .term = compound(wiring, EXPRESSION_FUNCTION, wiring->on, &argument, 1)};
}

static Elements sole_element(const Wiring *wiring, SourceFormula literal)
{
    Elements elements = {0};
    Element element = {.literal = arena_copy(wiring->arena, &literal, sizeof literal)};
    vector_push(wiring->arena, &elements, element);
    return elements;
}

/* Returns its number. */
static uint32_t add_switch(Wiring *wiring, Location location, bool is_constraint)
{
    uint32_t count = wiring->board.switches.count;
    Term argument = term_integer(wiring->terms, count);
    Signature signature = signature_intern(wiring->terms, wiring->on, 1, false);
    vector_push(
        wiring->arena, &wiring->board.switches,
        (Switch){term_function(wiring->terms, signature, &argument), location, is_constraint});
    return count;
}

static void add_rule_for_facts(Wiring *wiring, SignatureParts predicate, Name stand_in,
                               Location location)
{
    Expressions variables = {0};
    for (uint32_t i = 0; i <= predicate.arity; i++) {
        Name name = name_of(wiring, arena_printf(wiring->arena, "X%u", i));
        vector_push(wiring->arena, &variables,
                    (Expression){EXPRESSION_VARIABLE, .name = name, .height = 1});
    }
    Expression head =
        compound(wiring, EXPRESSION_FUNCTION, predicate.name, variables.items + 1, predicate.arity);
    if (predicate.is_negative)
        head = compound(wiring, EXPRESSION_MINUS, NAME_EMPTY, &head, 1);
    SourceFormula body[] = {
        {FORMULA_ATOM,
         .term = compound(wiring, EXPRESSION_FUNCTION, stand_in, variables.items, variables.count)},
        switch_literal(wiring, variables.items[0]),
    };
    Statement rule = {STATEMENT_RULE, location,
                      .disjuncts =
                          sole_element(wiring, (SourceFormula){FORMULA_ATOM, .term = head})};
    vector_append(wiring->arena, &rule.body, body, 2);
    vector_push(wiring->arena, &wiring->board.tree.statements, rule);
}

static void switch_facts(Wiring *wiring, const SyntaxTree *tree)
{
    TermTable *terms = wiring->terms;
    Name *stand_ins = NEW_ARRAY(wiring->arena, Name, terms->signatures.count);
    Indices arguments = {0};
    VECTOR_EACH (const Fact, fact, &tree->facts) {
        Signature signature = term_signature(terms, fact->atom);
        SignatureParts predicate = signature_parts(terms, signature);
        task_spend(arena_task(wiring->arena), 64 + predicate.arity);
        if (stand_ins[signature] == NAME_EMPTY) {
            stand_ins[signature] = name_of(wiring, arena_printf(wiring->arena, "#p%u", signature));
            add_rule_for_facts(wiring, predicate, stand_ins[signature], fact->location);
        }
        Term index = term_integer(terms, add_switch(wiring, fact->location, false));
        arguments.count = 0;
        vector_push(wiring->arena, &arguments, index);
        vector_append(wiring->arena, &arguments, term_arguments(terms, fact->atom),
                      predicate.arity);
        Signature wider = signature_intern(terms, stand_ins[signature], arguments.count, false);
        vector_push(wiring->arena, &wiring->board.tree.facts,
                    (Fact){term_function(terms, wider, arguments.items), fact->location});
    }
}

static bool is_constraint(const Statement *statement)
{
    return statement->kind == STATEMENT_EDGE ||
           (statement->kind == STATEMENT_RULE && statement->disjuncts.count == 0);
}

static bool is_in_scope(const Statement *statement, SwitchScope scope)
{
    bool is_fact = statement->kind == STATEMENT_RULE && statement->disjuncts.count == 1 &&
                   statement->disjuncts.items[0].condition.count == 0 && statement->body.count == 0;
    return scope == SWITCH_CONSTRAINTS ? is_constraint(statement)
                                       : scope == SWITCH_EVERYTHING || !is_fact;
}

static Statement switched(Wiring *wiring, const Statement *statement)
{
    bool has_bounds =
        statement->kind == STATEMENT_AGGREGATE_RULE && statement->aggregate->guards.count > 0;
    uint32_t index =
        add_switch(wiring, statement->location, is_constraint(statement) || has_bounds);
    Statement copy = *statement;
    copy.body = (SourceFormulas){0};
    vector_append(wiring->arena, &copy.body, statement->body.items, statement->body.count);
    SourceFormula literal = switch_literal(wiring, number(wiring, index));
    vector_push(wiring->arena, &copy.body, literal);
    return copy;
}

static void switch_statements(Wiring *wiring, const SyntaxTree *tree, SwitchScope scope)
{
    VECTOR_EACH (const Statement, statement, &tree->statements) {
        StatementKind kind = statement->kind;
        bool is_rule = kind == STATEMENT_RULE || kind == STATEMENT_AGGREGATE_RULE ||
                       kind == STATEMENT_WEIGHTED_RULE || kind == STATEMENT_EDGE;
        task_spend(arena_task(wiring->arena), 64);
        if (!is_rule && kind != STATEMENT_CONSTANT && kind != STATEMENT_EXTERNAL)
            continue;
        Statement kept =
            is_rule && is_in_scope(statement, scope) ? switched(wiring, statement) : *statement;
        vector_push(wiring->arena, &wiring->board.tree.statements, kept);
    }
}

/* { #on(0..N-1) }. */
static void add_choice_of_switches(Wiring *wiring)
{
    Expression ends[] = {number(wiring, 0),
                         number(wiring, (int64_t)wiring->board.switches.count - 1)};
    SourceFormula every_switch =
        switch_literal(wiring, compound(wiring, EXPRESSION_INTERVAL, NAME_EMPTY, ends, 2));
    Aggregate *choice = NEW(wiring->arena, Aggregate);
    *choice = (Aggregate){AGGREGATE_BRACES, .elements = sole_element(wiring, every_switch)};
    vector_push(wiring->arena, &wiring->board.tree.statements,
                (Statement){STATEMENT_AGGREGATE_RULE, .aggregate = choice});
}

Switchboard switches_install(Arena *arena, TermTable *terms, const SyntaxTree *tree,
                             SwitchScope scope)
{
    Wiring wiring = {.arena = arena, .terms = terms};
    wiring.on = name_of(&wiring, "#on");
    if (scope == SWITCH_EVERYTHING)
        switch_facts(&wiring, tree);
    else
        vector_append(arena, &wiring.board.tree.facts, tree->facts.items, tree->facts.count);
    switch_statements(&wiring, tree, scope);
    add_choice_of_switches(&wiring);
    return wiring.board;
}

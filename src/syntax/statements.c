/* Rules and directives. Start at parse_statement, at the end, which chooses by the first token. */
#include "syntax/parser.h"

/* As in clingo, these hold for the whole program in whichever part they stand. */
static bool applies_everywhere(StatementKind kind)
{
    return kind == STATEMENT_CONSTANT || kind == STATEMENT_SHOW_NOTHING ||
           kind == STATEMENT_SHOW_SIGNATURE || kind == STATEMENT_DEFINED;
}

static void add_statement(Parser *parser, Statement statement)
{
    if (!statement.location.start)
        statement.location = parser_since(parser, parser->statement_start);
    if (!parser->is_outside_base || applies_everywhere(statement.kind))
        vector_push(parser->context.arena, &parser->tree->statements, statement);
}

static void add_term(Parser *parser, Statement *statement, Expression term)
{
    vector_push(parser->context.arena, &statement->terms, term);
}

/* [ "@" term ], which is 0 if it is left out. */
static Expression parse_priority(Parser *parser)
{
    if (parser_accept(parser, TOKEN_AT))
        return parse_term(parser);
    return (Expression){.kind = EXPRESSION_VALUE,
                        .value = term_integer(parser->context.terms, 0),
                        .location = parser_since(parser, parser->statement_start),
                        .height = 1};
}

/* [ neck body ] "." */
static SourceFormulas parse_ending(Parser *parser, TokenKind neck)
{
    if (!parser_accept(parser, neck)) {
        parser_expect(parser, TOKEN_DOT, neck == TOKEN_COLON ? "':' or '.'" : "':-' or '.'");
        return (SourceFormulas){0};
    }
    SourceFormulas body = parse_body(parser);
    parser_expect(parser, TOKEN_DOT, "',' or '.'");
    return body;
}

/* fact = [ "-" ] IDENTIFIER [ "(" [ values ] ")" ] "."
 * Returns false, with nothing accepted, if the statement is anything else. */
static bool parse_fact(Parser *parser)
{
    Term atom = parse_atom_value(parser, VALUE_PLAIN);
    if (!atom || !parser_accept(parser, TOKEN_DOT)) {
        parser_seek(parser, parser->statement_start);
        return false;
    }
    if (!parser->is_outside_base)
        vector_push(parser->context.arena, &parser->tree->facts,
                    (Fact){atom, parser_since(parser, parser->statement_start)});
    return true;
}

/* rule = ( head | weighted_head ) [ ":-" body ] "." | ":-" body "." */
static void parse_rule(Parser *parser)
{
    Statement rule = {.kind = STATEMENT_RULE};
    if (parser_at(parser, TOKEN_WEIGHT))
        parse_weighted_head(parser, &rule);
    else if (!parser_at(parser, TOKEN_IF))
        parse_head(parser, &rule);
    rule.body = parse_ending(parser, TOKEN_IF);
    add_statement(parser, rule);
}

/* cost = term [ "@" term ] [ "," terms ] */
static void parse_cost(Parser *parser, Statement *statement)
{
    add_term(parser, statement, parse_term(parser));
    add_term(parser, statement, parse_priority(parser));
    if (parser_accept(parser, TOKEN_COMMA))
        parse_terms(parser, &statement->terms);
}

/* weak_constraint = ":~" body "." "[" cost "]" */
static void parse_weak_constraint(Parser *parser)
{
    Statement constraint = {.kind = STATEMENT_WEAK_CONSTRAINT};
    constraint.body = parse_ending(parser, TOKEN_WEAK_IF);
    parser_expect(parser, TOKEN_OPEN_BRACKET, "a cost after the dot, as in '[1@0,X]'");
    parse_cost(parser, &constraint);
    parser_expect(parser, TOKEN_CLOSE_BRACKET, "'@', ',' or ']'");
    add_statement(parser, constraint);
}

static void negate(Parser *parser, Expression *term)
{
    Expression *operand = arena_copy(parser->context.arena, term, sizeof *term);
    *term = (Expression){.kind = EXPRESSION_MINUS,
                         .location = operand->location,
                         .height = operand->height + 1,
                         .count = 1,
                         .items = operand};
}

/* optimisation = ( "#minimize" | "#maximize" ) "{" [ goal { ";" goal } ] "}" "."
 * goal = cost [ ":" condition ] */
static void parse_optimisation(Parser *parser)
{
    bool maximises = parser_at(parser, TOKEN_MAXIMIZE);
    parser_advance(parser);
    parser_expect(parser, TOKEN_OPEN_BRACE, "'{'");
    if (!parser_at(parser, TOKEN_CLOSE_BRACE)) {
        do {
            uint32_t start = parser_offset(parser);
            Statement goal = {.kind = STATEMENT_WEAK_CONSTRAINT};
            parse_cost(parser, &goal);
            if (maximises)
                negate(parser, &goal.terms.items[0]);
            if (parser_accept(parser, TOKEN_COLON))
                goal.body = parse_condition(parser);
            goal.location = parser_since(parser, start);
            add_statement(parser, goal);
        } while (parser_accept(parser, TOKEN_SEMICOLON));
    }
    parser_expect(parser, TOKEN_CLOSE_BRACE, "';' or '}'");
    parser_expect(parser, TOKEN_DOT, "'.'");
}

/* Whether `p/2` follows, and not a term that starts so, such as `p/2+1` or `p/2 : body`. */
static bool at_signature(const Parser *parser)
{
    uint32_t sign = parser_at(parser, TOKEN_MINUS);
    return parser_peek(parser, sign) == TOKEN_IDENTIFIER &&
           parser_peek(parser, sign + 1) == TOKEN_SLASH &&
           parser_peek(parser, sign + 2) == TOKEN_NUMBER &&
           parser_peek(parser, sign + 3) == TOKEN_DOT;
}

static Name parse_identifier(Parser *parser, const char *description)
{
    Name name = parser_name(parser);
    parser_expect(parser, TOKEN_IDENTIFIER, description);
    return name;
}

/* signature = [ "-" ] IDENTIFIER "/" NUMBER "." */
static void parse_signature(Parser *parser, StatementKind kind)
{
    bool is_negative = parser_accept(parser, TOKEN_MINUS);
    Name name = parse_identifier(parser, "a predicate with its arity, as in 'edge/2'");
    parser_expect(parser, TOKEN_SLASH, "'/' and the arity, as in 'edge/2'");
    uint64_t arity = parser_at(parser, TOKEN_NUMBER) ? parser_number(parser) : UINT64_MAX;
    if (arity > INT32_MAX)
        parser_expected(parser, "the number of arguments");
    parser_advance(parser);
    parser_expect(parser, TOKEN_DOT, "'.'");
    Signature signature =
        signature_intern(parser->context.terms, name, (uint32_t)arity, is_negative);
    add_statement(parser, (Statement){.kind = kind, .signature = signature});
}

/* show = "#show" ( "." | signature | term [ ":" body ] "." ) */
static void parse_show(Parser *parser)
{
    if (parser_accept(parser, TOKEN_DOT)) {
        add_statement(parser, (Statement){.kind = STATEMENT_SHOW_NOTHING});
    } else if (at_signature(parser)) {
        parse_signature(parser, STATEMENT_SHOW_SIGNATURE);
    } else {
        Statement show = {.kind = STATEMENT_SHOW_TERM};
        add_term(parser, &show, parse_term(parser));
        show.body = parse_ending(parser, TOKEN_COLON);
        add_statement(parser, show);
    }
}

/* atom [ ":" body ] "." */
static Statement parse_atom_and_body(Parser *parser, StatementKind kind)
{
    Statement statement = {.kind = kind};
    add_term(parser, &statement, parse_atom(parser));
    statement.body = parse_ending(parser, TOKEN_COLON);
    return statement;
}

/* project = "#project" ( signature | atom [ ":" body ] "." ) */
static void parse_project(Parser *parser)
{
    if (parser_peek(parser, parser_at(parser, TOKEN_MINUS) + 1U) == TOKEN_SLASH)
        parse_signature(parser, STATEMENT_PROJECT_SIGNATURE);
    else
        add_statement(parser, parse_atom_and_body(parser, STATEMENT_PROJECT_ATOM));
}

/* external = "#external" atom [ ":" body ] "." [ "[" term "]" ] */
static void parse_external(Parser *parser)
{
    Statement external = parse_atom_and_body(parser, STATEMENT_EXTERNAL);
    Expression value = {.kind = EXPRESSION_FUNCTION,
                        .name = name_intern(parser->context.terms, "false", strlen("false")),
                        .location = parser_since(parser, parser->statement_start),
                        .height = 1};
    if (parser_accept(parser, TOKEN_OPEN_BRACKET)) {
        value = parse_term(parser);
        parser_expect(parser, TOKEN_CLOSE_BRACKET, "']'");
    }
    add_term(parser, &external, value);
    add_statement(parser, external);
}

/* heuristic = "#heuristic" atom [ ":" body ] "." "[" term [ "@" term ] "," term "]" */
static void parse_heuristic(Parser *parser)
{
    Statement heuristic = parse_atom_and_body(parser, STATEMENT_HEURISTIC);
    parser_expect(parser, TOKEN_OPEN_BRACKET, "a bias after the dot, as in '[1,level]'");
    add_term(parser, &heuristic, parse_term(parser));
    add_term(parser, &heuristic, parse_priority(parser));
    parser_expect(parser, TOKEN_COMMA, "',' and a modifier such as 'level'");
    add_term(parser, &heuristic, parse_term(parser));
    parser_expect(parser, TOKEN_CLOSE_BRACKET, "']'");
    add_statement(parser, heuristic);
}

/* edge = "#edge" "(" term "," term { ";" term "," term } ")" [ ":" body ] "." */
static void parse_edge(Parser *parser)
{
    Expressions ends = {0};
    parser_expect(parser, TOKEN_OPEN_PARENTHESIS, "a pair of nodes, as in '(X,Y)'");
    do {
        Expression from = parse_term(parser);
        parser_expect(parser, TOKEN_COMMA, "',' and the node that the edge leads to");
        Expression to = parse_term(parser);
        vector_push(parser->context.arena, &ends, from);
        vector_push(parser->context.arena, &ends, to);
    } while (parser_accept(parser, TOKEN_SEMICOLON));
    parser_expect(parser, TOKEN_CLOSE_PARENTHESIS, "';' or ')'");

    Statement edge = {.kind = STATEMENT_EDGE, .body = parse_ending(parser, TOKEN_COLON)};
    for (uint32_t i = 0; i < ends.count; i += 2) {
        edge.terms = (Expressions){ends.items + i, 2, 2};
        add_statement(parser, edge);
    }
}

/* constant = IDENTIFIER "=" term */
Constant *parse_constant(Parser *parser, ConstantPrecedence precedence)
{
    Constant *constant = NEW(parser->context.arena, Constant);
    constant->precedence = precedence;
    constant->name = parse_identifier(parser, "a name that starts with a lower-case letter");
    parser_expect(parser, TOKEN_EQUAL, "'=' and a value, as in 'n=10'");
    parser->is_in_constant = true;
    constant->value = parse_term(parser);
    parser->is_in_constant = false;
    return constant;
}

/* const = "#const" constant "." [ "[" ( "default" | "override" ) "]" ] */
static void parse_const(Parser *parser)
{
    Constant *constant = parse_constant(parser, CONSTANT_DEFAULT);
    parser_expect(parser, TOKEN_DOT, "'.'");
    if (parser_accept(parser, TOKEN_OPEN_BRACKET)) {
        if (parser_is_word(parser, parser->token, "override"))
            constant->precedence = CONSTANT_OVERRIDE;
        else if (!parser_is_word(parser, parser->token, "default"))
            parser_expected(parser, "'default' or 'override'");
        parser_advance(parser);
        parser_expect(parser, TOKEN_CLOSE_BRACKET, "']'");
    }
    add_statement(parser, (Statement){.kind = STATEMENT_CONSTANT, .constant = constant});
}

/* part = "#program" IDENTIFIER [ "(" [ IDENTIFIER { "," IDENTIFIER } ] ")" ] "." */
static void parse_part(Parser *parser)
{
    bool is_base = parser_is_word(parser, parser->token, "base");
    parser_expect(parser, TOKEN_IDENTIFIER, "the name of a part, such as 'base'");
    if (parser_accept(parser, TOKEN_OPEN_PARENTHESIS) &&
        !parser_accept(parser, TOKEN_CLOSE_PARENTHESIS)) {
        is_base = false;
        do
            parser_expect(parser, TOKEN_IDENTIFIER, "a parameter in lower case");
        while (parser_accept(parser, TOKEN_COMMA));
        parser_expect(parser, TOKEN_CLOSE_PARENTHESIS, "',' or ')'");
    }
    parser_expect(parser, TOKEN_DOT, "'.'");
    parser->is_outside_base = !is_base;
    if (!is_base)
        diagnostics_report(parser->context.diagnostics, SEVERITY_NOTE,
                           parser_since(parser, parser->statement_start),
                           "this part is skipped: as in clingo, only 'base' is grounded");
}

/* statement = fact | rule | weak_constraint | optimisation | show | project | external
 *           | heuristic | edge | const | part | "#defined" signature */
void parse_statement(Parser *parser)
{
    if (parser_at(parser, TOKEN_WEAK_IF))
        parse_weak_constraint(parser);
    else if (parser_at(parser, TOKEN_MINIMIZE) || parser_at(parser, TOKEN_MAXIMIZE))
        parse_optimisation(parser);
    else if (parser_accept(parser, TOKEN_SHOW))
        parse_show(parser);
    else if (parser_accept(parser, TOKEN_PROJECT))
        parse_project(parser);
    else if (parser_accept(parser, TOKEN_EXTERNAL))
        parse_external(parser);
    else if (parser_accept(parser, TOKEN_HEURISTIC))
        parse_heuristic(parser);
    else if (parser_accept(parser, TOKEN_EDGE))
        parse_edge(parser);
    else if (parser_accept(parser, TOKEN_CONST))
        parse_const(parser);
    else if (parser_accept(parser, TOKEN_PROGRAM))
        parse_part(parser);
    else if (parser_accept(parser, TOKEN_DEFINED))
        parse_signature(parser, STATEMENT_DEFINED);
    else if (!parse_fact(parser))
        parse_rule(parser);
}

/* Literals and aggregates, and the heads and bodies that are made of them.
 *
 * An atom, a comparison and an aggregate with a left guard all start with a term, and which it is
 * shows only after that term. So parse_formula reads the term first and decides afterwards. */
#include "syntax/parser.h"

#include "syntax/hints/hints.h"

/* Which aggregates may stand at a place. */
typedef enum { NO_AGGREGATE, HEAD_AGGREGATE, BODY_AGGREGATE } AggregatePosition;

static SourceFormula parse_formula(Parser *parser, AggregatePosition position);

static bool is_atom(const Parser *parser, const Expression *term)
{
    /* Parentheses leave no trace in the tree but the location, and (a) is no atom. */
    if (term->kind == EXPRESSION_MINUS && *parser_text_at(parser, term->location.start) != '(')
        term = term->items;
    return (term->kind == EXPRESSION_FUNCTION || term->kind == EXPRESSION_POOL) &&
           *parser_text_at(parser, term->location.start) != '(';
}

/* atom = [ "-" ] function */
Expression parse_atom(Parser *parser)
{
    Expression term = parse_term(parser);
    if (!is_atom(parser, &term))
        hint_refuse_non_atom(parser, &term);
    return term;
}

static bool at_term(const Parser *parser)
{
    TokenKind kind = parser->token.kind;
    return token_is_term(kind) || kind == TOKEN_OPEN_PARENTHESIS || kind == TOKEN_BAR ||
           kind == TOKEN_MINUS || kind == TOKEN_TILDE;
}

static bool at_literal(const Parser *parser)
{
    return at_term(parser) || parser_at(parser, TOKEN_NOT) || parser_at(parser, TOKEN_TRUE) ||
           parser_at(parser, TOKEN_FALSE);
}

static bool starts_aggregate(TokenKind kind)
{
    return kind == TOKEN_OPEN_BRACE || token_is_aggregate_function(kind);
}

/* [ relation ], which is <= if it is left out. */
static Relation parse_relation(Parser *parser)
{
    if (!token_is_relation(parser->token.kind))
        return RELATION_LESS_EQUAL;
    Relation relation = RELATION_LESS + (parser->token.kind - TOKEN_LESS);
    parser_advance(parser);
    return relation;
}

/* guard = [ relation ] term */
static void parse_guard(Parser *parser, Guards *guards)
{
    Guard guard = {.relation = parse_relation(parser)};
    guard.bound = parse_term(parser);
    vector_push(parser->context.arena, guards, guard);
}

/* condition = [ literal { "," literal } ] */
SourceFormulas parse_condition(Parser *parser)
{
    SourceFormulas condition = {0};
    if (!at_literal(parser))
        return condition;
    do {
        SourceFormula literal = parse_formula(parser, NO_AGGREGATE);
        vector_push(parser->context.arena, &condition, literal);
    } while (parser_accept(parser, TOKEN_COMMA));
    return condition;
}

/* The [ ":" condition ] that ends an element, which started at the offset. */
static Element finish_element(Parser *parser, uint32_t start, const SourceFormula *literal)
{
    Element element = {.has_colon = parser_accept(parser, TOKEN_COLON)};
    if (literal)
        element.literal = arena_copy(parser->context.arena, literal, sizeof *literal);
    if (element.has_colon)
        element.condition = parse_condition(parser);
    element.location = parser_since(parser, start);
    return element;
}

/* conditional = literal [ ":" condition ] */
static Element parse_conditional(Parser *parser)
{
    SourceFormula literal = parse_formula(parser, NO_AGGREGATE);
    return finish_element(parser, literal.location.start, &literal);
}

/* head_element = [ terms ] ":" conditional
 * body_element = terms [ ":" condition ] | ":" condition */
static Element parse_element(Parser *parser, AggregatePosition position)
{
    uint32_t start = parser_offset(parser);
    Expressions tuple = {0};
    if (!parser_at(parser, TOKEN_COLON))
        parse_terms(parser, &tuple);
    if (position == HEAD_AGGREGATE)
        parser_expect(parser, TOKEN_COLON, "':' and the atom to derive");
    Element element = position == HEAD_AGGREGATE ? parse_conditional(parser)
                                                 : finish_element(parser, start, NULL);
    element.tuple = tuple;
    element.location.start = start;
    return element;
}

/* aggregate = [ term [ relation ] ] set [ guard ]
 * set = "{" [ conditional { ";" conditional } ] "}"
 *     | aggregate_function "{" [ element { ";" element } ] "}"
 * The first term, if there is one, was read already. */
static Aggregate *parse_aggregate(Parser *parser, AggregatePosition position,
                                  const Expression *left)
{
    Arena *arena = parser->context.arena;
    Aggregate *aggregate = NEW(arena, Aggregate);
    uint32_t start = left ? left->location.start : parser_offset(parser);
    if (left) {
        if (!token_is_relation(parser->token.kind))
            hint_warn_of_stray_bound(parser, left,
                                     (Location){left->location.end, parser_offset(parser)});
        Guard guard = {relation_converse(parse_relation(parser)), *left};
        vector_push(arena, &aggregate->guards, guard);
    }
    if (token_is_aggregate_function(parser->token.kind)) {
        aggregate->function = AGGREGATE_COUNT + (parser->token.kind - TOKEN_COUNT);
        parser_advance(parser);
    }
    parser_expect(parser, TOKEN_OPEN_BRACE, "'{'");
    if (!parser_at(parser, TOKEN_CLOSE_BRACE)) {
        do {
            Element element = aggregate->function == AGGREGATE_BRACES
                                  ? parse_conditional(parser)
                                  : parse_element(parser, position);
            vector_push(arena, &aggregate->elements, element);
        } while (parser_accept(parser, TOKEN_SEMICOLON));
    }
    parser_expect(parser, TOKEN_CLOSE_BRACE, "';' or '}'");
    if (token_is_relation(parser->token.kind)) {
        parse_guard(parser, &aggregate->guards);
    } else if (at_term(parser)) {
        Location gap = {parser->accepted_end, parser_offset(parser)};
        parse_guard(parser, &aggregate->guards);
        hint_warn_of_stray_bound(parser, &vector_last(&aggregate->guards).bound, gap);
    }
    aggregate->location = parser_since(parser, start);
    return aggregate;
}

/* sign = [ "not" [ "not" ] ] */
static Sign parse_sign(Parser *parser)
{
    if (!parser_accept(parser, TOKEN_NOT))
        return SIGN_NONE;
    return parser_accept(parser, TOKEN_NOT) ? SIGN_NOT_NOT : SIGN_NOT;
}

/* Reads the rest of a formula whose first term is known. */
static void finish_formula(Parser *parser, AggregatePosition position, SourceFormula *formula,
                           Expression term)
{
    bool at_relation = token_is_relation(parser->token.kind);
    if (position != NO_AGGREGATE && starts_aggregate(parser_peek(parser, at_relation))) {
        formula->kind = FORMULA_AGGREGATE;
        formula->aggregate = parse_aggregate(parser, position, &term);
        return;
    }
    formula->kind = at_relation ? FORMULA_COMPARISON : FORMULA_ATOM;
    formula->term = term;
    if (!at_relation && !is_atom(parser, &term))
        hint_refuse_non_atom(parser, &term);
    while (token_is_relation(parser->token.kind))
        parse_guard(parser, &formula->guards);
}

/* formula = literal | sign aggregate
 * literal = sign ( "#true" | "#false" | atom | term relation term { relation term } ) */
static SourceFormula parse_formula(Parser *parser, AggregatePosition position)
{
    uint32_t start = parser_offset(parser);
    SourceFormula formula = {.sign = parse_sign(parser)};
    if (position == HEAD_AGGREGATE && formula.sign != SIGN_NONE)
        position = NO_AGGREGATE;

    if (parser_accept(parser, TOKEN_TRUE)) {
        formula.kind = FORMULA_TRUE;
    } else if (parser_accept(parser, TOKEN_FALSE)) {
        formula.kind = FORMULA_FALSE;
    } else if (position != NO_AGGREGATE && starts_aggregate(parser->token.kind)) {
        formula.kind = FORMULA_AGGREGATE;
        formula.aggregate = parse_aggregate(parser, position, NULL);
    } else if (at_term(parser)) {
        finish_formula(parser, position, &formula, parse_term(parser));
    } else {
        parser_expected(parser, start == parser->statement_start && formula.sign == SIGN_NONE
                                    ? "a rule or a directive"
                                    : "a literal");
    }
    formula.location = parser_since(parser, start);
    return formula;
}

/* body_literal = conditional | sign aggregate */
static SourceFormula parse_body_literal(Parser *parser)
{
    SourceFormula formula = parse_formula(parser, BODY_AGGREGATE);
    if (formula.kind == FORMULA_AGGREGATE || !parser_at(parser, TOKEN_COLON))
        return formula;
    Element element = finish_element(parser, formula.location.start, &formula);
    return (SourceFormula){.kind = FORMULA_CONDITIONAL,
                           .location = element.location,
                           .conditional =
                               arena_copy(parser->context.arena, &element, sizeof element)};
}

/* body = [ body_literal { ( "," | ";" ) body_literal } ] */
SourceFormulas parse_body(Parser *parser)
{
    SourceFormulas body = {0};
    if (parser_at(parser, TOKEN_DOT))
        return body;
    do {
        SourceFormula literal = parse_body_literal(parser);
        vector_push(parser->context.arena, &body, literal);
    } while (parser_accept(parser, TOKEN_COMMA) || parser_accept(parser, TOKEN_SEMICOLON));
    return body;
}

/* head = aggregate | conditional { ( ";" | "|" | "," ) conditional } */
void parse_head(Parser *parser, Statement *rule)
{
    SourceFormula first = parse_formula(parser, HEAD_AGGREGATE);
    if (first.kind == FORMULA_AGGREGATE) {
        rule->kind = STATEMENT_AGGREGATE_RULE;
        rule->aggregate = first.aggregate;
        return;
    }
    rule->kind = STATEMENT_RULE;
    Element disjunct = finish_element(parser, first.location.start, &first);
    hint_warn_of_false_neck(parser, &disjunct);
    vector_push(parser->context.arena, &rule->disjuncts, disjunct);
    while (parser_accept(parser, TOKEN_SEMICOLON) || parser_accept(parser, TOKEN_BAR) ||
           parser_accept(parser, TOKEN_COMMA)) {
        disjunct = parse_conditional(parser);
        vector_push(parser->context.arena, &rule->disjuncts, disjunct);
    }
}

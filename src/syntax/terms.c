/* Terms, by precedence climbing.
 *
 * Each production leaves its term on top of parser->operands, and `combine` replaces the topmost
 * ones by the term that holds them. No term passes through the C stack, which keeps the frames of
 * this recursion small enough for NESTING_LIMIT levels. */
#include "syntax/parser.h"

#include <inttypes.h>

typedef enum {
    PRECEDENCE_NONE,
    PRECEDENCE_INTERVAL,
    PRECEDENCE_XOR,
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_POWER,
    PRECEDENCE_UNARY,
} Precedence;

static const struct {
    Precedence precedence;
    ExpressionKind kind;
} binary_operators[TOKEN_KIND_COUNT] = {
    [TOKEN_DOTS] = {PRECEDENCE_INTERVAL, EXPRESSION_INTERVAL},
    [TOKEN_CARET] = {PRECEDENCE_XOR, EXPRESSION_XOR},
    [TOKEN_QUESTION_MARK] = {PRECEDENCE_OR, EXPRESSION_OR},
    [TOKEN_AMPERSAND] = {PRECEDENCE_AND, EXPRESSION_AND},
    [TOKEN_PLUS] = {PRECEDENCE_SUM, EXPRESSION_ADD},
    [TOKEN_MINUS] = {PRECEDENCE_SUM, EXPRESSION_SUBTRACT},
    [TOKEN_STAR] = {PRECEDENCE_PRODUCT, EXPRESSION_MULTIPLY},
    [TOKEN_SLASH] = {PRECEDENCE_PRODUCT, EXPRESSION_DIVIDE},
    [TOKEN_BACKSLASH] = {PRECEDENCE_PRODUCT, EXPRESSION_MODULO},
    [TOKEN_POWER] = {PRECEDENCE_POWER, EXPRESSION_POWER},
};

static void parse_operation(Parser *parser, Precedence weakest);

static _Noreturn void refuse_nesting(const Parser *parser)
{
    parser_refuse(parser, parser->token.location,
                  "build it in steps with rules, or add up a long sum with #sum",
                  "this term is nested deeper than the limit of %d levels", NESTING_LIMIT);
}

static void check_allowed_in_constant(const Parser *parser, const Expression *term)
{
    const char *what = NULL, *help = "to have several values, use facts, as in 'size(1..3).'";
    if (term->kind == EXPRESSION_POOL) {
        what = "a pool";
    } else if (term->kind == EXPRESSION_INTERVAL) {
        what = "an interval";
    } else if (term->kind == EXPRESSION_VARIABLE || term->kind == EXPRESSION_ANONYMOUS) {
        what = "a variable";
        help = "start a name with a lower-case letter, or put it in double quotes";
    }
    if (what)
        parser_refuse(parser, term->location, help, "the value of a constant cannot hold %s", what);
}

/* Replaces the operands from `first` on, if any, by a new term that starts at the offset. */
__attribute__((noinline)) static Expression *combine(Parser *parser, ExpressionKind kind,
                                                     uint32_t first, uint32_t start)
{
    Expressions *operands = &parser->operands;
    Expression term = {.kind = kind, .location = parser_since(parser, start), .height = 1};
    term.count = operands->count - first;
    if (term.count)
        term.items =
            arena_copy(parser->context.arena, operands->items + first, term.count * sizeof term);
    VECTOR_EACH (const Expression, operand, &term)
        term.height = MAX(term.height, operand->height + 1);
    if (term.height > NESTING_LIMIT)
        refuse_nesting(parser);
    if (parser->is_in_constant)
        check_allowed_in_constant(parser, &term);
    operands->count = first;
    vector_push(parser->scratch, operands, term);
    return &vector_last(operands);
}

/* Makes one term of the alternatives from `first` on. They all get its location, since they share
 * its name and brackets. */
static void combine_alternatives(Parser *parser, uint32_t first, uint32_t start)
{
    for (uint32_t i = first; i < parser->operands.count; i++)
        parser->operands.items[i].location = parser_since(parser, start);
    if (parser->operands.count > first + 1)
        combine(parser, EXPRESSION_POOL, first, start);
}

/* Accepts the current token as a whole term. */
static Expression *accept_leaf(Parser *parser, ExpressionKind kind)
{
    uint32_t start = parser_offset(parser);
    parser_advance(parser);
    return combine(parser, kind, parser->operands.count, start);
}

static Term number_value(const Parser *parser)
{
    uint64_t value = parser_number(parser);
    if (value > INT64_MAX)
        parser_refuse(parser, parser->token.location,
                      "if it only names something, put it in double quotes",
                      "this integer is larger than the limit of %" PRId64, INT64_MAX);
    return term_integer(parser->context.terms, (int64_t)value);
}

static void accept_value(Parser *parser, Term value)
{
    accept_leaf(parser, EXPRESSION_VALUE)->value = value;
}

static void accept_variable(Parser *parser)
{
    Name name = parser_name(parser);
    accept_leaf(parser, EXPRESSION_VARIABLE)->name = name;
}

static bool at_end_of_alternative(const Parser *parser)
{
    return parser_at(parser, TOKEN_SEMICOLON) || parser_at(parser, TOKEN_CLOSE_PARENTHESIS);
}

/* function = IDENTIFIER [ "(" [ terms ] { ";" [ terms ] } ")" ] */
static void parse_function(Parser *parser)
{
    uint32_t first = parser->operands.count, start = parser_offset(parser);
    Name name = parser_name(parser);
    parser_advance(parser);
    if (!parser_accept(parser, TOKEN_OPEN_PARENTHESIS)) {
        combine(parser, EXPRESSION_FUNCTION, first, start)->name = name;
        return;
    }
    do {
        uint32_t first_argument = parser->operands.count;
        if (!at_end_of_alternative(parser)) {
            do
                parse_operation(parser, PRECEDENCE_INTERVAL);
            while (parser_accept(parser, TOKEN_COMMA));
        }
        combine(parser, EXPRESSION_FUNCTION, first_argument, start)->name = name;
    } while (parser_accept(parser, TOKEN_SEMICOLON));
    parser_expect(parser, TOKEN_CLOSE_PARENTHESIS, "',' or ')'");
    combine_alternatives(parser, first, start);
}

/* tuple = [ terms ] [ "," ]
 * One term with no comma is that term itself. */
static void parse_tuple(Parser *parser, uint32_t start)
{
    uint32_t first = parser->operands.count;
    bool has_comma = parser_accept(parser, TOKEN_COMMA), may_go_on = !has_comma;
    while (may_go_on && !at_end_of_alternative(parser)) {
        parse_operation(parser, PRECEDENCE_INTERVAL);
        may_go_on = has_comma = parser_accept(parser, TOKEN_COMMA);
    }
    if (has_comma || parser->operands.count != first + 1)
        combine(parser, EXPRESSION_FUNCTION, first, start);
}

/* tuples = "(" tuple { ";" tuple } ")" */
static void parse_tuples(Parser *parser)
{
    uint32_t first = parser->operands.count, start = parser_offset(parser);
    parser_advance(parser);
    do
        parse_tuple(parser, start);
    while (parser_accept(parser, TOKEN_SEMICOLON));
    parser_expect(parser, TOKEN_CLOSE_PARENTHESIS, "',' or ')'");
    combine_alternatives(parser, first, start);
}

/* absolute = "|" term { ";" term } "|" */
static void parse_absolute(Parser *parser)
{
    uint32_t first = parser->operands.count, start = parser_offset(parser);
    parser_advance(parser);
    do
        parse_operation(parser, PRECEDENCE_INTERVAL);
    while (parser_accept(parser, TOKEN_SEMICOLON));
    parser_expect(parser, TOKEN_BAR, "the closing '|' of an absolute value");
    if (parser->operands.count > first + 1)
        combine(parser, EXPRESSION_POOL, first, start);
    combine(parser, EXPRESSION_ABSOLUTE, first, start);
}

/* unary = ( "-" | "~" ) operand */
static void parse_unary(Parser *parser, ExpressionKind kind)
{
    uint32_t first = parser->operands.count, start = parser_offset(parser);
    parser_advance(parser);
    parse_operation(parser, PRECEDENCE_UNARY);
    combine(parser, kind, first, start);
}

/* operand = function | tuples | absolute | unary
 *         | VARIABLE | "_" | NUMBER | STRING | "#inf" | "#sup" */
static void parse_operand(Parser *parser)
{
    switch (parser->token.kind) {
    case TOKEN_IDENTIFIER:
        parse_function(parser);
        break;
    case TOKEN_OPEN_PARENTHESIS:
        parse_tuples(parser);
        break;
    case TOKEN_BAR:
        parse_absolute(parser);
        break;
    case TOKEN_MINUS:
        parse_unary(parser, EXPRESSION_MINUS);
        break;
    case TOKEN_TILDE:
        parse_unary(parser, EXPRESSION_COMPLEMENT);
        break;
    case TOKEN_VARIABLE:
        accept_variable(parser);
        break;
    case TOKEN_ANONYMOUS:
        accept_leaf(parser, EXPRESSION_ANONYMOUS);
        break;
    case TOKEN_NUMBER:
        accept_value(parser, number_value(parser));
        break;
    case TOKEN_STRING:
        accept_value(parser, term_string(parser->context.terms, parser_string(parser)));
        break;
    case TOKEN_INFIMUM:
        accept_value(parser, TERM_INFIMUM);
        break;
    case TOKEN_SUPREMUM:
        accept_value(parser, TERM_SUPREMUM);
        break;
    default:
        parser_expected(parser, "a term");
    }
}

/* term = operand { operator operand }
 * This takes the operators that bind at least as tightly as `weakest`. Only ** groups to the right.
 */
static void parse_operation(Parser *parser, Precedence weakest)
{
    if (++parser->depth > NESTING_LIMIT)
        refuse_nesting(parser);
    uint32_t first = parser->operands.count, start = parser_offset(parser);
    parse_operand(parser);
    while (binary_operators[parser->token.kind].precedence >= weakest) {
        Precedence precedence = binary_operators[parser->token.kind].precedence;
        ExpressionKind kind = binary_operators[parser->token.kind].kind;
        parser_advance(parser);
        parse_operation(parser, kind == EXPRESSION_POWER ? precedence : precedence + 1);
        combine(parser, kind, first, start);
    }
    parser->depth--;
}

Expression parse_term(Parser *parser)
{
    parser->depth = parser->operands.count = 0;
    parse_operation(parser, PRECEDENCE_INTERVAL);
    return vector_pop(&parser->operands);
}

/* terms = term { "," term } */
void parse_terms(Parser *parser, Expressions *terms)
{
    do {
        Expression term = parse_term(parser);
        vector_push(parser->context.arena, terms, term);
    } while (parser_accept(parser, TOKEN_COMMA));
}

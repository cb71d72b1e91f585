/* Ground terms, read straight into the term table.
 *
 * Most of a large input is facts, so each statement is first tried as one, here, with no tree and
 * no recursion. Whatever this cannot read goes to the full grammar, from the statement's start.
 *
 *     value = [ "-" ] NUMBER | STRING | "#inf" | "#sup"
 *           | [ "-" ] IDENTIFIER [ "(" [ values ] ")" ]
 *           | [ "-" ] "(" [ values [ "," ] ] ")" */
#include "syntax/parser.h"

/* A function or tuple whose arguments are being read. */
typedef struct UnclosedFunction {
    Name name;
    uint32_t first_argument;
    bool is_negative;
} UnclosedFunction;

uint64_t parser_number(const Parser *parser)
{
    const char *digit = parser_text_at(parser, parser_offset(parser));
    const char *end = digit + token_length(parser->token);
    uint64_t base = 10, value = 0;
    if (digit[0] == '0' && end - digit > 2) {
        base = digit[1] == 'x' ? 16 : digit[1] == 'o' ? 8 : 2;
        digit += 2;
    }
    for (; digit < end; digit++) {
        int worth = *digit <= '9' ? *digit - '0' : (*digit | ('a' - 'A')) - 'a' + 10;
        if (__builtin_mul_overflow(value, base, &value) ||
            __builtin_add_overflow(value, (uint64_t)worth, &value))
            return UINT64_MAX;
    }
    return value;
}

Name parser_string(const Parser *parser)
{
    const char *content = parser_text_at(parser, parser_offset(parser)) + 1;
    size_t length = token_length(parser->token) - 2;
    if (!memchr(content, '\\', length))
        return name_intern(parser->context.terms, content, length);

    char *unescaped = arena_copy(parser->scratch, content, length);
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        bool is_escaped = content[i] == '\\';
        i += is_escaped;
        unescaped[kept++] = (char)(is_escaped && content[i] == 'n' ? '\n' : content[i]);
    }
    Name name = name_intern(parser->context.terms, unescaped, kept);
    arena_release(parser->scratch, unescaped, length);
    return name;
}

/* A term without arguments that is not a constant, or TERM_NONE. */
static Term scalar(const Parser *parser, bool is_negative, ValueRange range)
{
    TermTable *terms = parser->context.terms;
    if (parser_at(parser, TOKEN_NUMBER)) {
        uint64_t magnitude = parser_number(parser);
        if (magnitude > (range == VALUE_PLAIN ? INT32_MAX : (uint64_t)INT64_MAX + is_negative))
            return TERM_NONE;
        return term_integer(terms, (int64_t)(is_negative ? 0 - magnitude : magnitude));
    }
    if (is_negative)
        return TERM_NONE;
    if (parser_at(parser, TOKEN_STRING))
        return term_string(terms, parser_string(parser));
    if (parser_at(parser, TOKEN_INFIMUM))
        return TERM_INFIMUM;
    return parser_at(parser, TOKEN_SUPREMUM) ? TERM_SUPREMUM : TERM_NONE;
}

/* Makes the term of a function whose arguments are on top of the stack, and takes them off. */
static Term close_function(Parser *parser, UnclosedFunction function)
{
    TermTable *terms = parser->context.terms;
    uint32_t arity = parser->arguments.count - function.first_argument;
    parser->arguments.count = function.first_argument;
    if (!arity && !function.is_negative)
        return term_constant(terms, function.name);
    return term_function(terms, signature_intern(terms, function.name, arity, function.is_negative),
                         parser->arguments.items + function.first_argument);
}

/* Reads on, opening functions, up to the end of the first term that has no arguments. */
static Term descend(Parser *parser, ValueRange range)
{
    /* A sign is a level of the tree too, so a plain value stays well within NESTING_LIMIT. */
    uint32_t depth_limit = range == VALUE_PLAIN ? NESTING_LIMIT / 2 : TERM_DEPTH_LIMIT;
    while (parser->open_functions.count < depth_limit) {
        UnclosedFunction function = {.first_argument = parser->arguments.count,
                                     .is_negative = parser_accept(parser, TOKEN_MINUS)};
        if (parser_at(parser, TOKEN_IDENTIFIER)) {
            function.name = parser_name(parser);
            parser_advance(parser);
        } else if (!parser_at(parser, TOKEN_OPEN_PARENTHESIS)) {
            Term term = scalar(parser, function.is_negative, range);
            if (term)
                parser_advance(parser);
            return term;
        }
        if (!parser_accept(parser, TOKEN_OPEN_PARENTHESIS) ||
            parser_accept(parser, TOKEN_CLOSE_PARENTHESIS))
            return close_function(parser, function);
        vector_push(parser->scratch, &parser->open_functions, function);
    }
    return TERM_NONE;
}

Term parse_value(Parser *parser, ValueRange range)
{
    vector_reserve(parser->scratch, &parser->arguments, 1);
    parser->arguments.count = parser->open_functions.count = 0;
    Term term = descend(parser, range);
    while (term && parser->open_functions.count) {
        vector_push(parser->scratch, &parser->arguments, term);
        UnclosedFunction function = vector_last(&parser->open_functions);
        bool is_tuple = function.name == NAME_EMPTY;
        bool has_comma = parser_accept(parser, TOKEN_COMMA);
        if (has_comma && !(is_tuple && parser_at(parser, TOKEN_CLOSE_PARENTHESIS))) {
            term = descend(parser, range);
            continue;
        }
        bool is_grouping =
            is_tuple && !has_comma && parser->arguments.count == function.first_argument + 1;
        if (is_grouping || !parser_accept(parser, TOKEN_CLOSE_PARENTHESIS))
            return TERM_NONE;
        parser->open_functions.count--;
        term = close_function(parser, function);
    }
    return term;
}

Term parse_atom_value(Parser *parser, ValueRange range)
{
    TokenKind first = parser_at(parser, TOKEN_MINUS) ? parser_peek(parser, 1) : parser->token.kind;
    return first == TOKEN_IDENTIFIER ? parse_value(parser, range) : TERM_NONE;
}

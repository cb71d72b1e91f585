/* Tokens, and the lexer that grammar/lexer.re defines.
 *
 * The lexer reports nothing and allocates nothing. Text that is no token of the language gets a
 * kind of its own, which no production accepts, so that every mistake is explained in one place. A
 * lexer is a small value: copy it to look ahead. */
#ifndef SYNTAX_LEXER_H
#define SYNTAX_LEXER_H

#include "base/text/source.h"

typedef enum {
    TOKEN_END,
    TOKEN_IDENTIFIER,
    TOKEN_VARIABLE,
    TOKEN_ANONYMOUS,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_WEIGHT, /* all of `0.3::` or `1/3::`, since elsewhere a dot ends a statement */
    TOKEN_NOT,

    TOKEN_DOT,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_IF,
    TOKEN_WEAK_IF,
    TOKEN_AT,
    TOKEN_BAR,
    TOKEN_OPEN_PARENTHESIS,
    TOKEN_CLOSE_PARENTHESIS,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_OPEN_BRACKET,
    TOKEN_CLOSE_BRACKET,

    TOKEN_DOTS,
    TOKEN_CARET,
    TOKEN_QUESTION_MARK,
    TOKEN_AMPERSAND,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_STAR,
    TOKEN_SLASH,
    TOKEN_BACKSLASH,
    TOKEN_POWER,
    TOKEN_TILDE,

    /* In the order of the values of Relation. */
    TOKEN_LESS,
    TOKEN_EQUAL,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER,
    TOKEN_NOT_EQUAL,
    TOKEN_GREATER_EQUAL,

    /* In the order of AggregateFunction. */
    TOKEN_COUNT,
    TOKEN_SUM,
    TOKEN_SUM_PLUS,
    TOKEN_MIN,
    TOKEN_MAX,

    TOKEN_TRUE,
    TOKEN_FALSE,
    TOKEN_INFIMUM,
    TOKEN_SUPREMUM,

    /* The directives. */
    TOKEN_CONST,
    TOKEN_DEFINED,
    TOKEN_EDGE,
    TOKEN_EXTERNAL,
    TOKEN_HEURISTIC,
    TOKEN_INCLUDE,
    TOKEN_MAXIMIZE,
    TOKEN_MINIMIZE,
    TOKEN_PROGRAM,
    TOKEN_PROJECT,
    TOKEN_SHOW,

    /* What no production accepts. */
    TOKEN_UNKNOWN_DIRECTIVE,
    TOKEN_UNKNOWN_CHARACTER,
    TOKEN_LEADING_ZERO,     /* 007 */
    TOKEN_LETTERLESS_NAME,  /* __ or _1 */
    TOKEN_UNKNOWN_ESCAPE,   /* a whole string that holds one */
    TOKEN_UNCLOSED_STRING,  /* to the end of its line */
    TOKEN_UNCLOSED_COMMENT, /* to the end of the text */

    TOKEN_KIND_COUNT
} TokenKind;

typedef struct {
    TokenKind kind;
    Location location;
} Token;

typedef struct {
    const Source *source;
    const char *cursor;
} Lexer;

/* Reads the next token. At the end of the text that is TOKEN_END, again and again. */
void lexer_next(Lexer *lexer, Token *token);

/* The text from an offset to the end of the source. */
static inline const char *source_text_at(const Source *source, uint32_t offset)
{
    return source->text + (offset - source->start);
}

static inline uint32_t source_offset_of(const Source *source, const char *position)
{
    return source->start + (uint32_t)(position - source->text);
}

static inline Lexer lexer_at(const Source *source, uint32_t offset)
{
    return (Lexer){source, source_text_at(source, offset)};
}

static inline uint32_t token_length(Token token)
{
    return token.location.end - token.location.start;
}

/* A name, a variable, a number, a string, #inf or #sup. */
static inline bool token_is_term(TokenKind kind)
{
    return (kind >= TOKEN_IDENTIFIER && kind <= TOKEN_STRING) || kind == TOKEN_INFIMUM ||
           kind == TOKEN_SUPREMUM;
}

static inline bool token_is_relation(TokenKind kind)
{
    return kind >= TOKEN_LESS && kind <= TOKEN_GREATER_EQUAL;
}

static inline bool token_is_closing(TokenKind kind)
{
    return kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_CLOSE_BRACE ||
           kind == TOKEN_CLOSE_BRACKET;
}

static inline bool token_is_aggregate_function(TokenKind kind)
{
    return kind >= TOKEN_COUNT && kind <= TOKEN_MAX;
}

static inline bool token_is_directive(TokenKind kind)
{
    return kind >= TOKEN_CONST && kind <= TOKEN_SHOW;
}

#endif

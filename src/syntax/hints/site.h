/* The site of a syntax error: the tokens of the faulty statement, read a second time.
 *
 * A detector looks there for one kind of mistake. If it finds that, it reports one error and
 * returns true. hints.c tries them in turn, from the surest to the vaguest. */
#ifndef SYNTAX_HINTS_SITE_H
#define SYNTAX_HINTS_SITE_H

#include "syntax/parser.h"

typedef struct {
    Parser *parser;
    const char *expected;
    VECTOR(Token) tokens; /* from the statement's first to the one that does not fit */
    Token current;        /* the last of them */
    Token previous;       /* the one before, or a TOKEN_END that is nowhere */
    Token next;
    Token open_bracket; /* the innermost that is open before the current token, or a TOKEN_END */
    bool is_in_body;
} ErrorSite;

typedef bool Detector(const ErrorSite *site);

ErrorSite site_of(Parser *parser, const char *expected);

/* The token so far before the current one, or a TOKEN_END that is nowhere. */
Token site_token_back(const ErrorSite *site, uint32_t distance);

/* The text from the token's start to the end of the source. */
const char *site_text(const ErrorSite *site, Token token);

/* The text at a location, cut short if it is long or has several lines. */
const char *site_quote(const ErrorSite *site, Location location);

bool site_may_end_literal(TokenKind kind);
bool site_has_line_break(const ErrorSite *site, Token earlier, Token later);

/* Has the parser go on after the next occurrence of the text, or else at the end of the source. */
void site_resume_after(const ErrorSite *site, uint32_t from, const char *text);

/* Reports an error, and its help unless that is null. Returns true, for a detector to return. */
#define site_report(site, ...) (parser_error((site)->parser, __VA_ARGS__), true)

#define site_format(site, ...) arena_printf((site)->parser->scratch, __VA_ARGS__)

/* foreign.c: what other languages have, and this one has not. */
Detector detect_unsupported_feature, detect_unknown_directive, detect_foreign_symbol,
    detect_foreign_word, detect_foreign_brackets;

/* lexical.c: tokens that are misspelt. */
Detector detect_bad_string, detect_unclosed_comment, detect_single_quotes, detect_bad_weight,
    detect_bad_number, detect_bad_name, detect_unknown_character;

#endif

/* The scene of a mistake: the tokens of the faulty statement, read a second time.
 *
 * A detective looks at the scene for one kind of mistake. If it finds that, it reports one error
 * and returns true. mistakes.c asks them in turn, from the surest to the vaguest. */
#ifndef SYNTAX_SCENE_H
#define SYNTAX_SCENE_H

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
} Scene;

typedef bool Detective(const Scene *scene);

Scene scene_of(Parser *parser, const char *expected);

/* The token so far before the current one, or a TOKEN_END that is nowhere. */
Token scene_token_back(const Scene *scene, uint32_t distance);

/* The text from the token's start to the end of the source. */
const char *scene_text(const Scene *scene, Token token);

/* Whether the token is spelt so. */
bool scene_is_word(const Scene *scene, Token token, const char *word);

/* The text at a location, cut short if it is long or has several lines. */
const char *scene_quote(const Scene *scene, Location location);

bool scene_may_end_literal(TokenKind kind);
bool scene_has_line_break(const Scene *scene, Token earlier, Token later);

/* Has the parser go on after the next occurrence of the text, or else at the end of the source. */
void scene_resume_after(const Scene *scene, uint32_t from, const char *text);

/* Reports an error, and its help unless that is null. Returns true, for a detective to return. */
#define scene_report(scene, ...) (parser_error((scene)->parser, __VA_ARGS__), true)

#define scene_format(scene, ...) arena_printf((scene)->parser->scratch, __VA_ARGS__)

/* foreign.c: what other languages have, and this one has not. */
Detective detect_unsupported_feature, detect_unknown_directive, detect_foreign_symbol,
    detect_foreign_word, detect_foreign_brackets;

/* slips.c: tokens that are misspelt. */
Detective detect_bad_string, detect_unclosed_comment, detect_single_quotes, detect_bad_weight,
    detect_bad_number, detect_bad_name, detect_unknown_character;

#endif

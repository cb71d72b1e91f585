/* The tokens that grammar/problog.re defines. */
#ifndef PROBLOG_TEXT_LEXER_H
#define PROBLOG_TEXT_LEXER_H

typedef enum {
    PROBLOG_END_OF_TEXT,
    PROBLOG_NAME, /* a word, or the symbols of an operator */
    PROBLOG_QUOTED,
    PROBLOG_STRING,
    PROBLOG_VARIABLE,
    PROBLOG_INTEGER,
    PROBLOG_DECIMAL,
    PROBLOG_PUNCTUATION,
    PROBLOG_UNCLOSED, /* the start of a comment or a quotation that has no end */
    PROBLOG_STRAY,
} ProblogTokenKind;

typedef struct {
    ProblogTokenKind kind;
    const char *start, *end;
} ProblogToken;

/* The first token at or after this place in a text that ends in a zero byte. */
ProblogToken problog_token(const char *cursor);

#endif

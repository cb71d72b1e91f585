/* What the files of the parser share. Other folders use parse.h.
 *
 * The parser descends recursively with one token in view. Each function is named for its production
 * in grammar/language.ebnf, starts at that production's first token and stops after its last:
 *
 *     parse.c        programs: the loop over statements, recovery and #include
 *     statements.c   rules and directives             weights.c   the 0.3:: of a weighted rule
 *     formulas.c     literals, aggregates, bodies     terms.c     terms
 *     values.c       ground terms, without a tree     options.c   text from the command line
 *
 * At a token that does not fit, parser_expected has hints/ explain it, and unwinds to the loop
 * over statements. So the productions describe the language and nothing else. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "syntax/lexer.h"
#include "syntax/parse.h"

typedef struct Parser {
    ParseContext context;
    SyntaxTree *tree;
    Arena *scratch;
    Task *task;

    Lexer lexer;
    Token token;              /* the next one to be accepted */
    uint32_t accepted_end;    /* where the last accepted token ends */
    uint32_t statement_start; /* where the current statement starts */
    uint32_t announced_end;   /* the names before it have been announced to the term table */
    uint32_t resume_at; /* after an error: where a statement starts, or 0 if that is unknown */

    const struct Parser *includer; /* null for a source that no #include asked for */
    bool is_option;                /* the text is an option's value, not a program */
    bool is_outside_base;          /* of the program's parts */
    bool is_in_constant;           /* variables, pools and intervals are not allowed */

    uint32_t depth;       /* of the recursion into terms */
    Expressions operands; /* finished terms that wait for the term around them */
    VECTOR(struct UnclosedFunction) open_functions; /* these two are the same for values.c */
    Indices arguments;
} Parser;

/* parser.c */

/* A parser at the first token of a source. The caller frees its scratch arena. */
Parser parser_start(const ParseContext *context, SyntaxTree *tree, const Source *source);

/* Goes on at another offset of the source. */
void parser_seek(Parser *parser, uint32_t offset);

/* The kind of the token so far after the current one. */
TokenKind parser_peek(const Parser *parser, uint32_t distance);

/* Whether the token is spelt so. */
bool parser_is_word(const Parser *parser, Token token, const char *word);

/* The interned text of the current token. */
Name parser_name(const Parser *parser);

/* Reports an error, and its help unless that is null. */
__attribute__((format(printf, 4, 5))) void parser_error(const Parser *parser, Location location,
                                                        const char *help, const char *format, ...);

/* Reports an error likewise, and gives up the current statement. */
#define parser_refuse(parser, ...)                                                                 \
    (parser_error(parser, __VA_ARGS__), task_fail((parser)->task, FAILURE_INPUT))

/* hints/: explains why the current token is not what is described, and gives up the statement. */
_Noreturn void parser_expected(Parser *parser, const char *description);

static inline bool parser_at(const Parser *parser, TokenKind kind)
{
    return parser->token.kind == kind;
}

static inline void parser_advance(Parser *parser)
{
    parser->accepted_end = parser->token.location.end;
    lexer_next(&parser->lexer, &parser->token);
    task_spend(parser->task, 8);
}

static inline bool parser_accept(Parser *parser, TokenKind kind)
{
    if (!parser_at(parser, kind))
        return false;
    parser_advance(parser);
    return true;
}

static inline void parser_expect(Parser *parser, TokenKind kind, const char *description)
{
    if (!parser_accept(parser, kind))
        parser_expected(parser, description);
}

/* The text from an offset on. */
static inline const char *parser_text_at(const Parser *parser, uint32_t offset)
{
    return source_text_at(parser->lexer.source, offset);
}

static inline uint32_t parser_offset(const Parser *parser)
{
    return parser->token.location.start;
}

/* From an offset to the end of the last accepted token. */
static inline Location parser_since(const Parser *parser, uint32_t start)
{
    return (Location){start, parser->accepted_end};
}

/* values.c */

/* The value of the current TOKEN_NUMBER, or UINT64_MAX if it does not fit. */
uint64_t parser_number(const Parser *parser);

/* The content of the current TOKEN_STRING. */
Name parser_string(const Parser *parser);

/* These two report nothing. They give TERM_NONE at the first token that does not fit, and stop
 * there. A plain value is one that a Fact may hold. */
typedef enum { VALUE_PLAIN, VALUE_ANY } ValueRange;
Term parse_value(Parser *parser, ValueRange range);
Term parse_atom_value(Parser *parser, ValueRange range);

/* terms.c */

Expression parse_term(Parser *parser);

/* Appends one or more terms, parted by commas. */
void parse_terms(Parser *parser, Expressions *terms);

/* formulas.c */

Expression parse_atom(Parser *parser);
SourceFormulas parse_condition(Parser *parser);
SourceFormulas parse_body(Parser *parser);

/* Sets the kind and the head of a rule that has no weights. */
void parse_head(Parser *parser, Statement *rule);

/* weights.c */

void parse_weighted_head(Parser *parser, Statement *rule);

/* statements.c */

/* Adds any statement but #include to the tree. */
void parse_statement(Parser *parser);

/* The `name = term` of a #const directive or a -c option. */
Constant *parse_constant(Parser *parser, ConstantPrecedence precedence);

#endif

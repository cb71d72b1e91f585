/* The parser's view of the tokens, and its way of reporting an error. */
#include "syntax/parser.h"

Parser parser_start(const ParseContext *context, SyntaxTree *tree, const Source *source)
{
    Parser parser = {
        .context = *context,
        .tree = tree,
        .scratch = arena_child(context->arena),
        .task = arena_task(context->arena),
        .lexer.source = source,
        .statement_start = source->start,
    };
    parser_seek(&parser, source->start);
    return parser;
}

void parser_seek(Parser *parser, uint32_t offset)
{
    parser->lexer = lexer_at(parser->lexer.source, offset);
    parser->accepted_end = offset;
    lexer_next(&parser->lexer, &parser->token);
}

TokenKind parser_peek(const Parser *parser, uint32_t distance)
{
    Lexer lexer = parser->lexer;
    Token token = parser->token;
    while (distance--)
        lexer_next(&lexer, &token);
    return token.kind;
}

bool parser_is_word(const Parser *parser, Token token, const char *word)
{
    return token_length(token) == strlen(word) &&
           memcmp(parser_text_at(parser, token.location.start), word, strlen(word)) == 0;
}

Name parser_name(const Parser *parser)
{
    return name_intern(parser->context.terms, parser_text_at(parser, parser_offset(parser)),
                       token_length(parser->token));
}

void parser_error(const Parser *parser, Location location, const char *help, const char *format,
                  ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vreport(parser->context.diagnostics, SEVERITY_ERROR, location, format, arguments);
    va_end(arguments);
    if (help)
        diagnostics_help(parser->context.diagnostics, "%s", help);
}

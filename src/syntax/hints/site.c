#include "syntax/hints/site.h"

#include "base/text/encoding.h"

enum { LONGEST_QUOTE = 40 };

static bool opens(TokenKind kind)
{
    return kind == TOKEN_OPEN_PARENTHESIS || kind == TOKEN_OPEN_BRACE || kind == TOKEN_OPEN_BRACKET;
}

/* The parser has accepted the earlier tokens, so their brackets match. */
static Token innermost_open_bracket(const ErrorSite *site)
{
    uint32_t closed = 0;
    for (uint32_t distance = 1; distance < site->tokens.count; distance++) {
        Token token = site_token_back(site, distance);
        closed += token_is_closing(token.kind);
        if (opens(token.kind) && closed-- == 0)
            return token;
    }
    return (Token){TOKEN_END, NOWHERE};
}

ErrorSite site_of(Parser *parser, const char *expected)
{
    ErrorSite site = {.parser = parser, .expected = expected};
    Lexer lexer = lexer_at(parser->lexer.source, parser->statement_start);
    do {
        site.previous = site.current;
        site.is_in_body |= site.previous.kind == TOKEN_IF || site.previous.kind == TOKEN_WEAK_IF;
        lexer_next(&lexer, &site.current);
        vector_push(parser->scratch, &site.tokens, site.current);
        task_spend(parser->task, 8);
    } while (site.current.location.start < parser_offset(parser));
    lexer_next(&lexer, &site.next);
    site.open_bracket = innermost_open_bracket(&site);
    return site;
}

Token site_token_back(const ErrorSite *site, uint32_t distance)
{
    if (distance >= site->tokens.count)
        return (Token){TOKEN_END, NOWHERE};
    return site->tokens.items[site->tokens.count - 1 - distance];
}

const char *site_text(const ErrorSite *site, Token token)
{
    return token.location.start ? parser_text_at(site->parser, token.location.start) : "";
}

const char *site_quote(const ErrorSite *site, Location location)
{
    const char *text = parser_text_at(site->parser, location.start);
    uint32_t whole = location.end - location.start, length = 0;
    while (length < whole && text[length] != '\n' &&
           (length < LONGEST_QUOTE || !encoding_count_characters(text + length, 1)))
        length++;
    return site_format(site, "%.*s%s", (int)length, text, length < whole ? "..." : "");
}

bool site_may_end_literal(TokenKind kind)
{
    return token_is_term(kind) || kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_CLOSE_BRACE ||
           kind == TOKEN_BAR || kind == TOKEN_TRUE || kind == TOKEN_FALSE;
}

bool site_has_line_break(const ErrorSite *site, Token earlier, Token later)
{
    return earlier.location.end && memchr(parser_text_at(site->parser, earlier.location.end), '\n',
                                          later.location.start - earlier.location.end);
}

void site_resume_after(const ErrorSite *site, uint32_t from, const char *text)
{
    const Source *source = site->parser->lexer.source;
    const char *found = strstr(source_text_at(source, from), text);
    site->parser->resume_at =
        source_offset_of(source, found ? found + strlen(text) : source->text + source->length);
}

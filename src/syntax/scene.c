/* Gathers the scene of a mistake, and answers the detectives' questions about it. */
#include "syntax/scene.h"

#include "base/text/encoding.h"

enum { LONGEST_QUOTE = 40 };

static bool opens(TokenKind kind)
{
    return kind == TOKEN_OPEN_PARENTHESIS || kind == TOKEN_OPEN_BRACE || kind == TOKEN_OPEN_BRACKET;
}

static bool closes(TokenKind kind)
{
    return kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_CLOSE_BRACE ||
           kind == TOKEN_CLOSE_BRACKET;
}

/* The parser has accepted the earlier tokens, so their brackets match. */
static Token innermost_open_bracket(const Scene *scene)
{
    uint32_t closed = 0;
    for (uint32_t distance = 1; distance < scene->tokens.count; distance++) {
        Token token = scene_token_back(scene, distance);
        closed += closes(token.kind);
        if (opens(token.kind) && closed-- == 0)
            return token;
    }
    return (Token){TOKEN_END, NOWHERE};
}

Scene scene_of(Parser *parser, const char *expected)
{
    Scene scene = {.parser = parser, .expected = expected};
    Lexer lexer = lexer_at(parser->lexer.source, parser->statement_start);
    do {
        scene.previous = scene.current;
        scene.is_in_body |= scene.previous.kind == TOKEN_IF || scene.previous.kind == TOKEN_WEAK_IF;
        lexer_next(&lexer, &scene.current);
        vector_push(parser->scratch, &scene.tokens, scene.current);
        task_spend(parser->task, 8);
    } while (scene.current.location.start < parser_offset(parser));
    lexer_next(&lexer, &scene.next);
    scene.open_bracket = innermost_open_bracket(&scene);
    return scene;
}

Token scene_token_back(const Scene *scene, uint32_t distance)
{
    if (distance >= scene->tokens.count)
        return (Token){TOKEN_END, NOWHERE};
    return scene->tokens.items[scene->tokens.count - 1 - distance];
}

const char *scene_text(const Scene *scene, Token token)
{
    return token.location.start ? parser_text_at(scene->parser, token.location.start) : "";
}

bool scene_is_word(const Scene *scene, Token token, const char *word)
{
    return token_length(token) == strlen(word) &&
           memcmp(scene_text(scene, token), word, strlen(word)) == 0;
}

const char *scene_quote(const Scene *scene, Location location)
{
    const char *text = parser_text_at(scene->parser, location.start);
    uint32_t whole = location.end - location.start, length = 0;
    while (length < whole && text[length] != '\n' &&
           (length < LONGEST_QUOTE || !encoding_count_characters(text + length, 1)))
        length++;
    return scene_format(scene, "%.*s%s", (int)length, text, length < whole ? "..." : "");
}

bool scene_may_end_literal(TokenKind kind)
{
    return kind == TOKEN_IDENTIFIER || kind == TOKEN_VARIABLE || kind == TOKEN_ANONYMOUS ||
           kind == TOKEN_NUMBER || kind == TOKEN_STRING || kind == TOKEN_CLOSE_PARENTHESIS ||
           kind == TOKEN_CLOSE_BRACE || kind == TOKEN_BAR ||
           (kind >= TOKEN_TRUE && kind <= TOKEN_SUPREMUM);
}

bool scene_has_line_break(const Scene *scene, Token earlier, Token later)
{
    return earlier.location.end && memchr(parser_text_at(scene->parser, earlier.location.end), '\n',
                                          later.location.start - earlier.location.end);
}

void scene_resume_after(const Scene *scene, uint32_t from, const char *text)
{
    const Source *source = scene->parser->lexer.source;
    const char *found = strstr(source_text_at(source, from), text);
    scene->parser->resume_at =
        source_offset_of(source, found ? found + strlen(text) : source->text + source->length);
}

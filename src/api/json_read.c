/* Recursive descent. The source is valid UTF-8 and ends in a zero byte, which nothing matches. */
#include "api/json_read.h"

#include "base/text/encoding.h"

#include <stdlib.h>

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, SURROGATES_END = 0xE000 };

static const char *rest(const JsonReader *reader)
{
    return reader->source->text + reader->position;
}

static _Noreturn void expected(const JsonReader *reader, const char *what)
{
    uint32_t offset = reader->source->start + reader->position;
    if (*rest(reader))
        diagnostics_report(reader->diagnostics, SEVERITY_ERROR, (Location){offset, offset + 1},
                           "this is not JSON: expected %s", what);
    else
        diagnostics_report(reader->diagnostics, SEVERITY_ERROR, (Location){offset, offset},
                           "the file is cut short: expected %s", what);
    task_fail(arena_task(reader->arena), FAILURE_INPUT);
}

static uint32_t skip_any_of(JsonReader *reader, const char *characters)
{
    uint32_t length = (uint32_t)strspn(rest(reader), characters);
    reader->position += length;
    return length;
}

static bool take(JsonReader *reader, const char *word)
{
    bool is_there = strncmp(rest(reader), word, strlen(word)) == 0;
    reader->position += is_there ? (uint32_t)strlen(word) : 0;
    return is_there;
}

bool json_is_at_end(JsonReader *reader)
{
    skip_any_of(reader, " \t\n");
    return !*rest(reader);
}

static bool take_token(JsonReader *reader, const char *word)
{
    return !json_is_at_end(reader) && take(reader, word);
}

static void skip_digits(JsonReader *reader)
{
    if (!skip_any_of(reader, "0123456789"))
        expected(reader, "a digit");
}

/* number: ["-"] ("0" | digits) ["." digits] [("e" | "E") ["+" | "-"] digits] */
static void skip_number(JsonReader *reader)
{
    take(reader, "-");
    if (!take(reader, "0"))
        skip_digits(reader);
    if (take(reader, "."))
        skip_digits(reader);
    if (take(reader, "e+") || take(reader, "e-") || take(reader, "E+") || take(reader, "E-") ||
        take(reader, "e") || take(reader, "E"))
        skip_digits(reader);
}

static uint32_t read_code_unit(JsonReader *reader)
{
    char digits[5] = {0};
    memcpy(digits, rest(reader), strnlen(rest(reader), 4));
    if (strspn(digits, "0123456789abcdefABCDEF") < 4)
        expected(reader, "four hexadecimal digits");
    reader->position += 4;
    return (uint32_t)strtoul(digits, NULL, 16);
}

static uint32_t read_escaped_character(JsonReader *reader)
{
    uint32_t unit = read_code_unit(reader);
    if (unit && (unit < HIGH_SURROGATES || unit >= SURROGATES_END))
        return unit;
    uint32_t low = take(reader, "\\u") ? read_code_unit(reader) : 0;
    if (!unit || unit >= LOW_SURROGATES || low < LOW_SURROGATES || low >= SURROGATES_END)
        expected(reader, "a whole character that is not zero");
    return 0x10000 + ((unit - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
}

static void read_escape(JsonReader *reader, Text *text)
{
    static const char LETTERS[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";
    if (take(reader, "u")) {
        encoding_add_utf8(reader->arena, text, read_escaped_character(reader));
        return;
    }
    const char *letter = *rest(reader) ? strchr(LETTERS, *rest(reader)) : NULL;
    if (!letter)
        expected(reader, "an escape");
    reader->position++;
    vector_push(reader->arena, text, MEANINGS[letter - LETTERS]);
}

/* After the opening quote. */
static const char *read_string(JsonReader *reader)
{
    Text text = {0};
    for (char next; (next = *rest(reader)) != '"';) {
        task_spend(arena_task(reader->arena), 1);
        if ((unsigned char)next < ' ')
            expected(reader, "a closing quote");
        reader->position++;
        if (next == '\\')
            read_escape(reader, &text);
        else
            vector_push(reader->arena, &text, next);
    }
    reader->position++;
    return text_string(reader->arena, &text);
}

static const char *read_key(JsonReader *reader)
{
    if (!take_token(reader, "\""))
        expected(reader, "a key in quotes");
    const char *key = read_string(reader);
    if (!take_token(reader, ":"))
        expected(reader, "':'");
    return key;
}

static Json read_value(JsonReader *reader, uint32_t depth);

/* After the opening bracket. */
static void read_children(JsonReader *reader, Json *parent, uint32_t depth)
{
    bool is_object = parent->kind == JSON_OBJECT;
    const char *closing = is_object ? "}" : "]";
    if (depth == JSON_DEPTH_LIMIT)
        expected(reader, "less nesting");
    if (take_token(reader, closing))
        return;
    do {
        const char *key = is_object ? read_key(reader) : NULL;
        Json child = read_value(reader, depth + 1);
        child.key = key;
        vector_push(reader->arena, &parent->children, child);
    } while (take_token(reader, ","));
    if (!take_token(reader, closing))
        expected(reader, is_object ? "',' or '}'" : "',' or ']'");
}

static JsonKind skip_bare_value(JsonReader *reader)
{
    if (take(reader, "null"))
        return JSON_NULL;
    if (take(reader, "true") || take(reader, "false"))
        return JSON_BOOLEAN;
    if (!*rest(reader) || !strchr("-0123456789", *rest(reader)))
        expected(reader, "a value");
    skip_number(reader);
    return JSON_NUMBER;
}

static Json read_value(JsonReader *reader, uint32_t depth)
{
    task_spend(arena_task(reader->arena), 16);
    json_is_at_end(reader);
    const char *start = rest(reader);
    Json value = {.location.start = reader->source->start + reader->position};
    if (take(reader, "{") || take(reader, "[")) {
        value.kind = *start == '{' ? JSON_OBJECT : JSON_ARRAY;
        read_children(reader, &value, depth);
    } else if (take(reader, "\"")) {
        value.kind = JSON_STRING;
        value.text = read_string(reader);
    } else {
        Text text = {0};
        value.kind = skip_bare_value(reader);
        text_add_bytes(reader->arena, &text, start, (size_t)(rest(reader) - start));
        value.text = text_string(reader->arena, &text);
    }
    value.location.end = reader->source->start + reader->position;
    return value;
}

Json json_read(JsonReader *reader)
{
    return read_value(reader, 0);
}

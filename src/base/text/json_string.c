/* A byte that is not part of valid UTF-8 is written as the character of the same number. Unlike one
 * replacement character for all, that keeps different strings different. */
#include "base/text/json_string.h"

#include "base/text/encoding.h"

#include <stdio.h>

enum { LONGEST_CHARACTER = 4 };

/* The length of the longest start of the string that needs no escape. */
static size_t plain_length(const char *string)
{
    const char *next = string;
    for (;;) {
        unsigned char byte = (unsigned char)*next;
        uint32_t character, length = byte >= ' ' && byte != '"' && byte != '\\';
        if (byte >= 0x80)
            length = encoding_read_utf8(next, strnlen(next, LONGEST_CHARACTER), &character);
        if (!length)
            return (size_t)(next - string);
        next += length;
    }
}

static bool write_escape(char byte, Sink sink)
{
    char escape[8] = {'\\', byte == '\n' ? 'n' : byte};
    if (byte != '"' && byte != '\\' && byte != '\n')
        snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)byte);
    return sink.write(sink.context, escape, strlen(escape));
}

bool json_write_string(const char *string, Sink sink)
{
    bool goes_on = sink.write(sink.context, "\"", 1);
    while (goes_on && *string) {
        size_t length = plain_length(string);
        goes_on = length ? sink.write(sink.context, string, length) : write_escape(*string, sink);
        string += length ? length : 1;
    }
    return goes_on && sink.write(sink.context, "\"", 1);
}

typedef struct {
    Arena *arena;
    Text *text;
} TextSink;

static bool add_bytes(void *context, const char *bytes, size_t length)
{
    const TextSink *destination = context;
    task_spend(arena_task(destination->arena), 1 + length);
    text_add_bytes(destination->arena, destination->text, bytes, length);
    return true;
}

void json_add_string(Arena *arena, Text *text, const char *string)
{
    json_write_string(string, (Sink){add_bytes, &(TextSink){arena, text}});
}

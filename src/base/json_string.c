#include "base/json_string.h"

#include "base/encoding.h"

void json_add_string(Arena *arena, Text *text, const char *string)
{
    const char *end = string + strlen(string);
    text_add(arena, text, "\"");
    while (string < end) {
        uint32_t character = 0;
        uint32_t length = encoding_read_utf8(string, (size_t)(end - string), &character);
        if (length == 0)
            text_add(arena, text, "\\ufffd");
        else if (character == '"' || character == '\\')
            text_printf(arena, text, "\\%c", *string);
        else if (character < ' ')
            text_printf(arena, text, "\\u%04x", character);
        else
            text_add_bytes(arena, text, string, length);
        string += MAX(length, 1);
    }
    text_add(arena, text, "\"");
}

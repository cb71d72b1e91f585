#include "base/text/text.h"

#include <stdio.h>

void text_add_bytes(Arena *arena, Text *text, const char *bytes, size_t length)
{
    vector_append(arena, text, bytes, length);
}

void text_add(Arena *arena, Text *text, const char *string)
{
    text_add_bytes(arena, text, string, strlen(string));
}

void text_add_integer(Arena *arena, Text *text, int64_t value)
{
    char digits[sizeof "-9223372036854775808"];
    char *end = digits + sizeof digits, *start = end;
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do
        *--start = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (value < 0)
        *--start = '-';
    text_add_bytes(arena, text, start, (size_t)(end - start));
}

void text_vprintf(Arena *arena, Text *text, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    if (length < 0)
        task_fail(arena_task(arena), FAILURE_MEMORY);

    vector_reserve(arena, text, text->count + (size_t)length + 1);
    vsnprintf(text->items + text->count, (size_t)length + 1, format, arguments);
    text->count += (uint32_t)length;
}

void text_printf(Arena *arena, Text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(arena, text, format, arguments);
    va_end(arguments);
}

const char *text_string(Arena *arena, Text *text)
{
    vector_reserve(arena, text, (size_t)text->count + 1);
    text->items[text->count] = '\0';
    return text->items;
}

const char *arena_printf(Arena *arena, const char *format, ...)
{
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(arena, &text, format, arguments);
    va_end(arguments);
    return text_string(arena, &text);
}

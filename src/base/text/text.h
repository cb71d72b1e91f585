/* A string under construction. A zeroed Text is empty. */
#ifndef BASE_TEXT_TEXT_H
#define BASE_TEXT_TEXT_H

#include "base/vector.h"

#include <stdarg.h>

typedef VECTOR(char) Text;

void text_add_bytes(Arena *arena, Text *text, const char *bytes, size_t length);
void text_add(Arena *arena, Text *text, const char *string);

/* Much faster than text_printf, which would take most of the time to write a ground program. */
void text_add_integer(Arena *arena, Text *text, int64_t value);
__attribute__((format(printf, 3, 4))) void text_printf(Arena *arena, Text *text, const char *format,
                                                       ...);
__attribute__((format(printf, 3, 0))) void text_vprintf(Arena *arena, Text *text,
                                                        const char *format, va_list arguments);

/* The text with a zero byte after it, valid until the text next changes. */
const char *text_string(Arena *arena, Text *text);

static inline bool text_is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* A formatted string in one step. */
__attribute__((format(printf, 2, 3))) const char *arena_printf(Arena *arena, const char *format,
                                                               ...);

#endif

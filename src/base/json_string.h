/* Any text as a JSON string. */
#ifndef BASE_JSON_STRING_H
#define BASE_JSON_STRING_H

#include "base/text.h"

/* Adds the string in quotes. Each byte that is not part of valid UTF-8 becomes U+FFFD. */
void json_add_string(Arena *arena, Text *text, const char *string);

#endif

/* Any text as a JSON string. */
#ifndef BASE_TEXT_JSON_STRING_H
#define BASE_TEXT_JSON_STRING_H

#include "base/text/sink.h"

/* Writes the string in quotes, as valid UTF-8 whatever its bytes, and allocates nothing. Returns
 * whether the sink took it all. */
bool json_write_string(const char *string, Sink sink);

/* The same, added to a text. */
void json_add_string(Arena *arena, Text *text, const char *string);

#endif

/* From bytes as people save them to clean UTF-8, and the reading of UTF-8. */
#ifndef BASE_TEXT_ENCODING_H
#define BASE_TEXT_ENCODING_H

#include "base/text/text.h"

typedef enum {
    ENCODING_UNICODE,      /* UTF-8, UTF-16 or UTF-32 */
    ENCODING_WINDOWS_1252, /* the guess for bytes that are not UTF-8 */
    ENCODING_DAMAGED,      /* UTF-16 or UTF-32 that is cut short or holds a non-character */
    ENCODING_BINARY,
} Encoding;

typedef struct {
    Encoding encoding;
    uint32_t first_guess; /* for Windows-1252: where the first guessed character is in the text */
} Decoding;

/* Turns the bytes into UTF-8 with no byte-order mark and with \n for every kind of line end. The
 * text must be in the arena. If it is damaged or binary, what it holds afterwards means nothing. */
Decoding encoding_decode(Arena *arena, Text *text);

/* Only the guessing: what is not UTF-8 is read as Windows-1252. */
void encoding_make_utf8(Arena *arena, Text *text);

/* aspif gives the lengths of its names in bytes, so encoding_decode leaves the guessing to its
 * reader, and its line ends too unless the first line has a \r. */
bool encoding_is_aspif(const char *bytes, size_t length);

/* Whether the start of an input already shows that it is not text. */
bool encoding_is_binary(const Text *start);

/* Reads one character and returns its length in bytes, or 0 if the bytes are not UTF-8. */
uint32_t encoding_read_utf8(const char *bytes, size_t length, uint32_t *character);

void encoding_add_utf8(Arena *arena, Text *text, uint32_t character);

/* Whether a terminal would obey the character instead of showing it. */
bool encoding_is_control(uint32_t character);

/* The number of characters in UTF-8 text. */
uint32_t encoding_count_characters(const char *text, size_t length);

#endif

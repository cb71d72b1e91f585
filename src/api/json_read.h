/* A strict reader of JSON (RFC 8259). A fault is reported with its place, and fails the task. */
#ifndef API_JSON_READ_H
#define API_JSON_READ_H

#include "base/text/diagnostics.h"

enum { JSON_DEPTH_LIMIT = 64 };

typedef enum {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} JsonKind;

typedef struct Json {
    JsonKind kind;
    Location location;
    const char *key;  /* of a member of an object */
    const char *text; /* a string's content; any other scalar as it is written */
    VECTOR(struct Json) children;
} Json;

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const Source *source;
    uint32_t position;
} JsonReader;

/* Skips white space, and says whether that was all that is left. */
bool json_is_at_end(JsonReader *reader);

/* The next value. Its strings hold no zero byte. */
Json json_read(JsonReader *reader);

#endif

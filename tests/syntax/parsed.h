/* Parsing a text in a test, and the outcome as strings that are easy to compare. */
#ifndef TESTS_SYNTAX_PARSED_H
#define TESTS_SYNTAX_PARSED_H

#include "support/fixture.h"
#include "syntax/parse.h"

typedef struct {
    ParseContext context;
    SyntaxTree tree;
    Failure failure;
} Parsed;

ParseContext context_new(Arena *arena);

Parsed parsed_text(Arena *arena, const char *text);
Parsed parsed_file(Arena *arena, const char *path);

/* The facts and then the statements, in a spelling that shows the structure: every operation and
 * pool is in square brackets, and an aggregate's guards follow it. */
const char *parsed_outline(const Parsed *parsed);

/* A line "LINE:COLUMN severity: message" for each diagnostic. */
const char *context_messages(const ParseContext *context);

/* The text `count` times over. */
const char *repeated(Arena *arena, const char *text, uint32_t count);

#endif

/* From source text to the syntax tree.
 *
 * Every function here reports all the faults that it finds to the diagnostics, and then fails the
 * task with FAILURE_INPUT. The tree then holds the statements that were sound. To load a file:
 *
 *     const Source *source = source_read_file(sources, diagnostics, path, NOWHERE);
 *     if (source is null) fail; else if (it is aspif) read that; else parse_program(...); */
#ifndef SYNTAX_PARSE_H
#define SYNTAX_PARSE_H

#include "base/text/diagnostics.h"
#include "syntax/tree.h"

/* How many files may be open in a chain of #include directives. */
enum { INCLUDE_LIMIT = 200 };

/* What parsing works with. The tree goes into the arena, which must always be the same. */
typedef struct {
    Arena *arena;
    Sources *sources;
    Diagnostics *diagnostics;
    TermTable *terms;
} ParseContext;

/* Adds the statements of a source, and of the files that it includes, to the tree. A file that was
 * read before adds nothing but a warning. */
void parse_program(const ParseContext *context, SyntaxTree *tree, const Source *source);

/* In the functions below, `label` stands for the file in messages, as in "<--assume>". */

/* Adds the `name=term` of a -c option to the tree, as an overriding constant. */
void parse_definition(const ParseContext *context, SyntaxTree *tree, const char *label,
                      const char *text);

/* A ground atom or its default negation. Its arguments are values: no arithmetic is done, and no
 * constant is replaced. */
typedef struct {
    Term atom;
    bool is_negative;
    Location location;
} GroundLiteral;

typedef VECTOR(GroundLiteral) GroundLiterals;

/* Reads `a` or `not a`. */
GroundLiteral parse_ground_literal(const ParseContext *context, const char *label,
                                   const char *text);

/* Reads any number of atoms, parted by spaces, commas or dots, and perhaps in braces. */
GroundLiterals parse_ground_atoms(const ParseContext *context, const char *label, const char *text);

/* Reads any number of literals, parted by spaces or commas. */
GroundLiterals parse_ground_literals(const ParseContext *context, const Source *source);

/* Reads a whole text as a ground term, such as the name of an atom in aspif. It reports nothing,
 * and gives TERM_NONE if the text is something else. The text needs no zero byte after it. */
Term parse_ground_term(Arena *scratch, TermTable *terms, const char *text, size_t length);

#endif

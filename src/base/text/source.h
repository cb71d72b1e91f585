/* The texts of a program, and places in them.
 *
 * This is the one place where input is read and decoded. Whatever a file was saved as, its text
 * here is UTF-8 with no byte-order mark, lines end in \n alone, and it holds no zero byte. The
 * names in aspif are the exception: see encoding.h. */
#ifndef BASE_TEXT_SOURCE_H
#define BASE_TEXT_SOURCE_H

#include "base/vector.h"

/* A stretch of source text. All texts share one range of offsets, from 1, so that an offset names
 * its file too. The zeroed location is nowhere. */
typedef struct {
    uint32_t start, end;
} Location;

#define NOWHERE ((Location){0, 0})

typedef struct Source {
    const char *name; /* the path as it was opened, or a label such as "<stdin>" */
    const char *text; /* with a zero byte after it */
    uint32_t length;
    uint32_t start; /* the offset of text[0] */
    bool is_file;   /* the name is a path */

    /* If the same file was read before, by whatever path: that source. This text is then empty. */
    const struct Source *original;
} Source;

typedef struct Sources Sources;
typedef struct Diagnostics Diagnostics;

/* The table keeps every text in this arena. */
Sources *sources_new(Arena *arena);

/* These three give null, after reporting an error, for what cannot be read or is not text.
 * `cause` is the #include that asks for the file, or NOWHERE. */
const Source *source_read_file(Sources *sources, Diagnostics *diagnostics, const char *path,
                               Location cause);
const Source *source_read_descriptor(Sources *sources, Diagnostics *diagnostics, const char *name,
                                     int descriptor);
const Source *source_add_text(Sources *sources, Diagnostics *diagnostics, const char *name,
                              const char *bytes, size_t length);

uint32_t sources_count(const Sources *sources);

/* The regular files that were read and are not forgotten, each once. Null past the last. */
const Source *sources_file_at(const Sources *sources, size_t index);

/* Lets the files read since the count was `from` be read again, as after a load that failed. Their
 * texts stay, for the messages that point into them. */
void sources_forget_files(Sources *sources, uint32_t from);

/* A location as people count: lines and columns from 1, and columns in characters. */
typedef struct {
    const Source *source; /* null for nowhere, and then the rest is zero */
    uint32_t line, column;
    const char *line_text; /* the line on which the location starts, without its \n */
    uint32_t line_length;
} Place;

/* The first call for a source indexes its lines, so the table is for one thread at a time. */
Place source_place(Sources *sources, Location location);

/* A copy of the text at a location. It is empty for nowhere. */
const char *source_excerpt(Arena *arena, const Sources *sources, Location location);

static inline Location location_spanning(Location first, Location last)
{
    return (Location){first.start, last.end};
}

#endif

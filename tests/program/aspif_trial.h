/* Reading and writing aspif in memory, for its tests and its fuzzer. */
#ifndef PROGRAM_ASPIF_TRIAL_H
#define PROGRAM_ASPIF_TRIAL_H

#include "program/formats/aspif.h"

typedef struct {
    Arena *arena;
    TermTable *terms;
    Sources *sources;
    Diagnostics *diagnostics;
    const Source *source;
    Program *program; /* null if the text was refused */
} AspifTrial;

AspifTrial aspif_trial_read(Arena *arena, const char *bytes, size_t length);

typedef bool ProgramWriter(Arena *arena, const Program *program, const TermTable *terms, Sink sink);

const char *aspif_trial_write(Arena *arena, const Program *program, const TermTable *terms,
                              ProgramWriter *writer);

#endif

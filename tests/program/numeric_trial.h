/* Reading aspif and smodels input in memory, and writing it again, for tests and fuzzers. */
#ifndef PROGRAM_NUMERIC_TRIAL_H
#define PROGRAM_NUMERIC_TRIAL_H

#include "program/formats/aspif.h"

typedef struct {
    Arena *arena;
    TermTable *terms;
    Sources *sources;
    Diagnostics *diagnostics;
    const Source *source;
    Program *program; /* null if the text was refused */
} NumericTrial;

NumericTrial numeric_trial_read(Arena *arena, const char *bytes, size_t length);

typedef bool ProgramWriter(Arena *arena, const Program *program, const TermTable *terms, Sink sink);

const char *numeric_trial_write(Arena *arena, const Program *program, const TermTable *terms,
                                ProgramWriter *writer);

/* The first diagnostic, as a terminal shows it. */
const char *numeric_trial_fault(const NumericTrial *trial);

/* Aborts unless the bytes are read or refused with a message, and what is read can be simplified,
 * and written in a form that is read again. */
void numeric_trial_fuzz(const uint8_t *bytes, size_t length);

#endif

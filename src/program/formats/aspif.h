/* aspif, the form in which gringo passes ground programs to clasp: one statement of numbers on each
 * line, between a line `asp 1 0 0` and a line `0`. */
#ifndef PROGRAM_FORMATS_ASPIF_H
#define PROGRAM_FORMATS_ASPIF_H

#include "base/text/diagnostics.h"
#include "base/text/sink.h"
#include "program/program.h"

/* Whether the text starts as aspif does. No program in the input language starts so. */
bool aspif_recognise(const Source *source);

/* Externals, assumptions and edges become rules, and the steps of an incremental program add up to
 * the state of the last. An output that is spelled like an atom becomes the symbol of a shown atom.
 * The program has no origins.
 *
 * At the first fault, or at a theory atom, it reports the place and fails with FAILURE_INPUT. */
Program *aspif_read(Arena *arena, TermTable *terms, Diagnostics *diagnostics, const Source *source,
                    bool keeps_heuristics);

/* Returns whether the sink took it all. aspif has no place for factors, so they are left out. */
bool aspif_write(Arena *arena, const Program *program, const TermTable *terms, Sink sink);

/* Whether clasp, whose numbers have 32 bits, can read the weights, their sums and the priorities.
 */
bool aspif_suits_clasp(const Program *program);

#endif

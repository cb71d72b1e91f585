/* What the readers of aspif and of the smodels format share: lines of numbers, and the atoms,
 * rules, names and externals that these stand for.
 *
 * No number in the input sets the size of an allocation: atoms are renumbered as they appear, and
 * lists grow as their items are read. At the first fault, the place is reported and the task fails
 * with FAILURE_INPUT. */
#ifndef PROGRAM_FORMATS_NUMERIC_READER_H
#define PROGRAM_FORMATS_NUMERIC_READER_H

#include "base/keyset.h"
#include "base/text/diagnostics.h"
#include "program/program.h"

typedef struct {
    Atom atom;
    uint32_t value; /* by aspif's numbers */
} External;

typedef struct {
    Arena *scratch;
    TermTable *terms;
    Diagnostics *diagnostics;
    const Source *source;
    const char *format, *ending; /* for messages: its name, and how a whole input ends */
    const char *next, *token;    /* the second is where the last token began */
    Program *program;

    Atoms by_small_number;
    KeySet large_numbers;
    Atoms by_large_number;
    VECTOR(bool) names_an_atom; /* by term_index */
    Text name;

    /* The rule that is being read. */
    Atoms head;
    Literals body;
    VECTOR(Weight) weights;

    Weight cost_magnitude;
    VECTOR(External) externals;
} NumericReader;

/* The program is in the arena, and the scratch a child of it for the caller to free. */
NumericReader numeric_start(Arena *arena, TermTable *terms, Diagnostics *diagnostics,
                            const Source *source, const char *format, const char *ending);

/* Requires the end of the input, and defines the externals. */
void numeric_finish(NumericReader *reader);

/* Both are about the last token. `what` is as in "an atom". */
_Noreturn void numeric_refuse(const NumericReader *reader, const char *message, const char *help);
_Noreturn void numeric_expected(const NumericReader *reader, const char *what);

/* Passes over the word, if that is next on the line. */
bool numeric_accept(NumericReader *reader, const char *word);
void numeric_end_line(NumericReader *reader);

/* Passes over empty lines. */
bool numeric_is_at_end(NumericReader *reader);

int64_t numeric_integer(NumericReader *reader, int64_t least, int64_t most, const char *what);
uint32_t numeric_count(NumericReader *reader, const char *what);
Atom numeric_atom_of(NumericReader *reader, uint32_t number);
Atom numeric_atom(NumericReader *reader);
Weight numeric_bound(NumericReader *reader);

/* Starts a rule with so many atoms. */
void numeric_head(NumericReader *reader, uint32_t count);

/* Adds the weight's size to the magnitude, which must stay within the limit of program.h. */
Weight numeric_weight(NumericReader *reader, bool may_be_negative, Weight *magnitude);

/* Adds the reader's rule. With a bound, it has a weight for each literal of the body. */
void numeric_add_rule(NumericReader *reader, HeadKind kind, const Weight *bound);

/* An atom without a symbol that holds when the literals of the reader's body all do. */
Atom numeric_condition(NumericReader *reader);

/* Shows the name when the reader's body holds. One that is spelled like an atom becomes the symbol
 * of a shown atom. */
void numeric_show(NumericReader *reader, const char *name, uint32_t length);

#endif

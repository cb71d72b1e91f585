/* Ground terms, interned so that equality is one comparison. Ground atoms are terms too.
 *
 * A term is a 32-bit handle. An odd handle holds a small integer itself; an even one says where the
 * term's record is in its table. Nothing here recurses, so any term that can be made can also be
 * compared and printed. A table allocates from the arena that it was made with. Any number of
 * threads may read it while none adds to it. */
#ifndef BASE_TERM_H
#define BASE_TERM_H

#include "base/keyset.h"
#include "base/text/text.h"

typedef uint32_t Term;

#define TERM_NONE ((Term)0)
#define TERM_INFIMUM ((Term)4)
#define TERM_SUPREMUM ((Term)8)

/* The grounder refuses to nest terms deeper, which ends a runaway recursion early. */
enum { TERM_DEPTH_LIMIT = 1000000 };

/* An interned string of bytes: an identifier, or the content of a string. */
typedef uint32_t Name;
#define NAME_EMPTY ((Name)0) /* the name of a tuple */

/* An interned name with an arity and a sign, as in -p/2. They are numbered from 0. */
typedef uint32_t Signature;

typedef struct {
    Name name;
    uint32_t arity;
    bool is_negative;
} SignatureParts;

/* A constant is a function without arguments, and a tuple is a function without a name. */
typedef enum {
    TERM_KIND_INFIMUM,
    TERM_KIND_INTEGER,
    TERM_KIND_STRING,
    TERM_KIND_FUNCTION,
    TERM_KIND_SUPREMUM,
} TermKind;

typedef struct {
    uint32_t kind : 3, depth : 29;
    uint32_t label;   /* a function's signature, or a string's name */
    Term arguments[]; /* or the two halves of a large integer */
} TermRecord;

typedef struct {
    uint8_t *tags; /* by slot: 0 if it is empty, else a few bits of the term's hash */
    Term *terms;
    uint32_t count; /* a power of two */
} TermSlots;

/* Most names are constants with one signature, so what is made of them is kept at hand. */
typedef struct {
    const char *text;
    uint32_t signature_successor; /* its first signature plus one, or 0 */
    Term constant;                /* TERM_NONE until term_constant is asked for it */
} NameRecord;

/* Private. It is in view only so that the readers below can be inlined. */
typedef struct TermTable {
    Arena *arena;
    Indices words; /* the records, end to end */
    TermSlots slots;
    uint32_t term_count;
    KeySlots name_slots;
    VECTOR(NameRecord) names;
    KeySet later_keys; /* of the signatures that are not the first of their name */
    Indices later_signatures;
    VECTOR(SignatureParts) signatures;
} TermTable;

TermTable *term_table_new(Arena *arena);

/* The bytes hold no zero byte. */
Name name_intern(TermTable *table, const char *bytes, size_t length);

/* Whether the names have outgrown the cache. */
static inline bool name_table_is_large(const TermTable *table)
{
    return table->names.count > 1 << 14;
}

/* Announces the words at the start of a text that ends in a zero byte, as names that are about to
 * be interned as constants, so that the waits for memory overlap. Returns how many bytes it read.
 */
uint32_t name_expect_words(const TermTable *table, const char *text);

/* Ends in a zero byte, and lives as long as the table. */
static inline const char *name_text(const TermTable *table, Name name)
{
    return table->names.items[name].text;
}

Signature signature_intern(TermTable *table, Name name, uint32_t arity, bool is_negative);

/* The same name and arity with the other sign. */
Signature signature_opposite(TermTable *table, Signature signature);

static inline SignatureParts signature_parts(const TermTable *table, Signature signature)
{
    return table->signatures.items[signature];
}

/* Adds the text, as in -p/2. */
void signature_print(Arena *arena, Text *text, const TermTable *table, Signature signature);

/* Making terms. Arguments must not point into the table, since adding a term moves its records. */

Term term_large_integer(TermTable *table, int64_t value); /* for term_integer */

static inline Term term_integer(TermTable *table, int64_t value)
{
    bool is_small = value >= -(1 << 30) && value < (1 << 30);
    return is_small ? (Term)(2 * value + 1) : term_large_integer(table, value);
}

Term term_string(TermTable *table, Name content);
Term term_constant(TermTable *table, Name name);
Term term_function(TermTable *table, Signature signature, const Term *arguments);

/* Makes up to TERM_BATCH functions, whose arguments are given end to end. In a large table that is
 * several times faster than one by one, because the waits for memory overlap. */
enum { TERM_BATCH = 64 };
void term_functions(TermTable *table, Signature signature, const Term *arguments, uint32_t count,
                    Term *functions);

/* Like term_function, but TERM_NONE if the term was never made. */
Term term_find_function(const TermTable *table, Signature signature, const Term *arguments);

/* Whether the table has outgrown the cache, so that it pays to announce a lookup ahead of time. */
static inline bool term_table_is_large(const TermTable *table)
{
    return table->slots.count > 1 << 20;
}

void term_expect_function(const TermTable *table, Signature signature, const Term *arguments);

/* A function with its sign flipped. */
Term term_opposite(TermTable *table, Term function);

/* Reading terms. */

static inline bool term_is_small_integer(Term term)
{
    return term & 1;
}

static inline const TermRecord *term_record(const TermTable *table, Term term)
{
    return (const TermRecord *)(table->words.items + (term >> 1));
}

static inline TermKind term_kind(const TermTable *table, Term term)
{
    return term_is_small_integer(term) ? TERM_KIND_INTEGER : term_record(table, term)->kind;
}

static inline int64_t term_integer_value(const TermTable *table, Term integer)
{
    if (term_is_small_integer(integer))
        return (int32_t)integer >> 1;
    const Term *halves = term_record(table, integer)->arguments;
    return (int64_t)((uint64_t)halves[1] << 32 | halves[0]);
}

/* Without quotes or escapes. */
static inline const char *term_string_value(const TermTable *table, Term string)
{
    return name_text(table, term_record(table, string)->label);
}

static inline Signature term_signature(const TermTable *table, Term function)
{
    return term_record(table, function)->label;
}

static inline uint32_t term_arity(const TermTable *table, Term function)
{
    return signature_parts(table, term_signature(table, function)).arity;
}

/* Valid until the next term is made. */
static inline const Term *term_arguments(const TermTable *table, Term function)
{
    return term_record(table, function)->arguments;
}

/* 0 for a term without arguments, else one more than its deepest argument. */
static inline uint32_t term_depth(const TermTable *table, Term term)
{
    return term_is_small_integer(term) ? 0 : term_record(table, term)->depth;
}

/* Every term but the small integers has its own index below term_index_limit, so that a plain array
 * can serve as a map from atoms. */
static inline uint32_t term_index(Term term)
{
    return term >> 2;
}

static inline uint32_t term_index_limit(const TermTable *table)
{
    return (table->words.count + 1) / 2;
}

int term_compare_records(const TermTable *table, Term a, Term b); /* for term_compare */

/* clingo's order: #inf, integers, constants, strings, functions with arguments, #sup. Functions
 * compare by sign, arity, name and arguments. Negative, zero or positive, like strcmp. */
static inline int term_compare(const TermTable *table, Term a, Term b)
{
    if (term_is_small_integer(a) && term_is_small_integer(b))
        return ((int32_t)a > (int32_t)b) - ((int32_t)a < (int32_t)b);
    return term_compare_records(table, a, b);
}

/* Adds the term's text, as clingo prints it. */
void term_print(Arena *arena, Text *text, const TermTable *table, Term term);

/* The same as a new string. */
const char *term_text(Arena *arena, const TermTable *table, Term term);

#endif

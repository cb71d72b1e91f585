/* The domain: the atoms that may hold, as far as grounding has got.
 *
 * Each predicate lists its possible atoms in order of arrival, and an atom's place in that list is
 * its row. Rows are only ever added, so "the atoms that were there at some time" is a number. */
#ifndef GROUND_DOMAIN_H
#define GROUND_DOMAIN_H

#include "ground/shape.h"

/* What grounding knows of a formula: it holds in no answer set, perhaps in some, or in all. The
 * order makes a conjunction a minimum and a disjunction a maximum. */
typedef enum { TRUTH_FALSE, TRUTH_OPEN, TRUTH_TRUE } Truth;

static inline Truth truth_negation(Truth truth)
{
    return (Truth)(TRUTH_TRUE - truth);
}

/* An atom's status only ever rises. */
typedef enum {
    STATUS_MENTIONED, /* at most under `not`; it has no row */
    STATUS_POSSIBLE,  /* though no ground rule has it in its head yet */
    STATUS_DERIVED,   /* some ground rule has it in its head */
    STATUS_FACT,
} DomainStatus;

typedef enum {
    STAGE_PENDING, /* some of its rules are still to come */
    STAGE_GROWING, /* it is in the recursive component that is being grounded */
    STAGE_CLOSING, /* likewise, but all its atoms are known */
    STAGE_SETTLED, /* it is done, so it cannot depend positively on what is grounded now */
} PredicateStage;

typedef struct {
    uint32_t row;
    Term atom;
} IndexEntry;

typedef VECTOR(IndexEntry) Bucket; /* by ascending row */

/* The rows of a predicate that have some shape, grouped by their keys. */
typedef struct PredicateIndex {
    const uint32_t *shape;
    uint32_t key_count;
    uint32_t row_count; /* the rows from here on are still to be entered */
    KeySet keys;
    VECTOR(Bucket) buckets; /* by key */
} PredicateIndex;

/* What an internal predicate stands for: its atoms are the keys of the matches of a pattern. */
typedef struct {
    Pattern pattern;
    uint32_t variable_count;
} Projection;

typedef struct {
    Signature signature;
    uint32_t number;
    GroundTerms atoms;   /* by row */
    uint32_t open_count; /* the rows that are not facts */
    PredicateStage stage;
    uint32_t place;  /* among the predicates of its component */
    bool is_defined; /* it is in some head, fact, #external or #defined */
    bool is_shown, is_projected;
    GroundTerms assumed; /* atoms to count as possible, once the rules have derived all they can */
    Location first_use;  /* in a body or a directive */
    const Projection *projection; /* null for the user's predicates */
} Predicate;

typedef Predicate *PredicatePointer;
typedef VECTOR(PredicatePointer) Predicates;

typedef struct {
    Arena *arena;
    TermTable *terms;
    Program *program;
    Predicates predicates;   /* by number */
    Predicates by_signature; /* with gaps */
    Indices entries;         /* by term_index: four times the atom, plus its status */
    Indices rows;            /* by atom */
    KeySet shapes;
    VECTOR(PredicateIndex *) indexes; /* by shape */
    GroundTerms key;
} Domain;

Predicate *domain_predicate(Domain *domain, Signature signature);

static inline Predicate *domain_predicate_of_term(Domain *domain, Term atom)
{
    return domain_predicate(domain, term_signature(domain->terms, atom));
}

/* The predicate of one of the program's atoms, or null for an auxiliary atom. */
const Predicate *domain_predicate_of_atom(const Domain *domain, Atom atom);

static inline uint32_t domain_entry(const Domain *domain, Term term)
{
    return term_index(term) < domain->entries.count ? domain->entries.items[term_index(term)] : 0;
}

static inline void domain_prefetch(const Domain *domain, Term term)
{
    if (term_index(term) < domain->entries.count)
        __builtin_prefetch(&domain->entries.items[term_index(term)]);
}

static inline DomainStatus domain_status(const Domain *domain, Term term)
{
    return (DomainStatus)(domain_entry(domain, term) & 3);
}

/* Of a possible atom. */
static inline uint32_t domain_row(const Domain *domain, Term term)
{
    return domain->rows.items[domain_entry(domain, term) >> 2];
}

static inline bool predicate_is_complete(const Predicate *predicate)
{
    return predicate->stage >= STAGE_CLOSING;
}

/* TERM_NONE stands for an atom that was never even interned. */
static inline Truth domain_truth(const Domain *domain, const Predicate *predicate, Term term)
{
    DomainStatus status = domain_status(domain, term);
    if (status == STATUS_MENTIONED)
        return predicate_is_complete(predicate) ? TRUTH_FALSE : TRUTH_OPEN;
    return status == STATUS_FACT ? TRUTH_TRUE : TRUTH_OPEN;
}

/* The program's atom for a term, which is added to the program if need be. */
Atom domain_atom(Domain *domain, Term term);

/* Raises the status of an atom to at least the given one. */
Atom domain_raise(Domain *domain, Predicate *predicate, Term term, DomainStatus status);

/* Makes the predicate's assumed atoms possible. Doing so any earlier would keep facts that follow
 * from them from being seen as facts. */
void domain_admit_assumed(Domain *domain, Predicate *predicate);

/* The index for a shape, which is shared by all who ask for it. */
PredicateIndex *domain_index(Domain *domain, const Shape *shape);

/* The bucket of a key, or KEY_ABSENT. It first enters the predicate's new rows, which may move
 * buckets but only adds to their ends. */
uint32_t domain_bucket(Domain *domain, const Predicate *predicate, PredicateIndex *index,
                       const Term *key);

#endif

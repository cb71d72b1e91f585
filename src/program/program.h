/* The ground program: the narrow waist between the grounder and everything that reasons.
 *
 * Atoms are numbers. A rule has a disjunctive or a choice head, and a plain or a weight body:
 *
 *     a1 ; ... ; ak :- body.      a constraint if k = 0, a normal rule if k = 1
 *     { a1 ; ... ; ak } :- body.
 *     body = l1, ..., ln     or     bound <= w1 * l1 + ... + wn * ln, with every weight above 0
 *
 * Facts are a flag on the atom, because most ground programs are mostly facts. Every auxiliary atom
 * is a function of the user's atoms, so that it changes no count; the one exception is the hidden
 * choice of a weighted rule. A program allocates from the arena that it was made with. */
#ifndef PROGRAM_PROGRAM_H
#define PROGRAM_PROGRAM_H

#include "base/natural/natural.h"
#include "base/term.h"
#include "base/text/source.h"

/* Atom 0 is in no rule's head and never holds, which gives the two constant literals. */
typedef uint32_t Atom;

/* Twice the atom, plus one under default negation. */
typedef uint32_t Literal;
#define LITERAL_FALSE ((Literal)0)
#define LITERAL_TRUE ((Literal)1)

/* The magnitudes of the weights of one body, or of the costs of one priority, sum to under 2^62. */
typedef int64_t Weight;
#define WEIGHT_LIMIT (((Weight)1 << 62) - 1)

typedef Indices Atoms;
typedef Indices Literals;

static inline Literal literal_positive(Atom atom)
{
    return 2 * atom;
}

static inline Literal literal_negative(Atom atom)
{
    return 2 * atom + 1;
}

static inline Literal literal_complement(Literal literal)
{
    return literal ^ 1;
}

static inline Atom literal_atom(Literal literal)
{
    return literal >> 1;
}

static inline bool literal_is_negative(Literal literal)
{
    return literal & 1;
}

/* The values are by atom. */
static inline bool literal_holds(Literal literal, const bool *values)
{
    return values[literal_atom(literal)] != literal_is_negative(literal);
}

/* What a literal becomes when each atom is replaced by a literal, its image. */
static inline Literal literal_under(const Literal *image, Literal literal)
{
    return image[literal_atom(literal)] ^ literal_is_negative(literal);
}

/* The image in which each of so many atoms stands for itself. */
Literal *literals_identity(Arena *arena, uint32_t atom_count);

typedef enum { HEAD_DISJUNCTION, HEAD_CHOICE } HeadKind;

/* A view of one rule. It points into the program, and is valid until the next rule is added. Heads
 * and bodies may repeat an atom and may mention facts and atom 0, unless the program is simplified.
 */
typedef struct {
    HeadKind kind;
    uint32_t head_count, body_count;
    uint32_t origin; /* an index into the program's origins */
    const Atom *head;
    const Literal *body;
    const Weight *weights; /* null for a plain body */
    Weight bound;          /* read back, a plain body's bound is its length */
} Rule;

/* Where rules come from. Origin 0 is nowhere. An ordinary grounding has one origin for each source
 * statement; a grounding for explanations has one for each ground instance, with its text. */
typedef struct {
    Location location;
    const char *text; /* the instance as the user would write it, or null */
} Origin;

/* Why a source rule has no ground instance that could derive some atom. */
typedef struct {
    Origin rule;         /* with the values of as many variables as could be found */
    const char *literal; /* the first part of it that cannot hold, likewise */
    Term atom; /* that part, if it is one ground atom that nothing derives, or TERM_NONE */
} Obstacle;

typedef VECTOR(Obstacle) Obstacles;

enum {
    ATOM_FACT = 1,
    ATOM_SHOWN = 2,     /* its symbol is printed when it holds */
    ATOM_PROJECTED = 4, /* a #project directive names it */
};

/* A term that `#show term : body.` prints when the literal holds. The same term may stand here
 * several times and be a shown atom too. */
typedef struct {
    Term term;
    Literal condition;
    bool is_bare; /* a string for a name in ground input, which is printed without quotes */
} ShownTerm;

/* In the order of aspif. */
typedef enum {
    MODIFIER_LEVEL,
    MODIFIER_SIGN,
    MODIFIER_FACTOR,
    MODIFIER_INIT,
    MODIFIER_TRUE,
    MODIFIER_FALSE,
} Modifier;

/* An instance of #heuristic. No engine heeds it, but it can say which answer sets are minimal. */
typedef struct {
    Atom atom;
    Literal condition;
    Modifier modifier;
    int64_t bias, priority;
} Heuristic;

/* One tuple of #minimize, #maximize or a weak constraint. The weight may be negative. */
typedef struct {
    Literal literal;
    Weight weight;
    int64_t priority;
} Cost;

/* An answer set weighs the product of the factors whose literals hold in it, divided by the product
 * of all the program's denominators. */
typedef struct {
    Literal literal;
    Natural factor;
} Factor;

typedef struct {
    Atom hidden; /* holds if this one is chosen */
    Term head;
    Natural numerator;
} WeightedAlternative;

/* An instance of a weighted rule. The factors say all that a count needs, but not what would have
 * been chosen where the body fails. */
typedef struct {
    Literal applies;       /* its body */
    uint32_t first, count; /* among the program's alternatives */
    Literal none;          /* it applies, and no alternative is chosen */
    uint32_t origin;
} WeightedChoice;

typedef struct {
    uint32_t first_word; /* the head, then the body */
    uint32_t head_count : 31, is_choice : 1;
    uint32_t body_count;
    uint32_t first_weight; /* just after the bound; 0 for a plain body */
    uint32_t origin;
} StoredRule;

typedef struct {
    Arena *arena;
    VECTOR(Term) symbols;  /* by atom; TERM_NONE for an auxiliary atom */
    VECTOR(uint8_t) flags; /* by atom */
    VECTOR(StoredRule) rules;
    Indices words;
    VECTOR(Weight) weights;
    VECTOR(Origin) origins;
    VECTOR(const char *) descriptions; /* by atom, in a grounding for explanations: what an
                                          auxiliary atom stands for; null for the user's atoms */
    VECTOR(ShownTerm) shown_terms;
    VECTOR(Cost) costs;
    VECTOR(Factor) factors;
    VECTOR(Natural) denominators; /* empty exactly when no weighted rule has an instance */
    bool has_projection;          /* there is a #project directive, even one that names no atom */

    VECTOR(WeightedChoice) choices; /* by denominator; only in a program as it was grounded */
    VECTOR(WeightedAlternative) alternatives;
    VECTOR(Heuristic) heuristics; /* likewise, and only if they were asked for */
} Program;

/* A program with atom 0 and origin 0 alone. */
Program *program_new(Arena *arena);

/* A copy to which rules and atoms can be added. It shares all else with the original. */
Program *program_extensible_copy(Arena *arena, const Program *program);

Atom program_add_atom(Program *program, Term symbol);

/* Copies the rule, which must not point into this program. */
void program_add_rule(Program *program, const Rule *rule);

/* The same for a normal rule with a plain body, or a constraint if the head is atom 0. */
static inline void program_add_normal_rule(Program *program, Atom head, const Literal *body,
                                           uint32_t body_count, uint32_t origin)
{
    program_add_rule(program, &(Rule){HEAD_DISJUNCTION, head != 0, body_count, origin,
                                      .head = &head, .body = body});
}

uint32_t program_add_origin(Program *program, Origin origin);

/* The indices of the costs, from the highest priority down. */
Indices program_costs_by_priority(Arena *arena, const Program *program);

/* Atom 0 included: every atom is below this. */
static inline uint32_t program_atom_count(const Program *program)
{
    return program->symbols.count;
}

static inline uint32_t program_rule_count(const Program *program)
{
    return program->rules.count;
}

static inline bool program_is_fact(const Program *program, Atom atom)
{
    return program->flags.items[atom] & ATOM_FACT;
}

static inline Rule program_rule(const Program *program, uint32_t index)
{
    const StoredRule *stored = &program->rules.items[index];
    const Weight *weights =
        stored->first_weight ? program->weights.items + stored->first_weight : NULL;
    return (Rule){
        .kind = stored->is_choice ? HEAD_CHOICE : HEAD_DISJUNCTION,
        .head_count = stored->head_count,
        .body_count = stored->body_count,
        .origin = stored->origin,
        .head = program->words.items + stored->first_word,
        .body = program->words.items + stored->first_word + stored->head_count,
        .weights = weights,
        .bound = weights ? weights[-1] : (Weight)stored->body_count,
    };
}

/* The weight of a body literal, so that a plain body can be read as a weight body. */
static inline Weight rule_weight(const Rule *rule, uint32_t position)
{
    return rule->weights ? rule->weights[position] : 1;
}

#endif

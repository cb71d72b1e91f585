/* Prolog's terms, kept in the table of ground terms, and their unification.
 *
 * A variable and a decimal number are functions with names that no user can write. Variables are
 * numbered from 0 in order of first appearance, so that two terms which differ only in the names of
 * their variables are one handle. */
#ifndef PROBLOG_PROLOG_TERMS_H
#define PROBLOG_PROLOG_TERMS_H

#include "syntax/parse.h"

/* Walks recurse, so no term with variables is deeper, and no deeper term is printed. */
enum { PROLOG_DEPTH_LIMIT = 10000 };

/* The functors that the front end knows by heart. */
typedef enum {
    FUNCTOR_VARIABLE,
    FUNCTOR_DECIMAL,
    FUNCTOR_AT,     /* a goal, with the start and the end of its text */
    FUNCTOR_CHOICE, /* a goal: the clause, the head, the clause's variables, the weights */
    FUNCTOR_FOR,    /* a goal: the heads without `\+` derive this atom */
    FUNCTOR_AGAINST,
    FUNCTOR_LEARNED, /* a weight: what t(...) has, or [] for _; its start and end; its head's */
    FUNCTOR_NIL,
    FUNCTOR_CONS,
    FUNCTOR_TRUE,
    FUNCTOR_AND,
    FUNCTOR_OR,
    FUNCTOR_NOT,
    FUNCTOR_IF,
    FUNCTOR_DIRECTIVE,
    FUNCTOR_WEIGHT,
    FUNCTOR_COUNT,
} Functor;

/* A term whose variables are shifted by the offset, which keeps those of two terms apart. */
typedef struct {
    Term term;
    uint32_t offset;
} Shifted;

typedef struct {
    Shifted value;       /* of no term while it is unbound */
    uint32_t new_number; /* plus one, in the term that is being instantiated */
} Binding;

typedef struct {
    ParseContext context;
    Location location; /* of what is being worked on, for messages */
    Signature functors[FUNCTOR_COUNT];
    Indices variable_counts; /* by term_index: one more than its highest variable */
    VECTOR(Binding) bindings;
    Indices touched; /* the variables whose bindings are not zero */
    Indices stack;
    uint32_t renumbered;
} Prolog;

Prolog prolog_new(const ParseContext *context);

__attribute__((format(printf, 3, 4))) _Noreturn void prolog_refuse(Prolog *prolog, const char *help,
                                                                   const char *format, ...);

/* Making terms. The arguments must not point into the table. */

Term prolog_function(Prolog *prolog, Signature signature, const Term *arguments);
Term prolog_make(Prolog *prolog, Functor functor, const Term *arguments);
Term prolog_named(Prolog *prolog, const char *name, uint32_t arity, const Term *arguments);
Term prolog_variable(Prolog *prolog, uint32_t number);
Term prolog_decimal(Prolog *prolog, double value);
Term prolog_cons(Prolog *prolog, Term first, Term rest);

/* The function of the stack's items from `base` on, which it pops. */
Term prolog_pop_function(Prolog *prolog, Name name, uint32_t base);

/* Reading them. */

static inline bool prolog_is(const Prolog *prolog, Term term, Functor functor)
{
    return term_kind(prolog->context.terms, term) == TERM_KIND_FUNCTION &&
           term_signature(prolog->context.terms, term) == prolog->functors[functor];
}

/* An atom or a compound term. */
static inline bool prolog_is_callable(const Prolog *prolog, Term term)
{
    return term_kind(prolog->context.terms, term) == TERM_KIND_FUNCTION &&
           !prolog_is(prolog, term, FUNCTOR_VARIABLE) && !prolog_is(prolog, term, FUNCTOR_DECIMAL);
}

static inline Term prolog_argument(const Prolog *prolog, Term function, uint32_t position)
{
    return term_arguments(prolog->context.terms, function)[position];
}

/* An argument that is a small natural number. */
static inline uint32_t prolog_index(const Prolog *prolog, Term function, uint32_t position)
{
    return (uint32_t)term_integer_value(prolog->context.terms,
                                        prolog_argument(prolog, function, position));
}

/* 0 for a ground term. */
static inline uint32_t prolog_variable_count(const Prolog *prolog, Term term)
{
    bool is_noted =
        !term_is_small_integer(term) && term_index(term) < prolog->variable_counts.count;
    return is_noted ? prolog->variable_counts.items[term_index(term)] : 0;
}

/* For two terms that share their variables. */
static inline uint32_t prolog_variable_count_of_both(const Prolog *prolog, Term a, Term b)
{
    return MAX(prolog_variable_count(prolog, a), prolog_variable_count(prolog, b));
}

const char *prolog_name(const Prolog *prolog, Term function);
bool prolog_is_named(const Prolog *prolog, Term term, const char *name, uint32_t arity);
double prolog_decimal_value(const Prolog *prolog, Term decimal);

/* Unification (Robinson 1965). Forgets earlier bindings, and leaves those of a most general unifier
 * if there is one. */
bool prolog_unify(Prolog *prolog, Shifted a, Shifted b);

/* Forgets the bindings. */
void prolog_unbind(Prolog *prolog);

/* The term under the bindings. Variables get new numbers, which hold until the bindings are
 * forgotten. */
Term prolog_instantiate(Prolog *prolog, Shifted shifted);

#endif

#include "problog/successors.h"

static bool is_integer(const Prolog *prolog, Term term)
{
    return term_kind(prolog->context.terms, term) == TERM_KIND_INTEGER;
}

/* Whether some goal of the conjunction calls the head's predicate with that argument. */
static bool recurs_on(const Prolog *prolog, Term body, Term head, uint32_t position, Term argument)
{
    const TermTable *terms = prolog->context.terms;
    for (bool goes_on = true; goes_on; body = prolog_argument(prolog, body, goes_on)) {
        goes_on = prolog_is(prolog, body, FUNCTOR_AND);
        Term placed = goes_on ? prolog_argument(prolog, body, 0) : body;
        if (!prolog_is(prolog, placed, FUNCTOR_AT))
            return false;
        Term goal = prolog_argument(prolog, placed, 0);
        if (prolog_is_callable(prolog, goal) &&
            term_signature(terms, goal) == term_signature(terms, head) &&
            prolog_argument(prolog, goal, position) == argument)
            return true;
    }
    return false;
}

static bool counts(const Prolog *prolog, const PrologClause *clause, uint32_t position)
{
    Term sum = prolog_argument(prolog, clause->head, position);
    if (!prolog_is_named(prolog, sum, "+", 2) || !prolog_is(prolog, clause->goals, FUNCTOR_CONS))
        return false;
    Term counter = prolog_argument(prolog, sum, 0), step = prolog_argument(prolog, sum, 1);
    return prolog_is(prolog, counter, FUNCTOR_VARIABLE) && is_integer(prolog, step) &&
           term_integer_value(prolog->context.terms, step) > 0 &&
           recurs_on(prolog, prolog_argument(prolog, clause->goals, 0), clause->head, position,
                     counter);
}

/* `p(T+1) :- body` gives `p(N) :- integer(N), T is N-1, T >= least, body`. */
static PrologClause counting_back(Prolog *prolog, PrologClause clause, uint32_t position,
                                  Term least)
{
    TermTable *terms = prolog->context.terms;
    Term sum = prolog_argument(prolog, clause.head, position),
         counter = prolog_argument(prolog, sum, 0);
    Term number =
        prolog_variable(prolog, prolog_variable_count_of_both(prolog, clause.head, clause.goals));
    Term before = prolog_named(prolog, "-", 2, (Term[]){number, prolog_argument(prolog, sum, 1)});
    clause.goals =
        prolog_cons(prolog, prolog_named(prolog, ">=", 2, (Term[]){counter, least}), clause.goals);
    clause.goals =
        prolog_cons(prolog, prolog_named(prolog, "is", 2, (Term[]){counter, before}), clause.goals);
    clause.goals = prolog_cons(prolog, prolog_named(prolog, "integer", 1, &number), clause.goals);

    uint32_t base = prolog->stack.count;
    vector_append(prolog->context.arena, &prolog->stack, term_arguments(terms, clause.head),
                  term_arity(terms, clause.head));
    prolog->stack.items[base + position] = number;
    clause.head = prolog_pop_function(
        prolog, signature_parts(terms, term_signature(terms, clause.head)).name, base);
    if (diagnostics_report(prolog->context.diagnostics, SEVERITY_WARNING, clause.location,
                           "the sum in this head is read as arithmetic, though in ProbLog no "
                           "number would match it"))
        diagnostics_help(prolog->context.diagnostics,
                         "for both, write 'p(T) :- T > 0, S is T-1, p(S).'");
    return clause;
}

void successors_add(Prolog *prolog, const Database *database, Span clauses, uint32_t position,
                    Arena *arena, PrologClauses *added)
{
    Term least = TERM_SUPREMUM;
    VECTOR_EACH (const uint32_t, index, &clauses) {
        const PrologClause *clause = database_clause(database, *index);
        Term argument = prolog_argument(prolog, clause->head, position);
        if (!is_integer(prolog, argument) && !counts(prolog, clause, position))
            return;
        if (is_integer(prolog, argument) &&
            term_compare(prolog->context.terms, argument, least) < 0)
            least = argument;
    }
    VECTOR_EACH (const uint32_t, index, &clauses) {
        const PrologClause *clause = database_clause(database, *index);
        if (least != TERM_SUPREMUM && counts(prolog, clause, position)) {
            PrologClause other = counting_back(prolog, *clause, position, least);
            vector_push(arena, added, other);
        }
    }
}

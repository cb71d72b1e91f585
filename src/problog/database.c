#include "problog/database.h"

#include "base/keyset.h"
#include "base/text/spelling.h"
#include "problog/builtins.h"
#include "problog/successors.h"
#include "problog/text/print.h"

/* A bucket holds the clauses of a predicate, or those of them whose argument at some position is
 * one ground term, or is not ground. Its key is the signature, and then the position and that term.
 */
struct Database {
    Arena *arena;
    Prolog *prolog;
    PrologClauses clauses;
    SourceClauses learned;
    KeySet keys;
    VECTOR(Indices) buckets;
    KeySet contested;
    bool unknown_fails;
    Indices candidates;
};

static Term atom_of(const Prolog *prolog, Term head)
{
    bool is_wrapped =
        prolog_is(prolog, head, FUNCTOR_FOR) || prolog_is(prolog, head, FUNCTOR_AGAINST);
    return is_wrapped ? prolog_argument(prolog, head, 0) : head;
}

static Signature predicate_of(const Database *database, Term head)
{
    return term_signature(database->prolog->context.terms, atom_of(database->prolog, head));
}

static Term key_of_argument(const Prolog *prolog, Term atom, uint32_t position)
{
    Term argument = prolog_argument(prolog, atom, position);
    return prolog_variable_count(prolog, argument) ? TERM_NONE : argument;
}

static void add_to_bucket(Database *database, const uint32_t *key, uint32_t length)
{
    uint32_t bucket = keyset_add(database->arena, &database->keys, key, length);
    vector_reserve(database->arena, &database->buckets, (size_t)bucket + 1);
    if (bucket == database->buckets.count)
        database->buckets.items[database->buckets.count++] = (Indices){0};
    vector_push(database->arena, &database->buckets.items[bucket], database->clauses.count);
}

static Span bucket_at(const Database *database, const uint32_t *key, uint32_t length)
{
    uint32_t bucket = keyset_find(&database->keys, key, length);
    if (bucket >= database->buckets.count)
        return (Span){0};
    return (Span){database->buckets.items[bucket].items, database->buckets.items[bucket].count};
}

static void check_head(Prolog *prolog, Term atom)
{
    Arena *arena = prolog->context.arena;
    if (!prolog_is_callable(prolog, atom) || prolog_is(prolog, atom, FUNCTOR_CONS))
        prolog_refuse(prolog, NULL, "'%s' cannot be the head of a clause",
                      prolog_text(arena, prolog, atom));
    if (prolog_is_named(prolog, atom, ":", 2))
        prolog_refuse(prolog, NULL, "ProbLog's scopes, with ':', are not supported");
    if (builtin_of(prolog, atom) || prolog_is(prolog, atom, FUNCTOR_AND) ||
        prolog_is(prolog, atom, FUNCTOR_NOT) || prolog_is(prolog, atom, FUNCTOR_OR) ||
        prolog_is(prolog, atom, FUNCTOR_WEIGHT) || strcmp(prolog_name(prolog, atom), "call") == 0)
        prolog_refuse(prolog, NULL, "%s is built in, and cannot be defined",
                      prolog_predicate_text(arena, prolog, atom));
}

static void add_clause(Database *database, Term head, Term goals)
{
    Prolog *prolog = database->prolog;
    bool is_negated = prolog_is(prolog, head, FUNCTOR_NOT);
    Term atom = is_negated ? prolog_argument(prolog, head, 0) : head;
    if (is_negated || !prolog_is_callable(prolog, atom) || !database_defines(database, atom))
        check_head(prolog, atom);
    uint32_t key[] = {predicate_of(database, atom), 0, 0};
    if (is_negated)
        keyset_add(database->arena, &database->contested, key, 1);
    add_to_bucket(database, key, 1);
    for (; key[1] < term_arity(prolog->context.terms, atom); key[1]++) {
        key[2] = key_of_argument(prolog, atom, key[1]);
        add_to_bucket(database, key, 3);
    }
    head = is_negated ? prolog_make(prolog, FUNCTOR_AGAINST, &atom) : atom;
    vector_push(database->arena, &database->clauses, (PrologClause){head, goals, prolog->location});
}

/* Gives new numbers to the variables of the goals that are not negated. */
static void number_bound_variables(Prolog *prolog, Term body)
{
    for (; prolog_is(prolog, body, FUNCTOR_AND) || prolog_is(prolog, body, FUNCTOR_OR);
         body = prolog_argument(prolog, body, 1))
        number_bound_variables(prolog, prolog_argument(prolog, body, 0));
    if (prolog_is(prolog, body, FUNCTOR_AT) &&
        !prolog_is(prolog, prolog_argument(prolog, body, 0), FUNCTOR_NOT))
        prolog_instantiate(prolog, (Shifted){body, 0});
}

/* Each assignment to these makes a choice of its own. They are all the clause's variables, but for
 * those that stand only under negation, which never get a value. */
static Term variables_of_choice(Prolog *prolog, const Indices *heads, Term body)
{
    prolog_unbind(prolog);
    VECTOR_EACH (const Term, head, heads)
        prolog_instantiate(prolog, (Shifted){*head, 0});
    number_bound_variables(prolog, body);
    uint32_t base = prolog->stack.count;
    for (uint32_t number = 0, found = 0; found < prolog->renumbered; number++)
        if (prolog->bindings.items[number].new_number) {
            found++;
            Term variable = prolog_variable(prolog, number);
            vector_push(prolog->context.arena, &prolog->stack, variable);
        }
    return prolog_pop_function(prolog, NAME_EMPTY, base);
}

static void note_if_learned(Database *database, Term weights)
{
    Prolog *prolog = database->prolog;
    bool is_learned = false;
    for (uint32_t index = 0; index < term_arity(prolog->context.terms, weights); index++)
        is_learned |= prolog_is(prolog, prolog_argument(prolog, weights, index), FUNCTOR_LEARNED);
    if (is_learned && prolog_variable_count(prolog, weights))
        prolog_refuse(prolog, NULL, "a weight with a variable cannot stand beside one to learn");
    if (is_learned)
        vector_push(database->arena, &database->learned, (SourceClause){weights, prolog->location});
}

static void add_annotated(Database *database, Term heads, Term body)
{
    Prolog *prolog = database->prolog;
    TermTable *terms = prolog->context.terms;
    Indices alternatives = {0};
    for (; prolog_is(prolog, heads, FUNCTOR_OR); heads = prolog_argument(prolog, heads, 1))
        vector_push(database->arena, &alternatives, prolog_argument(prolog, heads, 0));
    vector_push(database->arena, &alternatives, heads);
    Term variables = variables_of_choice(prolog, &alternatives, body);

    uint32_t base = prolog->stack.count;
    VECTOR_EACH (const Term, alternative, &alternatives) {
        if (!prolog_is(prolog, *alternative, FUNCTOR_WEIGHT))
            prolog_refuse(prolog, "write a weight before each, as in '0.5::a; 0.5::b'",
                          "an alternative of this head has no weight");
        vector_push(prolog->context.arena, &prolog->stack,
                    prolog_argument(prolog, *alternative, 0));
    }
    Term weights = prolog_pop_function(prolog, NAME_EMPTY, base);
    note_if_learned(database, weights);
    Term choice[] = {term_integer(terms, database->clauses.count), 0, variables, weights};
    for (uint32_t index = 0; index < alternatives.count; index++) {
        choice[1] = term_integer(terms, index);
        Term last = prolog_cons(prolog, prolog_make(prolog, FUNCTOR_CHOICE, choice),
                                prolog_make(prolog, FUNCTOR_NIL, NULL));
        add_clause(database, prolog_argument(prolog, alternatives.items[index], 1),
                   prolog_cons(prolog, body, last));
    }
    vector_release(database->arena, &alternatives);
}

static void obey(Database *database, Term directive)
{
    Prolog *prolog = database->prolog;
    Term mode = prolog_is_named(prolog, directive, "unknown", 1)
                    ? prolog_argument(prolog, directive, 0)
                    : TERM_INFIMUM;
    database->unknown_fails = prolog_is_named(prolog, mode, "fail", 0);
    if (database->unknown_fails || prolog_is_named(prolog, mode, "error", 0))
        return;
    prolog_refuse(
        prolog,
        prolog_is_named(prolog, directive, "use_module", 1)
            ? "nothing is loaded: copy the clauses that you need, or name their file too"
            : "for a constraint, define an atom by this body, and give it as false evidence",
        "the directive '%s' is not supported", prolog_text(database->arena, prolog, directive));
}

static void add_source_clause(Database *database, Term term)
{
    Prolog *prolog = database->prolog;
    bool has_body = prolog_is(prolog, term, FUNCTOR_IF);
    Term head = has_body ? prolog_argument(prolog, term, 0) : term;
    Term body =
        has_body ? prolog_argument(prolog, term, 1) : prolog_make(prolog, FUNCTOR_TRUE, NULL);
    Term nil = prolog_make(prolog, FUNCTOR_NIL, NULL);
    if (prolog_is(prolog, term, FUNCTOR_DIRECTIVE))
        obey(database, prolog_argument(prolog, term, 0));
    else if (prolog_is(prolog, head, FUNCTOR_WEIGHT) || prolog_is(prolog, head, FUNCTOR_OR))
        add_annotated(database, head, body);
    else
        add_clause(database, head, has_body ? prolog_cons(prolog, body, nil) : nil);
}

static void add_successors(Database *database)
{
    Prolog *prolog = database->prolog;
    PrologClauses added = {0};
    for (uint32_t bucket = 0; bucket < database->buckets.count; bucket++) {
        Span clauses = {database->buckets.items[bucket].items,
                        database->buckets.items[bucket].count};
        Term head = database->clauses.items[clauses.items[0]].head;
        if (keyset_length(&database->keys, bucket) == 1 && !database_is_contested(database, head))
            for (uint32_t position = 0; position < term_arity(prolog->context.terms, head);
                 position++)
                successors_add(prolog, database, clauses, position, database->arena, &added);
    }
    VECTOR_EACH (const PrologClause, clause, &added) {
        prolog->location = clause->location;
        add_clause(database, clause->head, clause->goals);
    }
}

Database *database_new(Arena *arena, Prolog *prolog, const SourceClauses *clauses)
{
    Database *database = NEW(arena, Database);
    *database = (Database){.arena = arena, .prolog = prolog};
    VECTOR_EACH (const SourceClause, clause, clauses) {
        prolog->location = clause->location;
        add_source_clause(database, clause->term);
    }
    add_successors(database);
    VECTOR_EACH (PrologClause, clause, &database->clauses)
        if (database_is_contested(database, clause->head) &&
            !prolog_is(prolog, clause->head, FUNCTOR_AGAINST))
            clause->head = prolog_make(prolog, FUNCTOR_FOR, &(Term){clause->head});
    return database;
}

bool database_defines(const Database *database, Term goal)
{
    return bucket_at(database, &(Signature){predicate_of(database, goal)}, 1).count;
}

bool database_is_contested(const Database *database, Term goal)
{
    return keyset_find(&database->contested, &(Signature){predicate_of(database, goal)}, 1) !=
           KEY_ABSENT;
}

void database_check_defined(Database *database, Term goal)
{
    Prolog *prolog = database->prolog;
    if (database_defines(database, goal))
        return;
    builtin_refuse_if_missing(prolog, goal);
    if (database->unknown_fails)
        return;
    Spelling spelling = {.word = prolog_predicate_text(database->arena, prolog, goal)};
    for (uint32_t bucket = 0; bucket < database->buckets.count; bucket++)
        if (keyset_length(&database->keys, bucket) == 1) {
            Term head = database->clauses.items[database->buckets.items[bucket].items[0]].head;
            spelling_offer(&spelling,
                           prolog_predicate_text(database->arena, prolog, atom_of(prolog, head)));
        }
    prolog_refuse(prolog,
                  spelling.nearest
                      ? arena_printf(database->arena, "did you mean %s?", spelling.nearest)
                      : "define it, or write ':- unknown(fail).' if such goals are just to fail",
                  "unknown predicate %s", spelling.word);
}

Span database_candidates(Database *database, Term goal)
{
    Term atom = atom_of(database->prolog, goal);
    Signature predicate = predicate_of(database, goal);
    Span best = bucket_at(database, &predicate, 1), open = {0};
    for (uint32_t position = 0; position < term_arity(database->prolog->context.terms, atom);
         position++) {
        Term argument = key_of_argument(database->prolog, atom, position);
        Span matching = bucket_at(database, (uint32_t[]){predicate, position, argument}, 3);
        Span others = bucket_at(database, (uint32_t[]){predicate, position, TERM_NONE}, 3);
        if (argument != TERM_NONE && matching.count + others.count < best.count + open.count) {
            best = matching;
            open = others;
        }
    }
    database->candidates.count = 0;
    vector_append(database->arena, &database->candidates, best.items, best.count);
    vector_append(database->arena, &database->candidates, open.items, open.count);
    return (Span){database->candidates.items, database->candidates.count};
}

const SourceClauses *database_learned_weights(const Database *database)
{
    return &database->learned;
}

const PrologClause *database_clause(const Database *database, uint32_t index)
{
    return &database->clauses.items[index];
}

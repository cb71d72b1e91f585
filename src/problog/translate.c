/* `query` and `evidence` are predicates like any other. Their answers say which goals to solve. */
#include "problog/problog.h"

#include "problog/ground_tree.h"
#include "problog/text/print.h"

struct Problog {
    Prolog prolog;
    SourceClauses clauses;
    KeySet asked;  /* the atoms of the literals that were read, as prolog_exported gives them */
    Indices goals; /* by those: the term that was read */
    VECTOR(Inclusion) files;
};

typedef struct {
    Arena *arena, *scratch;
    Problog *problog;
    Prolog *prolog;
    const GroundLiterals *wanted;
    Database *database;
    Tabling *tabling;
    Proofs proofs;
    ProofRoots roots;
    KeySet reported; /* the atoms of all literals so far */
    ProblogTranslation result;
} Translating;

Problog *problog_new(const ParseContext *context)
{
    Problog *problog = NEW(context->arena, Problog);
    problog->prolog = prolog_new(context);
    return problog;
}

void problog_read(Problog *problog, const ParseContext *context, const Source *source)
{
    SourceClauses added = {0};
    problog->prolog.context = *context;
    prolog_read(&problog->prolog, source, &added);
    /* Room first, so that a failure adds nothing: a clause that is there twice weighs more. */
    vector_reserve(context->arena, &problog->files, (size_t)problog->files.count + 1);
    vector_append(context->arena, &problog->clauses, added.items, added.count);
    vector_release(context->arena, &added);
    vector_push(context->arena, &problog->files, (Inclusion){.source = source});
}

static Term without_negations(const Prolog *prolog, Term goal, bool *is_negative)
{
    for (; prolog_is(prolog, goal, FUNCTOR_NOT); goal = prolog_argument(prolog, goal, 0))
        *is_negative = !*is_negative;
    return goal;
}

static GroundLiteral literal_of_goal(Problog *problog, SourceClause read)
{
    Prolog *prolog = &problog->prolog;
    Arena *arena = prolog->context.arena;
    GroundLiteral literal = {.location = prolog->location = read.location};
    Term goal = without_negations(prolog, read.term, &literal.is_negative);
    if (!prolog_is_callable(prolog, goal) || prolog_variable_count(prolog, goal))
        prolog_refuse(prolog, "only a query in the program may have variables",
                      "expected a ground atom, such as 'edge(1,b)'");
    literal.atom = prolog_exported(arena, prolog, goal);
    vector_reserve(arena, &problog->goals, (size_t)problog->goals.count + 1);
    if (keyset_add(arena, &problog->asked, &literal.atom, 1) == problog->goals.count)
        vector_push(arena, &problog->goals, goal);
    return literal;
}

GroundLiteral problog_read_literal(Problog *problog, const ParseContext *context, const char *label,
                                   const char *text)
{
    problog->prolog.context = *context;
    const Source *source =
        source_add_text(context->sources, context->diagnostics, label, text, strlen(text));
    if (!source)
        task_fail(arena_task(context->arena), FAILURE_INPUT);
    return literal_of_goal(problog, prolog_read_goal(&problog->prolog, source));
}

GroundLiterals problog_read_literals(Arena *arena, Problog *problog, const ParseContext *context,
                                     const Source *source)
{
    problog->prolog.context = *context;
    SourceClauses goals = {0};
    prolog_read_goals(arena, &problog->prolog, source, &goals);
    GroundLiterals literals = {0};
    VECTOR_EACH (const SourceClause, goal, &goals) {
        GroundLiteral literal = literal_of_goal(problog, *goal);
        vector_push(arena, &literals, literal);
    }
    return literals;
}

/* A literal from before the language was chosen is in clingo's spelling, and is its own goal. */
static Term goal_of(const Problog *problog, Term atom)
{
    uint32_t index = keyset_find(&problog->asked, &atom, 1);
    return index == KEY_ABSENT ? atom : problog->goals.items[index];
}

/* Goals that test unbound variables can disagree about an instance that they share. The first says
 * what the atom means, so that no query changes what is given. */
static bool is_first_report(Translating *translating, Term atom)
{
    uint32_t known = keyset_count(&translating->reported);
    return keyset_add(translating->scratch, &translating->reported, &atom, 1) == known;
}

/* Appends a literal for each answer to the goal, and for a ground goal one even if it has none. */
static void instances_of(Translating *translating, Term goal, bool is_negative,
                         GroundLiterals *literals)
{
    Prolog *prolog = translating->prolog;
    Location location = prolog->location;
    goal = without_negations(prolog, goal, &is_negative);
    Span answers = tabling_solve(translating->tabling, goal);
    prolog->location = location;
    if (!answers.count && !prolog_variable_count(prolog, goal)) {
        Term atom = prolog_exported(translating->scratch, prolog, goal);
        keyset_add(translating->scratch, &translating->reported, &atom, 1);
        vector_push(translating->arena, literals, (GroundLiteral){atom, is_negative, location});
    }
    VECTOR_EACH (const uint32_t, answer, &answers) {
        Term term = translating->proofs.answers.items[*answer].term;
        if (prolog_variable_count(prolog, term))
            prolog_refuse(prolog,
                          "give the variable a value here, or a domain in the clause that answers",
                          "the answer '%s' to this goal still has a variable",
                          prolog_text(translating->scratch, prolog, term));
        Term atom = prolog_exported(translating->scratch, prolog, term);
        if (is_first_report(translating, atom))
            vector_push(translating->scratch, &translating->roots,
                        (ProofRoot){*answer, atom, location});
        vector_push(translating->arena, literals, (GroundLiteral){atom, is_negative, location});
    }
}

/* The instances of a predicate such as query/1, each with a clause that derives it. */
static SourceClauses declarations(Translating *translating, const char *name, uint32_t arity)
{
    Prolog *prolog = translating->prolog;
    Term goal = prolog_named(prolog, name, arity,
                             (Term[]){prolog_variable(prolog, 0), prolog_variable(prolog, 1)});
    SourceClauses found = {0};
    if (!database_defines(translating->database, goal))
        return found;
    Span answers = tabling_solve(translating->tabling, goal);
    VECTOR_EACH (const uint32_t, index, &answers) {
        const TableAnswer *answer = &translating->proofs.answers.items[*index];
        vector_push(translating->scratch, &found, (SourceClause){answer->term, answer->location});
    }
    return found;
}

static void take_evidence(Translating *translating, uint32_t arity)
{
    Prolog *prolog = translating->prolog;
    SourceClauses evidence = declarations(translating, "evidence", arity);
    GroundLiterals forbidden = {0};
    VECTOR_EACH (const SourceClause, given, &evidence) {
        prolog->location = given->location;
        Term value = arity == 2 ? prolog_argument(prolog, given->term, 1)
                                : prolog_make(prolog, FUNCTOR_TRUE, NULL);
        bool is_true = prolog_is(prolog, value, FUNCTOR_TRUE);
        if (is_true || prolog_is_named(prolog, value, "false", 0))
            instances_of(translating, prolog_argument(prolog, given->term, 0), is_true, &forbidden);
        else if (!prolog_is_named(prolog, value, "none", 0))
            prolog_refuse(prolog, NULL, "evidence is true or false, not '%s'",
                          prolog_text(translating->scratch, prolog, value));
        if (!translating->result.evidence.start)
            translating->result.evidence = given->location;
    }
    VECTOR_EACH (const GroundLiteral, literal, &forbidden)
        ground_tree_forbid(translating->arena, prolog->context.terms, *literal,
                           &translating->result.tree);
}

static void translate(void *argument)
{
    Translating *translating = argument;
    Prolog *prolog = translating->prolog;
    translating->database =
        database_new(translating->scratch, prolog, &translating->problog->clauses);
    translating->tabling =
        tabling_new(translating->scratch, prolog, translating->database, &translating->proofs);
    take_evidence(translating, 1);
    take_evidence(translating, 2);
    GroundLiterals unasked = {0};
    VECTOR_EACH (const GroundLiteral, literal, translating->wanted) {
        prolog->location = literal->location;
        instances_of(translating, goal_of(translating->problog, literal->atom), false, &unasked);
    }
    SourceClauses queries = declarations(translating, "query", 1);
    VECTOR_EACH (const SourceClause, query, &queries) {
        prolog->location = query->location;
        instances_of(translating, prolog_argument(prolog, query->term, 0), false,
                     &translating->result.queries);
    }
    ground_tree_of_proofs(translating->arena, prolog, translating->database, &translating->proofs,
                          &translating->roots, &translating->result.tree);
}

ProblogTranslation problog_translate(Arena *arena, Problog *problog, const ParseContext *context,
                                     const GroundLiterals *wanted)
{
    Prolog *prolog = &problog->prolog;
    prolog->context = *context;
    prolog->stack.count = 0;
    Translating translating = {arena, arena_child(arena), problog, prolog, .wanted = wanted};
    vector_append(arena, &translating.result.tree.inclusions, problog->files.items,
                  problog->files.count);
    Failure failure = task_guard(arena_task(arena), translate, &translating);
    arena_free(translating.scratch);
    if (failure == FAILURE_TIME || failure == FAILURE_MEMORY) {
        diagnostics_report(context->diagnostics, SEVERITY_ERROR, prolog->location,
                           "grounding ran out of %s while it was solving this",
                           failure == FAILURE_TIME ? "time" : "memory");
        diagnostics_help(
            context->diagnostics,
            "if it is recursive, check that something bounds its calls and its answers");
    }
    if (failure)
        task_fail(arena_task(arena), failure);
    return translating.result;
}

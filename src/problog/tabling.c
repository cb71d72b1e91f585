/* The unit of work is a resolvent: the rest of a clause that is being solved for some table. They
 * wait on a stack of their own, so that a long proof needs no deep recursion. */
#include "problog/tabling.h"

#include "problog/builtins.h"
#include "problog/text/print.h"

typedef struct {
    uint32_t table;
    Term head, goals; /* which share their variables */
    uint32_t body;
    Term choice;
    Location clause, goal; /* the place of the goal that it took up last */
} Resolvent;

/* A resolvent that waits for the answers to a goal, which is no longer among its own. */
typedef struct {
    Resolvent rest;
    Term goal;
    uint32_t table;
    uint32_t descent; /* of a negation: the last search for one to settle that met it */
} Consumer;

typedef struct {
    Indices answers;
    VECTOR(Consumer) consumers;
    Indices callees;
    Indices negations; /* those of its resolvents that wait, or once did */
    uint32_t visit;
    bool is_complete;
} GoalTable;

struct Tabling {
    Arena *arena;
    Prolog *prolog;
    Database *database;
    Proofs *proofs;
    KeySet goals, answers;
    VECTOR(GoalTable) tables; /* by goal */
    VECTOR(Resolvent) agenda;
    VECTOR(Consumer) negations; /* one that is settled has no goal */
    Indices waiting;            /* negations, of which the last is taken first */
    Indices solutions, visited;
    uint32_t visit, descent;
};

Tabling *tabling_new(Arena *arena, Prolog *prolog, Database *database, Proofs *proofs)
{
    Tabling *tabling = NEW(arena, Tabling);
    *tabling = (Tabling){.arena = arena, .prolog = prolog, .database = database, .proofs = proofs};
    vector_push(arena, &proofs->links, (BodyLink){0});
    return tabling;
}

/* Under the prolog's bindings. */
static void go_on(Tabling *tabling, Resolvent resolvent)
{
    resolvent.head = prolog_instantiate(tabling->prolog, (Shifted){resolvent.head, 0});
    resolvent.goals = prolog_instantiate(tabling->prolog, (Shifted){resolvent.goals, 0});
    vector_push(tabling->arena, &tabling->agenda, resolvent);
}

static void rest_on(Tabling *tabling, Resolvent *resolvent, AnswerLiteral literal)
{
    vector_push(tabling->arena, &tabling->proofs->links, (BodyLink){literal, resolvent->body});
    resolvent->body = tabling->proofs->links.count - 1;
}

static void consume(Tabling *tabling, const Consumer *consumer, uint32_t index)
{
    Prolog *prolog = tabling->prolog;
    Resolvent rest = consumer->rest;
    TableAnswer answer = tabling->proofs->answers.items[index];
    uint32_t offset = MAX(prolog_variable_count_of_both(prolog, rest.head, rest.goals),
                          prolog_variable_count(prolog, consumer->goal));
    prolog_unify(prolog, (Shifted){consumer->goal, 0}, (Shifted){answer.term, offset});
    tabling->proofs->depends_on_calls |= prolog_variable_count(prolog, answer.term) > 0;
    if (!answer.is_certain)
        rest_on(tabling, &rest, 2 * index);
    go_on(tabling, rest);
}

static void derive(Tabling *tabling, const Resolvent *resolvent)
{
    Proofs *proofs = tabling->proofs;
    GoalTable *table = &tabling->tables.items[resolvent->table];
    uint32_t index = keyset_add(tabling->arena, &tabling->answers,
                                (uint32_t[]){resolvent->table, resolvent->head}, 2);
    bool is_new = index == proofs->answers.count;
    if (is_new)
        vector_push(tabling->arena, &proofs->answers,
                    (TableAnswer){resolvent->head, false, resolvent->clause});
    TableAnswer *answer = &proofs->answers.items[index];
    if (!answer->is_certain)
        vector_push(
            tabling->arena, &proofs->derivations,
            (AnswerDerivation){index, resolvent->body, resolvent->choice, resolvent->clause});
    answer->is_certain |= !resolvent->body && !resolvent->choice;
    if (!is_new)
        return;
    vector_push(tabling->arena, &table->answers, index);
    VECTOR_EACH (const Consumer, consumer, &table->consumers)
        consume(tabling, consumer, index);
}

static void resolve_with_clauses(Tabling *tabling, uint32_t table, Term goal)
{
    Prolog *prolog = tabling->prolog;
    database_check_defined(tabling->database, goal);
    Span candidates = database_candidates(tabling->database, goal);
    for (uint32_t position = candidates.count; position--;) {
        const PrologClause *clause = database_clause(tabling->database, candidates.items[position]);
        Shifted call = {goal, prolog_variable_count_of_both(prolog, clause->head, clause->goals)};
        if (prolog_unify(prolog, (Shifted){clause->head, 0}, call))
            go_on(tabling, (Resolvent){table, clause->head, clause->goals, 0, TERM_NONE,
                                       clause->location, clause->location});
    }
}

static void resolve_with_body(Tabling *tabling, uint32_t table, Term goal, Term body)
{
    Prolog *prolog = tabling->prolog;
    Term goals = prolog_cons(prolog, body, prolog_make(prolog, FUNCTOR_NIL, NULL));
    vector_push(tabling->arena, &tabling->agenda,
                (Resolvent){table, goal, goals, 0, TERM_NONE, prolog->location, prolog->location});
}

static bool is_call(const Prolog *prolog, Term goal)
{
    return term_arity(prolog->context.terms, goal) &&
           strcmp(prolog_name(prolog, goal), "call") == 0;
}

/* Whether `step` deals with it, rather than a table. */
static bool is_solved_in_place(const Tabling *tabling, Term goal)
{
    const Prolog *prolog = tabling->prolog;
    if (!prolog_is_callable(prolog, goal))
        return true;
    return !database_defines(tabling->database, goal) &&
           (prolog_is(prolog, goal, FUNCTOR_AT) || prolog_is(prolog, goal, FUNCTOR_AND) ||
            prolog_is(prolog, goal, FUNCTOR_NOT) || is_call(prolog, goal) ||
            builtin_of(prolog, goal));
}

/* A disjunction gets a table too, so that several in one body do not multiply. */
static void open_table(Tabling *tabling, uint32_t table, Term goal)
{
    Prolog *prolog = tabling->prolog;
    if (is_solved_in_place(tabling, goal)) {
        resolve_with_body(tabling, table, goal, goal);
    } else if (prolog_is(prolog, goal, FUNCTOR_OR)) {
        resolve_with_body(tabling, table, goal, prolog_argument(prolog, goal, 1));
        resolve_with_body(tabling, table, goal, prolog_argument(prolog, goal, 0));
    } else if (database_is_contested(tabling->database, goal) &&
               !prolog_is(prolog, goal, FUNCTOR_FOR) && !prolog_is(prolog, goal, FUNCTOR_AGAINST)) {
        Term against =
            prolog_make(prolog, FUNCTOR_NOT, &(Term){prolog_make(prolog, FUNCTOR_AGAINST, &goal)});
        resolve_with_body(tabling, table, goal,
                          prolog_make(prolog, FUNCTOR_AND,
                                      (Term[]){prolog_make(prolog, FUNCTOR_FOR, &goal), against}));
    } else {
        resolve_with_clauses(tabling, table, goal);
    }
}

static Term without_place(Prolog *prolog, Term goal)
{
    if (!prolog_is(prolog, goal, FUNCTOR_AT))
        return goal;
    prolog->location = (Location){prolog_index(prolog, goal, 1), prolog_index(prolog, goal, 2)};
    return prolog_argument(prolog, goal, 0);
}

static uint32_t table_for(Tabling *tabling, Term goal)
{
    prolog_unbind(tabling->prolog);
    goal = prolog_instantiate(tabling->prolog, (Shifted){without_place(tabling->prolog, goal), 0});
    uint32_t table = keyset_add(tabling->arena, &tabling->goals, &goal, 1);
    if (table == tabling->tables.count) {
        vector_resize(tabling->arena, &tabling->tables, table + 1);
        open_table(tabling, table, goal);
    }
    return table;
}

static void call(Tabling *tabling, const Resolvent *rest, Term goal)
{
    Consumer consumer = {*rest, goal, table_for(tabling, goal), 0};
    GoalTable *table = &tabling->tables.items[consumer.table];
    if (!table->is_complete) {
        vector_push(tabling->arena, &table->consumers, consumer);
        vector_push(tabling->arena, &tabling->tables.items[rest->table].callees, consumer.table);
    }
    VECTOR_EACH (const uint32_t, answer, &table->answers)
        consume(tabling, &consumer, *answer);
}

/* Notes if the goal, which is sensitive to that, shares a variable with the head. */
static void note_unbound(Tabling *tabling, const Resolvent *rest, Term goal)
{
    Prolog *prolog = tabling->prolog;
    prolog_unbind(prolog);
    uint32_t own = prolog_variable_count(prolog, prolog_instantiate(prolog, (Shifted){goal, 0}));
    prolog_instantiate(prolog, (Shifted){rest->head, 0});
    tabling->proofs->depends_on_calls |=
        prolog->renumbered < own + prolog_variable_count(prolog, rest->head);
}

static void suspend_negation(Tabling *tabling, const Resolvent *rest, Term goal)
{
    note_unbound(tabling, rest, goal);
    Consumer negation = {*rest, goal, table_for(tabling, goal), 0};
    vector_push(tabling->arena, &tabling->waiting, tabling->negations.count);
    vector_push(tabling->arena, &tabling->tables.items[rest->table].negations,
                tabling->negations.count);
    vector_push(tabling->arena, &tabling->negations, negation);
}

static void solve_builtin(Tabling *tabling, const Resolvent *rest, Term goal)
{
    const Builtin *builtin = builtin_of(tabling->prolog, goal);
    if (builtin_is_extralogical(builtin))
        note_unbound(tabling, rest, goal);
    tabling->solutions.count = 0;
    builtin_solve(tabling->arena, tabling->prolog, builtin, goal, &tabling->solutions);
    while (tabling->solutions.count)
        if (prolog_unify(tabling->prolog, (Shifted){goal, 0},
                         (Shifted){vector_pop(&tabling->solutions), 0}))
            go_on(tabling, *rest);
}

/* The goal of call/N, with its further arguments. */
static Term called_goal(Prolog *prolog, Term call)
{
    TermTable *terms = prolog->context.terms;
    Term goal = prolog_argument(prolog, call, 0);
    if (!prolog_is_callable(prolog, goal))
        return goal;
    uint32_t base = prolog->stack.count;
    vector_append(prolog->context.arena, &prolog->stack, term_arguments(terms, goal),
                  term_arity(terms, goal));
    vector_append(prolog->context.arena, &prolog->stack, term_arguments(terms, call) + 1,
                  term_arity(terms, call) - 1);
    return prolog_pop_function(prolog, signature_parts(terms, term_signature(terms, goal)).name,
                               base);
}

/* Takes up the resolvent's first goal. */
static void step(Tabling *tabling, Resolvent rest)
{
    Prolog *prolog = tabling->prolog;
    prolog->location = rest.goal;
    Term goal = without_place(prolog, prolog_argument(prolog, rest.goals, 0));
    rest.goals = prolog_argument(prolog, rest.goals, 1);
    rest.goal = prolog->location;
    if (!prolog_is_callable(prolog, goal))
        prolog_refuse(prolog, NULL, "'%s' is no goal that can be solved",
                      prolog_text(tabling->arena, prolog, goal));

    if (prolog_is(prolog, goal, FUNCTOR_CHOICE)) {
        prolog->location = rest.clause;
        if (prolog_variable_count(prolog, goal))
            prolog_refuse(prolog,
                          "each needs a value from the caller or from a goal that is not negated",
                          "a variable of this weighted clause has no value when it is used");
        rest.choice = goal;
    } else if (!is_solved_in_place(tabling, goal)) {
        call(tabling, &rest, goal);
        return;
    } else if (prolog_is(prolog, goal, FUNCTOR_NOT)) {
        suspend_negation(tabling, &rest, prolog_argument(prolog, goal, 0));
        return;
    } else if (prolog_is(prolog, goal, FUNCTOR_AND)) {
        rest.goals = prolog_cons(prolog, prolog_argument(prolog, goal, 1), rest.goals);
        rest.goals = prolog_cons(prolog, prolog_argument(prolog, goal, 0), rest.goals);
    } else if (is_call(prolog, goal)) {
        rest.goals = prolog_cons(prolog, called_goal(prolog, goal), rest.goals);
    } else {
        solve_builtin(tabling, &rest, goal);
        return;
    }
    vector_push(tabling->arena, &tabling->agenda, rest);
}

static void work_off_agenda(Tabling *tabling)
{
    while (tabling->agenda.count) {
        Resolvent resolvent = vector_pop(&tabling->agenda);
        task_spend(arena_task(tabling->arena), 32);
        if (prolog_is(tabling->prolog, resolvent.goals, FUNCTOR_NIL))
            derive(tabling, &resolvent);
        else
            step(tabling, resolvent);
    }
}

/* With nothing on the agenda, only a waiting negation can add to a table. Returns one on which this
 * table depends, or else marks all that it depends on as complete and returns KEY_ABSENT. */
static uint32_t try_to_complete(Tabling *tabling, uint32_t root)
{
    Indices *visited = &tabling->visited;
    visited->count = 0;
    vector_push(tabling->arena, visited, root);
    tabling->visit++;
    for (uint32_t next = 0; next < visited->count; next++) {
        GoalTable *table = &tabling->tables.items[visited->items[next]];
        if (table->is_complete || table->visit == tabling->visit)
            continue;
        table->visit = tabling->visit;
        for (; table->negations.count; table->negations.count--)
            if (tabling->negations.items[vector_last(&table->negations)].goal)
                return vector_last(&table->negations);
        task_spend(arena_task(tabling->arena), table->callees.count + 1);
        vector_append(tabling->arena, visited, table->callees.items, table->callees.count);
    }
    VECTOR_EACH (const uint32_t, table, visited)
        tabling->tables.items[*table].is_complete = true;
    return KEY_ABSENT;
}

static void settle_negation(Tabling *tabling, Consumer *negation)
{
    negation->goal = TERM_NONE;
    VECTOR_EACH (const uint32_t, answer, &tabling->tables.items[negation->table].answers) {
        if (tabling->proofs->answers.items[*answer].is_certain)
            return;
        tabling->proofs->depends_on_calls |=
            prolog_variable_count(tabling->prolog, tabling->proofs->answers.items[*answer].term) >
            0;
        rest_on(tabling, &negation->rest, 2 * *answer + 1);
    }
    vector_push(tabling->arena, &tabling->agenda, negation->rest);
}

/* Goes from the last waiting negation to one that it waits for, until one can be settled. */
static void take_up_negation(Tabling *tabling)
{
    uint32_t next = vector_pop(&tabling->waiting);
    for (tabling->descent++; tabling->negations.items[next].goal;) {
        Consumer *negation = &tabling->negations.items[next];
        tabling->prolog->location = negation->rest.goal;
        if (negation->descent == tabling->descent)
            prolog_refuse(tabling->prolog,
                          "ProbLog gives such a program no meaning; without --problog, its answer "
                          "sets can be counted",
                          "this negation is part of a cycle");
        negation->descent = tabling->descent;
        uint32_t obstacle = try_to_complete(tabling, negation->table);
        if (obstacle == KEY_ABSENT) {
            settle_negation(tabling, negation);
            return;
        }
        vector_push(tabling->arena, &tabling->waiting, next);
        next = obstacle;
    }
}

Span tabling_solve(Tabling *tabling, Term goal)
{
    uint32_t table = table_for(tabling, goal);
    for (work_off_agenda(tabling); tabling->waiting.count; work_off_agenda(tabling))
        take_up_negation(tabling);
    const Indices *answers = &tabling->tables.items[table].answers;
    return (Span){answers->items, answers->count};
}

#include "problog/text/read.h"

#include "base/keyset.h"
#include "problog/text/decimals.h"
#include "problog/text/lexer.h"
#include "problog/text/operators.h"

#include <float.h>

enum { DEEPEST_BRACKETS = 1000 };

typedef struct {
    Prolog *prolog;
    Arena *scratch;
    const Source *source;
    SourceClauses *clauses;
    ProblogToken token;
    const char *consumed; /* the end of the token before */
    uint32_t depth;

    /* Of the clause at hand. Each `_` has a key of its own. */
    KeySet variables;
    KeySet terms;
    VECTOR(Location) places; /* by term: where it first stands */
} ClauseReader;

static Term read_term(ClauseReader *reader, uint32_t priority);

static Location between(const ClauseReader *reader, const char *start, const char *end)
{
    const Source *source = reader->source;
    return (Location){source->start + (uint32_t)(start - source->text),
                      source->start + (uint32_t)(end - source->text)};
}

static size_t token_size(const ClauseReader *reader)
{
    return (size_t)(reader->token.end - reader->token.start);
}

static void advance(ClauseReader *reader)
{
    task_spend(arena_task(reader->scratch), 8);
    reader->consumed = reader->token.end;
    reader->token = problog_token(reader->consumed);
    reader->prolog->location = between(reader, reader->token.start, reader->token.end);
}

static bool is_at(const ClauseReader *reader, char punctuation)
{
    return reader->token.kind == PROBLOG_PUNCTUATION && *reader->token.start == punctuation;
}

static bool accept(ClauseReader *reader, char punctuation)
{
    if (!is_at(reader, punctuation))
        return false;
    advance(reader);
    return true;
}

static _Noreturn void expected(ClauseReader *reader, const char *what, const char *help)
{
    ProblogToken token = reader->token;
    if (token.kind == PROBLOG_UNCLOSED)
        prolog_refuse(reader->prolog, NULL, "this %s is never closed",
                      *token.start == '/' ? "comment" : "quotation");
    if (token.kind == PROBLOG_END_OF_TEXT ||
        memchr(reader->consumed, '\n', (size_t)(token.start - reader->consumed))) {
        reader->prolog->location = between(reader, reader->consumed, reader->consumed);
        prolog_refuse(reader->prolog, help, "expected %s here", what);
    }
    if (token.kind == PROBLOG_STRAY && strchr("{}#", *token.start))
        help = "choices and directives are clingo's language, which is read without --problog";
    prolog_refuse(reader->prolog, help, "expected %s, but found '%.*s'", what,
                  (int)MIN(token_size(reader), 60), token.start);
}

static void expect(ClauseReader *reader, char punctuation)
{
    if (!accept(reader, punctuation))
        expected(reader, (char[]){'\'', punctuation, '\'', 0}, NULL);
}

/* A backslash that starts no known escape stands for itself. */
static Name unquoted(ClauseReader *reader)
{
    Text text = {0};
    vector_reserve(reader->scratch, &text, token_size(reader));
    char quote = *reader->token.start;
    for (const char *next = reader->token.start + 1; next < reader->token.end - 1; next++) {
        bool is_escape = *next == '\\' && strchr("nt\\'\"", next[1]);
        char byte = *(is_escape || *next == quote ? ++next : next);
        if (is_escape && (byte == 'n' || byte == 't'))
            byte = byte == 'n' ? '\n' : '\t';
        if (byte == '\1')
            prolog_refuse(reader->prolog, NULL, "this quotation holds a control character");
        text.items[text.count++] = byte;
    }
    Name name = name_intern(reader->prolog->context.terms, text.items, text.count);
    vector_release(reader->scratch, &text);
    return name;
}

static Term read_number(ClauseReader *reader, bool is_negative)
{
    Prolog *prolog = reader->prolog;
    ProblogToken token = reader->token;
    Term number;
    if (token.kind == PROBLOG_DECIMAL) {
        double value = decimal_read(reader->scratch, token.start, token.end);
        if (value > DBL_MAX)
            prolog_refuse(prolog, NULL, "this number is too large");
        number = prolog_decimal(prolog, is_negative ? -value : value);
    } else {
        bool is_hexadecimal = token_size(reader) > 2 && token.start[1] == 'x';
        int64_t value = 0;
        for (const char *digit = token.start + (is_hexadecimal ? 2 : 0); digit < token.end; digit++)
            if (__builtin_mul_overflow(value, is_hexadecimal ? 16 : 10, &value) ||
                __builtin_add_overflow(
                    value, text_is_digit(*digit) ? *digit - '0' : (*digit | 32) - 'a' + 10, &value))
                prolog_refuse(prolog, NULL, "this number does not fit in 64 bits");
        number = term_integer(prolog->context.terms, is_negative ? -value : value);
    }
    advance(reader);
    return number;
}

static bool is_weight_mark(ProblogToken token)
{
    return token.kind == PROBLOG_NAME && strncmp(token.start, "::", 2) == 0;
}

/* The _ of t(_):: is no variable of the clause. */
static Term read_variable(ClauseReader *reader)
{
    bool is_anonymous = token_size(reader) == 1 && *reader->token.start == '_';
    ProblogToken next = is_anonymous ? problog_token(reader->token.end) : reader->token;
    if (*next.start == ')' && is_weight_mark(problog_token(next.end))) {
        advance(reader);
        return prolog_make(reader->prolog, FUNCTOR_NIL, NULL);
    }
    uint32_t key[] = {
        name_intern(reader->prolog->context.terms, reader->token.start, token_size(reader)),
        is_anonymous ? keyset_count(&reader->variables) : 0};
    advance(reader);
    return prolog_variable(reader->prolog, keyset_add(reader->scratch, &reader->variables, key, 2));
}

static void push(ClauseReader *reader, Term term)
{
    vector_push(reader->prolog->context.arena, &reader->prolog->stack, term);
}

/* arguments = term(999) { "," term(999) }, onto the stack */
static void read_arguments(ClauseReader *reader)
{
    do
        push(reader, read_term(reader, PRIORITY_ARGUMENT));
    while (accept(reader, ','));
}

/* After "[". */
static Term read_list(ClauseReader *reader)
{
    Prolog *prolog = reader->prolog;
    uint32_t base = prolog->stack.count;
    if (!is_at(reader, ']'))
        read_arguments(reader);
    Term list = accept(reader, '|') ? read_term(reader, PRIORITY_ARGUMENT)
                                    : prolog_make(prolog, FUNCTOR_NIL, NULL);
    expect(reader, ']');
    while (prolog->stack.count > base)
        list = prolog_cons(prolog, vector_pop(&prolog->stack), list);
    return list;
}

static const PrologOperator *operator_here(const ClauseReader *reader, uint32_t arity)
{
    bool may_be = reader->token.kind == PROBLOG_NAME || is_at(reader, ',');
    return may_be ? prolog_operator(reader->token.start, token_size(reader), arity) : NULL;
}

static Name name_of(ClauseReader *reader, const PrologOperator *operation)
{
    const char *name = operation->meaning ? operation->meaning : operation->spelling;
    return name_intern(reader->prolog->context.terms, name, strlen(name));
}

static bool is_at_number(const ClauseReader *reader)
{
    return reader->token.kind == PROBLOG_INTEGER || reader->token.kind == PROBLOG_DECIMAL;
}

static bool is_at_operand(const ClauseReader *reader)
{
    if (reader->token.kind == PROBLOG_PUNCTUATION)
        return is_at(reader, '(') || is_at(reader, '[');
    return operator_here(reader, 1) || !operator_here(reader, 2) || *reader->token.end == '(';
}

/* name [ "(" arguments ")" ], or a prefix operator and its operand */
static Term read_named(ClauseReader *reader, uint32_t priority)
{
    Prolog *prolog = reader->prolog;
    const PrologOperator *prefix = operator_here(reader, 1);
    bool is_minus = *reader->token.start == '-';
    Name name = reader->token.kind == PROBLOG_QUOTED
                    ? unquoted(reader)
                    : name_intern(prolog->context.terms, reader->token.start, token_size(reader));
    uint32_t base = prolog->stack.count;
    advance(reader);
    bool is_adjacent = reader->token.start == reader->consumed;
    if (prefix && is_minus && is_adjacent && is_at_number(reader))
        return read_number(reader, true);
    if (prefix && is_at_operand(reader) &&
        !(prefix->priority < PRIORITY_ARGUMENT / 2 && is_adjacent && is_at(reader, '('))) {
        push(reader, read_term(reader, MIN(prefix->priority, priority)));
        name = name_of(reader, prefix);
    } else if (accept(reader, '(')) {
        read_arguments(reader);
        expect(reader, ')');
    }
    return prolog_pop_function(prolog, name, base);
}

static Term read_primary(ClauseReader *reader, uint32_t priority)
{
    if (is_at_number(reader))
        return read_number(reader, false);
    if (reader->token.kind == PROBLOG_VARIABLE)
        return read_variable(reader);
    if (reader->token.kind == PROBLOG_NAME || reader->token.kind == PROBLOG_QUOTED)
        return read_named(reader, priority);
    if (reader->token.kind == PROBLOG_STRING) {
        Name content = unquoted(reader);
        advance(reader);
        return term_string(reader->prolog->context.terms, content);
    }
    if (accept(reader, '['))
        return read_list(reader);
    if (!accept(reader, '('))
        expected(reader, "a term", NULL);
    Term term = read_term(reader, PRIORITY_CLAUSE);
    expect(reader, ')');
    return term;
}

static Term placed(ClauseReader *reader, Term term, const char *start)
{
    if (keyset_add(reader->scratch, &reader->terms, &term, 1) == reader->places.count)
        vector_push(reader->scratch, &reader->places, between(reader, start, reader->consumed));
    return term;
}

/* A chain of one operator that groups to the right is gathered first, since it may be long. */
static Term read_operation(ClauseReader *reader, Term left, const PrologOperator *operation)
{
    Prolog *prolog = reader->prolog;
    uint32_t base = prolog->stack.count;
    push(reader, left);
    do {
        advance(reader);
        push(reader, read_term(reader, operation->priority - 1));
    } while (operation->associativity == OPERATOR_RIGHT && operator_here(reader, 2) &&
             operator_here(reader, 2)->priority == operation->priority);
    while (prolog->stack.count > base + 1)
        push(reader,
             prolog_pop_function(prolog, name_of(reader, operation), prolog->stack.count - 2));
    return vector_pop(&prolog->stack);
}

static bool is_learned_weight(const ClauseReader *reader, Term term)
{
    return is_weight_mark(reader->token) && prolog_is_callable(reader->prolog, term) &&
           strcmp(prolog_name(reader->prolog, term), "t") == 0;
}

/* After the t(...) that starts there. A fit needs its place, and that of its head. */
static Term read_learned_head(ClauseReader *reader, Term weight, const char *start)
{
    Prolog *prolog = reader->prolog;
    TermTable *terms = prolog->context.terms;
    Location own = prolog->location = between(reader, start, reader->consumed);
    if (term_arity(terms, weight) != 1 || prolog_variable_count(prolog, weight))
        prolog_refuse(prolog, "all instances share it; for a weight of its own, give one a clause",
                      "a weight to learn is t(_), or t of a number");
    advance(reader);
    const char *head_start = reader->token.start;
    Term head = read_term(reader, prolog_operator("::", 2, 2)->priority - 1);
    Location place = between(reader, head_start, reader->consumed);
    Term learned[] = {prolog_argument(prolog, weight, 0), term_integer(terms, own.start),
                      term_integer(terms, own.end), term_integer(terms, place.start),
                      term_integer(terms, place.end)};
    return prolog_make(prolog, FUNCTOR_WEIGHT,
                       (Term[]){prolog_make(prolog, FUNCTOR_LEARNED, learned), head});
}

static Term read_term(ClauseReader *reader, uint32_t priority)
{
    if (++reader->depth > DEEPEST_BRACKETS)
        prolog_refuse(reader->prolog, NULL, "this term is nested too deeply");
    const char *start = reader->token.start;
    Term term = placed(reader, read_primary(reader, priority), start);
    for (const PrologOperator *next;
         (next = operator_here(reader, 2)) && next->priority <= priority;) {
        term = is_learned_weight(reader, term) ? read_learned_head(reader, term, start)
                                               : read_operation(reader, term, next);
        placed(reader, term, start);
        if (next->associativity == OPERATOR_NEITHER && operator_here(reader, 2) &&
            operator_here(reader, 2)->priority == next->priority)
            prolog_refuse(reader->prolog, "use brackets, or a comma",
                          "these operators cannot be chained");
    }
    reader->depth--;
    return term;
}

static bool is_connective(const Prolog *prolog, Term term)
{
    return prolog_is(prolog, term, FUNCTOR_AND) || prolog_is(prolog, term, FUNCTOR_OR);
}

static Term with_places(ClauseReader *reader, Term body)
{
    Prolog *prolog = reader->prolog;
    TermTable *terms = prolog->context.terms;
    uint32_t base = prolog->stack.count;
    for (; is_connective(prolog, body); body = prolog_argument(prolog, body, 1))
        push(reader, body);
    uint32_t known = keyset_find(&reader->terms, &body, 1);
    Location place = known == KEY_ABSENT ? prolog->location : reader->places.items[known];
    if (prolog_is(prolog, body, FUNCTOR_NOT))
        body = prolog_make(prolog, FUNCTOR_NOT,
                           &(Term){with_places(reader, prolog_argument(prolog, body, 0))});
    body = prolog_make(
        prolog, FUNCTOR_AT,
        (Term[]){body, term_integer(terms, place.start), term_integer(terms, place.end)});
    while (prolog->stack.count > base) {
        Term link = vector_pop(&prolog->stack);
        body =
            prolog_function(prolog, term_signature(terms, link),
                            (Term[]){with_places(reader, prolog_argument(prolog, link, 0)), body});
    }
    return body;
}

static void read_clause(void *argument)
{
    ClauseReader *reader = argument;
    Prolog *prolog = reader->prolog;
    const char *start = reader->token.start;
    keyset_clear(&reader->variables);
    keyset_clear(&reader->terms);
    reader->places.count = reader->depth = prolog->stack.count = 0;
    Term term = read_term(reader, PRIORITY_CLAUSE);
    if (!is_at(reader, '.'))
        expected(reader, "an operator or '.'",
                 "a clause ends in a full stop, and its goals are parted by commas");
    Location location = prolog->location = between(reader, start, reader->token.end);
    if (prolog_is(prolog, term, FUNCTOR_IF)) {
        Term body = with_places(reader, prolog_argument(prolog, term, 1));
        term = prolog_make(prolog, FUNCTOR_IF, (Term[]){prolog_argument(prolog, term, 0), body});
    }
    vector_push(prolog->context.arena, reader->clauses, (SourceClause){term, location});
    advance(reader);
}

/* Nothing after an unclosed comment can be trusted. */
static void skip_clause(ClauseReader *reader)
{
    while (reader->token.kind != PROBLOG_END_OF_TEXT && !accept(reader, '.')) {
        if (reader->token.kind == PROBLOG_UNCLOSED)
            reader->token.end = reader->source->text + reader->source->length;
        advance(reader);
    }
}

void prolog_read(Prolog *prolog, const Source *source, SourceClauses *clauses)
{
    Arena *scratch = arena_child(prolog->context.arena);
    Task *task = arena_task(scratch);
    ClauseReader reader = {prolog, scratch, source, clauses, .token = {.end = source->text}};
    Failure outcome = FAILURE_NONE;
    for (advance(&reader); reader.token.kind != PROBLOG_END_OF_TEXT && outcome <= FAILURE_INPUT;) {
        Failure failure = task_guard(task, read_clause, &reader);
        outcome = failure ? failure : outcome;
        if (failure == FAILURE_INPUT)
            skip_clause(&reader);
    }
    arena_free(scratch);
    if (outcome)
        task_fail(task, outcome);
}

static SourceClause read_goal(ClauseReader *reader)
{
    const char *start = reader->token.start;
    Term term = read_term(reader, PRIORITY_ARGUMENT);
    SourceClause goal = {term, between(reader, start, reader->consumed)};
    accept(reader, '.');
    return goal;
}

void prolog_read_goals(Arena *arena, Prolog *prolog, const Source *source, SourceClauses *goals)
{
    ClauseReader reader = {prolog, arena, source, .token = {.end = source->text}};
    for (advance(&reader); reader.token.kind != PROBLOG_END_OF_TEXT; accept(&reader, ',')) {
        SourceClause goal = read_goal(&reader);
        vector_push(arena, goals, goal);
    }
}

SourceClause prolog_read_goal(Prolog *prolog, const Source *source)
{
    Arena *scratch = arena_child(prolog->context.arena);
    ClauseReader reader = {prolog, scratch, source, .token = {.end = source->text}};
    advance(&reader);
    SourceClause goal = read_goal(&reader);
    if (reader.token.kind != PROBLOG_END_OF_TEXT)
        expected(&reader, "just one literal", NULL);
    arena_free(scratch);
    return goal;
}

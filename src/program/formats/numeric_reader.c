#include "program/formats/numeric_reader.h"

#include "base/text/encoding.h"
#include "program/formats/aspif_codes.h"
#include "syntax/parse.h"

#include <inttypes.h>

NumericReader numeric_start(Arena *arena, TermTable *terms, Diagnostics *diagnostics,
                            const Source *source, const char *format, const char *ending)
{
    Program *program = program_new(arena);
    return (NumericReader){
        arena_child(arena), terms, diagnostics, source, format, ending, source->text,
        .program = program};
}

/* ---- Tokens ---- */

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static Location token_location(const NumericReader *reader)
{
    uint32_t start = reader->source->start + (uint32_t)(reader->token - reader->source->text);
    return (Location){start, start + (uint32_t)strcspn(reader->token, " \t\n")};
}

void numeric_refuse(const NumericReader *reader, const char *message, const char *help)
{
    diagnostics_report(reader->diagnostics, SEVERITY_ERROR, token_location(reader), "%s", message);
    if (help)
        diagnostics_help(reader->diagnostics, "%s", help);
    task_fail(arena_task(reader->scratch), FAILURE_INPUT);
}

void numeric_expected(const NumericReader *reader, const char *what)
{
    Arena *arena = reader->scratch;
    if (*reader->token == '\0')
        numeric_refuse(reader,
                       arena_printf(arena, "truncated %s: expected %s", reader->format, what),
                       arena_printf(arena, "%s ends with %s; did the program that wrote it fail?",
                                    reader->format, reader->ending));
    numeric_refuse(reader, arena_printf(arena, "malformed %s: expected %s", reader->format, what),
                   NULL);
}

static void begin_token(NumericReader *reader)
{
    while (is_blank(*reader->next))
        reader->next++;
    reader->token = reader->next;
}

bool numeric_accept(NumericReader *reader, const char *word)
{
    begin_token(reader);
    bool is_next = strncmp(reader->next, word, strlen(word)) == 0;
    reader->next += is_next ? strlen(word) : 0;
    return is_next;
}

void numeric_end_line(NumericReader *reader)
{
    if (!numeric_accept(reader, "\n") && *reader->next)
        numeric_expected(reader, "the end of the line");
}

bool numeric_is_at_end(NumericReader *reader)
{
    reader->token = reader->next += strspn(reader->next, " \t\n");
    return *reader->next == '\0';
}

int64_t numeric_integer(NumericReader *reader, int64_t least, int64_t most, const char *what)
{
    task_spend(arena_task(reader->scratch), 4);
    begin_token(reader);
    const char *next = reader->next + (*reader->next == '-');
    if (!text_is_digit(*next))
        numeric_expected(reader, what);
    int64_t value = 0;
    bool overflows = false;
    for (; text_is_digit(*next) && !overflows; next++)
        overflows = __builtin_mul_overflow(value, 10, &value) ||
                    __builtin_add_overflow(value, *next - '0', &value);
    if (!overflows && *next && *next != '\n' && !is_blank(*next))
        numeric_expected(reader, what);
    if (!overflows && *reader->next == '-')
        value = -value;
    if (overflows || value < least || value > most)
        numeric_expected(reader, arena_printf(reader->scratch, "%s from %" PRId64 " to %" PRId64,
                                              what, least, most));
    reader->next = next;
    return value;
}

uint32_t numeric_count(NumericReader *reader, const char *what)
{
    return (uint32_t)numeric_integer(reader, 0, INT32_MAX, what);
}

/* ---- Rules ---- */

/* A table serves the numbers that a file of this length could use densely, and hashing the rest. */
Atom numeric_atom_of(NumericReader *reader, uint32_t number)
{
    Atoms *table = &reader->by_small_number;
    if (number > reader->source->length / 4) {
        table = &reader->by_large_number;
        number = keyset_add(reader->scratch, &reader->large_numbers, &(uint32_t){number}, 1);
    }
    if (number >= table->count)
        vector_resize(reader->scratch, table, number + 1);
    if (!table->items[number])
        table->items[number] = program_add_atom(reader->program, TERM_NONE);
    return table->items[number];
}

Atom numeric_atom(NumericReader *reader)
{
    return numeric_atom_of(reader, (uint32_t)numeric_integer(reader, 1, INT32_MAX, "an atom"));
}

Weight numeric_bound(NumericReader *reader)
{
    return numeric_integer(reader, -WEIGHT_LIMIT, WEIGHT_LIMIT, "a bound");
}

void numeric_head(NumericReader *reader, uint32_t count)
{
    reader->head.count = reader->body.count = reader->weights.count = 0;
    for (; count; count--) {
        Atom atom = numeric_atom(reader);
        vector_push(reader->scratch, &reader->head, atom);
    }
}

Weight numeric_weight(NumericReader *reader, bool may_be_negative, Weight *magnitude)
{
    Weight weight =
        numeric_integer(reader, may_be_negative ? -WEIGHT_LIMIT : 0, WEIGHT_LIMIT, "a weight");
    *magnitude += weight < 0 ? -weight : weight;
    if (*magnitude > WEIGHT_LIMIT)
        numeric_refuse(reader, "the weights add up to 2^62 or more", NULL);
    return weight;
}

static void drop_weightless(NumericReader *reader)
{
    uint32_t kept = 0;
    vector_reserve(reader->scratch, &reader->weights, 1); /* null would mean a plain body */
    for (uint32_t position = 0; position < reader->body.count; position++) {
        reader->body.items[kept] = reader->body.items[position];
        reader->weights.items[kept] = reader->weights.items[position];
        kept += reader->weights.items[kept] > 0;
    }
    reader->body.count = kept;
}

void numeric_add_rule(NumericReader *reader, HeadKind kind, const Weight *bound)
{
    if (bound)
        drop_weightless(reader);
    Rule rule = {kind,
                 reader->head.count,
                 reader->body.count,
                 .head = reader->head.items,
                 reader->body.items,
                 bound ? reader->weights.items : NULL,
                 bound ? *bound : 0};
    if (kind == HEAD_DISJUNCTION && rule.head_count == 1 && rule.body_count == 0 && !bound)
        reader->program->flags.items[rule.head[0]] |= ATOM_FACT;
    else
        program_add_rule(reader->program, &rule);
}

/* ---- Names ---- */

Atom numeric_condition(NumericReader *reader)
{
    Program *program = reader->program;
    const Literals *body = &reader->body;
    if (body->count == 1 && !literal_is_negative(body->items[0]) &&
        program->symbols.items[literal_atom(body->items[0])] == TERM_NONE)
        return literal_atom(body->items[0]);

    Atom atom = program_add_atom(program, TERM_NONE);
    if (body->count == 0)
        program->flags.items[atom] |= ATOM_FACT;
    else
        program_add_normal_rule(program, atom, body->items, body->count, 0);
    return atom;
}

static bool is_spelled_like_an_atom(const TermTable *terms, Term term)
{
    return term_kind(terms, term) == TERM_KIND_FUNCTION &&
           signature_parts(terms, term_signature(terms, term)).name != NAME_EMPTY;
}

/* clasp prints no empty name. */
void numeric_show(NumericReader *reader, const char *name, uint32_t length)
{
    if (!length)
        return;
    Program *program = reader->program;
    TermTable *terms = reader->terms;
    Text *text = &reader->name;
    text->count = 0;
    text_add_bytes(reader->scratch, text, name, length);
    encoding_make_utf8(reader->scratch, text);
    Term term = parse_ground_term(reader->scratch, terms, text->items, text->count);
    bool is_bare = term == TERM_NONE;
    if (is_bare)
        term = term_string(terms, name_intern(terms, text->items, text->count));

    Atom condition = numeric_condition(reader);
    vector_resize(reader->scratch, &reader->names_an_atom, term_index_limit(terms));
    if (is_spelled_like_an_atom(terms, term) && !reader->names_an_atom.items[term_index(term)]) {
        reader->names_an_atom.items[term_index(term)] = true;
        program->symbols.items[condition] = term;
        program->flags.items[condition] |= ATOM_SHOWN;
    } else {
        vector_push(program->arena, &program->shown_terms,
                    (ShownTerm){term, literal_positive(condition), is_bare});
    }
}

/* ---- The end ---- */

/* An atom's last value counts, unless it has a rule or was released. */
static void define_externals(NumericReader *reader)
{
    Program *program = reader->program;
    bool *is_settled = NEW_ARRAY(reader->scratch, bool, program_atom_count(program));
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        for (uint32_t i = 0; i < rule.head_count; i++)
            is_settled[rule.head[i]] = true;
    }
    VECTOR_EACH (const External, external, &reader->externals)
        is_settled[external->atom] |= external->value == ASPIF_RELEASED;
    while (reader->externals.count) {
        External external = vector_pop(&reader->externals);
        if (!is_settled[external.atom] && external.value == ASPIF_TRUE)
            program->flags.items[external.atom] |= ATOM_FACT;
        if (!is_settled[external.atom] && external.value == ASPIF_FREE)
            program_add_rule(program,
                             &(Rule){HEAD_CHOICE, .head_count = 1, .head = &external.atom});
        is_settled[external.atom] = true;
    }
}

void numeric_finish(NumericReader *reader)
{
    if (!numeric_is_at_end(reader))
        numeric_expected(reader, arena_printf(reader->scratch, "nothing after %s", reader->ending));
    define_externals(reader);
}

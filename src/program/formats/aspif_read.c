/* First the scanning of numbers, then one function for each kind of statement, with its shape above
 * it, and last what has to wait for the end of the input.
 *
 * No number in the input sets the size of an allocation: atoms are renumbered as they appear, and
 * lists grow as their items are read. */
#include "program/formats/aspif.h"

#include "base/keyset.h"
#include "program/acyclic.h"
#include "program/formats/aspif_codes.h"
#include "syntax/parse.h"

#include <inttypes.h>

/* The bound of program.h on a sum of weights. */
#define WEIGHT_LIMIT (((Weight)1 << 62) - 1)

typedef struct {
    Atom atom;
    uint32_t value;
} External;

typedef struct {
    Arena *scratch;
    TermTable *terms;
    Diagnostics *diagnostics;
    const Source *source;
    const char *next, *token; /* the second is where the last token began */
    Program *program;

    Atoms by_small_number;
    KeySet large_numbers;
    Atoms by_large_number;
    VECTOR(bool) names_an_atom; /* by term_index */

    Atoms head;
    Literals body;
    VECTOR(Weight) weights;
    Weight cost_magnitude;

    VECTOR(External) externals;
    Literals assumptions;
    ConditionalEdges edges;
} AspifReader;

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static Location token_location(const AspifReader *reader)
{
    uint32_t start = reader->source->start + (uint32_t)(reader->token - reader->source->text);
    return (Location){start, start + (uint32_t)strcspn(reader->token, " \t\n")};
}

static _Noreturn void refuse(const AspifReader *reader, const char *message, const char *help)
{
    diagnostics_report(reader->diagnostics, SEVERITY_ERROR, token_location(reader), "%s", message);
    if (help)
        diagnostics_help(reader->diagnostics, "%s", help);
    task_fail(arena_task(reader->scratch), FAILURE_INPUT);
}

static _Noreturn void expected(const AspifReader *reader, const char *what)
{
    if (*reader->token == '\0')
        refuse(reader, arena_printf(reader->scratch, "truncated aspif: expected %s", what),
               "aspif ends with a line that holds 0; did the program that wrote it fail?");
    refuse(reader, arena_printf(reader->scratch, "malformed aspif: expected %s", what), NULL);
}

static void begin_token(AspifReader *reader)
{
    while (is_blank(*reader->next))
        reader->next++;
    reader->token = reader->next;
}

static int64_t read_number(AspifReader *reader, int64_t least, int64_t most, const char *what)
{
    task_spend(arena_task(reader->scratch), 4);
    begin_token(reader);
    const char *next = reader->next + (*reader->next == '-');
    if (!text_is_digit(*next))
        expected(reader, what);
    int64_t value = 0;
    bool overflows = false;
    for (; text_is_digit(*next) && !overflows; next++)
        overflows = __builtin_mul_overflow(value, 10, &value) ||
                    __builtin_add_overflow(value, *next - '0', &value);
    if (!overflows && *next && *next != '\n' && !is_blank(*next))
        expected(reader, what);
    if (!overflows && *reader->next == '-')
        value = -value;
    if (overflows || value < least || value > most)
        expected(reader, arena_printf(reader->scratch, "%s from %" PRId64 " to %" PRId64, what,
                                      least, most));
    reader->next = next;
    return value;
}

static uint32_t read_count(AspifReader *reader, const char *what)
{
    return (uint32_t)read_number(reader, 0, INT32_MAX, what);
}

static void end_line(AspifReader *reader)
{
    begin_token(reader);
    if (*reader->next && *reader->next != '\n')
        expected(reader, "the end of the line");
    reader->next += *reader->next == '\n';
}

/* A table serves the numbers that a file of this length could use densely, and hashing the rest. */
static Atom atom_numbered(AspifReader *reader, uint32_t number)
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

static Atom read_atom(AspifReader *reader)
{
    return atom_numbered(reader, (uint32_t)read_number(reader, 1, INT32_MAX, "an atom"));
}

static Literal read_literal(AspifReader *reader)
{
    int64_t number = read_number(reader, -INT32_MAX, INT32_MAX, "a literal");
    if (number == 0)
        expected(reader, "a literal, which is never 0");
    Atom atom = atom_numbered(reader, (uint32_t)(number < 0 ? -number : number));
    return number < 0 ? literal_negative(atom) : literal_positive(atom);
}

/* n literal... */
static void read_literals(AspifReader *reader, Literals *literals)
{
    for (uint32_t left = read_count(reader, "a number of literals"); left; left--) {
        Literal literal = read_literal(reader);
        vector_push(reader->scratch, literals, literal);
    }
}

static Weight read_weight(AspifReader *reader, Weight least, Weight *magnitude)
{
    Weight weight = read_number(reader, least, WEIGHT_LIMIT, "a weight");
    *magnitude += weight < 0 ? -weight : weight;
    if (*magnitude > WEIGHT_LIMIT)
        refuse(reader, "the weights add up to 2^62 or more", NULL);
    return weight;
}

/* bound n (literal weight)... */
static void read_weight_body(AspifReader *reader, Rule *rule)
{
    rule->bound = read_number(reader, -WEIGHT_LIMIT, WEIGHT_LIMIT, "a bound");
    Weight total = 0;
    reader->weights.count = 0;
    vector_reserve(reader->scratch, &reader->weights, 1);
    for (uint32_t left = read_count(reader, "a number of literals"); left; left--) {
        Literal literal = read_literal(reader);
        Weight weight = read_weight(reader, 0, &total);
        if (weight > 0) {
            vector_push(reader->scratch, &reader->body, literal);
            vector_push(reader->scratch, &reader->weights, weight);
        }
    }
    rule->weights = reader->weights.items;
}

/* 1 head-kind n atom... body-kind body */
static void read_rule(AspifReader *reader)
{
    bool is_choice = read_number(reader, 0, ASPIF_CHOICE, "a kind of head") == ASPIF_CHOICE;
    Rule rule = {.kind = is_choice ? HEAD_CHOICE : HEAD_DISJUNCTION};
    reader->head.count = reader->body.count = 0;
    for (uint32_t left = read_count(reader, "a number of atoms"); left; left--) {
        Atom atom = read_atom(reader);
        vector_push(reader->scratch, &reader->head, atom);
    }
    if (read_number(reader, 0, ASPIF_WEIGHT_BODY, "a kind of body") == ASPIF_WEIGHT_BODY)
        read_weight_body(reader, &rule);
    else
        read_literals(reader, &reader->body);

    rule.head = reader->head.items;
    rule.head_count = reader->head.count;
    rule.body = reader->body.items;
    rule.body_count = reader->body.count;
    if (!is_choice && rule.head_count == 1 && rule.body_count == 0 && !rule.weights)
        reader->program->flags.items[rule.head[0]] |= ATOM_FACT;
    else
        program_add_rule(reader->program, &rule);
}

/* 2 priority n (literal weight)... */
static void read_minimize(AspifReader *reader)
{
    Program *program = reader->program;
    int64_t priority = read_number(reader, -INT64_MAX, INT64_MAX, "a priority");
    uint32_t count = read_count(reader, "a number of literals");
    if (count == 0)
        vector_push(program->arena, &program->costs, (Cost){LITERAL_FALSE, 0, priority});
    for (; count; count--) {
        Literal literal = read_literal(reader);
        Weight weight = read_weight(reader, -WEIGHT_LIMIT, &reader->cost_magnitude);
        vector_push(program->arena, &program->costs, (Cost){literal, weight, priority});
    }
}

/* 3 n atom... */
static void read_project(AspifReader *reader)
{
    reader->program->has_projection = true;
    for (uint32_t left = read_count(reader, "a number of atoms"); left; left--) {
        Atom atom = read_atom(reader);
        reader->program->flags.items[atom] |= ATOM_PROJECTED;
    }
}

/* n literal...   The atom holds when they all do, and has no symbol yet. */
static Atom read_condition(AspifReader *reader)
{
    Program *program = reader->program;
    Literals *body = &reader->body;
    body->count = 0;
    read_literals(reader, body);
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

/* length bytes   What is not the text of a term is kept as a string. */
static Term read_term(AspifReader *reader)
{
    uint32_t length = read_count(reader, "the length of a name");
    const char *text = reader->next + (*reader->next == ' ');
    if (text == reader->next || strnlen(text, length) < length) {
        reader->token = text == reader->next ? text : text + strlen(text);
        expected(reader, arena_printf(reader->scratch, "a name of %u bytes", length));
    }
    reader->token = reader->next = text + length;
    if (!is_blank(*reader->next))
        expected(reader, arena_printf(reader->scratch, "a space after a name of %u bytes", length));
    Term term = parse_ground_term(reader->scratch, reader->terms, text, length);
    return term ? term : term_string(reader->terms, name_intern(reader->terms, text, length));
}

static bool is_spelled_like_an_atom(const TermTable *terms, Term term)
{
    return term_kind(terms, term) == TERM_KIND_FUNCTION &&
           signature_parts(terms, term_signature(terms, term)).name != NAME_EMPTY;
}

/* 4 name condition */
static void read_output(AspifReader *reader)
{
    Program *program = reader->program;
    Term term = read_term(reader);
    Atom condition = read_condition(reader);
    vector_resize(reader->scratch, &reader->names_an_atom, term_index_limit(reader->terms));
    if (is_spelled_like_an_atom(reader->terms, term) &&
        !reader->names_an_atom.items[term_index(term)]) {
        reader->names_an_atom.items[term_index(term)] = true;
        program->symbols.items[condition] = term;
        program->flags.items[condition] |= ATOM_SHOWN;
    } else {
        vector_push(program->arena, &program->shown_terms,
                    (ShownTerm){term, literal_positive(condition)});
    }
}

/* 5 atom value */
static void read_external(AspifReader *reader)
{
    External external = {.atom = read_atom(reader)};
    external.value = (uint32_t)read_number(reader, 0, ASPIF_RELEASED, "a truth value");
    vector_push(reader->scratch, &reader->externals, external);
}

/* 7 modifier atom bias priority n literal... */
static void skip_heuristic(AspifReader *reader)
{
    read_number(reader, 0, ASPIF_LAST_HEURISTIC_MODIFIER, "a heuristic modifier");
    read_atom(reader);
    read_number(reader, INT32_MIN, INT32_MAX, "a bias");
    read_count(reader, "a priority");
    reader->body.count = 0;
    read_literals(reader, &reader->body);
}

/* 8 from to condition */
static void read_edge(AspifReader *reader)
{
    ConditionalEdge edge = {.from = read_count(reader, "a vertex")};
    edge.to = read_count(reader, "a vertex");
    edge.present = read_condition(reader);
    vector_push(reader->scratch, &reader->edges, edge);
}

/* Returns false at the end of a step. */
static bool read_statement(AspifReader *reader)
{
    int64_t kind = read_number(reader, 0, ASPIF_COMMENT, "a kind of statement");
    switch (kind) {
    case ASPIF_RULE:
        read_rule(reader);
        break;
    case ASPIF_MINIMIZE:
        read_minimize(reader);
        break;
    case ASPIF_PROJECT:
        read_project(reader);
        break;
    case ASPIF_OUTPUT:
        read_output(reader);
        break;
    case ASPIF_EXTERNAL:
        read_external(reader);
        break;
    case ASPIF_ASSUME:
        read_literals(reader, &reader->assumptions);
        break;
    case ASPIF_HEURISTIC:
        skip_heuristic(reader);
        break;
    case ASPIF_EDGE:
        read_edge(reader);
        break;
    case ASPIF_THEORY:
        refuse(reader, "theory atoms are not supported",
               "their meaning lies in a solver such as clingcon or clingo-dl, not in the program");
    case ASPIF_COMMENT:
        reader->next += strcspn(reader->next, "\n");
        break;
    default:
        break;
    }
    end_line(reader);
    return kind != ASPIF_END;
}

/* asp major minor revision [incremental]   Returns whether there may be several steps. */
static bool read_header(AspifReader *reader)
{
    static const char TAG[] = "incremental";
    reader->next += strlen("asp");
    if (read_count(reader, "a version") != 1)
        refuse(reader, "only version 1 of aspif is supported", NULL);
    read_count(reader, "a minor version");
    read_count(reader, "a revision");
    begin_token(reader);
    bool is_incremental = strncmp(reader->next, TAG, strlen(TAG)) == 0;
    reader->next += is_incremental ? strlen(TAG) : 0;
    end_line(reader);
    return is_incremental;
}

static bool is_at_end(AspifReader *reader)
{
    reader->token = reader->next += strspn(reader->next, " \t\n");
    return *reader->next == '\0';
}

/* An atom's last value counts, unless it has a rule or was released. */
static void define_externals(AspifReader *reader)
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

bool aspif_recognise(const Source *source)
{
    return strncmp(source->text, "asp ", strlen("asp ")) == 0 &&
           text_is_digit(source->text[strlen("asp ")]);
}

Program *aspif_read(Arena *arena, TermTable *terms, Diagnostics *diagnostics, const Source *source)
{
    Program *program = program_new(arena);
    AspifReader reader = {arena_child(arena), terms, diagnostics, source, source->text,
                          .program = program};
    bool is_incremental = read_header(&reader);
    do {
        reader.assumptions.count = 0;
        while (read_statement(&reader))
            continue;
    } while (!is_at_end(&reader) && is_incremental);
    if (!is_at_end(&reader))
        expected(&reader, "nothing after the final 0");

    define_externals(&reader);
    VECTOR_EACH (const Literal, assumption, &reader.assumptions)
        program_add_normal_rule(program, 0, &(Literal){literal_complement(*assumption)}, 1, 0);
    acyclic_require(program, &reader.edges);
    arena_free(reader.scratch);
    return program;
}

/* One function for each kind of statement, with its shape above it. */
#include "program/formats/aspif.h"

#include "base/text/encoding.h"
#include "program/acyclic.h"
#include "program/formats/aspif_codes.h"
#include "program/formats/numeric_reader.h"

typedef struct {
    NumericReader numbers;
    bool keeps_heuristics;
    Literals assumptions;
    ConditionalEdges edges;
} AspifReader;

static Literal read_literal(NumericReader *reader)
{
    int64_t number = numeric_integer(reader, -INT32_MAX, INT32_MAX, "a literal");
    if (number == 0)
        numeric_expected(reader, "a literal, which is never 0");
    Atom atom = numeric_atom_of(reader, (uint32_t)(number < 0 ? -number : number));
    return number < 0 ? literal_negative(atom) : literal_positive(atom);
}

/* n literal... */
static void read_body(NumericReader *reader)
{
    reader->body.count = 0;
    for (uint32_t left = numeric_count(reader, "a number of literals"); left; left--) {
        Literal literal = read_literal(reader);
        vector_push(reader->scratch, &reader->body, literal);
    }
}

/* n (literal weight)... */
static void read_weight_body(NumericReader *reader)
{
    Weight total = 0;
    for (uint32_t left = numeric_count(reader, "a number of literals"); left; left--) {
        Literal literal = read_literal(reader);
        Weight weight = numeric_weight(reader, false, &total);
        vector_push(reader->scratch, &reader->body, literal);
        vector_push(reader->scratch, &reader->weights, weight);
    }
}

/* 1 head-kind n atom... body-kind [bound] body */
static void read_rule(NumericReader *reader)
{
    bool is_choice = numeric_integer(reader, 0, ASPIF_CHOICE, "a kind of head") == ASPIF_CHOICE;
    numeric_head(reader, numeric_count(reader, "a number of atoms"));
    bool is_sum = numeric_integer(reader, 0, ASPIF_WEIGHT_BODY, "a kind of body");
    Weight bound = is_sum ? numeric_bound(reader) : 0;
    (is_sum ? read_weight_body : read_body)(reader);
    numeric_add_rule(reader, is_choice ? HEAD_CHOICE : HEAD_DISJUNCTION, is_sum ? &bound : NULL);
}

/* 2 priority n (literal weight)... */
static void read_minimize(NumericReader *reader)
{
    Program *program = reader->program;
    int64_t priority = numeric_integer(reader, -INT64_MAX, INT64_MAX, "a priority");
    uint32_t count = numeric_count(reader, "a number of literals");
    if (count == 0)
        vector_push(program->arena, &program->costs, (Cost){LITERAL_FALSE, 0, priority});
    for (; count; count--) {
        Literal literal = read_literal(reader);
        Weight weight = numeric_weight(reader, true, &reader->cost_magnitude);
        vector_push(program->arena, &program->costs, (Cost){literal, weight, priority});
    }
}

/* 3 n atom... */
static void read_project(NumericReader *reader)
{
    reader->program->has_projection = true;
    numeric_head(reader, numeric_count(reader, "a number of atoms"));
    VECTOR_EACH (const Atom, atom, &reader->head)
        reader->program->flags.items[*atom] |= ATOM_PROJECTED;
}

/* 4 length bytes n literal... */
static void read_output(NumericReader *reader)
{
    uint32_t length = numeric_count(reader, "the length of a name");
    const char *name = reader->next + (*reader->next == ' ');
    if (name == reader->next || strnlen(name, length) < length) {
        reader->token = name == reader->next ? name : name + strlen(name);
        numeric_expected(reader, arena_printf(reader->scratch, "a name of %u bytes", length));
    }
    reader->token = reader->next = name + length;
    if (*reader->next != ' ' && *reader->next != '\t')
        numeric_expected(reader,
                         arena_printf(reader->scratch, "a space after a name of %u bytes", length));
    read_body(reader);
    numeric_show(reader, name, length);
}

/* 5 atom value */
static void read_external(NumericReader *reader)
{
    External external = {.atom = numeric_atom(reader)};
    external.value = (uint32_t)numeric_integer(reader, 0, ASPIF_RELEASED, "a truth value");
    vector_push(reader->scratch, &reader->externals, external);
}

/* 7 modifier atom bias priority n literal... */
static void read_heuristic(NumericReader *reader, bool is_kept)
{
    Heuristic heuristic = {0};
    heuristic.modifier =
        (Modifier)numeric_integer(reader, 0, MODIFIER_FALSE, "a heuristic modifier");
    heuristic.atom = numeric_atom(reader);
    heuristic.bias = numeric_integer(reader, INT32_MIN, INT32_MAX, "a bias");
    heuristic.priority = numeric_count(reader, "a priority");
    read_body(reader);
    if (!is_kept)
        return;
    heuristic.condition =
        reader->body.count ? literal_positive(numeric_condition(reader)) : LITERAL_TRUE;
    vector_push(reader->program->arena, &reader->program->heuristics, heuristic);
}

/* 8 from to n literal... */
static void read_edge(NumericReader *reader, ConditionalEdges *edges)
{
    ConditionalEdge edge = {.from = numeric_count(reader, "a vertex")};
    edge.to = numeric_count(reader, "a vertex");
    read_body(reader);
    edge.present = numeric_condition(reader);
    vector_push(reader->scratch, edges, edge);
}

/* Returns false at the end of a step. */
static bool read_statement(AspifReader *aspif)
{
    NumericReader *reader = &aspif->numbers;
    int64_t kind = numeric_integer(reader, 0, ASPIF_COMMENT, "a kind of statement");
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
        read_body(reader);
        vector_append(reader->scratch, &aspif->assumptions, reader->body.items, reader->body.count);
        break;
    case ASPIF_HEURISTIC:
        read_heuristic(reader, aspif->keeps_heuristics);
        break;
    case ASPIF_EDGE:
        read_edge(reader, &aspif->edges);
        break;
    case ASPIF_THEORY:
        numeric_refuse(
            reader, "theory atoms are not supported",
            "their meaning lies in a solver such as clingcon or clingo-dl, not in the program");
    case ASPIF_COMMENT:
        reader->next += strcspn(reader->next, "\n");
        break;
    default:
        break;
    }
    numeric_end_line(reader);
    return kind != ASPIF_END;
}

/* asp major minor revision [incremental]   Returns whether there may be several steps. */
static bool read_header(NumericReader *reader)
{
    numeric_accept(reader, "asp");
    if (numeric_count(reader, "a version") != 1)
        numeric_refuse(reader, "only version 1 of aspif is supported", NULL);
    numeric_count(reader, "a minor version");
    numeric_count(reader, "a revision");
    bool is_incremental = numeric_accept(reader, "incremental");
    numeric_end_line(reader);
    return is_incremental;
}

bool aspif_recognise(const Source *source)
{
    return encoding_is_aspif(source->text, source->length);
}

Program *aspif_read(Arena *arena, TermTable *terms, Diagnostics *diagnostics, const Source *source,
                    bool keeps_heuristics)
{
    AspifReader aspif = {
        numeric_start(arena, terms, diagnostics, source, "aspif", "a line that holds 0"),
        .keeps_heuristics = keeps_heuristics};
    NumericReader *reader = &aspif.numbers;
    bool is_incremental = read_header(reader);
    do {
        aspif.assumptions.count = 0;
        while (read_statement(&aspif))
            continue;
    } while (is_incremental && !numeric_is_at_end(reader));

    numeric_finish(reader);
    Program *program = reader->program;
    VECTOR_EACH (const Literal, assumption, &aspif.assumptions)
        program_add_normal_rule(program, 0, &(Literal){literal_complement(*assumption)}, 1, 0);
    acyclic_require(program, &aspif.edges);
    arena_free(reader->scratch);
    return program;
}

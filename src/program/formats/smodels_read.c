/* One function for each kind of line, with its shape above it. A body is written as
 *
 *     literals negatives [bound] negative-atom... positive-atom... [weight...]
 *
 * clasp lets numbers run on over the ends of lines. Here a rule has one line, so that a wrong count
 * is reported where it stands and swallows no other rule. */
#include "program/formats/smodels.h"

#include "program/formats/aspif_codes.h"
#include "program/formats/numeric_reader.h"

enum {
    SMODELS_END = 0,
    SMODELS_BASIC = 1,
    SMODELS_CARDINALITY = 2,
    SMODELS_CHOICE = 3,
    SMODELS_WEIGHT = 5,
    SMODELS_MINIMIZE = 6,
    SMODELS_DISJUNCTION = 8,
    SMODELS_ASSIGN = 91,
    SMODELS_RELEASE = 92,
};

/* The bound is read if there is a place for it. */
static void read_body(NumericReader *reader, Weight *bound)
{
    uint32_t count = numeric_count(reader, "a number of literals");
    int64_t negatives = numeric_integer(reader, 0, count, "a number of negative literals");
    if (bound)
        *bound = numeric_bound(reader);
    for (uint32_t position = 0; position < count; position++) {
        Atom atom = numeric_atom(reader);
        vector_push(reader->scratch, &reader->body,
                    position < negatives ? literal_negative(atom) : literal_positive(atom));
    }
}

/* 1 atom body      3 n atom... body      8 n atom... body */
static void read_plain_rule(NumericReader *reader, int64_t kind)
{
    numeric_head(reader, kind == SMODELS_BASIC ? 1 : numeric_count(reader, "a number of atoms"));
    read_body(reader, NULL);
    numeric_add_rule(reader, kind == SMODELS_CHOICE ? HEAD_CHOICE : HEAD_DISJUNCTION, NULL);
}

/* 2 atom body-with-bound      5 atom bound body-with-weights */
static void read_sum_rule(NumericReader *reader, bool has_weights)
{
    numeric_head(reader, 1);
    Weight bound = has_weights ? numeric_bound(reader) : 0, total = 0;
    read_body(reader, has_weights ? NULL : &bound);
    for (uint32_t position = 0; position < reader->body.count; position++) {
        Weight weight = has_weights ? numeric_weight(reader, false, &total) : 1;
        vector_push(reader->scratch, &reader->weights, weight);
    }
    numeric_add_rule(reader, HEAD_DISJUNCTION, &bound);
}

/* 6 0 body-with-weights   Each has a higher priority than the one before. */
static void read_minimize(NumericReader *reader)
{
    Program *program = reader->program;
    int64_t priority = program->costs.count ? vector_last(&program->costs).priority + 1 : 0;
    numeric_bound(reader);
    reader->body.count = 0;
    read_body(reader, NULL);
    if (!reader->body.count)
        vector_push(program->arena, &program->costs, (Cost){LITERAL_FALSE, 0, priority});
    VECTOR_EACH (const Literal, literal, &reader->body) {
        Weight weight = numeric_weight(reader, true, &reader->cost_magnitude);
        vector_push(program->arena, &program->costs, (Cost){*literal, weight, priority});
    }
}

/* 91 atom value      92 atom */
static void read_external(NumericReader *reader, bool has_value)
{
    static const uint32_t VALUES[] = {ASPIF_FALSE, ASPIF_TRUE, ASPIF_FREE};
    External external = {numeric_atom(reader), ASPIF_RELEASED};
    if (has_value)
        external.value = VALUES[numeric_integer(reader, 0, 2, "a truth value")];
    vector_push(reader->scratch, &reader->externals, external);
}

/* The number that starts the next line which is not empty. A 0 ends a section, and its line. */
static uint32_t read_lead(NumericReader *reader, const char *what)
{
    numeric_is_at_end(reader);
    uint32_t number = numeric_count(reader, what);
    if (number == SMODELS_END)
        numeric_end_line(reader);
    return number;
}

static void read_rules(NumericReader *reader)
{
    for (uint32_t kind; (kind = read_lead(reader, "a kind of rule")); numeric_end_line(reader)) {
        if (kind == SMODELS_BASIC || kind == SMODELS_CHOICE || kind == SMODELS_DISJUNCTION)
            read_plain_rule(reader, kind);
        else if (kind == SMODELS_CARDINALITY || kind == SMODELS_WEIGHT)
            read_sum_rule(reader, kind == SMODELS_WEIGHT);
        else if (kind == SMODELS_MINIMIZE)
            read_minimize(reader);
        else if (kind == SMODELS_ASSIGN || kind == SMODELS_RELEASE)
            read_external(reader, kind == SMODELS_ASSIGN);
        else
            numeric_expected(reader, "a kind of rule: 1, 2, 3, 5, 6, 8, 91 or 92");
    }
}

/* atom name   The name is the rest of the line. */
static void read_names(NumericReader *reader)
{
    for (uint32_t number; (number = read_lead(reader, "an atom with its name, or 0"));) {
        Literal literal = literal_positive(numeric_atom_of(reader, number));
        reader->body.count = 0;
        vector_push(reader->scratch, &reader->body, literal);
        if (numeric_accept(reader, "\n") || !*reader->next)
            numeric_expected(reader, "a name");
        const char *name = reader->next;
        reader->next += strcspn(name, "\n");
        const char *end = reader->next;
        while (end[-1] == ' ' || end[-1] == '\t')
            end--;
        numeric_show(reader, name, (uint32_t)(end - name));
    }
}

/* heading atom... 0   Returns false if the heading is not next. */
static bool read_atom_list(NumericReader *reader, const char *heading)
{
    reader->head.count = 0;
    if (numeric_is_at_end(reader) || !numeric_accept(reader, heading))
        return false;
    for (uint32_t number; (number = read_lead(reader, "an atom, or 0"));) {
        Atom atom = numeric_atom_of(reader, number);
        vector_push(reader->scratch, &reader->head, atom);
    }
    return true;
}

/* B+ atom... 0      B- atom... 0 */
static void read_compute_statement(NumericReader *reader, const char *heading, bool must_hold)
{
    if (!read_atom_list(reader, heading))
        numeric_expected(reader, heading);
    VECTOR_EACH (const Atom, atom, &reader->head) {
        Literal forbidden = must_hold ? literal_negative(*atom) : literal_positive(*atom);
        program_add_normal_rule(reader->program, 0, &forbidden, 1, 0);
    }
}

bool smodels_recognise(const Source *source)
{
    const char *first = source->text + strspn(source->text, " \t\n");
    const char *gap = first + strspn(first, "0123456789");
    const char *second = gap + strspn(gap, " \t\n");
    return gap != first && text_is_digit(*second);
}

Program *smodels_read(Arena *arena, TermTable *terms, Diagnostics *diagnostics,
                      const Source *source)
{
    NumericReader reader = numeric_start(arena, terms, diagnostics, source, "smodels input",
                                         "a number of answer sets");
    read_rules(&reader);
    read_names(&reader);
    read_compute_statement(&reader, "B+", true);
    read_compute_statement(&reader, "B-", false);
    read_atom_list(&reader, "E");
    VECTOR_EACH (const Atom, atom, &reader.head)
        vector_push(reader.scratch, &reader.externals, (External){*atom, ASPIF_FREE});
    numeric_is_at_end(&reader);
    numeric_count(&reader, "a number of answer sets");
    numeric_finish(&reader);
    arena_free(reader.scratch);
    return reader.program;
}

/* Facts come first, then rules, then directives. The elements of a sum and the weak constraints are
 * sets of tuples in the input language, so each gets its position as a second term. */
#include "program/formats/text_form.h"

#include <inttypes.h>

enum { SOME_SHOWN = 1, SOME_HIDDEN = 2 };

typedef struct {
    SinkBuffer buffer;
    const Program *program;
    const TermTable *terms;
    const char *auxiliary_name;
    bool is_terse;
} TextWriter;

static void add(TextWriter *writer, const char *string)
{
    text_add(writer->buffer.arena, &writer->buffer.text, string);
}

/* A mark with the spaces that help a reader. */
static void add_mark(TextWriter *writer, const char *mark)
{
    for (; *mark; mark++)
        if (*mark != ' ' || !writer->is_terse)
            vector_push(writer->buffer.arena, &writer->buffer.text, *mark);
}

static void add_term(TextWriter *writer, Term term)
{
    term_print(writer->buffer.arena, &writer->buffer.text, writer->terms, term);
}

static void end_statement(TextWriter *writer)
{
    add(writer, ".");
    sink_end_line(&writer->buffer);
}

static void add_atom(TextWriter *writer, Atom atom)
{
    Term symbol = writer->program->symbols.items[atom];
    if (symbol != TERM_NONE)
        add_term(writer, symbol);
    else
        text_printf(writer->buffer.arena, &writer->buffer.text, "%s(%u)", writer->auxiliary_name,
                    atom);
}

static void add_literal(TextWriter *writer, Literal literal)
{
    if (literal_atom(literal) == 0) {
        add(writer, literal == LITERAL_TRUE ? "#true" : "#false");
        return;
    }
    add(writer, literal_is_negative(literal) ? "not " : "");
    add_atom(writer, literal_atom(literal));
}

static void add_body(TextWriter *writer, const Rule *rule)
{
    SinkBuffer *buffer = &writer->buffer;
    add_mark(writer, rule->weights ? "#sum { " : rule->body_count ? "" : "#true");
    for (uint32_t i = 0; i < rule->body_count; i++) {
        add_mark(writer, i == 0 ? "" : rule->weights ? "; " : ", ");
        if (rule->weights)
            text_printf(buffer->arena, &buffer->text, "%" PRId64 ",%u: ", rule->weights[i], i + 1);
        add_literal(writer, rule->body[i]);
    }
    if (rule->weights)
        text_printf(buffer->arena, &buffer->text, " } >= %" PRId64, rule->bound);
}

static void write_rule(TextWriter *writer, const Rule *rule)
{
    bool has_head = rule->kind == HEAD_CHOICE || rule->head_count > 0;
    add_mark(writer, rule->kind == HEAD_CHOICE ? "{ " : "");
    for (uint32_t i = 0; i < rule->head_count; i++) {
        add_mark(writer, i ? "; " : "");
        add_atom(writer, rule->head[i]);
    }
    add_mark(writer, rule->kind == HEAD_CHOICE ? " }" : "");
    if (!has_head || rule->body_count > 0 || rule->weights) {
        add_mark(writer, has_head ? " :- " : ":- ");
        add_body(writer, rule);
    }
    end_statement(writer);
}

static void write_costs_and_factors(TextWriter *writer)
{
    const Program *program = writer->program;
    SinkBuffer *buffer = &writer->buffer;
    for (uint32_t i = 0; i < program->costs.count; i++) {
        const Cost *cost = &program->costs.items[i];
        add(writer, ":~ ");
        add_literal(writer, cost->literal);
        text_printf(buffer->arena, &buffer->text, ". [%" PRId64 "@%" PRId64 ",%u]", cost->weight,
                    cost->priority, i + 1);
        sink_end_line(buffer);
    }
    VECTOR_EACH (const Factor, factor, &program->factors) {
        text_printf(buffer->arena, &buffer->text, "%% The weight has the factor %s if ",
                    natural_to_decimal(buffer->arena, &factor->factor));
        add_literal(writer, factor->literal);
        end_statement(writer);
    }
}

static void write_projection(TextWriter *writer)
{
    const Program *program = writer->program;
    bool is_empty = true;
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program->flags.items[atom] & ATOM_PROJECTED) {
            add(writer, "#project ");
            add_atom(writer, atom);
            end_statement(writer);
            is_empty = false;
        }
    if (is_empty)
        text_printf(writer->buffer.arena, &writer->buffer.text, "#project %s/0.\n",
                    writer->auxiliary_name);
}

static void write_shown_term(TextWriter *writer, Term term, Literal condition)
{
    add(writer, "#show ");
    add_term(writer, term);
    if (!writer->is_terse || condition != LITERAL_TRUE) {
        add_mark(writer, " : ");
        add_literal(writer, condition);
    }
    end_statement(writer);
}

/* Writes nothing if every atom is shown. A predicate that is shown in part is shown atom by atom.
 */
static void write_shown_atoms(TextWriter *writer)
{
    const Program *program = writer->program;
    const TermTable *terms = writer->terms;
    uint8_t *visibility = NEW_ARRAY(writer->buffer.arena, uint8_t, terms->signatures.count);
    bool hides_any = false;
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        Term symbol = program->symbols.items[atom];
        bool is_shown = program->flags.items[atom] & ATOM_SHOWN;
        hides_any |= !is_shown;
        if (symbol != TERM_NONE)
            visibility[term_signature(terms, symbol)] |= is_shown ? SOME_SHOWN : SOME_HIDDEN;
    }
    if (!hides_any)
        return;
    if (!writer->is_terse || !memchr(visibility, SOME_SHOWN, terms->signatures.count))
        add(writer, "#show.\n");
    for (Signature signature = 0; signature < terms->signatures.count; signature++)
        if (visibility[signature] == SOME_SHOWN) {
            add(writer, "#show ");
            signature_print(writer->buffer.arena, &writer->buffer.text, terms, signature);
            end_statement(writer);
        }
    for (Atom atom = 1; atom < program_atom_count(program); atom++) {
        Term symbol = program->symbols.items[atom];
        if ((program->flags.items[atom] & ATOM_SHOWN) &&
            visibility[term_signature(terms, symbol)] != SOME_SHOWN)
            write_shown_term(writer, symbol, literal_positive(atom));
    }
}

/* "aux" after more underscores than any name of the program has before that word. */
static const char *unused_name(Arena *arena, const TermTable *terms)
{
    size_t most = 0;
    VECTOR_EACH (const SignatureParts, signature, &terms->signatures) {
        const char *name = name_text(terms, signature->name);
        size_t underscores = strspn(name, "_");
        if (strcmp(name + underscores, "aux") == 0)
            most = MAX(most, underscores);
    }
    Text name = {0};
    while (name.count <= most)
        text_add(arena, &name, "_");
    text_add(arena, &name, "aux");
    return text_string(arena, &name);
}

static bool write_text(Arena *arena, const Program *program, const TermTable *terms, Sink sink,
                       bool is_terse)
{
    Arena *scratch = arena_child(arena);
    TextWriter writer = {
        {scratch, .sink = sink}, program, terms, unused_name(scratch, terms), is_terse};
    const SinkBuffer *buffer = &writer.buffer;
    for (Atom atom = 1; atom < program_atom_count(program) && !buffer->is_closed; atom++)
        if (program_is_fact(program, atom))
            write_rule(&writer, &(Rule){.head_count = 1, .head = &atom});
    for (uint32_t index = 0; index < program_rule_count(program) && !buffer->is_closed; index++) {
        Rule rule = program_rule(program, index);
        write_rule(&writer, &rule);
    }
    write_costs_and_factors(&writer);
    if (program->has_projection)
        write_projection(&writer);
    write_shown_atoms(&writer);
    VECTOR_EACH (const ShownTerm, shown, &program->shown_terms)
        write_shown_term(&writer, shown->term, shown->condition);
    bool is_whole = sink_flush(&writer.buffer);
    arena_free(scratch);
    return is_whole;
}

bool text_form_write(Arena *arena, const Program *program, const TermTable *terms, Sink sink)
{
    return write_text(arena, program, terms, sink, false);
}

bool text_form_write_tersely(Arena *arena, const Program *program, const TermTable *terms,
                             Sink sink)
{
    return write_text(arena, program, terms, sink, true);
}

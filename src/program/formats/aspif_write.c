/* Atoms keep their numbers. aspif has no atom 0, so that becomes the first number past the others,
 * which is in no head and so is false too. */
#include "program/formats/aspif.h"

#include "program/formats/aspif_codes.h"

typedef struct {
    SinkBuffer buffer;
    const Program *program;
    const TermTable *terms;
    Text name;
} AspifWriter;

static void add_number(AspifWriter *writer, int64_t number)
{
    Text *text = &writer->buffer.text;
    if (text->count > 0 && vector_last(text) != '\n')
        vector_push(writer->buffer.arena, text, ' ');
    text_add_integer(writer->buffer.arena, text, number);
}

static void add_literal(AspifWriter *writer, Literal literal)
{
    int64_t atom =
        literal_atom(literal) ? literal_atom(literal) : program_atom_count(writer->program);
    add_number(writer, literal_is_negative(literal) ? -atom : atom);
}

static void write_rule(AspifWriter *writer, const Rule *rule)
{
    add_number(writer, ASPIF_RULE);
    add_number(writer, rule->kind == HEAD_CHOICE ? ASPIF_CHOICE : ASPIF_DISJUNCTION);
    add_number(writer, rule->head_count);
    for (uint32_t i = 0; i < rule->head_count; i++)
        add_number(writer, rule->head[i]);
    add_number(writer, rule->weights ? ASPIF_WEIGHT_BODY : ASPIF_PLAIN_BODY);
    if (rule->weights)
        add_number(writer, rule->bound);
    add_number(writer, rule->body_count);
    for (uint32_t i = 0; i < rule->body_count; i++) {
        add_literal(writer, rule->body[i]);
        if (rule->weights)
            add_number(writer, rule->weights[i]);
    }
    sink_end_line(&writer->buffer);
}

/* One statement for each run of costs with the same priority. */
static void write_costs(AspifWriter *writer)
{
    const Cost *costs = writer->program->costs.items;
    for (uint32_t start = 0, end = 0; start < writer->program->costs.count; start = end) {
        while (end < writer->program->costs.count && costs[end].priority == costs[start].priority)
            end++;
        add_number(writer, ASPIF_MINIMIZE);
        add_number(writer, costs[start].priority);
        add_number(writer, end - start);
        for (uint32_t i = start; i < end; i++) {
            add_literal(writer, costs[i].literal);
            add_number(writer, costs[i].weight);
        }
        sink_end_line(&writer->buffer);
    }
}

static void write_projection(AspifWriter *writer)
{
    const Program *program = writer->program;
    Atoms projected = {0};
    for (Atom atom = 1; atom < program_atom_count(program); atom++)
        if (program->flags.items[atom] & ATOM_PROJECTED)
            vector_push(writer->buffer.arena, &projected, atom);
    add_number(writer, ASPIF_PROJECT);
    add_number(writer, projected.count);
    VECTOR_EACH (const Atom, atom, &projected)
        add_number(writer, *atom);
    sink_end_line(&writer->buffer);
}

static void write_heuristic(AspifWriter *writer, const Heuristic *heuristic)
{
    add_number(writer, ASPIF_HEURISTIC);
    add_number(writer, heuristic->modifier);
    add_number(writer, heuristic->atom);
    add_number(writer, heuristic->bias);
    add_number(writer, heuristic->priority);
    add_number(writer, heuristic->condition != LITERAL_TRUE);
    if (heuristic->condition != LITERAL_TRUE)
        add_literal(writer, heuristic->condition);
    sink_end_line(&writer->buffer);
}

static void write_output(AspifWriter *writer, ShownTerm shown)
{
    Arena *arena = writer->buffer.arena;
    writer->name.count = 0;
    if (shown.is_bare)
        text_add(arena, &writer->name, term_string_value(writer->terms, shown.term));
    else
        term_print(arena, &writer->name, writer->terms, shown.term);
    add_number(writer, ASPIF_OUTPUT);
    add_number(writer, writer->name.count);
    text_add(arena, &writer->buffer.text, " ");
    text_add_bytes(arena, &writer->buffer.text, writer->name.items, writer->name.count);
    text_add(arena, &writer->buffer.text, " 1"); /* even if the name ends a line */
    add_literal(writer, shown.condition);
    sink_end_line(&writer->buffer);
}

bool aspif_write(Arena *arena, const Program *program, const TermTable *terms, Sink sink)
{
    AspifWriter writer = {{arena_child(arena), .sink = sink}, program, terms, .name = {0}};
    SinkBuffer *buffer = &writer.buffer;
    text_add(buffer->arena, &buffer->text, "asp 1 0 0\n");
    for (Atom atom = 1; atom < program_atom_count(program) && !buffer->is_closed; atom++)
        if (program_is_fact(program, atom))
            write_rule(&writer, &(Rule){.head_count = 1, .head = &atom});
    for (uint32_t index = 0; index < program_rule_count(program) && !buffer->is_closed; index++) {
        Rule rule = program_rule(program, index);
        write_rule(&writer, &rule);
    }
    write_costs(&writer);
    if (program->has_projection)
        write_projection(&writer);
    for (Atom atom = 1; atom < program_atom_count(program) && !buffer->is_closed; atom++)
        if (program->flags.items[atom] & ATOM_SHOWN)
            write_output(&writer,
                         (ShownTerm){program->symbols.items[atom], literal_positive(atom), false});
    VECTOR_EACH (const ShownTerm, shown, &program->shown_terms)
        write_output(&writer, *shown);
    VECTOR_EACH (const Heuristic, heuristic, &program->heuristics)
        write_heuristic(&writer, heuristic);
    add_number(&writer, ASPIF_END);
    sink_end_line(buffer);
    bool is_whole = sink_flush(buffer);
    arena_free(buffer->arena);
    return is_whole;
}

static bool fits_clasp(int64_t number)
{
    return number >= -INT32_MAX && number <= INT32_MAX;
}

/* clasp cuts each weight down to the bound before it adds them up. */
bool aspif_suits_clasp(const Program *program)
{
    bool suits = true;
    for (uint32_t index = 0; suits && index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        Weight sum = 0;
        for (uint32_t i = 0; rule.weights && i < rule.body_count; i++) {
            suits &= fits_clasp(rule.weights[i]);
            sum += MIN(rule.weights[i], MAX(rule.bound, 0));
        }
        suits &= fits_clasp(rule.bound) && fits_clasp(sum);
    }
    VECTOR_EACH (const Cost, cost, &program->costs)
        suits &= fits_clasp(cost->weight) && fits_clasp(cost->priority);
    return suits;
}

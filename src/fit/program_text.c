/* All sources share one range of offsets, so one sorted list has the edits of them all. */
#include "fit/program_text.h"

#include "base/sort.h"

typedef struct {
    Location location;
    const char *text;           /* that takes its place, */
    const Inclusion *inclusion; /* or else this */
} TextEdit;

typedef struct {
    const ParseContext *context;
    VECTOR(TextEdit) edits;
    Indices order; /* of the edits, by location */
    Text text;
} Rewriting;

static void add_edit(Rewriting *rewriting, TextEdit edit)
{
    vector_push(rewriting->context->arena, &rewriting->edits, edit);
}

static int by_location(const void *edits, uint32_t a, uint32_t b)
{
    const TextEdit *all = edits;
    return COMPARE(all[a].location.start, all[b].location.start);
}

static bool is_within(const Source *source, Location location)
{
    return source && location.start >= source->start &&
           location.start < source->start + source->length;
}

static bool is_in_a_file(const SyntaxTree *tree, Location location)
{
    VECTOR_EACH (const Inclusion, inclusion, &tree->inclusions)
        if (is_within(inclusion->source, location))
            return true;
    return false;
}

/* A definition from outside becomes the default, in place of the program's own. */
static void write_definitions(Rewriting *rewriting, const SyntaxTree *tree)
{
    const ParseContext *context = rewriting->context;
    VECTOR_EACH (const Statement, outer, &tree->statements) {
        if (outer->kind != STATEMENT_CONSTANT || outer->constant->precedence != CONSTANT_OVERRIDE ||
            is_in_a_file(tree, outer->location))
            continue;
        text_printf(context->arena, &rewriting->text, "#const %s.\n",
                    source_excerpt(context->arena, context->sources, outer->location));
        VECTOR_EACH (const Statement, own, &tree->statements)
            if (own != outer && own->kind == STATEMENT_CONSTANT &&
                own->constant->name == outer->constant->name)
                add_edit(rewriting, (TextEdit){own->location, .text = ""});
    }
}

static void end_line(Rewriting *rewriting)
{
    if (rewriting->text.count && vector_last(&rewriting->text) != '\n')
        vector_push(rewriting->context->arena, &rewriting->text, '\n');
}

static void write_source(Rewriting *rewriting, const Inclusion *inclusion)
{
    Arena *arena = rewriting->context->arena;
    const Source *source = inclusion->source;
    Text *text = &rewriting->text;
    uint32_t done = 0;
    task_spend(arena_task(arena), (size_t)rewriting->order.count + source->length);
    for (uint32_t rank = 0; rank < rewriting->edits.count; rank++) {
        const TextEdit *edit = &rewriting->edits.items[rewriting->order.items[rank]];
        if (!is_within(source, edit->location))
            continue;
        text_add_bytes(arena, text, source->text + done,
                       edit->location.start - source->start - done);
        done = edit->location.end - source->start;
        if (text->count && vector_last(text) == '.')
            text_add(arena, text, " "); /* or a number would become its decimals */
        if (edit->text)
            text_add(arena, text, edit->text);
        else if (edit->inclusion->source)
            write_source(rewriting, edit->inclusion);
    }
    text_add_bytes(arena, text, source->text + done, source->length - done);
    end_line(rewriting);
    if (inclusion->ends_outside_base)
        text_add(arena, text, "#program base.\n");
}

const char *program_text_with(const ParseContext *context, const SyntaxTree *tree,
                              const Parameters *parameters, const char *const *numbers)
{
    Rewriting rewriting = {.context = context};
    write_definitions(&rewriting, tree);
    for (uint32_t outcome = 0; outcome < parameters->outcomes.count; outcome++)
        add_edit(&rewriting, (TextEdit){parameters->outcomes.items[outcome].mark.weight,
                                        .text = numbers[outcome]});
    VECTOR_EACH (const Inclusion, inclusion, &tree->inclusions)
        add_edit(&rewriting, (TextEdit){inclusion->directive, .inclusion = inclusion});
    rewriting.order =
        sort_positions(context->arena, rewriting.edits.count, by_location, rewriting.edits.items);
    VECTOR_EACH (const Inclusion, inclusion, &tree->inclusions)
        if (!inclusion->directive.start)
            write_source(&rewriting, inclusion);
    return text_string(context->arena, &rewriting.text);
}

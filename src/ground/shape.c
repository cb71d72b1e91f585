#include "ground/shape.h"

typedef struct {
    Arena *arena;
    Shape shape;
    VariableTest is_free;
    const void *context;
    TermTable *terms; /* null unless names are keys */
} ShapeWriter;

static void write_function(ShapeWriter *writer, const Pattern *function)
{
    Shape *shape = &writer->shape;
    if (!writer->terms || !shape->words.count) {
        vector_push(writer->arena, &shape->words, SHAPE_FUNCTION + function->signature);
        return;
    }
    vector_push(writer->arena, &shape->words, SHAPE_NAME);
    vector_push(writer->arena, &shape->words, function->count);
    Term name = term_integer(writer->terms, function->signature);
    vector_push(writer->arena, &shape->keys, pattern_of_value(name, function->location));
}

/* Returns whether the pattern has a free part. A function is written out on trial, and is taken
 * back in favour of one key if it proves to have none. */
static bool write_shape(ShapeWriter *writer, const Pattern *pattern)
{
    Shape *shape = &writer->shape;
    uint32_t word_count = shape->words.count, key_count = shape->keys.count;
    bool has_free = false;
    if (pattern->kind == EXPRESSION_FUNCTION) {
        write_function(writer, pattern);
        VECTOR_EACH (const Pattern, argument, pattern)
            has_free |= write_shape(writer, argument);
    } else if (pattern->kind == EXPRESSION_VARIABLE) {
        has_free = writer->is_free(writer->context, pattern->variable);
        vector_push(writer->arena, &shape->words, SHAPE_FREE);
    }
    if (!has_free) {
        shape->words.count = word_count;
        shape->keys.count = key_count;
        vector_push(writer->arena, &shape->words, SHAPE_KEY);
        vector_push(writer->arena, &shape->keys, *pattern);
    }
    return has_free;
}

Shape shape_of(Arena *arena, const Pattern *atom, VariableTest is_free, const void *context)
{
    ShapeWriter writer = {.arena = arena, .is_free = is_free, .context = context};
    write_shape(&writer, atom);
    return writer.shape;
}

Shape shape_for_index(Arena *arena, TermTable *terms, const Pattern *atom, VariableTest is_free,
                      const void *context)
{
    ShapeWriter writer = {.arena = arena, .is_free = is_free, .context = context, .terms = terms};
    write_shape(&writer, atom);
    return writer.shape;
}

typedef struct {
    TermTable *terms;
    const uint32_t *word;
    Term *key;
} KeyReader;

static bool read_keys(KeyReader *reader, Term term)
{
    uint32_t word = *reader->word++;
    if (word == SHAPE_KEY)
        *reader->key++ = term;
    if (word < SHAPE_NAME)
        return true;
    TermTable *terms = reader->terms;
    if (term_kind(terms, term) != TERM_KIND_FUNCTION ||
        (word == SHAPE_NAME ? term_arity(terms, term) != *reader->word++
                            : term_signature(terms, term) != word - SHAPE_FUNCTION))
        return false;
    if (word == SHAPE_NAME)
        *reader->key++ = term_integer(terms, term_signature(terms, term));
    for (uint32_t i = 0, arity = term_arity(terms, term); i < arity; i++)
        if (!read_keys(reader, term_arguments(terms, term)[i]))
            return false;
    return true;
}

bool shape_read_keys(TermTable *terms, const uint32_t *words, Term term, Term *keys)
{
    return read_keys(&(KeyReader){terms, words, keys}, term);
}

typedef struct {
    Arena *arena;
    const TermTable *terms;
    const uint32_t *word;
    RuleVariable next_key, next_free;
} PatternWriter;

static void write_pattern(PatternWriter *writer, Pattern *pattern)
{
    uint32_t word = *writer->word++;
    if (word < SHAPE_FUNCTION) {
        pattern->kind = EXPRESSION_VARIABLE;
        pattern->variable = word == SHAPE_KEY ? writer->next_key++ : writer->next_free++;
        return;
    }
    pattern->kind = EXPRESSION_FUNCTION;
    pattern->signature = word - SHAPE_FUNCTION;
    pattern->count = signature_parts(writer->terms, pattern->signature).arity;
    pattern->items = NEW_ARRAY(writer->arena, Pattern, pattern->count);
    VECTOR_EACH (Pattern, argument, pattern)
        write_pattern(writer, argument);
}

Pattern shape_pattern(Arena *arena, const TermTable *terms, const Shape *shape,
                      uint32_t *variable_count)
{
    PatternWriter writer = {arena, terms, shape->words.items, 0, shape->keys.count};
    Pattern pattern = {0};
    write_pattern(&writer, &pattern);
    *variable_count = writer.next_free;
    return pattern;
}

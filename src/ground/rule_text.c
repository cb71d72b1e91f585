#include "ground/rule_text.h"

#include <ctype.h>

const char *rule_text_atom(Arena *arena, Grounder *grounder, Term atom)
{
    TermTable *terms = grounder->terms;
    const Projection *projection = domain_predicate_of_term(&grounder->domain, atom)->projection;
    if (!projection)
        return term_text(arena, terms, atom);
    Term anonymous = term_constant(terms, name_intern(terms, "_", 1));
    Term *values = grounder->evaluator.values;
    grounder->evaluator.values = NEW_ARRAY(grounder->arena, Term, projection->variable_count);
    for (RuleVariable variable = 0; variable < projection->variable_count; variable++)
        grounder->evaluator.values[variable] =
            variable < term_arity(terms, atom) ? term_arguments(terms, atom)[variable] : anonymous;
    Term original = pattern_evaluate_quietly(&grounder->evaluator, &projection->pattern);
    grounder->evaluator.values = values;
    return term_text(arena, terms, original);
}

static const char *after_string(const char *text)
{
    for (text++; *text && *text != '"'; text++)
        text += text[0] == '\\' && text[1];
    return text + (*text != '\0');
}

/* Block comments nest, and a line comment hides the rest of its line even within one. */
static const char *after_blanks(const char *text)
{
    for (uint32_t depth = 0; *text;) {
        if (text[0] == '%' && text[1] != '*') {
            text += strcspn(text, "\n");
        } else if (text[0] == '%' || (depth && text[0] == '*' && text[1] == '%')) {
            depth = text[0] == '%' ? depth + 1 : depth - 1;
            text += 2;
        } else if (depth || isspace((unsigned char)*text)) {
            text++;
        } else {
            break;
        }
    }
    return text;
}

static const char *after_token(const char *text)
{
    if (*text == '"')
        return after_string(text);
    const char *end = text;
    while (isalnum((unsigned char)*end) || *end == '_' || *end == '\'')
        end++;
    return end == text ? text + 1 : end;
}

static Term value_of_name(const Grounder *grounder, const SourceMap *map, uint32_t variable_count,
                          const char *token, size_t length)
{
    task_spend(grounder->task, variable_count);
    for (RuleVariable variable = 0; variable < variable_count; variable++) {
        const char *name = name_text(grounder->terms, map->names.items[variable]);
        if (!strncmp(name, token, length) && !name[length])
            return grounder->evaluator.values[variable];
    }
    return TERM_NONE;
}

static const char *substitute(Arena *arena, Grounder *grounder, Location location,
                              uint32_t variable_count)
{
    const SourceMap *map = grounder->schema->source_map;
    const char *start = source_excerpt(arena, grounder->evaluator.context.sources, location);
    Text text = {0};
    uint32_t next_atom = 0;
    for (const char *token = start, *end; *token; token = end) {
        task_spend(grounder->task, 20);
        if ((end = after_blanks(token)) != token) {
            vector_push(arena, &text, ' ');
            continue;
        }
        uint32_t offset = location.start + (uint32_t)(token - start);
        while (next_atom < map->atoms.count && map->atoms.items[next_atom].location.start < offset)
            next_atom++;
        const Pattern *atom = next_atom < map->atoms.count ? &map->atoms.items[next_atom] : NULL;
        Term value = TERM_NONE;
        if (atom && atom->location.start == offset && atom->location.end <= location.end)
            value = pattern_evaluate_quietly(&grounder->evaluator, atom);
        end = value ? start + (atom->location.end - location.start) : after_token(token);
        if (value == TERM_NONE)
            value = value_of_name(grounder, map, MIN(variable_count, map->names.count), token,
                                  (size_t)(end - token));
        if (value == TERM_NONE)
            text_add_bytes(arena, &text, token, (size_t)(end - token));
        else
            term_print(arena, &text, grounder->terms, value);
    }
    return text_string(arena, &text);
}

const char *rule_text_at(Arena *arena, Grounder *grounder, Location location)
{
    return substitute(arena, grounder, location, grounder->schema->global_count);
}

const char *rule_text_goal(Arena *arena, Grounder *grounder, const Goal *goal)
{
    const Schema *schema = grounder->schema;
    return substitute(arena, grounder, goal->location,
                      goal->set ? schema->global_count : schema->body.end_variable);
}

void rule_text_set_origin(Grounder *grounder, Location location, const char *text)
{
    RuleInstance *instance = &grounder->instance;
    uint32_t key[] = {location.start, name_intern(grounder->terms, text, strlen(text))};
    uint32_t number = keyset_add(grounder->arena, &instance->origin_keys, key, 2);
    if (number == instance->origins.count) {
        Origin origin = {location, arena_copy(grounder->program->arena, text, strlen(text) + 1)};
        vector_push(grounder->arena, &instance->origins,
                    program_add_origin(grounder->program, origin));
    }
    grounder->backend.origin = instance->origins.items[number];
}

void rule_text_describe(Grounder *grounder, Location location, const char *prefix)
{
    if (!grounder->is_faithful)
        return;
    Arena *scratch = arena_child(grounder->arena);
    grounder->backend.description = arena_printf(grounder->program->arena, "%s%s", prefix,
                                                 rule_text_at(scratch, grounder, location));
    arena_free(scratch);
}

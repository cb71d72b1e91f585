/* A whole program: the loop over its statements, recovery after an error, and #include.
 *
 * An error unwinds to the guard in parse_source, which finds the start of the next statement and
 * enters the loop again. So a sound program pays for one guard, however long it is. */
#include "syntax/parser.h"

#include <stdlib.h>
#include <sys/stat.h>

static Inclusion parse_source(const ParseContext *context, SyntaxTree *tree, const Source *source,
                              const Parser *includer);

static bool exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0;
}

/* The path of an included file, or null. As in clingo, it is sought from the working directory,
 * then beside the file that includes it, and then in the directories of $CLINGOPATH. */
static const char *find_included(const Parser *parser, const char *name)
{
    if (name[0] == '/' || exists(name))
        return name;

    while (strncmp(name, "./", 2) == 0 && name[2] != '/')
        name += 2;
    const Source *source = parser->lexer.source;
    const char *slash = source->is_file ? strrchr(source->name, '/') : NULL;
    if (slash) {
        const char *path = arena_printf(parser->scratch, "%.*s/%s", (int)(slash - source->name),
                                        source->name, name);
        if (exists(path))
            return path;
    }
    for (const char *list = getenv("CLINGOPATH"); list && *list;) {
        size_t length = strcspn(list, ":");
        const char *path = arena_printf(parser->scratch, "%.*s/%s", (int)length, list, name);
        if (length && exists(path))
            return path;
        list += length + (list[length] == ':');
    }
    return NULL;
}

static void warn_of_repeat(const ParseContext *context, const Source *source, Location cause,
                           const Parser *includer)
{
    while (includer && includer->lexer.source != source->original)
        includer = includer->includer;
    if (includer)
        diagnostics_report(context->diagnostics, SEVERITY_WARNING, cause,
                           "'%s' is already included: the files include each other in a cycle, "
                           "and each is read once",
                           source->name);
    else
        diagnostics_report(context->diagnostics, SEVERITY_WARNING, cause,
                           "'%s' is already included, and is not read again", source->name);
    diagnostics_categorise(context->diagnostics, "file-included");
}

static uint32_t include_depth(const Parser *parser)
{
    uint32_t depth = 0;
    for (; parser; parser = parser->includer)
        depth++;
    return depth;
}

static void include_file(Parser *parser, const char *name, Location location)
{
    const ParseContext *context = &parser->context;
    if (include_depth(parser) >= INCLUDE_LIMIT) {
        parser_error(parser, location, "include the files from one main file instead",
                     "includes are nested deeper than the limit of %d files", INCLUDE_LIMIT);
        return;
    }
    const char *path = *name ? find_included(parser, name) : NULL;
    if (!path) {
        parser_error(parser, location,
                     "it is sought in the working directory, beside this file, and in $CLINGOPATH",
                     "cannot find the included file '%s'", name);
        return;
    }
    const Source *source = source_read_file(context->sources, context->diagnostics, path, location);
    Inclusion inclusion = {0};
    if (source && source->original) {
        warn_of_repeat(context, source, location, parser);
    } else if (source) {
        inclusion = parse_source(context, parser->tree, source, parser);
        parser->is_outside_base = false; /* clingo is back in the base part after a file */
    }
    inclusion.directive = parser_since(parser, parser->statement_start);
    vector_push(context->arena, &parser->tree->inclusions, inclusion);
}

/* include = "#include" STRING "." */
static void parse_include(Parser *parser)
{
    if (!parser_at(parser, TOKEN_STRING))
        parser_expected(parser, "a file name in double quotes");
    const char *name = name_text(parser->context.terms, parser_string(parser));
    Location location = parser->token.location;
    parser_advance(parser);
    parser_expect(parser, TOKEN_DOT, "'.'");
    include_file(parser, name, location);
}

static void announce_names(Parser *parser)
{
    uint32_t start = parser->statement_start;
    if (start >= parser->announced_end && name_table_is_large(parser->context.terms))
        parser->announced_end =
            start + name_expect_words(parser->context.terms, parser_text_at(parser, start));
}

/* program = { include | statement } */
static void parse_statements(void *argument)
{
    Parser *parser = argument;
    while (!parser_at(parser, TOKEN_END)) {
        parser->statement_start = parser_offset(parser);
        announce_names(parser);
        if (parser_accept(parser, TOKEN_INCLUDE))
            parse_include(parser);
        else
            parse_statement(parser);
    }
}

/* Whether the current dot is part of a word, as in 0.5 or file.lp, rather than a full stop. */
static bool at_inner_dot(const Parser *parser)
{
    char after = *parser_text_at(parser, parser->token.location.end);
    return text_is_digit(after) || (after >= 'a' && after <= 'z') || after == ')';
}

/* Skips a faulty statement, and the brackets that may follow its dot. */
static void skip_statement(Parser *parser)
{
    parser_seek(parser, parser->statement_start); /* the fault may lie after the dot */
    for (bool is_last = false; !is_last && !parser_at(parser, TOKEN_END); parser_advance(parser))
        is_last = (parser_at(parser, TOKEN_DOT) && !at_inner_dot(parser)) ||
                  parser_at(parser, TOKEN_UNCLOSED_STRING);
    if (parser_accept(parser, TOKEN_OPEN_BRACKET))
        while (!parser_at(parser, TOKEN_END) && !parser_accept(parser, TOKEN_CLOSE_BRACKET))
            parser_advance(parser);
}

static void recover(Parser *parser)
{
    if (parser->resume_at > parser->statement_start)
        parser_seek(parser, parser->resume_at);
    else
        skip_statement(parser);
    parser->resume_at = 0;
    parser->is_in_constant = false;
}

static Inclusion parse_source(const ParseContext *context, SyntaxTree *tree, const Source *source,
                              const Parser *includer)
{
    Parser parser = parser_start(context, tree, source);
    parser.includer = includer;
    parser.is_outside_base = includer && includer->is_outside_base;

    Failure failure;
    uint32_t errors = 0;
    while ((failure = task_guard(parser.task, parse_statements, &parser)) == FAILURE_INPUT &&
           ++errors <= ERROR_LIMIT)
        recover(&parser);
    arena_free(parser.scratch);
    if (failure != FAILURE_NONE && failure != FAILURE_INPUT)
        task_fail(parser.task, failure);
    return (Inclusion){.source = source, .ends_outside_base = parser.is_outside_base};
}

void parse_program(const ParseContext *context, SyntaxTree *tree, const Source *source)
{
    uint64_t errors_before = diagnostics_error_count(context->diagnostics);
    if (source->original) {
        warn_of_repeat(context, source, NOWHERE, NULL);
        return;
    }
    Inclusion whole = parse_source(context, tree, source, NULL);
    if (diagnostics_error_count(context->diagnostics) != errors_before)
        task_fail(arena_task(context->arena), FAILURE_INPUT);
    vector_push(context->arena, &tree->inclusions, whole);
}

/* Short texts that are not programs: the values of options, and the names of atoms in aspif. */
#include "syntax/parser.h"

static Parser start_option(const ParseContext *context, SyntaxTree *tree, const char *label,
                           const char *text)
{
    const Source *source =
        source_add_text(context->sources, context->diagnostics, label, text, strlen(text));
    if (!source)
        task_fail(arena_task(context->arena), FAILURE_INPUT);
    Parser parser = parser_start(context, tree, source);
    parser.is_option = true;
    return parser;
}

/* A closing dot is a habit, and harmless. */
static void finish_option(Parser *parser, const char *description)
{
    if (parser_peek(parser, 1) == TOKEN_END)
        parser_accept(parser, TOKEN_DOT);
    parser_expect(parser, TOKEN_END, description);
    arena_free(parser->scratch);
}

void parse_definition(const ParseContext *context, SyntaxTree *tree, const char *label,
                      const char *text)
{
    Parser parser = start_option(context, tree, label, text);
    Statement definition = {.kind = STATEMENT_CONSTANT,
                            .constant = parse_constant(&parser, CONSTANT_OVERRIDE)};
    definition.location = parser_since(&parser, parser.statement_start);
    finish_option(&parser, "the end of the definition");
    vector_push(context->arena, &tree->statements, definition);
}

static GroundLiteral parse_ground_atom(Parser *parser)
{
    uint32_t start = parser_offset(parser);
    Term atom = parse_atom_value(parser, VALUE_ANY);
    if (atom)
        return (GroundLiteral){.atom = atom, .location = parser_since(parser, start)};
    if (!parser_at(parser, TOKEN_VARIABLE) && !parser_at(parser, TOKEN_ANONYMOUS))
        parser_expected(parser, "a ground atom without arithmetic, such as 'edge(1,b)'");
    parser_refuse(parser, parser->token.location,
                  "give a value in its place; names start with a lower-case letter",
                  "'%s' is a variable, but this atom must be ground",
                  name_text(parser->context.terms, parser_name(parser)));
}

static GroundLiteral parse_signed_atom(Parser *parser)
{
    bool is_negative = parser_accept(parser, TOKEN_NOT);
    if (parser_at(parser, TOKEN_NOT))
        parser_refuse(parser, parser->token.location, "two of them mean the same as none here",
                      "only one 'not' may stand before this atom");
    GroundLiteral literal = parse_ground_atom(parser);
    literal.is_negative = is_negative;
    return literal;
}

GroundLiteral parse_ground_literal(const ParseContext *context, const char *label, const char *text)
{
    Parser parser = start_option(context, NULL, label, text);
    GroundLiteral literal = parse_signed_atom(&parser);
    finish_option(&parser, "just one literal");
    return literal;
}

GroundLiterals parse_ground_literals(const ParseContext *context, const Source *source)
{
    Parser parser = parser_start(context, NULL, source);
    parser.is_option = true;
    GroundLiterals literals = {0};
    while (!parser_at(&parser, TOKEN_END)) {
        GroundLiteral literal = parse_signed_atom(&parser);
        vector_push(context->arena, &literals, literal);
        if (!parser_accept(&parser, TOKEN_COMMA))
            parser_accept(&parser, TOKEN_DOT);
    }
    arena_free(parser.scratch);
    return literals;
}

GroundLiterals parse_ground_atoms(const ParseContext *context, const char *label, const char *text)
{
    Parser parser = start_option(context, NULL, label, text);
    GroundLiterals atoms = {0};
    bool has_braces = parser_accept(&parser, TOKEN_OPEN_BRACE);
    while (!parser_at(&parser, TOKEN_END) && !parser_at(&parser, TOKEN_CLOSE_BRACE)) {
        GroundLiteral atom = parse_ground_atom(&parser);
        vector_push(context->arena, &atoms, atom);
        if (!parser_accept(&parser, TOKEN_COMMA))
            parser_accept(&parser, TOKEN_DOT);
    }
    if (has_braces)
        parser_expect(&parser, TOKEN_CLOSE_BRACE, "'}'");
    finish_option(&parser, "an atom");
    return atoms;
}

Term parse_ground_term(Arena *scratch, TermTable *terms, const char *text, size_t length)
{
    /* The lexer needs the zero byte, and the parser a source. */
    Text copy = {0};
    text_add_bytes(scratch, &copy, text, length);
    Source source = {.text = text_string(scratch, &copy), .length = copy.count, .start = 1};
    Parser parser = parser_start(&(ParseContext){.arena = scratch, .terms = terms}, NULL, &source);

    Term term = parse_value(&parser, VALUE_ANY);
    bool is_whole = parser.accepted_end == source.start + source.length;
    arena_free(parser.scratch);
    vector_release(scratch, &copy);
    return is_whole ? term : TERM_NONE;
}

/* The order in which mistakes are suspected, and the detectives for faulty punctuation.
 *
 * A parser notices a missing dot only at the next statement, perhaps many lines on. The layout
 * tells what was meant: a line that is indented no further than its statement starts a new one. */
#include "syntax/mistakes.h"

#include "syntax/scene.h"

static bool may_start_literal(TokenKind kind)
{
    return kind == TOKEN_IDENTIFIER || kind == TOKEN_VARIABLE || kind == TOKEN_ANONYMOUS ||
           kind == TOKEN_NUMBER || kind == TOKEN_STRING || kind == TOKEN_NOT ||
           kind == TOKEN_OPEN_BRACE || (kind >= TOKEN_COUNT && kind <= TOKEN_SUPREMUM);
}

static bool only_starts_statement(TokenKind kind)
{
    return token_is_directive(kind) || kind == TOKEN_WEAK_IF || kind == TOKEN_WEIGHT;
}

static Location just_after(Token token)
{
    return (Location){token.location.end, token.location.end + 1};
}

static uint32_t column_of(const Scene *scene, Token token)
{
    return source_place(scene->parser->context.sources, token.location).column;
}

/* Whether the layout suggests that a statement starts at this token, which is not the first. */
static bool looks_like_start(const Scene *scene, uint32_t index)
{
    const Token *tokens = scene->tokens.items;
    TokenKind kind = tokens[index].kind;
    if (only_starts_statement(kind))
        return true;
    return (may_start_literal(kind) || kind == TOKEN_IF || kind == TOKEN_MINUS) &&
           scene_has_line_break(scene, tokens[index - 1], tokens[index]) &&
           (kind == TOKEN_IF || column_of(scene, tokens[index]) <= column_of(scene, tokens[0]));
}

static bool at_new_statement(const Scene *scene)
{
    return scene->tokens.count > 1 && looks_like_start(scene, scene->tokens.count - 1);
}

/* Reports that the statement should have ended before the token with this index. */
static bool report_missing_dot(const Scene *scene, uint32_t index)
{
    Token last = scene->tokens.items[index - 1];
    scene->parser->resume_at = scene->tokens.items[index].location.start;
    if (last.kind == TOKEN_COMMA || last.kind == TOKEN_SEMICOLON)
        return scene_report(scene, last.location, "replace it by '.', or add what should follow",
                            "this statement ends in '%s' instead of '.'",
                            scene_quote(scene, last.location));
    return scene_report(scene, just_after(last), "add a '.' here",
                        "missing '.' at the end of this statement");
}

static bool may_precede_missing_dot(TokenKind kind)
{
    return scene_may_end_literal(kind) || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON;
}

/* The parser may have taken the start of the next statement for more of this one, as a guard after
 * '}', as a literal after a stray ',', or as a subtraction. */
static bool detect_swallowed_statement(const Scene *scene)
{
    TokenKind kind = scene->current.kind;
    bool is_second_if =
        kind == TOKEN_IF && (scene->is_in_body || token_is_directive(scene->tokens.items[0].kind));
    if (scene->parser->is_option || scene->open_bracket.kind != TOKEN_END ||
        at_new_statement(scene))
        return false;
    for (uint32_t index = scene->tokens.count - 1; index-- > 1;) {
        const Token *token = &scene->tokens.items[index];
        if (!scene_has_line_break(scene, token[-1], *token))
            continue;
        bool is_swallowed = is_second_if || token->kind == TOKEN_MINUS ||
                            token[-1].kind == TOKEN_CLOSE_BRACE || token->kind == TOKEN_OPEN_BRACE;
        return is_swallowed && token->kind != TOKEN_IF && looks_like_start(scene, index) &&
               may_precede_missing_dot(token[-1].kind) && report_missing_dot(scene, index);
    }
    return false;
}

static bool detect_unclosed_bracket(const Scene *scene)
{
    Token bracket = scene->open_bracket;
    TokenKind kind = scene->current.kind;
    if (bracket.kind == TOKEN_END)
        return false;
    bool is_other_closer = (kind == TOKEN_CLOSE_PARENTHESIS || kind == TOKEN_CLOSE_BRACE ||
                            kind == TOKEN_CLOSE_BRACKET) &&
                           kind != bracket.kind + 1;
    bool has_ended = kind == TOKEN_DOT || kind == TOKEN_END || kind == TOKEN_IF ||
                     (kind == TOKEN_COLON && bracket.kind == TOKEN_OPEN_PARENTHESIS) ||
                     (kind == TOKEN_NOT && bracket.kind == TOKEN_OPEN_PARENTHESIS) ||
                     only_starts_statement(kind);
    if (!(is_other_closer || has_ended))
        return false;

    if (kind == TOKEN_IF && bracket.kind == TOKEN_OPEN_BRACE &&
        strchr(scene_format(scene, "%.*s", (int)strcspn(scene_text(scene, scene->current), ".\n"),
                            scene_text(scene, scene->current)),
               '}'))
        return scene_report(scene, scene->current.location,
                            "write ':' before a condition, and ': -a' if it starts with a minus",
                            "':-' cannot stand inside braces");
    const char *pair = strchr("(){}[]", *scene_text(scene, bracket));
    const char *help =
        kind == TOKEN_END
            ? scene_format(scene, "add the '%c'", pair[1])
            : scene_format(
                  scene, "add a '%c' before the '%s' on line %u", pair[1],
                  scene_quote(scene, scene->current.location),
                  source_place(scene->parser->context.sources, scene->current.location).line);
    return scene_report(scene, bracket.location, help, "this '%c' is never closed", pair[0]);
}

static bool detect_missing_dot(const Scene *scene)
{
    if (scene->parser->is_option || scene->open_bracket.kind != TOKEN_END ||
        !may_precede_missing_dot(scene->previous.kind))
        return false;
    bool wants_dot = strstr(scene->expected, "'.'") || !scene_may_end_literal(scene->previous.kind);
    return wants_dot && (scene->current.kind == TOKEN_END || at_new_statement(scene)) &&
           report_missing_dot(scene, scene->tokens.count - 1);
}

static bool detect_missing_separator(const Scene *scene)
{
    if (scene->parser->is_option || !scene_may_end_literal(scene->previous.kind) ||
        !may_start_literal(scene->current.kind))
        return false;
    TokenKind bracket = scene->open_bracket.kind;
    const char *missing = "','", *help = "add it here";
    if (bracket == TOKEN_OPEN_PARENTHESIS) {
        help = "add it here; a name cannot hold a space, unless it is in double quotes";
    } else if (bracket == TOKEN_OPEN_BRACE) {
        missing = "',' or ';'";
        help = "',' goes between the literals of a condition, and ';' between elements";
    } else if (token_is_directive(scene->tokens.items[0].kind) || bracket == TOKEN_OPEN_BRACKET) {
        return false;
    } else if (!scene->is_in_body) {
        missing = "'.' or ':-'";
        help = "end a fact with '.', start a body with ':-', and put arguments in parentheses";
    }
    return scene_report(scene, just_after(scene->previous), help, "missing %s before '%s'", missing,
                        scene_quote(scene, scene->current.location));
}

static bool detect_stray_punctuation(const Scene *scene)
{
    Token token = scene->current, before = scene->previous;
    bool closes = token.kind == TOKEN_CLOSE_PARENTHESIS || token.kind == TOKEN_CLOSE_BRACE ||
                  token.kind == TOKEN_CLOSE_BRACKET;
    TokenKind first = scene->tokens.items[0].kind;
    if (closes && scene->open_bracket.kind == TOKEN_END)
        return scene_report(scene, token.location, "remove it, or add the opening one",
                            "this '%s' closes nothing", scene_quote(scene, token.location));
    if ((before.kind == TOKEN_COMMA || before.kind == TOKEN_SEMICOLON) &&
        (closes || token.kind == TOKEN_DOT || token.kind == TOKEN_IF || token.kind == before.kind))
        return scene_report(scene, before.location, "remove it", "nothing follows this '%s'",
                            scene_quote(scene, before.location));
    if (token.kind == TOKEN_DOT && before.kind == TOKEN_END)
        return scene_report(scene, token.location, "remove it", "this '.' ends nothing");
    if (before.kind == TOKEN_DOTS && scene->open_bracket.kind == TOKEN_END &&
        (token.kind == TOKEN_END || at_new_statement(scene)))
        return scene_report(scene, before.location, "remove one",
                            "this statement ends in two dots");
    if (token.kind == TOKEN_COMMA && scene->open_bracket.kind == TOKEN_END && !scene->is_in_body &&
        (first == TOKEN_SHOW || first == TOKEN_DEFINED || first == TOKEN_CONST ||
         first == TOKEN_PROJECT || first == TOKEN_EXTERNAL))
        return scene_report(scene, token.location, "write one directive for each",
                            "'%s' takes just one item",
                            scene_quote(scene, scene->tokens.items[0].location));
    return false;
}

static bool detect_misplaced_construct(const Scene *scene)
{
    Token token = scene->current;
    if (scene->parser->is_option)
        return false;
    if (token.kind == TOKEN_IF && token_is_directive(scene->tokens.items[0].kind))
        return scene_report(scene, token.location, "the body of a directive follows a plain ':'",
                            "a directive cannot have ':-'");
    if (token.kind == TOKEN_IF && scene->is_in_body)
        return scene_report(scene, token.location, "look for a missing '.' before it",
                            "this rule has a second ':-'");
    if (token.kind == TOKEN_COLON && scene_may_end_literal(scene->previous.kind) &&
        scene->previous.kind != TOKEN_CLOSE_BRACE &&
        scene->open_bracket.kind != TOKEN_OPEN_BRACKET &&
        scene->open_bracket.kind != TOKEN_OPEN_PARENTHESIS &&
        !token_is_directive(scene->tokens.items[0].kind))
        return scene_report(scene, token.location,
                            "write 'p(X) : q(X), r(X)', and ';' before the next literal",
                            "a second ':' between conditions is gringo 3's syntax");
    if (token.kind == TOKEN_BAR && scene->is_in_body && scene_may_end_literal(scene->previous.kind))
        return scene_report(scene, token.location, "write one rule for each alternative",
                            "a body cannot hold a disjunction");
    if (scene->previous.kind == TOKEN_CLOSE_BRACE && token.kind >= TOKEN_DOTS &&
        token.kind <= TOKEN_POWER)
        return scene_report(scene, token.location,
                            "name its value first, as in 'N = #count { X : p(X) }, N+1 > 2'",
                            "an aggregate cannot be part of a term");
    if ((token.kind == TOKEN_OPEN_BRACE || token_is_aggregate_function(token.kind)) &&
        scene->tokens.count > 1)
        return scene_report(scene, token.location,
                            "give it a literal of its own, as in 'N = #count { X : p(X) }', and "
                            "end a condition before it with ';'",
                            "an aggregate cannot stand here: it must be a whole head or a whole "
                            "literal of a body");
    return false;
}

static bool report_unexpected(const Scene *scene)
{
    Token token = scene->current;
    if (token.kind != TOKEN_END)
        return scene_report(scene, token.location, NULL, "expected %s, but found '%s'",
                            scene->expected, scene_quote(scene, token.location));
    return scene_report(
        scene, scene->previous.location.start ? just_after(scene->previous) : token.location, NULL,
        "expected %s, but the %s ends here", scene->expected,
        scene->parser->is_option ? "text" : "input");
}

/* Asks the detectives that go by the spelling of the tokens, which is the surest evidence. */
static bool detect_misspelling(const Scene *scene)
{
    static Detective *const detectives[] = {
        detect_unclosed_comment,  detect_bad_string,        detect_unsupported_feature,
        detect_unknown_directive, detect_single_quotes,     detect_bad_weight,
        detect_foreign_symbol,    detect_unknown_character, detect_bad_number,
        detect_foreign_word,      detect_bad_name,          detect_foreign_brackets,
    };
    for (size_t i = 0; i < sizeof detectives / sizeof *detectives; i++)
        if (detectives[i](scene))
            return true;
    return false;
}

void mistake_explain(Parser *parser, const char *expected)
{
    Scene scene = scene_of(parser, expected);
    if (!detect_misspelling(&scene) && !detect_swallowed_statement(&scene) &&
        !detect_unclosed_bracket(&scene) && !detect_missing_dot(&scene) &&
        !detect_stray_punctuation(&scene) && !detect_missing_separator(&scene) &&
        !detect_misplaced_construct(&scene))
        report_unexpected(&scene);
}

static const char *advice_on_non_atom(const Scene *scene, const Expression *term)
{
    if (*parser_text_at(scene->parser, term->location.start) == '(')
        return "literals take no parentheses: write 'not a'; to negate or group several, derive a "
               "new atom from them";
    switch (term->kind) {
    case EXPRESSION_VARIABLE:
        return "it is a variable; the name of an atom starts with a lower-case letter";
    case EXPRESSION_COMPLEMENT:
        return "write 'not a' for default negation, or '-a' for classical";
    case EXPRESSION_OR:
        return "'?' works on bits; ask with the fact 'query(a).' or the option '--question a'";
    case EXPRESSION_INTERVAL:
        return "'..' makes an interval; a statement ends in one dot";
    case EXPRESSION_AND:
        return "'&' works on bits; part the literals of a body with ','";
    case EXPRESSION_SUBTRACT:
        return "a name cannot hold '-': write '_'; before a negated atom, add the ',' or '.'";
    case EXPRESSION_MINUS:
        return "a single '-' may stand before the name of an atom, and nothing else";
    default:
        return "an atom is a name with arguments, as in 'size(3)'; a term needs a comparison, as "
               "in 'X+1 = 3'";
    }
}

void mistake_explain_non_atom(Parser *parser, const Expression *term)
{
    Scene scene = scene_of(parser, "a comparison");
    if (!detect_misspelling(&scene) && !detect_swallowed_statement(&scene))
        parser_error(parser, term->location, advice_on_non_atom(&scene, term),
                     "'%s' is a term, but an atom or a comparison has to stand here",
                     scene_quote(&scene, term->location));
}

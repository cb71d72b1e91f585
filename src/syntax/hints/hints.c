/* The order in which the detectors are tried, and the detectors for faulty punctuation.
 *
 * A parser notices a missing dot only at the next statement, perhaps many lines on. The layout
 * tells what was meant: a line that is indented no further than its statement starts a new one. */
#include "syntax/hints/hints.h"

#include "syntax/hints/site.h"

static bool may_start_literal(TokenKind kind)
{
    return token_is_term(kind) || kind == TOKEN_NOT || kind == TOKEN_OPEN_BRACE ||
           (kind >= TOKEN_COUNT && kind <= TOKEN_FALSE);
}

static bool only_starts_statement(TokenKind kind)
{
    return token_is_directive(kind) || kind == TOKEN_WEAK_IF || kind == TOKEN_WEIGHT;
}

static Location just_after(Token token)
{
    return (Location){token.location.end, token.location.end + 1};
}

static uint32_t column_of(const ErrorSite *site, Token token)
{
    return source_place(site->parser->context.sources, token.location).column;
}

/* Whether the layout suggests that a statement starts at this token, which is not the first. */
static bool looks_like_start(const ErrorSite *site, uint32_t index)
{
    const Token *tokens = site->tokens.items;
    TokenKind kind = tokens[index].kind;
    if (only_starts_statement(kind))
        return true;
    return (may_start_literal(kind) || kind == TOKEN_IF || kind == TOKEN_MINUS) &&
           site_has_line_break(site, tokens[index - 1], tokens[index]) &&
           (kind == TOKEN_IF || column_of(site, tokens[index]) <= column_of(site, tokens[0]));
}

static bool at_new_statement(const ErrorSite *site)
{
    return site->tokens.count > 1 && looks_like_start(site, site->tokens.count - 1);
}

/* Reports that the statement should have ended before the token with this index. */
static bool report_missing_dot(const ErrorSite *site, uint32_t index)
{
    Token last = site->tokens.items[index - 1];
    site->parser->resume_at = site->tokens.items[index].location.start;
    if (last.kind == TOKEN_COMMA || last.kind == TOKEN_SEMICOLON)
        return site_report(site, last.location, "replace it by '.', or add what should follow",
                           "this statement ends in '%s' instead of '.'",
                           site_quote(site, last.location));
    return site_report(site, just_after(last), "add a '.' here",
                       "missing '.' at the end of this statement");
}

static bool may_precede_missing_dot(TokenKind kind)
{
    return site_may_end_literal(kind) || kind == TOKEN_COMMA || kind == TOKEN_SEMICOLON;
}

/* The parser may have taken the start of the next statement for more of this one, as a guard after
 * '}', as a literal after a stray ',', or as a subtraction. */
static bool detect_swallowed_statement(const ErrorSite *site)
{
    TokenKind kind = site->current.kind;
    bool is_second_if =
        kind == TOKEN_IF && (site->is_in_body || token_is_directive(site->tokens.items[0].kind));
    if (site->parser->is_option || site->open_bracket.kind != TOKEN_END || at_new_statement(site))
        return false;
    for (uint32_t index = site->tokens.count - 1; index-- > 1;) {
        const Token *token = &site->tokens.items[index];
        if (!site_has_line_break(site, token[-1], *token))
            continue;
        bool is_swallowed = is_second_if || token->kind == TOKEN_MINUS ||
                            token[-1].kind == TOKEN_CLOSE_BRACE || token->kind == TOKEN_OPEN_BRACE;
        return is_swallowed && token->kind != TOKEN_IF && looks_like_start(site, index) &&
               may_precede_missing_dot(token[-1].kind) && report_missing_dot(site, index);
    }
    return false;
}

static bool detect_unclosed_bracket(const ErrorSite *site)
{
    Token bracket = site->open_bracket;
    TokenKind kind = site->current.kind;
    if (bracket.kind == TOKEN_END)
        return false;
    bool is_other_closer = token_is_closing(kind) && kind != bracket.kind + 1;
    bool has_ended = kind == TOKEN_DOT || kind == TOKEN_END || kind == TOKEN_IF ||
                     (kind == TOKEN_COLON && bracket.kind == TOKEN_OPEN_PARENTHESIS) ||
                     (kind == TOKEN_NOT && bracket.kind == TOKEN_OPEN_PARENTHESIS) ||
                     only_starts_statement(kind);
    if (!(is_other_closer || has_ended))
        return false;

    if (kind == TOKEN_IF && bracket.kind == TOKEN_OPEN_BRACE &&
        strchr(site_format(site, "%.*s", (int)strcspn(site_text(site, site->current), ".\n"),
                           site_text(site, site->current)),
               '}'))
        return site_report(site, site->current.location,
                           "write ':' before a condition, and ': -a' if it starts with a minus",
                           "':-' cannot stand inside braces");
    const char *pair = strchr("(){}[]", *site_text(site, bracket));
    const char *help =
        kind == TOKEN_END
            ? site_format(site, "add the '%c'", pair[1])
            : site_format(site, "add a '%c' before the '%s' on line %u", pair[1],
                          site_quote(site, site->current.location),
                          source_place(site->parser->context.sources, site->current.location).line);
    return site_report(site, bracket.location, help, "this '%c' is never closed", pair[0]);
}

static bool detect_missing_dot(const ErrorSite *site)
{
    if (site->parser->is_option || site->open_bracket.kind != TOKEN_END ||
        !may_precede_missing_dot(site->previous.kind))
        return false;
    bool wants_dot = strstr(site->expected, "'.'") || !site_may_end_literal(site->previous.kind);
    return wants_dot && (site->current.kind == TOKEN_END || at_new_statement(site)) &&
           report_missing_dot(site, site->tokens.count - 1);
}

static bool detect_missing_separator(const ErrorSite *site)
{
    if (site->parser->is_option || !site_may_end_literal(site->previous.kind) ||
        !may_start_literal(site->current.kind))
        return false;
    TokenKind bracket = site->open_bracket.kind;
    const char *missing = "','", *help = "add it here";
    if (bracket == TOKEN_OPEN_PARENTHESIS) {
        help = "add it here; a name cannot hold a space, unless it is in double quotes";
    } else if (bracket == TOKEN_OPEN_BRACE) {
        missing = "',' or ';'";
        help = "',' goes between the literals of a condition, and ';' between elements";
    } else if (token_is_directive(site->tokens.items[0].kind) || bracket == TOKEN_OPEN_BRACKET) {
        return false;
    } else if (!site->is_in_body) {
        missing = "'.' or ':-'";
        help = "end a fact with '.', start a body with ':-', and put arguments in parentheses";
    }
    return site_report(site, just_after(site->previous), help, "missing %s before '%s'", missing,
                       site_quote(site, site->current.location));
}

static bool detect_stray_punctuation(const ErrorSite *site)
{
    Token token = site->current, before = site->previous;
    bool closes = token_is_closing(token.kind);
    TokenKind first = site->tokens.items[0].kind;
    if (closes && site->open_bracket.kind == TOKEN_END)
        return site_report(site, token.location, "remove it, or add the opening one",
                           "this '%s' closes nothing", site_quote(site, token.location));
    if ((before.kind == TOKEN_COMMA || before.kind == TOKEN_SEMICOLON) &&
        (closes || token.kind == TOKEN_DOT || token.kind == TOKEN_IF || token.kind == before.kind))
        return site_report(site, before.location, "remove it", "nothing follows this '%s'",
                           site_quote(site, before.location));
    if (token.kind == TOKEN_DOT && before.kind == TOKEN_END)
        return site_report(site, token.location, "remove it", "this '.' ends nothing");
    if (before.kind == TOKEN_DOTS && site->open_bracket.kind == TOKEN_END &&
        (token.kind == TOKEN_END || at_new_statement(site)))
        return site_report(site, before.location, "remove one", "this statement ends in two dots");
    if (token.kind == TOKEN_COMMA && site->open_bracket.kind == TOKEN_END && !site->is_in_body &&
        (first == TOKEN_SHOW || first == TOKEN_DEFINED || first == TOKEN_CONST ||
         first == TOKEN_PROJECT || first == TOKEN_EXTERNAL))
        return site_report(site, token.location, "write one directive for each",
                           "'%s' takes just one item",
                           site_quote(site, site->tokens.items[0].location));
    return false;
}

static bool detect_misplaced_construct(const ErrorSite *site)
{
    Token token = site->current;
    if (site->parser->is_option)
        return false;
    if (token.kind == TOKEN_IF && token_is_directive(site->tokens.items[0].kind))
        return site_report(site, token.location, "the body of a directive follows a plain ':'",
                           "a directive cannot have ':-'");
    if (token.kind == TOKEN_IF && site->is_in_body)
        return site_report(site, token.location, "look for a missing '.' before it",
                           "this rule has a second ':-'");
    if (token.kind == TOKEN_COLON && site_may_end_literal(site->previous.kind) &&
        site->previous.kind != TOKEN_CLOSE_BRACE && site->open_bracket.kind != TOKEN_OPEN_BRACKET &&
        site->open_bracket.kind != TOKEN_OPEN_PARENTHESIS &&
        !token_is_directive(site->tokens.items[0].kind))
        return site_report(site, token.location,
                           "write 'p(X) : q(X), r(X)', and ';' before the next literal",
                           "a second ':' between conditions is gringo 3's syntax");
    if (token.kind == TOKEN_BAR && site->is_in_body && site_may_end_literal(site->previous.kind))
        return site_report(site, token.location, "write one rule for each alternative",
                           "a body cannot hold a disjunction");
    if (site->previous.kind == TOKEN_CLOSE_BRACE && token.kind >= TOKEN_DOTS &&
        token.kind <= TOKEN_POWER)
        return site_report(site, token.location,
                           "name its value first, as in 'N = #count { X : p(X) }, N+1 > 2'",
                           "an aggregate cannot be part of a term");
    if ((token.kind == TOKEN_OPEN_BRACE || token_is_aggregate_function(token.kind)) &&
        site->tokens.count > 1)
        return site_report(site, token.location,
                           "give it a literal of its own, as in 'N = #count { X : p(X) }', and "
                           "end a condition before it with ';'",
                           "an aggregate cannot stand here: it must be a whole head or a whole "
                           "literal of a body");
    return false;
}

static bool report_unexpected(const ErrorSite *site)
{
    Token token = site->current;
    if (token.kind != TOKEN_END)
        return site_report(site, token.location, NULL, "expected %s, but found '%s'",
                           site->expected, site_quote(site, token.location));
    return site_report(site,
                       site->previous.location.start ? just_after(site->previous) : token.location,
                       NULL, "expected %s, but the %s ends here", site->expected,
                       site->parser->is_option ? "text" : "input");
}

/* Tries the detectors that go by the spelling of the tokens, which is the surest evidence. */
static bool detect_misspelling(const ErrorSite *site)
{
    static Detector *const detectors[] = {
        detect_unclosed_comment,  detect_bad_string,        detect_unsupported_feature,
        detect_unknown_directive, detect_single_quotes,     detect_bad_weight,
        detect_foreign_symbol,    detect_unknown_character, detect_bad_number,
        detect_foreign_word,      detect_bad_name,          detect_foreign_brackets,
    };
    for (size_t i = 0; i < sizeof detectors / sizeof *detectors; i++)
        if (detectors[i](site))
            return true;
    return false;
}

void parser_expected(Parser *parser, const char *description)
{
    ErrorSite site = site_of(parser, description);
    if (!detect_misspelling(&site) && !detect_swallowed_statement(&site) &&
        !detect_unclosed_bracket(&site) && !detect_missing_dot(&site) &&
        !detect_stray_punctuation(&site) && !detect_missing_separator(&site) &&
        !detect_misplaced_construct(&site))
        report_unexpected(&site);
    task_fail(parser->task, FAILURE_INPUT);
}

static const char *advice_on_non_atom(const ErrorSite *site, const Expression *term)
{
    if (*parser_text_at(site->parser, term->location.start) == '(')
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

void hint_refuse_non_atom(Parser *parser, const Expression *term)
{
    ErrorSite site = site_of(parser, "a comparison");
    if (!detect_misspelling(&site) && !detect_swallowed_statement(&site))
        parser_error(parser, term->location, advice_on_non_atom(&site, term),
                     "'%s' is a term, but an atom or a comparison has to stand here",
                     site_quote(&site, term->location));
    task_fail(parser->task, FAILURE_INPUT);
}

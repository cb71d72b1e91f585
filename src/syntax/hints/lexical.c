/* Detectors for tokens that are misspelt: strings, comments, numbers, weights and names. */
#include "syntax/hints/site.h"

#include "base/text/encoding.h"

static bool touch(Token first, Token second)
{
    return first.location.end == second.location.start;
}

static bool is_name(TokenKind kind)
{
    return kind == TOKEN_IDENTIFIER || kind == TOKEN_VARIABLE || kind == TOKEN_ANONYMOUS ||
           kind == TOKEN_LETTERLESS_NAME;
}

static Location start_of(Token token, uint32_t length)
{
    return (Location){token.location.start, token.location.start + length};
}

static Location first_unknown_escape(const ErrorSite *site)
{
    const char *text = site_text(site, site->current);
    uint32_t position = 0, character;
    while (text[position] != '\\' || strchr("\"\\n", text[position + 1]))
        position += text[position] == '\\' ? 2 : 1;
    uint32_t rest = token_length(site->current) - position - 1;
    uint32_t start = site->current.location.start + position;
    return (Location){start, start + 1 + encoding_read_utf8(text + position + 1, rest, &character)};
}

/* After one quote too few, the rest of a line is inside out, and its last string is unclosed. */
static Token unclosed_string_ahead(const ErrorSite *site)
{
    Lexer lexer = site->parser->lexer;
    Token token = site->current, before = site->previous;
    if (before.kind != TOKEN_STRING)
        return token;
    while (token.kind != TOKEN_END && token.kind != TOKEN_UNCLOSED_STRING &&
           !site_has_line_break(site, before, token)) {
        before = token;
        lexer_next(&lexer, &token);
    }
    return site_has_line_break(site, before, token) ? site->current : token;
}

bool detect_bad_string(const ErrorSite *site)
{
    if (site->current.kind == TOKEN_UNKNOWN_ESCAPE) {
        Location escape = first_unknown_escape(site);
        return site_report(site, escape,
                           "a string knows only \\\", \\\\ and \\n; write '\\\\' for a backslash",
                           "unknown escape '%s' in a string", site_quote(site, escape));
    }
    Token unclosed = unclosed_string_ahead(site);
    if (unclosed.kind != TOKEN_UNCLOSED_STRING)
        return false;
    site_resume_after(site, unclosed.location.end, "\n");
    Token culprit = site->current.kind == TOKEN_UNCLOSED_STRING ? site->current : site->previous;
    return site_report(site, culprit.location,
                       "end it with a straight '\"' on the same line; a line break in it is '\\n'",
                       "this string is never closed");
}

bool detect_unclosed_comment(const ErrorSite *site)
{
    if (site->current.kind != TOKEN_UNCLOSED_COMMENT)
        return false;
    const char *help = strstr(site_text(site, site->current) + 2, "*%")
                           ? "block comments nest, and a '%' inside one hides the rest of its "
                             "line, a closing '*%' included"
                           : "end it with '*%', or write '% *' for a comment of one line";
    return site_report(site, start_of(site->current, 2), help,
                       "this block comment is never closed");
}

/* A quote may start and end a name, so 'red breast' fails only at its second word. */
bool detect_single_quotes(const ErrorSite *site)
{
    for (uint32_t distance = 0; distance < MIN(site->tokens.count, 3); distance++) {
        Token token = site_token_back(site, distance);
        const char *text = site_text(site, token);
        if (text[0] != '\'')
            continue;
        uint32_t length = (uint32_t)strcspn(text + 1, "'\n") + 1;
        if (text[length] != '\'' || token.location.start + length < site->current.location.start)
            continue;
        Location content = {token.location.start + 1, token.location.start + length};
        return site_report(site, start_of(token, length + 1),
                           site_format(site, "write \"%s\"", site_quote(site, content)),
                           "a string takes double quotes, not single ones");
    }
    return false;
}

static bool starts_with_double_colon(const ErrorSite *site, Token token)
{
    return strncmp(site_text(site, token), "::", 2) == 0;
}

/* Whether the tokens before the last `skipped` ones are t(...). */
static bool follows_learned_weight(const ErrorSite *site, uint32_t skipped)
{
    uint32_t back = skipped + 1;
    if (site_token_back(site, back).kind != TOKEN_CLOSE_PARENTHESIS)
        return false;
    while (back < skipped + 8 && site_token_back(site, back).kind != TOKEN_OPEN_PARENTHESIS)
        back++;
    return parser_is_word(site->parser, site_token_back(site, back + 1), "t");
}

bool detect_bad_weight(const ErrorSite *site)
{
    Token token = site->current, before = site->previous;
    const char *help = "a weight is a number from 0 to 1, as in '0.3::a.' or '1/3::a :- b.'";
    if (token.kind == TOKEN_DOT && site->next.kind == TOKEN_WEIGHT && touch(token, site->next))
        return site_report(site, token.location, help, "a weight needs a digit before its point");
    if (token.kind == TOKEN_COMMA && site->next.kind == TOKEN_WEIGHT)
        return site_report(site, token.location, help, "%s",
                           before.kind == TOKEN_NUMBER
                               ? "a weight takes a point, not a comma"
                               : "weighted alternatives are parted by ';', not ','");
    if ((starts_with_double_colon(site, token) && follows_learned_weight(site, 0)) ||
        (starts_with_double_colon(site, before) && follows_learned_weight(site, 1)))
        return site_report(site, start_of(token.kind == before.kind ? before : token, 2),
                           "all instances share it; for a weight of its own, give one a rule",
                           "a weight to learn is t(_), or t of a number from 0 to 1");
    if (starts_with_double_colon(site, token) || starts_with_double_colon(site, before))
        return site_report(site, start_of(token.kind == before.kind ? before : token, 2),
                           "a weight is a number from 0 to 1, as in '0.3::a.'; for weights from "
                           "variables, add --problog",
                           "'::' must follow a number: a weight cannot be a term or a variable");
    if (token.kind != TOKEN_WEIGHT)
        return false;
    if (before.kind == TOKEN_MINUS && site_token_back(site, 2).kind != TOKEN_NUMBER)
        return site_report(site, location_spanning(before.location, token.location), help,
                           "this weight is outside 0..1");
    if (site_has_line_break(site, before, token) && before.kind != TOKEN_SEMICOLON)
        return false; /* a dot is missing */
    return site_report(site, token.location,
                       "give every alternative a plain number, as in '0.2::a; 0.5::b :- body.'",
                       "a weight can stand only before each atom of a rule's head");
}

/* The length of the digits at an offset and of the point and digits after them, or 0. */
static uint32_t decimal_length(const ErrorSite *site, uint32_t offset)
{
    const char *text = parser_text_at(site->parser, offset), *digits = "0123456789";
    size_t whole = strspn(text, digits);
    size_t fraction = whole && text[whole] == '.' ? strspn(text + whole + 1, digits) : 0;
    return fraction ? (uint32_t)(whole + 1 + fraction) : 0;
}

/* The point of a decimal is the token that does not fit, or else it has ended a statement, as in
 * `:- p(X), X > 0.5.`, and the faulty one starts with the decimal's last digits. */
static bool report_decimal(const ErrorSite *site)
{
    const Source *source = site->parser->lexer.source;
    uint32_t start = site->previous.location.start;
    if (site->previous.kind != TOKEN_NUMBER || !decimal_length(site, start)) {
        start = site->parser->statement_start;
        if (start < source->start + 2 || *source_text_at(source, --start) != '.')
            return false;
        while (start > source->start && strchr("0123456789", *source_text_at(source, start - 1)))
            start--;
        if (site->tokens.count > 4 || !decimal_length(site, start))
            return false;
    }
    Location location = {start, start + decimal_length(site, start)};
    return site_report(site, location,
                       "scale to integers, as in 25 for 0.25; a probability is written '0.25::a.', "
                       "and --problog takes decimals as data",
                       "'%s' is a decimal, but the language has only integers",
                       site_quote(site, location));
}

bool detect_bad_number(const ErrorSite *site)
{
    if (report_decimal(site))
        return true;
    Token token = site->current, before = site->previous;
    if (token.kind == TOKEN_LEADING_ZERO)
        return site_report(site, token.location,
                           "drop the zeros, or put the digits in double quotes",
                           "a number cannot start with a zero");
    if (before.kind != TOKEN_NUMBER || !touch(before, token) || !is_name(token.kind))
        return false;
    Location location = location_spanning(before.location, token.location);
    return site_report(site, location,
                       "start a name with a letter; write a product with '*', as in '2*X'",
                       "'%s' is neither a number nor a name", site_quote(site, location));
}

bool detect_bad_name(const ErrorSite *site)
{
    Token token = site->current, before = site->previous;
    if (before.kind == TOKEN_VARIABLE && token.kind == TOKEN_OPEN_PARENTHESIS &&
        !site_has_line_break(site, before, token))
        return site_report(site, before.location,
                           "start the name of a predicate or function with a lower-case letter",
                           "'%s' is a variable, so it cannot take arguments",
                           site_quote(site, before.location));
    if (token.kind == TOKEN_LETTERLESS_NAME)
        return site_report(site, token.location, "write '_' alone, or a variable such as '_X1'",
                           "a letter must follow the underscores at the start of a name");
    if (token.kind == TOKEN_NOT && before.kind == TOKEN_NOT)
        return site_report(site, token.location, "three of them mean the same as one",
                           "at most two 'not' may stand before a literal");
    if (token.kind == TOKEN_NOT && before.kind == TOKEN_OPEN_PARENTHESIS &&
        site->next.kind == TOKEN_IDENTIFIER && site_token_back(site, 2).kind != TOKEN_IDENTIFIER)
        return site_report(
            site, before.location,
            "drop the parentheses; to read the program as ProbLog does, add --problog",
            "literals cannot be grouped in parentheses");
    if (token.kind == TOKEN_NOT && site->open_bracket.kind == TOKEN_OPEN_PARENTHESIS &&
        (site->next.kind != TOKEN_IDENTIFIER || before.kind == TOKEN_OPEN_PARENTHESIS))
        return site_report(site, token.location,
                           "choose another name, as in 'neg(a)', or write '-a'",
                           "'not' is a keyword, and cannot stand inside a term");
    return false;
}

bool detect_unknown_character(const ErrorSite *site)
{
    Token token = site->current;
    if (token.kind != TOKEN_UNKNOWN_CHARACTER)
        return false;
    uint32_t character;
    encoding_read_utf8(site_text(site, token), token_length(token), &character);
    if (strncmp(site_text(site, token), "\033[", 2) == 0)
        return site_report(site, start_of(token, 2), "save the program without colours",
                           "this is a terminal's colour code");
    if (encoding_is_control(character))
        return site_report(site, token.location, "remove it", "unexpected control character U+%04X",
                           character);
    const char *help = "outside strings and comments a program is ASCII: retype the character, or "
                       "put the name in double quotes";
    return site_report(site, token.location, character < 0x80 ? NULL : help,
                       "unexpected character '%s' (U+%04X)", site_quote(site, token.location),
                       character);
}

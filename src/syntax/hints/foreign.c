/* Detectors for what people bring from elsewhere: the parts of clingo that are left out on
 * purpose, gringo 3, DLV, Prolog, C, and formulas pasted from a paper. Most are a table and a
 * look-up. */
#include "syntax/hints/site.h"

#include "base/text/spelling.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))

typedef struct {
    const char *spellings[12]; /* eleven at most, since a null ends them */
    const char *help;
} Advice;

/* The help for the token's spelling, or null. */
static const char *help_for(const ErrorSite *site, Token token, const Advice *table, size_t count)
{
    for (const Advice *advice = table; advice < table + count; advice++)
        for (const char *const *spelling = advice->spellings; *spelling; spelling++)
            if (parser_is_word(site->parser, token, *spelling))
                return advice->help;
    return NULL;
}

static const char use_gringo[] = "let clingo ground it, as in 'gringo file.lp | aspcount'";
static const char use_negation[] = "write 'not a' for default negation, or '-a' for classical";
static const char use_if[] = "write a rule as 'head :- body.'";
static const char use_comma[] = "part the literals of a body with ','";
static const char use_two_rules[] = "write ';' between heads, and one rule for each other body";
static const char use_quotes[] = "put a string in straight double quotes, as in \"text\"";
static const char use_percent[] = "a comment starts with '%', or stands between '%*' and '*%'";
static const char use_question[] = "ask with the fact 'query(a).' or the option '--question a'";
static const char use_equal[] = "write '=', which evaluates both sides";

static bool is_theory_atom(const ErrorSite *site)
{
    TokenKind before = site->previous.kind;
    return site->current.kind == TOKEN_AMPERSAND && site->next.kind == TOKEN_IDENTIFIER &&
           before != TOKEN_AMPERSAND;
}

/* Skips to a dot outside braces, as those of a theory may hold anything. */
static void resume_after_theory(const ErrorSite *site)
{
    Parser *parser = site->parser;
    for (int64_t depth = 0; !parser_at(parser, TOKEN_END); parser_advance(parser)) {
        depth += parser_at(parser, TOKEN_OPEN_BRACE) - parser_at(parser, TOKEN_CLOSE_BRACE);
        if (depth <= 0 && parser_at(parser, TOKEN_DOT))
            break;
    }
    parser->resume_at = parser->token.location.end;
}

static void resume_after_script(const ErrorSite *site, const char *last_word)
{
    Parser *parser = site->parser;
    site_resume_after(site, site->current.location.end, last_word);
    parser_seek(parser, parser->resume_at);
    parser_accept(parser, TOKEN_DOT);
    parser->resume_at = parser->accepted_end;
}

bool detect_unsupported_feature(const ErrorSite *site)
{
    Token token = site->current;
    Location with_name = location_spanning(token.location, site->next.location);
    bool is_old_script = parser_is_word(site->parser, token, "#begin_lua");
    if (is_old_script || parser_is_word(site->parser, token, "#script")) {
        resume_after_script(site, is_old_script ? "#end_lua" : "#end");
        return site_report(site, token.location, use_gringo,
                           "%s is not supported: nothing in a program is ever executed",
                           site_quote(site, token.location));
    }
    if (token.kind == TOKEN_AT && site->next.kind == TOKEN_IDENTIFIER)
        return site_report(site, with_name, use_gringo,
                           "the @-function '%s' is not supported: nothing in a program is ever "
                           "executed",
                           site_quote(site, with_name));
    if (parser_is_word(site->parser, token, "#theory") || is_theory_atom(site)) {
        resume_after_theory(site);
        bool is_plingo = parser_is_word(site->parser, site->next, "problog") ||
                         parser_is_word(site->parser, site->next, "query") ||
                         parser_is_word(site->parser, site->next, "evidence");
        return site_report(site, with_name,
                           is_plingo ? "write a probability as '0.2::flood.', ask with "
                                       "'query(flood).', and give evidence with --assume"
                                     : "model it with plain atoms and #sum",
                           "theory atoms and definitions such as '%s' are not supported",
                           site_quote(site, with_name));
    }
    if (site->previous.kind == TOKEN_INCLUDE && token.kind == TOKEN_LESS) {
        bool is_incmode = parser_is_word(site->parser, site->next, "incmode");
        return site_report(site, location_spanning(site->previous.location, with_name),
                           is_incmode ? "fix the horizon with a constant, as in 'step(1..n).'"
                                      : "put the name of a file in double quotes",
                           "#include <%s> is not supported", site_quote(site, site->next.location));
    }
    return false;
}

static const Advice old_directives[] = {
    {{"#hide"}, "name what to show instead, as in '#show p/1.'; '#show.' hides everything"},
    {{"#domain"}, "add the domain atom to the body of each rule that uses its variable"},
    {{"#compute"}, "write constraints, as in ':- not a.', or use the option --assume"},
    {{"#base"}, "write '#program base.'"},
    {{"#cumulative"}, "fix the horizon with a constant, as in 'step(1..n).'"},
    {{"#volatile"}, "fix the horizon with a constant, and write plain constraints"},
    {{"#abs"}, "write '|X|'"},
    {{"#mod"}, "write 'X \\ Y'"},
    {{"#div"}, "write 'X / Y'"},
    {{"#pow"}, "write 'X ** Y'"},
    {{"#avg"}, "compare a #sum of differences with 0, as in '#sum { W-5,X : p(X,W) } >= 0'"},
    {{"#even"}, "write 'N = #count { ... }, N \\ 2 = 0'"},
    {{"#odd"}, "write 'N = #count { ... }, N \\ 2 = 1'"},
    {{"#times"}, "multiply step by step with a recursive rule"},
    {{"#int"}, "write an interval, as in 'X = 0..n'"},
    {{"#succ"}, "write 'Y = X + 1'"},
    {{"#maxint"}, "integers need no declared bound; name one with '#const n=10.'"},
    {{"#disjoint"}, "write constraints that forbid equal values"},
    {{"#query", "#evidence"}, "ask with the fact 'query(a).', and give evidence with --assume"},
    {{"#define"}, "write '#const name=value.'"},
    {{"#import"}, "write '#include \"file.lp\".'"},
};

static const char *const directives[] = {
    "#const",   "#count", "#defined", "#edge",     "#external", "#false",    "#heuristic",
    "#include", "#inf",   "#max",     "#maximize", "#min",      "#minimize", "#program",
    "#project", "#show",  "#sum",     "#sup",      "#true",
};

static const char *nearest_directive(const char *word)
{
    Spelling spelling = {.word = word};
    for (size_t i = 0; i < LENGTH(directives); i++)
        spelling_offer(&spelling, directives[i]);
    return spelling.nearest;
}

static bool report_hash_sign(const ErrorSite *site)
{
    const char *joined = site_format(site, "#%s", site_quote(site, site->next.location));
    const char *nearest = nearest_directive(joined);
    if (nearest && strcmp(nearest, joined) == 0)
        return site_report(site, site->current.location,
                           site_format(site, "write '%s', or start a comment with '%%'", joined),
                           "no space may follow the '#' of a directive");
    if (site->tokens.count == 1)
        site_resume_after(site, site->current.location.end, "\n");
    return site_report(site, site->current.location, use_percent, "'#' does not start a comment");
}

bool detect_unknown_directive(const ErrorSite *site)
{
    Token token = site->current;
    if (token.kind != TOKEN_UNKNOWN_DIRECTIVE)
        return false;
    if (token_length(token) == 1)
        return report_hash_sign(site);

    const char *word = site_quote(site, token.location);
    const char *help = help_for(site, token, old_directives, LENGTH(old_directives));
    if (help)
        return site_report(site, token.location, help,
                           "'%s' belongs to gringo 3 or another system, not to clingo 5", word);
    const char *nearest = nearest_directive(word);
    const char *rest = site_text(site, token);
    size_t line_length = strcspn(rest, "\n");
    if (!nearest && site->tokens.count == 1 && !memchr(rest, '.', line_length))
        site_resume_after(site, token.location.end, "\n");
    return site_report(site, token.location,
                       nearest ? site_format(site, "did you mean '%s'?", nearest) : use_percent,
                       "unknown directive '%s'", word);
}

/* A spelling comes before those that it contains. */
static const Advice symbols[] = {
    {{"=\\=", "\\==", "!==", "=/=", "\\=", "/=", "~=", "=!", "≠"}, "write '!='"},
    {{"=:=", "===", ":="}, use_equal},
    {{"<->", "<=>", "↔"}, "write one rule for each direction"},
    {{"=<", "≤", "⩽"}, "write '<='"},
    {{"=>"}, "write '>=' to compare, or a rule as 'head :- body.'"},
    {{"≥", "⩾"}, "write '>='"},
    {{"->", "<-", "-:", ":–", ":−", ":—", "←", "⟵", "⇐", "→", "⇒"}, use_if},
    {{"\\+"},
     "write 'not a' for default negation; to read the program as ProbLog does, add --problog"},
    {{"¬", "∼"}, use_negation},
    {{"&&", "∧"}, use_comma},
    {{"||", "∨"}, use_two_rules},
    {{"?-"}, use_question},
    {{"/*"}, use_percent},
    {{"*%"}, "no block comment is open here; one starts with '%*'"},
    {{"//"}, "a comment starts with '%', and integer division is '/'"},
    {{"“", "”", "„", "«", "»", "‘"}, use_quotes},
    {{"’"}, "write a straight ' in a name, and straight double quotes around a string"},
    {{"′"}, "write a straight ' for a prime"},
    {{"```"}, "remove the Markdown fence"},
    {{"`"}, use_quotes},
    {{"−", "–", "—", "‐", "‑"}, "write a plain '-'"},
    {{"×", "∗", "·"}, "write '*'"},
    {{"÷"}, "write '/'"},
    {{"...", "…"}, "write an interval with two dots, as in '1..9'"},
    {{"⊥"}, "leave the head of a constraint empty, or write '#false'"},
    {{"⊤"}, "write '#true'"},
    {{"∞"}, "write '#sup'"},
    {{"∀"}, "a rule holds for all values of its variables; within a body, write 'p(X) : q(X)'"},
    {{"∃"}, "a variable that is only in the body needs no quantifier"},
    {{"∈"}, "write an atom such as 'node(X)', or 'X = 1..n'"},
    {{"ﬁ"}, "write the two letters 'fi'"},
    {{"ﬂ"}, "write the two letters 'fl'"},
    {{"ﬀ"}, "write the two letters 'ff'"},
    {{"$"}, "clingo 5.8 has no constraint variables; model them with plain atoms and #sum"},
    {{"!"}, "write 'not a' for negation; there is no cut, as the order of rules means nothing"},
};

/* The lexer cuts a foreign symbol into tokens, and the parser may have accepted the first few. */
static bool report_symbol(const ErrorSite *site, const char *spelling, const char *help)
{
    uint32_t length = (uint32_t)strlen(spelling);
    for (uint32_t distance = 0; distance < 3; distance++) {
        Token token = site_token_back(site, distance);
        Location location = {token.location.start, token.location.start + length};
        if (strncmp(site_text(site, token), spelling, length) != 0 ||
            location.end < token.location.end || location.end < site->previous.location.end)
            continue;
        if (location.start == site->parser->statement_start && strchr("/`*", spelling[0]))
            site_resume_after(site, location.end, strcmp(spelling, "/*") == 0 ? "*/" : "\n");
        return site_report(site, location, help, "'%s' is not part of the language", spelling);
    }
    return false;
}

bool detect_foreign_symbol(const ErrorSite *site)
{
    for (const Advice *advice = symbols; advice < symbols + LENGTH(symbols); advice++)
        for (const char *const *spelling = advice->spellings; *spelling; spelling++)
            if (report_symbol(site, *spelling, advice->help))
                return true;
    return false;
}

static const Advice infix_words[] = {
    {{"is"}, use_equal},          {{"mod", "rem"}, "write 'X \\ Y'"},
    {{"div"}, "write 'X / Y'"},   {{"xor"}, "write 'X ^ Y'"},
    {{"in"}, "write 'X = 1..n'"}, {{"v", "or", "OR"}, use_two_rules},
    {{"and", "AND"}, use_comma},  {{"if", "IF"}, use_if},
};

static const Advice prefix_words[] = {
    {{"Not", "NOT"}, "write 'not' in lower case"},
    {{"no", "neg"}, use_negation},
    {{"if"}, use_if},
    {{"dynamic"}, "predicates need no declaration; '#defined p/1.' says that one may be empty"},
    {{"discontiguous"}, "the rules of a predicate may stand anywhere"},
    {{"hide"}, "name what to show instead, as in '#show p/1.'"},
    {{"show"}, "write '#show'"},
    {{"const"}, "write '#const'"},
    {{"include"}, "write '#include'"},
    {{"external"}, "write '#external'"},
    {{"minimize"}, "write '#minimize'"},
    {{"maximize"}, "write '#maximize'"},
};

static bool report_word(const ErrorSite *site, Token token, const Advice *table, size_t count)
{
    const char *help = help_for(site, token, table, count);
    return help && site_report(site, token.location, help, "'%s' is not a keyword of the language",
                               site_quote(site, token.location));
}

/* Without its '#', `count { X : p(X) }` reads as plain braces with the lower bound `count`. */
static bool report_bare_function(const ErrorSite *site)
{
    static const char *const functions[] = {"count", "sum", "min", "max", "minimize", "maximize"};
    for (uint32_t i = 1; i < site->tokens.count; i++) {
        Token word = site->tokens.items[i - 1], brace = site->tokens.items[i];
        if (brace.kind != TOKEN_OPEN_BRACE ||
            (i + 1 < site->tokens.count &&
             brace.location.start != site->open_bracket.location.start))
            continue;
        for (size_t j = 0; j < LENGTH(functions); j++)
            if (parser_is_word(site->parser, word, functions[j]))
                return site_report(site, word.location,
                                   site_format(site, "write '#%s'", functions[j]),
                                   "'%s' lacks its '#'", functions[j]);
    }
    return false;
}

bool detect_foreign_word(const ErrorSite *site)
{
    TokenKind kind = site->current.kind;
    if (report_bare_function(site))
        return true;
    if (site->tokens.count == 1 || site_has_line_break(site, site->previous, site->current))
        return false;
    if (report_word(site, site->current, infix_words, LENGTH(infix_words)))
        return true;
    return (kind == TOKEN_IDENTIFIER || kind == TOKEN_STRING || kind == TOKEN_VARIABLE) &&
           report_word(site, site->previous, prefix_words, LENGTH(prefix_words));
}

static bool report_square_bracket(const ErrorSite *site)
{
    Location location = site->current.location;
    TokenKind first = site->tokens.items[0].kind, before = site->previous.kind;
    if (site->open_bracket.kind == TOKEN_OPEN_PARENTHESIS || token_is_relation(before))
        return site_report(
            site, location,
            "write one fact for each member, as in 'p(a;b;c).', or a tuple '(a,b,c)'",
            "the language has no lists in square brackets");
    if (first == TOKEN_WEAK_IF || first == TOKEN_HEURISTIC || first == TOKEN_EXTERNAL)
        return site_report(site, location, "the dot comes first, as in ':~ p(X). [1,X]'",
                           "missing '.' before '['");
    if (before == TOKEN_END)
        return site_report(site, location, "a weak constraint reads ':~ p(X). [1,X]'",
                           "a statement cannot start with '['");
    return site_report(site, location,
                       "write braces with the weight first, as in '#sum { W,X : p(X,W) }' or "
                       "'#minimize { W@1,X : p(X,W) }'",
                       "weights in square brackets are gringo 3's syntax");
}

bool detect_foreign_brackets(const ErrorSite *site)
{
    Token token = site->current;
    TokenKind bracket = site->open_bracket.kind;
    if (token.kind == TOKEN_OPEN_BRACKET)
        return report_square_bracket(site);
    if (token.kind == TOKEN_COLON && bracket == TOKEN_OPEN_BRACKET)
        return site_report(site, token.location, "write '[weight@priority]'",
                           "'[weight:level]' is DLV's syntax");
    if (token.kind == TOKEN_COMMA && bracket == TOKEN_OPEN_BRACE &&
        site_may_end_literal(site->previous.kind))
        return site_report(site, token.location, "write '{ a; b }'; the comma is gringo 3's",
                           "elements in braces are parted by ';', not ','");
    if ((token.kind == TOKEN_DOT || token.kind == TOKEN_END) &&
        site->previous.kind == TOKEN_QUESTION_MARK)
        return site_report(site, site->previous.location, use_question,
                           "a statement cannot be a query with '?'");
    return false;
}

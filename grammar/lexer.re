/* The tokens of the language, for re2c. The longest match wins, and then the earliest rule.
 *
 * A source is UTF-8 and holds no zero byte but the one after its end (base/text/source.h), so the zero
 * byte serves as the sentinel and no rule needs a bounds check. */
#include "syntax/lexer.h"

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "lexer->cursor";
    re2c:define:YYMARKER = "marker";
    re2c:define:YYPEEK = "(unsigned char)*lexer->cursor";
    re2c:define:YYSKIP = "++lexer->cursor;";
    re2c:define:YYBACKUP = "marker = lexer->cursor;";
    re2c:define:YYRESTORE = "lexer->cursor = marker;";
    re2c:api = custom;
    re2c:api:style = free-form;
    re2c:yyfill:enable = 0;

    end = "\x00";
    rest_of_line = [^\n\x00]*;

    // What web pages and word processors put between words.
    unicode_space = "\xC2\xA0"                         // no-break space
                  | "\xE2\x80" [\x80-\x8B\xA8\xA9\xAF] // spaces of fixed width, line separators
                  | "\xE2\x81" [\x9F\xA0]              // mathematical space, word joiner
                  | "\xE3\x80\x80"                     // ideographic space
                  | "\xEF\xBB\xBF";                    // the byte-order mark of a joined file
    space = [ \t\n\r\f\v] | unicode_space;

    name_tail = [A-Za-z0-9_']*;
    identifier = [_']* [a-z] name_tail;
    variable = [_']* [A-Z] name_tail;

    number = "0" | [1-9] [0-9]* | "0x" [0-9A-Fa-f]+ | "0o" [0-7]+ | "0b" [01]+;
    decimal = [0-9]+ ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;
    fraction = decimal (space* "/" space* decimal)?;
    weight = (fraction | "t" space* "(" space* (fraction | "_") space* ")") space* "::";

    plain = [^"\\\n\x00];
    string = ["] (plain | "\\" ["\\n])* ["];
    loose_string_start = ["] (plain | "\\" [^\n\x00])*;
*/

/* Block comments nest. As in clingo, a line comment inside one hides the rest of its line, a closing
 * mark included. Returns false at the end of the text. */
static bool skip_block_comment(Lexer *lexer)
{
    for (uint32_t depth = 1; depth > 0;) {
        /*!re2c
            "%*"                            { depth++; continue; }
            "*%"                            { depth--; continue; }
            "%" ([^*\n\x00] rest_of_line)?  { continue; }
            end                             { lexer->cursor--; return false; }
            *                               { continue; }
        */
    }
    return true;
}

static TokenKind scan(Lexer *lexer, const char **start)
{
    const char *marker = NULL;
    for (;;) {
        *start = lexer->cursor;
        /*!re2c
            end                             { lexer->cursor--; return TOKEN_END; }
            space+                          { continue; }
            "%" ([^*\n\x00] rest_of_line)?  { continue; }
            "#!" rest_of_line               { continue; }
            "%*" {
                if (skip_block_comment(lexer))
                    continue;
                return TOKEN_UNCLOSED_COMMENT;
            }

            "not"                           { return TOKEN_NOT; }
            identifier                      { return TOKEN_IDENTIFIER; }
            variable                        { return TOKEN_VARIABLE; }
            "_"                             { return TOKEN_ANONYMOUS; }
            number                          { return TOKEN_NUMBER; }
            weight                          { return TOKEN_WEIGHT; }
            string                          { return TOKEN_STRING; }

            "."                             { return TOKEN_DOT; }
            ","                             { return TOKEN_COMMA; }
            ";"                             { return TOKEN_SEMICOLON; }
            ":"                             { return TOKEN_COLON; }
            ":-"                            { return TOKEN_IF; }
            ":~"                            { return TOKEN_WEAK_IF; }
            "@"                             { return TOKEN_AT; }
            "|"                             { return TOKEN_BAR; }
            "("                             { return TOKEN_OPEN_PARENTHESIS; }
            ")"                             { return TOKEN_CLOSE_PARENTHESIS; }
            "{"                             { return TOKEN_OPEN_BRACE; }
            "}"                             { return TOKEN_CLOSE_BRACE; }
            "["                             { return TOKEN_OPEN_BRACKET; }
            "]"                             { return TOKEN_CLOSE_BRACKET; }

            ".."                            { return TOKEN_DOTS; }
            "^"                             { return TOKEN_CARET; }
            "?"                             { return TOKEN_QUESTION_MARK; }
            "&"                             { return TOKEN_AMPERSAND; }
            "+"                             { return TOKEN_PLUS; }
            "-"                             { return TOKEN_MINUS; }
            "*"                             { return TOKEN_STAR; }
            "/"                             { return TOKEN_SLASH; }
            "\\"                            { return TOKEN_BACKSLASH; }
            "**"                            { return TOKEN_POWER; }
            "~"                             { return TOKEN_TILDE; }

            "<"                             { return TOKEN_LESS; }
            "<="                            { return TOKEN_LESS_EQUAL; }
            ">"                             { return TOKEN_GREATER; }
            ">="                            { return TOKEN_GREATER_EQUAL; }
            "=" | "=="                      { return TOKEN_EQUAL; }
            "!=" | "<>"                     { return TOKEN_NOT_EQUAL; }

            "#count"                        { return TOKEN_COUNT; }
            "#sum"                          { return TOKEN_SUM; }
            "#sum+"                         { return TOKEN_SUM_PLUS; }
            "#min"                          { return TOKEN_MIN; }
            "#max"                          { return TOKEN_MAX; }
            "#true"                         { return TOKEN_TRUE; }
            "#false"                        { return TOKEN_FALSE; }
            "#inf" "imum"?                  { return TOKEN_INFIMUM; }
            "#sup" "remum"?                 { return TOKEN_SUPREMUM; }

            "#const"                        { return TOKEN_CONST; }
            "#defined"                      { return TOKEN_DEFINED; }
            "#edge"                         { return TOKEN_EDGE; }
            "#external"                     { return TOKEN_EXTERNAL; }
            "#heuristic"                    { return TOKEN_HEURISTIC; }
            "#include"                      { return TOKEN_INCLUDE; }
            "#maximi" [zs] "e"              { return TOKEN_MAXIMIZE; }
            "#minimi" [zs] "e"              { return TOKEN_MINIMIZE; }
            "#program"                      { return TOKEN_PROGRAM; }
            "#project"                      { return TOKEN_PROJECT; }
            "#show"                         { return TOKEN_SHOW; }

            "#" [A-Za-z0-9_]*               { return TOKEN_UNKNOWN_DIRECTIVE; }
            "0" [0-9]+                      { return TOKEN_LEADING_ZERO; }
            "_" name_tail | "'" [_']+       { return TOKEN_LETTERLESS_NAME; }
            loose_string_start ["]          { return TOKEN_UNKNOWN_ESCAPE; }
            loose_string_start              { return TOKEN_UNCLOSED_STRING; }
            [\xC2-\xF4] [\x80-\xBF]{1,3}    { return TOKEN_UNKNOWN_CHARACTER; }
            *                               { return TOKEN_UNKNOWN_CHARACTER; }
        */
    }
}

void lexer_next(Lexer *lexer, Token *token)
{
    const char *start;
    token->kind = scan(lexer, &start);
    token->location.start = source_offset_of(lexer->source, start);
    token->location.end = source_offset_of(lexer->source, lexer->cursor);
}

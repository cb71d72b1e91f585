/* The tokens of ProbLog, for re2c. The longest match wins, and then the earliest rule. A source ends
 * in its only zero byte, which serves as the sentinel. */
#include "problog/text/lexer.h"

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYPEEK = "(unsigned char)*cursor";
    re2c:define:YYSKIP = "++cursor;";
    re2c:define:YYBACKUP = "marker = cursor;";
    re2c:define:YYRESTORE = "cursor = marker;";
    re2c:api = custom;
    re2c:api:style = free-form;
    re2c:yyfill:enable = 0;

    space = [ \t\n\r\f\v] | "\xC2\xA0" | "\xEF\xBB\xBF";
    block_comment = "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";
    letter_beyond_ascii = [\xC3-\xDF\xE3-\xED] [\x80-\xBF]+;
    name_tail = ([A-Za-z0-9_] | letter_beyond_ascii)*;
    exponent = [eE] [+-]? [0-9]+;

    // Operators are listed, and not runs of symbols, so that "0.5::\+a" and "X=-1" need no space.
    symbols = ":-" | "<-" | "->" | "::" | "\\+" | "\\=" | "==" | "\\==" | "=<" | ">=" | "=:=" | "=\\="
            | "@<" | "@>" | "@=<" | "@>=" | "=.." | "/\\" | "\\/" | "//" | "<<" | ">>" | "**"
            | [;&=<>:+*/^\\!-];
*/

ProblogToken problog_token(const char *cursor)
{
    for (;;) {
        const char *start = cursor, *marker = cursor;
#define TOKEN(kind) return (ProblogToken){kind, start, cursor}
        /*!re2c
            "\x00" { cursor = start; TOKEN(PROBLOG_END_OF_TEXT); }
            space+ | "%" [^\n\x00]* | block_comment { continue; }
            "/*" { TOKEN(PROBLOG_UNCLOSED); }

            ([a-z] | letter_beyond_ascii) name_tail | symbols { TOKEN(PROBLOG_NAME); }
            [A-Z_] name_tail { TOKEN(PROBLOG_VARIABLE); }
            [0-9]+ | "0x" [0-9A-Fa-f]+ { TOKEN(PROBLOG_INTEGER); }
            [0-9]+ ("." [0-9]+ exponent? | exponent) { TOKEN(PROBLOG_DECIMAL); }
            ['] ([^'\\\n\x00] | "\\" [^\n\x00] | "''")* ['] { TOKEN(PROBLOG_QUOTED); }
            ["] ([^"\\\n\x00] | "\\" [^\n\x00])* ["] { TOKEN(PROBLOG_STRING); }
            ['"] { TOKEN(PROBLOG_UNCLOSED); }

            [()[\]|,.] { TOKEN(PROBLOG_PUNCTUATION); }
            [\xC0-\xFF] [\x80-\xBF]* { TOKEN(PROBLOG_STRAY); }
            * { TOKEN(PROBLOG_STRAY); }
        */
    }
}

/* The text of terms. The functions whose arguments are being printed wait on a stack of our own,
 * since a term may be nested far deeper than the machine's stack allows. */
#include "base/term.h"

typedef struct {
    Term function;
    uint32_t printed;
} PrintFrame;

void signature_print(Arena *arena, Text *text, const TermTable *table, Signature signature)
{
    SignatureParts parts = signature_parts(table, signature);
    text_printf(arena, text, "%s%s/%u", parts.is_negative ? "-" : "", name_text(table, parts.name),
                parts.arity);
}

static void print_string(Arena *arena, Text *text, const char *content)
{
    vector_push(arena, text, '"');
    for (; *content; content++) {
        if (*content == '"' || *content == '\\' || *content == '\n')
            vector_push(arena, text, '\\');
        vector_push(arena, text, *content == '\n' ? (char)'n' : *content);
    }
    vector_push(arena, text, '"');
}

/* Prints all that comes before the first argument, and says whether a parenthesis is open. */
static bool print_opening(Arena *arena, Text *text, const TermTable *table, Term term)
{
    TermKind kind = term_kind(table, term);
    if (kind == TERM_KIND_INTEGER)
        text_add_integer(arena, text, term_integer_value(table, term));
    else if (kind == TERM_KIND_STRING)
        print_string(arena, text, term_string_value(table, term));
    else if (kind != TERM_KIND_FUNCTION)
        text_add(arena, text, kind == TERM_KIND_INFIMUM ? "#inf" : "#sup");
    if (kind != TERM_KIND_FUNCTION)
        return false;

    SignatureParts parts = signature_parts(table, term_signature(table, term));
    if (parts.is_negative)
        vector_push(arena, text, '-');
    text_add(arena, text, name_text(table, parts.name));
    if (!parts.arity && parts.name != NAME_EMPTY)
        return false;
    vector_push(arena, text, '(');
    return true;
}

void term_print(Arena *arena, Text *text, const TermTable *table, Term term)
{
    VECTOR(PrintFrame) open = {0};
    if (print_opening(arena, text, table, term))
        vector_push(arena, &open, (PrintFrame){term, 0});
    while (open.count) {
        task_spend(arena_task(arena), 20);
        PrintFrame *top = &vector_last(&open);
        SignatureParts parts = signature_parts(table, term_signature(table, top->function));
        if (top->printed == parts.arity) {
            text_add(arena, text, parts.arity == 1 && parts.name == NAME_EMPTY ? ",)" : ")");
            open.count--;
            continue;
        }
        if (top->printed)
            vector_push(arena, text, ',');
        Term argument = term_arguments(table, top->function)[top->printed++];
        if (print_opening(arena, text, table, argument))
            vector_push(arena, &open, (PrintFrame){argument, 0});
    }
    vector_release(arena, &open);
}

const char *term_text(Arena *arena, const TermTable *table, Term term)
{
    Text text = {0};
    term_print(arena, &text, table, term);
    return text_string(arena, &text);
}

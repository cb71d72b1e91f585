#include "problog/text/print.h"

#include "problog/text/decimals.h"
#include "problog/text/lexer.h"
#include "problog/text/operators.h"

typedef struct {
    Arena *arena;
    Prolog *prolog;
    Text text;
    uint32_t depth;
} PrologPrinter;

static void print_term(PrologPrinter *printer, Term term, uint32_t priority);

static void put(PrologPrinter *printer, const char *string)
{
    text_add(printer->arena, &printer->text, string);
}

static bool is_one_token(const char *name)
{
    ProblogToken token = problog_token(name);
    return token.kind == PROBLOG_NAME && token.start == name && !*token.end;
}

static void print_name(PrologPrinter *printer, const char *name)
{
    if (is_one_token(name) || strcmp(name, "[]") == 0) {
        put(printer, name);
        return;
    }
    put(printer, "'");
    for (; *name; name++)
        put(printer, *name == '\n'                    ? "\\n"
                     : *name == '\'' || *name == '\\' ? (char[]){'\\', *name, 0}
                                                      : (char[]){*name, 0});
    put(printer, "'");
}

static void print_list(PrologPrinter *printer, Term list)
{
    Prolog *prolog = printer->prolog;
    for (const char *before = "["; prolog_is(prolog, list, FUNCTOR_CONS); before = ", ") {
        put(printer, before);
        print_term(printer, prolog_argument(prolog, list, 0), PRIORITY_ARGUMENT);
        list = prolog_argument(prolog, list, 1);
    }
    if (!prolog_is(prolog, list, FUNCTOR_NIL)) {
        put(printer, " | ");
        print_term(printer, list, PRIORITY_ARGUMENT);
    }
    put(printer, "]");
}

/* An operand of a prefix operator is bracketed unless it is primary, so that -(1) is not -1. */
static void print_operation(PrologPrinter *printer, Term term, const PrologOperator *operation,
                            uint32_t priority)
{
    Prolog *prolog = printer->prolog;
    uint32_t own = operation->priority;
    Term first = prolog_argument(prolog, term, 0);
    const char *space = operation->spelling[0] >= 'a' ? " " : "";
    put(printer, own > priority ? "(" : "");
    if (operation->associativity == OPERATOR_PREFIX) {
        bool is_number = !prolog_is_callable(prolog, first);
        text_printf(printer->arena, &printer->text, "%s%s%s", operation->spelling, space,
                    is_number ? "(" : "");
        print_term(printer, first, 0);
        put(printer, is_number ? ")" : "");
    } else {
        print_term(printer, first, own - (operation->associativity != OPERATOR_LEFT));
        text_printf(printer->arena, &printer->text, "%s%s%s", space, operation->spelling,
                    own >= PRIORITY_ARGUMENT ? " " : space);
        print_term(printer, prolog_argument(prolog, term, 1),
                   own - (operation->associativity != OPERATOR_RIGHT));
    }
    put(printer, own > priority ? ")" : "");
}

static const PrologOperator *operator_of(const Prolog *prolog, Term function)
{
    const char *name = prolog_name(prolog, function);
    return prolog_operator(name, strlen(name), term_arity(prolog->context.terms, function));
}

static void print_function(PrologPrinter *printer, Term term, uint32_t priority)
{
    Prolog *prolog = printer->prolog;
    uint32_t arity = term_arity(prolog->context.terms, term);
    if (operator_of(prolog, term)) {
        print_operation(printer, term, operator_of(prolog, term), priority);
        return;
    }
    print_name(printer, prolog_name(prolog, term));
    for (uint32_t position = 0; position < arity; position++) {
        put(printer, position ? "," : "(");
        print_term(printer, prolog_argument(prolog, term, position), PRIORITY_ARGUMENT);
    }
    put(printer, arity ? ")" : "");
}

static void print_term(PrologPrinter *printer, Term term, uint32_t priority)
{
    Prolog *prolog = printer->prolog;
    task_spend(arena_task(printer->arena), 8);
    if (++printer->depth > PROLOG_DEPTH_LIMIT)
        prolog_refuse(prolog, NULL, "a term is nested too deeply to be printed");
    if (prolog_is(prolog, term, FUNCTOR_VARIABLE))
        put(printer, "_");
    else if (prolog_is(prolog, term, FUNCTOR_DECIMAL))
        decimal_print(printer->arena, &printer->text, prolog_decimal_value(prolog, term));
    else if (prolog_is(prolog, term, FUNCTOR_CONS))
        print_list(printer, term);
    else if (prolog_is_callable(prolog, term))
        print_function(printer, term, priority);
    else
        term_print(printer->arena, &printer->text, prolog->context.terms, term);
    printer->depth--;
}

const char *prolog_text(Arena *arena, Prolog *prolog, Term term)
{
    PrologPrinter printer = {.arena = arena, .prolog = prolog};
    print_term(&printer, term, PRIORITY_ARGUMENT);
    return text_string(arena, &printer.text);
}

const char *prolog_predicate_text(Arena *arena, Prolog *prolog, Term goal)
{
    PrologPrinter printer = {.arena = arena, .prolog = prolog};
    print_name(&printer, prolog_name(prolog, goal));
    text_printf(arena, &printer.text, "/%u", term_arity(prolog->context.terms, goal));
    return text_string(arena, &printer.text);
}

static Term exported(PrologPrinter *printer, Term term)
{
    Prolog *prolog = printer->prolog;
    TermTable *terms = prolog->context.terms;
    if (term_kind(terms, term) != TERM_KIND_FUNCTION)
        return term;
    if (!prolog_is_callable(prolog, term) || !is_one_token(prolog_name(prolog, term)) ||
        operator_of(prolog, term) || printer->depth == PROLOG_DEPTH_LIMIT) {
        printer->text.count = 0;
        print_term(printer, term, PRIORITY_ARGUMENT);
        return term_constant(terms, name_intern(terms, printer->text.items, printer->text.count));
    }
    uint32_t base = prolog->stack.count;
    printer->depth++;
    for (uint32_t position = 0; position < term_arity(terms, term); position++) {
        Term argument = exported(printer, prolog_argument(prolog, term, position));
        vector_push(prolog->context.arena, &prolog->stack, argument);
    }
    printer->depth--;
    return prolog_pop_function(prolog, signature_parts(terms, term_signature(terms, term)).name,
                               base);
}

Term prolog_exported(Arena *scratch, Prolog *prolog, Term term)
{
    PrologPrinter printer = {.arena = scratch, .prolog = prolog};
    term = exported(&printer, term);
    vector_release(scratch, &printer.text);
    return term;
}

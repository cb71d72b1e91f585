#include "syntax/parsed.h"

typedef struct {
    Parsed parsed;
    const Source *source;
} Job;

typedef struct {
    Arena *arena;
    const TermTable *terms;
    Text text;
} Outline;

ParseContext context_new(Arena *arena)
{
    return (ParseContext){arena, sources_new(arena), diagnostics_new(arena), term_table_new(arena)};
}

static void run_job(void *argument)
{
    Job *job = argument;
    parse_program(&job->parsed.context, &job->parsed.tree, job->source);
}

static Parsed parsed_source(ParseContext context, const Source *source)
{
    Job job = {.parsed.context = context, .source = source};
    assert_non_null(source);
    Failure failure = task_guard(arena_task(context.arena), run_job, &job);
    job.parsed.failure = failure;
    return job.parsed;
}

Parsed parsed_text(Arena *arena, const char *text)
{
    ParseContext context = context_new(arena);
    return parsed_source(
        context, source_add_text(context.sources, context.diagnostics, "text", text, strlen(text)));
}

Parsed parsed_file(Arena *arena, const char *path)
{
    ParseContext context = context_new(arena);
    return parsed_source(context,
                         source_read_file(context.sources, context.diagnostics, path, NOWHERE));
}

static void add(Outline *outline, const char *string)
{
    text_add(outline->arena, &outline->text, string);
}

static void add_expression(Outline *outline, const Expression *term);

static void add_expressions(Outline *outline, const Expression *items, uint32_t count,
                            const char *separator)
{
    for (uint32_t i = 0; i < count; i++) {
        add(outline, i ? separator : "");
        add_expression(outline, &items[i]);
    }
}

static void add_expression(Outline *outline, const Expression *term)
{
    static const char *const operators[] = {[EXPRESSION_POOL] = ";",
                                            "..",
                                            "-",
                                            "~",
                                            "abs ",
                                            "+",
                                            "-",
                                            "*",
                                            "/",
                                            "\\",
                                            "**",
                                            "&",
                                            "?",
                                            "^"};
    if (term->kind == EXPRESSION_VALUE) {
        term_print(outline->arena, &outline->text, outline->terms, term->value);
    } else if (term->kind == EXPRESSION_ANONYMOUS) {
        add(outline, "_");
    } else if (term->kind == EXPRESSION_VARIABLE || term->kind == EXPRESSION_FUNCTION) {
        bool has_brackets = term->count || term->name == NAME_EMPTY;
        add(outline, name_text(outline->terms, term->name));
        add(outline, has_brackets ? "(" : "");
        add_expressions(outline, term->items, term->count, ",");
        add(outline, has_brackets ? ")" : "");
    } else {
        add(outline, "[");
        add(outline, term->count == 1 ? operators[term->kind] : "");
        add_expressions(outline, term->items, term->count, operators[term->kind]);
        add(outline, "]");
    }
}

static void add_guards(Outline *outline, const Guards *guards)
{
    static const char *const relations[] = {"", "<", "=", "<=", ">", "!=", ">="};
    VECTOR_EACH (const Guard, guard, guards) {
        add(outline, relations[guard->relation]);
        add_expression(outline, &guard->bound);
    }
}

static void add_formula(Outline *outline, const SourceFormula *formula);

static void add_formulas(Outline *outline, const SourceFormulas *formulas, const char *separator)
{
    for (uint32_t i = 0; i < formulas->count; i++) {
        add(outline, i ? separator : "");
        add_formula(outline, &formulas->items[i]);
    }
}

static void add_elements(Outline *outline, const Element *elements, uint32_t count)
{
    for (const Element *element = elements; count--; element++) {
        add_expressions(outline, element->tuple.items, element->tuple.count, ",");
        if (element->literal) {
            add(outline, element->tuple.count ? ":" : "");
            add_formula(outline, element->literal);
        }
        add(outline, element->has_colon ? ":" : "");
        add_formulas(outline, &element->condition, ",");
        add(outline, count ? ";" : "");
    }
}

static void add_aggregate(Outline *outline, const Aggregate *aggregate)
{
    static const char *const functions[] = {"{", "count{", "sum{", "sum+{", "min{", "max{"};
    add(outline, functions[aggregate->function]);
    add_elements(outline, aggregate->elements.items, aggregate->elements.count);
    add(outline, "}");
    add_guards(outline, &aggregate->guards);
}

static void add_formula(Outline *outline, const SourceFormula *formula)
{
    static const char *const signs[] = {"", "not ", "not not "};
    add(outline, signs[formula->sign]);
    if (formula->kind == FORMULA_TRUE || formula->kind == FORMULA_FALSE)
        add(outline, formula->kind == FORMULA_TRUE ? "#true" : "#false");
    else if (formula->kind == FORMULA_CONDITIONAL)
        add_elements(outline, formula->conditional, 1);
    else if (formula->kind == FORMULA_AGGREGATE)
        add_aggregate(outline, formula->aggregate);
    else
        add_expression(outline, &formula->term);
    if (formula->kind == FORMULA_COMPARISON)
        add_guards(outline, &formula->guards);
}

static void add_weights(Outline *outline, const Statement *rule)
{
    for (uint32_t i = 0; i < rule->disjuncts.count; i++) {
        add(outline, i ? "," : " weights ");
        add(outline, natural_to_decimal(outline->arena, &rule->probabilities->numerators[i]));
    }
    add(outline, "/");
    add(outline, natural_to_decimal(outline->arena, &rule->probabilities->denominator));
}

static void add_statement(Outline *outline, const Statement *statement)
{
    static const char *const names[] = {
        "",         "",           "",         "cost ",        "show ",     "external ",
        "edge ",    "heuristic ", "project ", "show nothing", "show all ", "project all ",
        "defined ", "const "};
    StatementKind kind = statement->kind;
    add(outline, names[kind]);
    if (kind == STATEMENT_RULE || kind == STATEMENT_WEIGHTED_RULE) {
        add_elements(outline, statement->disjuncts.items, statement->disjuncts.count);
    } else if (kind == STATEMENT_AGGREGATE_RULE) {
        add_aggregate(outline, statement->aggregate);
    } else if (kind == STATEMENT_CONSTANT) {
        add(outline, name_text(outline->terms, statement->constant->name));
        add(outline,
            statement->constant->precedence == CONSTANT_OVERRIDE ? " overridden by " : "=");
        add_expression(outline, &statement->constant->value);
    } else if (kind >= STATEMENT_SHOW_SIGNATURE) {
        signature_print(outline->arena, &outline->text, outline->terms, statement->signature);
    } else {
        add_expressions(outline, statement->terms.items, statement->terms.count, ",");
    }
    if (kind == STATEMENT_WEIGHTED_RULE)
        add_weights(outline, statement);
    add(outline, statement->body.count ? " if " : "");
    add_formulas(outline, &statement->body, " & ");
}

const char *parsed_outline(const Parsed *parsed)
{
    Outline outline = {.arena = parsed->context.arena, .terms = parsed->context.terms};
    VECTOR_EACH (const Fact, fact, &parsed->tree.facts) {
        add(&outline, outline.text.count ? " fact " : "fact ");
        term_print(outline.arena, &outline.text, outline.terms, fact->atom);
        add(&outline, ".");
    }
    VECTOR_EACH (const Statement, statement, &parsed->tree.statements) {
        add(&outline, outline.text.count ? " " : "");
        add_statement(&outline, statement);
        add(&outline, ".");
    }
    return text_string(outline.arena, &outline.text);
}

const char *context_messages(const ParseContext *context)
{
    Text text = {0};
    for (uint32_t i = 0; i < diagnostics_count(context->diagnostics); i++) {
        const Diagnostic *diagnostic = diagnostics_at(context->diagnostics, i);
        Place place = source_place(context->sources, diagnostic->location);
        text_printf(context->arena, &text, "%u:%u %s: %s\n", place.line, place.column,
                    severity_name(diagnostic->severity), diagnostic->message);
    }
    return text_string(context->arena, &text);
}

const char *repeated(Arena *arena, const char *text, uint32_t count)
{
    Text result = {0};
    while (count--)
        text_add(arena, &result, text);
    return text_string(arena, &result);
}

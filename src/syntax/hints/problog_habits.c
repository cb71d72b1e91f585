#include "syntax/hints/problog_habits.h"

/* The first place of each habit. */
typedef struct {
    const ParseContext *context;
    Arena *scratch;
    Location semicolon, true_goal, open_query, evidence;
    bool has_weights, defines_true, reads_evidence;
    const char *evidence_help;
} ProblogHabits;

static bool is_named(const ProblogHabits *habits, Name name, const char *text)
{
    return strcmp(name_text(habits->context->terms, name), text) == 0;
}

static bool is_atom(const ProblogHabits *habits, const SourceFormula *literal, const char *name,
                    uint32_t least, uint32_t most)
{
    const Expression *atom = &literal->term;
    return literal->kind == FORMULA_ATOM && atom->kind == EXPRESSION_FUNCTION &&
           atom->count >= least && atom->count <= most && is_named(habits, atom->name, name);
}

static void note_first(Location *first, Location location)
{
    if (!first->start)
        *first = location;
}

static bool has_variable(const Expression *term)
{
    bool has = term->kind == EXPRESSION_VARIABLE || term->kind == EXPRESSION_ANONYMOUS;
    for (uint32_t index = 0; !has && index < term->count; index++)
        has = has_variable(&term->items[index]);
    return has;
}

/* After a condition, a semicolon is the only way to go on with the body. */
static void look_between(ProblogHabits *habits, const SourceFormula *before,
                         const SourceFormula *after)
{
    Location gap = {before->location.end, after->location.start};
    if (habits->semicolon.start || before->kind == FORMULA_CONDITIONAL || gap.end <= gap.start)
        return;
    const char *text = source_excerpt(habits->scratch, habits->context->sources, gap);
    uint32_t offset = (uint32_t)strcspn(text, ";,%");
    if (text[offset] == ';')
        habits->semicolon = (Location){gap.start + offset, gap.start + offset + 1};
}

static void look_at_rule(ProblogHabits *habits, const Statement *rule)
{
    for (uint32_t index = 0; index < rule->body.count; index++) {
        const SourceFormula *literal = &rule->body.items[index];
        if (index)
            look_between(habits, literal - 1, literal);
        if (is_atom(habits, literal, "true", 0, 0))
            note_first(&habits->true_goal, literal->location);
        habits->reads_evidence |= is_atom(habits, literal, "evidence", 1, 2);
    }
    if (rule->kind != STATEMENT_RULE && rule->kind != STATEMENT_WEIGHTED_RULE)
        return;
    VECTOR_EACH (const Element, head, &rule->disjuncts) {
        habits->defines_true |= is_atom(habits, head->literal, "true", 0, 0);
        if (is_atom(habits, head->literal, "evidence", 1, 2))
            note_first(&habits->evidence, head->location);
        if (!rule->body.count && is_atom(habits, head->literal, "query", 1, 1) &&
            has_variable(&head->literal->term))
            note_first(&habits->open_query, head->location);
    }
}

static void look_at_fact(ProblogHabits *habits, const Fact *fact)
{
    const TermTable *terms = habits->context->terms;
    SignatureParts parts = signature_parts(terms, term_signature(terms, fact->atom));
    habits->defines_true |= parts.arity == 0 && is_named(habits, parts.name, "true");
    if (habits->evidence.start || parts.arity < 1 || parts.arity > 2 ||
        !is_named(habits, parts.name, "evidence"))
        return;
    const Term *arguments = term_arguments(terms, fact->atom);
    bool is_denied =
        parts.arity == 2 && strcmp(term_text(habits->scratch, terms, arguments[1]), "false") == 0;
    habits->evidence = fact->location;
    habits->evidence_help =
        arena_printf(habits->scratch, "write the constraint ':- %s%s.', or use --assume",
                     is_denied ? "" : "not ", term_text(habits->scratch, terms, arguments[0]));
}

static void warn(const ProblogHabits *habits, Location location, const char *message,
                 const char *help)
{
    Diagnostics *diagnostics = habits->context->diagnostics;
    if (location.start &&
        diagnostics_report(diagnostics, SEVERITY_WARNING, location, "%s", message))
        diagnostics_help(diagnostics, "%s; to read the program as ProbLog does, add --problog",
                         help);
}

void hint_warn_of_problog_habits(const ParseContext *context, const SyntaxTree *tree)
{
    ProblogHabits habits = {context, .evidence_help = "write a constraint, or use --assume"};
    VECTOR_EACH (const Statement, statement, &tree->statements)
        habits.has_weights |= statement->kind == STATEMENT_WEIGHTED_RULE;
    if (!habits.has_weights)
        return;
    habits.scratch = arena_child(context->arena);
    task_spend(arena_task(habits.scratch), tree->facts.count);
    VECTOR_EACH (const Fact, fact, &tree->facts)
        look_at_fact(&habits, fact);
    VECTOR_EACH (const Statement, statement, &tree->statements) {
        task_spend(arena_task(habits.scratch), 8 * (size_t)statement->body.count + 8);
        look_at_rule(&habits, statement);
    }
    warn(&habits, habits.semicolon, "';' in a body means 'and' here, and not 'or'",
         "write ',', or one rule for each alternative");
    warn(&habits, habits.defines_true ? NOWHERE : habits.true_goal,
         "'true' is an ordinary atom here", "write '#true', or drop it");
    warn(&habits, habits.open_query, "a query with a variable is not expanded here",
         "use --marginals, which gives every atom");
    warn(&habits, habits.reads_evidence ? NOWHERE : habits.evidence,
         "'evidence' is an ordinary predicate here, and conditions nothing", habits.evidence_help);
    arena_free(habits.scratch);
}

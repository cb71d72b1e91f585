/* Mistakes that the grammar happens to accept with another meaning, so that clingo says nothing. */
#include "syntax/hints/hints.h"

static void warn_of_neck(const Parser *parser, Location location, const char *message)
{
    diagnostics_report(parser->context.diagnostics, SEVERITY_WARNING, location, "%s", message);
    diagnostics_help(parser->context.diagnostics, "write a rule as 'head :- body.'");
}

void hint_warn_of_false_neck(const Parser *parser, const Element *disjunct)
{
    const SourceFormula *literal = disjunct->literal;
    if (literal->kind == FORMULA_COMPARISON && literal->term.kind == EXPRESSION_FUNCTION) {
        uint32_t minus = literal->guards.items[0].bound.location.start;
        if (strncmp(parser_text_at(parser, minus - 1), "<-", 2) == 0)
            warn_of_neck(parser, (Location){minus - 1, minus + 1},
                         "'<-' is read as the comparison '<' and a minus sign");
    } else if (disjunct->condition.count) {
        uint32_t minus = disjunct->condition.items[0].location.start;
        if (strncmp(parser_text_at(parser, minus - 2), ": - ", 4) == 0)
            warn_of_neck(parser, (Location){minus - 2, minus + 1},
                         "': -' is read as a condition with classical negation");
    }
}

/* When a dot is missing before or after a choice, the atom next to it becomes its bound. */
void hint_warn_of_stray_bound(const Parser *parser, const Expression *bound, Location gap)
{
    char first = *parser_text_at(parser, bound->location.start);
    if (bound->kind != EXPRESSION_FUNCTION || first == '(' ||
        !memchr(parser_text_at(parser, gap.start), '\n', gap.end - gap.start))
        return;
    Sources *sources = parser->context.sources;
    if (source_place(sources, (Location){gap.end, gap.end}).column >
        source_place(sources, (Location){parser->statement_start, gap.end}).column)
        return;
    diagnostics_report(parser->context.diagnostics, SEVERITY_WARNING,
                       (Location){gap.start, gap.start + 1},
                       "there is no '.' here, so '%s' is read as a bound of the aggregate",
                       name_text(parser->context.terms, bound->name));
    diagnostics_help(parser->context.diagnostics, "add a '.' here, or write '<=' if it is a bound");
}

/* Matching of patterns against terms, and the walks that list a pattern's variables. A linear term
 * is matched by undoing its operations from the outside in: 2*X+1 = 7, then 2*X = 6, then X = 3. */
#include "ground/pattern.h"

#include "ground/arithmetic.h"

bool pattern_is_matchable(const TermTable *terms, const Pattern *pattern)
{
    if (pattern->kind == EXPRESSION_ADD || pattern->kind == EXPRESSION_SUBTRACT ||
        pattern->kind == EXPRESSION_MULTIPLY) {
        bool is_left_known = pattern->items[0].kind == EXPRESSION_VALUE;
        const Pattern *known = &pattern->items[!is_left_known];
        if (known->kind != EXPRESSION_VALUE || term_kind(terms, known->value) != TERM_KIND_INTEGER)
            return false;
        if (pattern->kind == EXPRESSION_MULTIPLY && !term_integer_value(terms, known->value))
            return false;
        return pattern_is_matchable(terms, &pattern->items[is_left_known]);
    }
    if (pattern->kind == EXPRESSION_FUNCTION || pattern->kind == EXPRESSION_MINUS) {
        VECTOR_EACH (const Pattern, operand, pattern)
            if (!pattern_is_matchable(terms, operand))
                return false;
        return true;
    }
    return pattern->kind == EXPRESSION_VALUE || pattern->kind == EXPRESSION_VARIABLE;
}

/* The value of the unknown operand that gives the result. */
static Number undo(ExpressionKind operation, int64_t known, bool is_left_known, int64_t result)
{
    if (operation == EXPRESSION_ADD)
        return arithmetic_apply(EXPRESSION_SUBTRACT, result, known);
    if (operation == EXPRESSION_SUBTRACT)
        return arithmetic_apply(is_left_known ? EXPRESSION_SUBTRACT : EXPRESSION_ADD, known,
                                result);
    if (arithmetic_apply(EXPRESSION_MODULO, result, known).value)
        return (Number){0, NUMBER_UNDEFINED};
    return arithmetic_apply(EXPRESSION_DIVIDE, result, known);
}

static bool match_operation(Evaluator *evaluator, const Pattern *operation, Term term)
{
    TermTable *terms = evaluator->terms;
    if (operation->kind == EXPRESSION_MINUS) {
        Term operand = pattern_negate(evaluator, term, operation->location);
        return operand != TERM_NONE && pattern_match(evaluator, &operation->items[0], operand);
    }
    if (term_kind(terms, term) != TERM_KIND_INTEGER)
        return false;
    bool is_left_known = operation->items[0].kind == EXPRESSION_VALUE;
    int64_t known = term_integer_value(terms, operation->items[!is_left_known].value);
    Number unknown = undo(operation->kind, known, is_left_known, term_integer_value(terms, term));
    if (unknown.status != NUMBER_EXACT)
        return false;
    evaluator_check_width(evaluator, unknown.value, operation->location);
    return pattern_match(evaluator, &operation->items[is_left_known],
                         term_integer(terms, unknown.value));
}

static inline bool match_variable(Evaluator *evaluator, Variable variable, Term term)
{
    Term *value = &evaluator->values[variable];
    if (*value == TERM_NONE)
        *value = term;
    return *value == term;
}

static bool match_function(Evaluator *evaluator, const Pattern *function, Term term)
{
    const TermTable *terms = evaluator->terms;
    if (term_kind(terms, term) != TERM_KIND_FUNCTION ||
        term_signature(terms, term) != function->signature)
        return false;
    for (uint32_t i = 0; i < function->count; i++) {
        const Pattern *part = &function->items[i];
        Term argument = term_arguments(terms, term)[i];
        if (part->kind == EXPRESSION_VARIABLE ? !match_variable(evaluator, part->variable, argument)
                                              : !pattern_match(evaluator, part, argument))
            return false;
    }
    return true;
}

bool pattern_match(Evaluator *evaluator, const Pattern *pattern, Term term)
{
    switch (pattern->kind) {
    case EXPRESSION_FUNCTION:
        return match_function(evaluator, pattern, term);
    case EXPRESSION_VARIABLE:
        return match_variable(evaluator, pattern->variable, term);
    case EXPRESSION_VALUE:
        return pattern->value == term;
    default:
        return match_operation(evaluator, pattern, term);
    }
}

void pattern_variables(Arena *arena, const Pattern *pattern, Variables *variables)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        vector_push(arena, variables, pattern->variable);
    VECTOR_EACH (const Pattern, operand, pattern)
        pattern_variables(arena, operand, variables);
}

void pattern_plain_variables(Arena *arena, const Pattern *pattern, Variables *variables)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        vector_push(arena, variables, pattern->variable);
    if (pattern->kind == EXPRESSION_FUNCTION)
        VECTOR_EACH (const Pattern, argument, pattern)
            pattern_plain_variables(arena, argument, variables);
}

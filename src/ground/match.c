/* Matching of patterns against terms, and the walks that list a pattern's variables. A linear term
 * is matched by undoing its operations from the outside in: 2*X+1 = 7, then 2*X = 6, then X = 3. */
#include "ground/pattern.h"

/* Whether the result and the other operand determine the one at this place. */
static bool can_undo(const TermTable *terms, const Pattern *operation, uint32_t place)
{
    if (operation->kind == EXPRESSION_MULTIPLY)
        return pattern_is_integer(terms, &operation->items[1 - place]) &&
               term_integer_value(terms, operation->items[1 - place].value);
    return operation->kind == EXPRESSION_ADD || operation->kind == EXPRESSION_SUBTRACT;
}

bool pattern_is_matchable(const TermTable *terms, const Pattern *pattern)
{
    if (pattern->kind == EXPRESSION_FUNCTION || pattern->kind == EXPRESSION_MINUS) {
        VECTOR_EACH (const Pattern, operand, pattern)
            if (!pattern_is_matchable(terms, operand))
                return false;
        return true;
    }
    if (pattern->count != 2)
        return !pattern->count;
    uint32_t place = pattern->items[0].kind == EXPRESSION_VALUE;
    return pattern->items[1 - place].kind == EXPRESSION_VALUE && can_undo(terms, pattern, place) &&
           pattern_is_matchable(terms, &pattern->items[place]);
}

bool pattern_find_unknown(Arena *arena, const TermTable *terms, const Pattern *pattern,
                          VariableTest is_unbound, const void *context, Indices *path)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        return is_unbound(context, pattern->variable);
    for (uint32_t place = 0; place < pattern->count; place++) {
        if (can_undo(terms, pattern, place) &&
            pattern_find_unknown(arena, terms, &pattern->items[place], is_unbound, context, path)) {
            vector_push(arena, path, place);
            return true;
        }
    }
    return false;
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

/* The value that the operand at this place must have, or TERM_NONE. */
static Term undo_operation(Evaluator *evaluator, const Pattern *operation, uint32_t place,
                           Term result)
{
    TermTable *terms = evaluator->terms;
    if (operation->kind == EXPRESSION_MINUS)
        return pattern_negate(evaluator, result, operation->location);
    if (term_kind(terms, result) != TERM_KIND_INTEGER)
        return TERM_NONE;
    Number known = pattern_evaluate_operand(evaluator, operation, 1 - place);
    if (known.status != NUMBER_EXACT)
        return TERM_NONE;
    Number unknown =
        undo(operation->kind, known.value, place == 1, term_integer_value(terms, result));
    return unknown.status == NUMBER_EXACT ? term_integer(terms, unknown.value) : TERM_NONE;
}

bool pattern_solve(Evaluator *evaluator, const Pattern *pattern, const Indices *path, Term term)
{
    task_spend(evaluator->task, 5 * (size_t)path->count);
    for (uint32_t depth = path->count; depth--; pattern = &pattern->items[path->items[depth]]) {
        term = undo_operation(evaluator, pattern, path->items[depth], term);
        if (term == TERM_NONE)
            return false;
    }
    evaluator->values[pattern->variable] = term;
    return true;
}

static bool match_operation(Evaluator *evaluator, const Pattern *operation, Term term)
{
    uint32_t place = operation->items[0].kind == EXPRESSION_VALUE;
    Term operand = undo_operation(evaluator, operation, place, term);
    if (term_kind(evaluator->terms, operand) == TERM_KIND_INTEGER)
        evaluator_check_width(evaluator, term_integer_value(evaluator->terms, operand),
                              operation->location);
    return operand != TERM_NONE && pattern_match(evaluator, &operation->items[place], operand);
}

static inline bool match_variable(Evaluator *evaluator, RuleVariable variable, Term term)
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

void pattern_variables(Arena *arena, const Pattern *pattern, RuleVariables *variables)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        vector_push(arena, variables, pattern->variable);
    VECTOR_EACH (const Pattern, operand, pattern)
        pattern_variables(arena, operand, variables);
}

void pattern_mark_plain_variables(const Pattern *pattern, bool *is_plain)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        is_plain[pattern->variable] = true;
    if (pattern->kind == EXPRESSION_FUNCTION)
        VECTOR_EACH (const Pattern, argument, pattern)
            pattern_mark_plain_variables(argument, is_plain);
}

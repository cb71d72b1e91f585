/* Evaluation of patterns, and the messages about arithmetic. Operations are computed on machine
 * integers, so that only their final results become terms. */
#include "ground/pattern.h"

#include <inttypes.h>

bool evaluator_is_first_warning(Evaluator *evaluator, Location location)
{
    if (evaluator->context.is_quiet)
        return false;
    uint32_t key[] = {location.start, location.end}, known = keyset_count(&evaluator->warned);
    return keyset_add(evaluator->arena, &evaluator->warned, key, 2) == known;
}

void evaluator_note_wide_integer(Evaluator *evaluator, int64_t value, Location location)
{
    evaluator->has_noted_wide_integer = true;
    if (!evaluator->context.is_quiet)
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_NOTE, location,
                           "%" PRId64 " does not fit in 32 bits: it is exact here, but clingo "
                           "would wrap it round and may give other answers",
                           value);
}

static bool is_plain_name(const TermTable *terms, const Pattern *operand)
{
    if (operand->kind != EXPRESSION_VALUE || term_kind(terms, operand->value) != TERM_KIND_FUNCTION)
        return false;
    SignatureParts parts = signature_parts(terms, term_signature(terms, operand->value));
    return !parts.arity && !parts.is_negative && parts.name != NAME_EMPTY;
}

void evaluator_warn_undefined(Evaluator *evaluator, const Pattern *operation,
                              const Pattern *culprit)
{
    if (!evaluator_is_first_warning(evaluator, operation->location))
        return;
    Diagnostics *diagnostics = evaluator->context.diagnostics;
    const char *value = culprit ? term_text(evaluator->arena, evaluator->terms,
                                            pattern_evaluate(evaluator, culprit))
                                : NULL;
    diagnostics_report(diagnostics, SEVERITY_WARNING, operation->location,
                       "this operation is undefined: %s",
                       value ? arena_printf(evaluator->arena, "'%s' is not an integer", value)
                             : "it divides by zero");
    diagnostics_categorise(diagnostics, "operation-undefined");
    if (culprit && is_plain_name(evaluator->terms, culprit))
        diagnostics_help(diagnostics, "give it a value with '#const %s = 3.' or with '-c %s=3'",
                         value, value);
    else
        diagnostics_help(diagnostics,
                         "as in clingo, each instance in which that happens is left out");
}

static _Noreturn void fail_overflow(Evaluator *evaluator, Location location)
{
    diagnostics_report(evaluator->context.diagnostics, SEVERITY_ERROR, location,
                       "integer overflow: the result of this operation does not fit in 64 bits");
    diagnostics_help(evaluator->context.diagnostics, "integers lie between -2**63 and 2**63 - 1");
    task_fail(evaluator->task, FAILURE_INPUT);
}

_Noreturn void evaluator_fail_too_deep(Evaluator *evaluator, Location location)
{
    diagnostics_report(evaluator->context.diagnostics, SEVERITY_ERROR, location,
                       "this term is nested more than %d deep", TERM_DEPTH_LIMIT);
    diagnostics_help(evaluator->context.diagnostics,
                     "a recursive rule may be building terms without end: give it a bound");
    task_fail(evaluator->task, FAILURE_INPUT);
}

void evaluator_add_magnitude(Evaluator *evaluator, Weight *total, Weight weight, Location location,
                             const char *weights_name)
{
    Weight room = ((Weight)1 << 62) - *total;
    if (weight >= room || weight <= -room) {
        diagnostics_report(evaluator->context.diagnostics, SEVERITY_ERROR, location,
                           "integer overflow: the sizes of %s add up to 2**62 or more",
                           weights_name);
        task_fail(evaluator->task, FAILURE_INPUT);
    }
    *total += weight < 0 ? -weight : weight;
}

static Number evaluate_operation(Evaluator *evaluator, const Pattern *operation);

static inline Number evaluate_operand(Evaluator *evaluator, const Pattern *operation,
                                      uint32_t place)
{
    const Pattern *operand = &operation->items[place];
    if (pattern_is_operation(operand) && operand->kind != EXPRESSION_MINUS)
        return evaluate_operation(evaluator, operand);
    Term term = pattern_evaluate(evaluator, operand);
    if (term_kind(evaluator->terms, term) == TERM_KIND_INTEGER)
        return (Number){term_integer_value(evaluator->terms, term), NUMBER_EXACT};
    if (term != TERM_NONE)
        evaluator_warn_undefined(evaluator, operation, operand);
    return (Number){0, NUMBER_UNDEFINED};
}

static Number evaluate_operation(Evaluator *evaluator, const Pattern *operation)
{
    Number left = evaluate_operand(evaluator, operation, 0), right = left;
    if (left.status == NUMBER_EXACT && operation->count == 2)
        right = evaluate_operand(evaluator, operation, 1);
    if (right.status != NUMBER_EXACT)
        return right;

    Number result = arithmetic_apply(operation->kind, left.value, right.value);
    if (result.status == NUMBER_EXACT)
        evaluator_check_width(evaluator, result.value, operation->location);
    else if (result.status == NUMBER_UNDEFINED)
        evaluator_warn_undefined(evaluator, operation, NULL);
    else
        fail_overflow(evaluator, operation->location);
    return result;
}

Number pattern_evaluate_operand(Evaluator *evaluator, const Pattern *operation, uint32_t place)
{
    return evaluate_operand(evaluator, operation, place);
}

Term pattern_negate(Evaluator *evaluator, Term term, Location location)
{
    TermTable *terms = evaluator->terms;
    if (term_kind(terms, term) == TERM_KIND_FUNCTION)
        return term_opposite(terms, term);
    if (term_kind(terms, term) != TERM_KIND_INTEGER)
        return TERM_NONE;
    if (term_integer_value(terms, term) == INT64_MIN)
        fail_overflow(evaluator, location);
    return term_integer(terms, -term_integer_value(terms, term));
}

static Term evaluate_minus(Evaluator *evaluator, const Pattern *minus)
{
    Term operand = pattern_evaluate(evaluator, &minus->items[0]);
    Term result = pattern_negate(evaluator, operand, minus->location);
    if (operand != TERM_NONE && result == TERM_NONE)
        evaluator_warn_undefined(evaluator, minus, &minus->items[0]);
    if (term_kind(evaluator->terms, result) == TERM_KIND_INTEGER)
        evaluator_check_width(evaluator, term_integer_value(evaluator->terms, result),
                              minus->location);
    return result;
}

/* The values of the arguments, valid until the next evaluation, or null if one is undefined. */
static inline const Term *evaluate_arguments(Evaluator *evaluator, const Pattern *function)
{
    GroundTerms *stack = &evaluator->stack;
    uint32_t base = stack->count;
    vector_reserve(evaluator->arena, stack, (size_t)base + function->count);
    stack->count += function->count;
    bool is_defined = true;
    for (uint32_t i = 0; is_defined && i < function->count; i++) {
        Term argument = pattern_evaluate(evaluator, &function->items[i]);
        stack->items[base + i] = argument;
        is_defined = argument != TERM_NONE;
    }
    stack->count = base;
    return is_defined ? stack->items + base : NULL;
}

Term pattern_evaluate_compound(Evaluator *evaluator, const Pattern *pattern)
{
    task_spend(evaluator->task, pattern->count);
    if (pattern->kind == EXPRESSION_MINUS)
        return evaluate_minus(evaluator, pattern);
    if (pattern->kind != EXPRESSION_FUNCTION) {
        Number result = evaluate_operation(evaluator, pattern);
        return result.status == NUMBER_EXACT ? term_integer(evaluator->terms, result.value)
                                             : TERM_NONE;
    }
    const Term *arguments = evaluate_arguments(evaluator, pattern);
    if (!arguments)
        return TERM_NONE;
    Term function = term_function(evaluator->terms, pattern->signature, arguments);
    evaluator_check_depth(evaluator, function, pattern->location);
    return function;
}

Term pattern_evaluate_quietly(Evaluator *evaluator, const Pattern *pattern)
{
    bool was_quiet = evaluator->context.is_quiet;
    evaluator->context.is_quiet = true;
    Term value = pattern_evaluate(evaluator, pattern);
    evaluator->context.is_quiet = was_quiet;
    return value;
}

bool pattern_evaluate_all(Evaluator *evaluator, const Pattern *patterns, uint32_t count,
                          GroundTerms *values)
{
    vector_reserve(evaluator->arena, values, count);
    values->count = count;
    for (uint32_t i = 0; i < count; i++) {
        values->items[i] = pattern_evaluate(evaluator, &patterns[i]);
        if (values->items[i] == TERM_NONE)
            return false;
    }
    return true;
}

bool pattern_find(Evaluator *evaluator, const Pattern *atom, Term *found)
{
    if (atom->kind == EXPRESSION_VALUE) {
        *found = atom->value;
        return true;
    }
    const Term *arguments = evaluate_arguments(evaluator, atom);
    if (arguments)
        *found = term_find_function(evaluator->terms, atom->signature, arguments);
    return arguments != NULL;
}

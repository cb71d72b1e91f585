/* Patterns: terms with numbered variables, and the two things to do with them. Evaluation turns a
 * pattern whose variables are bound into a ground term. Matching goes the other way: it binds the
 * variables so that the pattern would evaluate to a given term.
 *
 * Walks over patterns recurse, which NESTING_LIMIT makes safe. */
#ifndef GROUND_PATTERN_H
#define GROUND_PATTERN_H

#include "base/keyset.h"
#include "ground/arithmetic.h"
#include "ground/ground.h"

typedef uint32_t RuleVariable;
typedef Indices RuleVariables;
typedef Indices GroundTerms;

/* Like an Expression, but with no pool, anonymous variable or constant left. What has no variable
 * is folded into one value, which is TERM_NONE if it is undefined. */
typedef struct Pattern {
    ExpressionKind kind;
    union {
        Term value;
        RuleVariable variable;
        Signature signature;
    };
    Location location;
    uint32_t count;
    struct Pattern *items;
} Pattern;

typedef VECTOR(Pattern) Patterns;

typedef struct {
    Arena *arena;
    Task *task;
    TermTable *terms;
    GroundContext context;
    Term *values;      /* by variable; TERM_NONE while it is unbound */
    GroundTerms stack; /* the arguments of the functions being built */
    KeySet warned;     /* locations */
    bool has_noted_wide_integer;
} Evaluator;

static inline Pattern pattern_of_value(Term value, Location location)
{
    return (Pattern){.kind = EXPRESSION_VALUE, .value = value, .location = location};
}

static inline Pattern pattern_of_variable(RuleVariable variable, Location location)
{
    return (Pattern){.kind = EXPRESSION_VARIABLE, .variable = variable, .location = location};
}

static inline bool pattern_is_undefined(const Pattern *pattern)
{
    return pattern->kind == EXPRESSION_VALUE && pattern->value == TERM_NONE;
}

static inline bool pattern_is_operation(const Pattern *pattern)
{
    return pattern->kind >= EXPRESSION_MINUS;
}

static inline bool pattern_is_integer(const TermTable *terms, const Pattern *pattern)
{
    return pattern->kind == EXPRESSION_VALUE &&
           term_kind(terms, pattern->value) == TERM_KIND_INTEGER;
}

Term pattern_evaluate_compound(Evaluator *evaluator, const Pattern *pattern);

/* TERM_NONE, after a warning, if some operation is undefined. Overflow fails the task. */
static inline Term pattern_evaluate(Evaluator *evaluator, const Pattern *pattern)
{
    if (pattern->kind == EXPRESSION_VARIABLE)
        return evaluator->values[pattern->variable];
    if (pattern->kind == EXPRESSION_VALUE)
        return pattern->value;
    return pattern_evaluate_compound(evaluator, pattern);
}

/* The same with no warning, and TERM_NONE too if a variable is unbound. */
Term pattern_evaluate_quietly(Evaluator *evaluator, const Pattern *pattern);

/* An operand of arithmetic or of an interval. It is undefined, after a warning, if no integer. */
Number pattern_evaluate_operand(Evaluator *evaluator, const Pattern *operation, uint32_t place);

/* Replaces the contents of `values`, in the evaluator's arena. False if one is undefined. */
bool pattern_evaluate_all(Evaluator *evaluator, const Pattern *patterns, uint32_t count,
                          GroundTerms *values);

/* Evaluates an atom without interning it, so `found` is TERM_NONE if there is no such term yet.
 * False if the atom is undefined. */
bool pattern_find(Evaluator *evaluator, const Pattern *atom, Term *found);

/* The negative of a number, or a function with its sign flipped, or else TERM_NONE. */
Term pattern_negate(Evaluator *evaluator, Term term, Location location);

/* Whether it is built of functions over variables and values, or is linear in one variable. */
bool pattern_is_matchable(const TermTable *terms, const Pattern *pattern);

/* Binds the unbound variables of a matchable pattern. A failure may leave some of them bound. */
bool pattern_match(Evaluator *evaluator, const Pattern *pattern, Term term);

typedef bool (*VariableTest)(const void *context, RuleVariable variable);

/* A sum such as X+2*Y is not matchable, but can be solved for Y once X is bound. Given a pattern
 * with one occurrence of an unbound variable, this says whether that is so, and lists the operands
 * that lead to it, from the inside out. */
bool pattern_find_unknown(Arena *arena, const TermTable *terms, const Pattern *pattern,
                          VariableTest is_unbound, const void *context, Indices *path);

/* Binds the variable at the end of such a path, so that the pattern evaluates to the term. */
bool pattern_solve(Evaluator *evaluator, const Pattern *pattern, const Indices *path, Term term);

/* Adds each occurrence of a variable. */
void pattern_variables(Arena *arena, const Pattern *pattern, RuleVariables *variables);

/* Marks those outside arithmetic, whose values can be read back from the pattern's value. */
void pattern_mark_plain_variables(const Pattern *pattern, bool *is_plain);

/* Whether to warn: true only the first time for a location, and never in a quiet grounding. */
bool evaluator_is_first_warning(Evaluator *evaluator, Location location);

/* The culprit is an operand whose value is no integer, or null for a division by zero. */
void evaluator_warn_undefined(Evaluator *evaluator, const Pattern *operation,
                              const Pattern *culprit);

/* Adds the size of a weight to a total, and fails the task if that breaks the limit of program.h.
 */
void evaluator_add_magnitude(Evaluator *evaluator, Weight *total, Weight weight, Location location,
                             const char *weights_name);

/* Notes, once for the whole program, a value on which clingo would wrap round. */
void evaluator_note_wide_integer(Evaluator *evaluator, int64_t value, Location location);

static inline void evaluator_check_width(Evaluator *evaluator, int64_t value, Location location)
{
    if (value != (int32_t)value && !evaluator->has_noted_wide_integer)
        evaluator_note_wide_integer(evaluator, value, location);
}

_Noreturn void evaluator_fail_too_deep(Evaluator *evaluator, Location location);

static inline void evaluator_check_depth(Evaluator *evaluator, Term term, Location location)
{
    if (term_depth(evaluator->terms, term) > TERM_DEPTH_LIMIT)
        evaluator_fail_too_deep(evaluator, location);
}

#endif

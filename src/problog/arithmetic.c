#include "problog/arithmetic.h"

#include "base/sort.h"
#include "problog/text/decimals.h"
#include "problog/text/print.h"

#include <float.h>

/* ProbLog keeps so many decimal places, so that 0.1 + 0.2 is 0.3. */
enum { DECIMAL_PLACES = 15 };

#define LN_2 0.693147180559945309417232121458L

static PrologNumber integer(int64_t value)
{
    return (PrologNumber){true, value, (double)value};
}

static _Noreturn void refuse_as_undefined(Prolog *prolog, const char *why)
{
    prolog_refuse(prolog, NULL, "this arithmetic is undefined: %s", why);
}

static PrologNumber real(Prolog *prolog, long double value)
{
    if (!(value >= -DBL_MAX && value <= DBL_MAX))
        refuse_as_undefined(prolog, "the result is too large");
    return (PrologNumber){false, 0, (double)value};
}

static PrologNumber unless_overflow(Prolog *prolog, bool has_overflow, int64_t value)
{
    if (has_overflow)
        refuse_as_undefined(prolog, "the result does not fit in 64 bits");
    return integer(value);
}

static PrologNumber floor_of(Prolog *prolog, long double value)
{
    bool fits = value >= -0x1p63L && value < 0x1p63L;
    int64_t whole = fits ? (int64_t)value : 0;
    return unless_overflow(prolog, !fits, whole - ((long double)whole > value && fits));
}

/* The run time has no maths library. Unlike those of estimate/real.h, these series run in extended
 * precision, since their results become terms: sqrt(49) must be 7.0 to the last bit. */
static long double exponential(long double power)
{
    power = MAX(MIN(power, 800), -800);
    int twos = (int)(power / LN_2);
    long double rest = power - twos * LN_2, sum = 1;
    for (int term = 25; term > 0; term--)
        sum = 1 + sum * rest / term;
    for (; twos; twos += twos > 0 ? -1 : 1)
        sum *= twos > 0 ? 2 : 0.5L;
    return sum;
}

static long double logarithm(Prolog *prolog, long double value)
{
    if (value <= 0)
        refuse_as_undefined(prolog, "a logarithm or a root of a number that is not positive");
    int twos = 0;
    for (; value > 1.5L || value<0.75L; value *= value> 1 ? 0.5L : 2)
        twos += value > 1 ? 1 : -1;
    long double ratio = (value - 1) / (value + 1), sum = 0;
    for (int term = 41; term > 0; term -= 2)
        sum = 1.0L / term + sum * ratio * ratio;
    return twos * LN_2 + 2 * ratio * sum;
}

static PrologNumber power_of(Prolog *prolog, PrologNumber base, PrologNumber exponent)
{
    if (base.real == 0 && exponent.real < 0)
        refuse_as_undefined(prolog, "a division by zero");
    if (base.is_integer && exponent.is_integer && exponent.integer >= 0) {
        int64_t result = 1,
                steps = exponent.integer > 64 ? 64 + exponent.integer % 2 : exponent.integer;
        bool has_overflow = false;
        while (steps--)
            has_overflow |= __builtin_mul_overflow(result, base.integer, &result);
        return unless_overflow(prolog, has_overflow, result);
    }
    if (base.real == 0)
        return real(prolog, exponent.real == 0);
    bool is_whole = base.real < 0 && floor_of(prolog, exponent.real).real == exponent.real;
    long double size =
        exponential(exponent.real * logarithm(prolog, is_whole ? -base.real : base.real));
    return real(prolog, is_whole && (int64_t)exponent.real % 2 ? -size : size);
}

static bool is_named(const char *name, const char *candidate)
{
    return strcmp(name, candidate) == 0;
}

/* Python rounds a half to the even neighbour. */
static PrologNumber rounded(Prolog *prolog, const char *name, double value)
{
    PrologNumber below = floor_of(prolog, value);
    double fraction = value - below.real;
    bool goes_up =
        is_named(name, "round")     ? fraction > 0.5 || (fraction == 0.5 && below.integer % 2)
        : is_named(name, "ceiling") ? fraction > 0
                                    : !is_named(name, "floor") && fraction > 0 && value < 0;
    return integer(below.integer + goes_up);
}

static bool apply_unary(Prolog *prolog, const char *name, PrologNumber *a)
{
    if (is_named(name, "-") || (is_named(name, "abs") && a->real < 0))
        *a = a->is_integer
                 ? unless_overflow(prolog, a->integer == INT64_MIN, -MAX(a->integer, -INT64_MAX))
                 : real(prolog, -a->real);
    else if (is_named(name, "sign"))
        *a = a->is_integer ? integer(COMPARE(a->real, 0)) : real(prolog, COMPARE(a->real, 0));
    else if (is_named(name, "float"))
        *a = real(prolog, a->real);
    else if (is_named(name, "floor") || is_named(name, "ceiling") || is_named(name, "round") ||
             is_named(name, "truncate") || is_named(name, "integer"))
        *a = a->is_integer ? *a : rounded(prolog, name, a->real);
    else if (is_named(name, "exp"))
        *a = real(prolog, exponential(a->real));
    else if (is_named(name, "log") || is_named(name, "log10"))
        *a = real(prolog, logarithm(prolog, a->real) / (name[3] ? logarithm(prolog, 10) : 1));
    else if (is_named(name, "sqrt"))
        *a = power_of(prolog, *a, real(prolog, 0.5));
    else if (is_named(name, "\\") && a->is_integer)
        *a = integer(~a->integer);
    else
        return is_named(name, "+") || is_named(name, "abs");
    return true;
}

static bool apply_to_integers(Prolog *prolog, const char *name, int64_t a, int64_t b,
                              PrologNumber *result)
{
    int64_t value = 0;
    bool has_overflow = false;
    bool is_remainder = is_named(name, "mod") || is_named(name, "rem");
    if (is_named(name, "+")) {
        has_overflow = __builtin_add_overflow(a, b, &value);
    } else if (is_named(name, "-") ||
               (b == -1 && (is_named(name, "//") || is_named(name, "div")))) {
        has_overflow = is_named(name, "-") ? __builtin_sub_overflow(a, b, &value)
                                           : __builtin_sub_overflow(0, a, &value);
    } else if (is_named(name, "*")) {
        has_overflow = __builtin_mul_overflow(a, b, &value);
    } else if (b && (is_remainder || is_named(name, "//") || is_named(name, "div"))) {
        int64_t remainder = b == -1 ? 0 : a % b;
        bool is_adjusted = remainder && (remainder < 0) != (b < 0);
        value = is_remainder ? remainder + (is_adjusted ? b : 0) : a / b - is_adjusted;
    } else if (is_named(name, "<<") && b >= 0) {
        has_overflow = b > 62 ? a != 0 : __builtin_mul_overflow(a, (int64_t)1 << b, &value);
    } else if (is_named(name, ">>") && b >= 0) {
        value = a >> MIN(b, 63);
    } else if (is_named(name, "/\\") || is_named(name, "\\/") || is_named(name, "xor")) {
        value = name[0] == '/' ? a & b : name[0] == 'x' ? a ^ b : a | b;
    } else {
        return false;
    }
    *result = unless_overflow(prolog, has_overflow, value);
    return true;
}

static bool apply_binary(Prolog *prolog, const char *name, PrologNumber *a, PrologNumber b)
{
    if (a->is_integer && b.is_integer && apply_to_integers(prolog, name, a->integer, b.integer, a))
        return true;
    bool is_remainder = is_named(name, "mod") || is_named(name, "rem");
    if (is_named(name, "+") || is_named(name, "-")) {
        *a = real(prolog, name[0] == '+' ? a->real + b.real : a->real - b.real);
    } else if (is_named(name, "*")) {
        *a = real(prolog, a->real * b.real);
    } else if (is_named(name, "/") || is_named(name, "//") || is_named(name, "div") ||
               is_remainder) {
        if (b.real == 0)
            refuse_as_undefined(prolog, "a division by zero");
        double quotient = is_named(name, "/")
                              ? a->real / b.real
                              : floor_of(prolog, (long double)a->real / b.real).real;
        *a = real(prolog, is_remainder ? a->real - (long double)quotient * b.real : quotient);
    } else if (is_named(name, "**") || is_named(name, "^")) {
        *a = power_of(prolog, *a, b);
    } else if (is_named(name, "min") || is_named(name, "max")) {
        *a = prolog_number_compare(b, *a) == (name[1] == 'i' ? -1 : 1) ? b : *a;
    } else {
        return false;
    }
    return true;
}

static PrologNumber evaluate(Prolog *prolog, Term term, uint32_t depth)
{
    const TermTable *terms = prolog->context.terms;
    task_spend(arena_task(prolog->context.arena), 32);
    if (term_kind(terms, term) == TERM_KIND_INTEGER)
        return integer(term_integer_value(terms, term));
    if (prolog_is(prolog, term, FUNCTOR_DECIMAL))
        return real(prolog, prolog_decimal_value(prolog, term));
    if (prolog_is(prolog, term, FUNCTOR_VARIABLE))
        prolog_refuse(prolog, "goals are solved from left to right: bind it in an earlier one",
                      "a variable in this arithmetic has no value yet");
    if (!prolog_is_callable(prolog, term) || depth > PROLOG_DEPTH_LIMIT)
        refuse_as_undefined(prolog, depth > PROLOG_DEPTH_LIMIT ? "it is nested too deeply"
                                                               : "a string is no number");

    const char *name = prolog_name(prolog, term);
    uint32_t arity = term_arity(terms, term);
    if (arity == 0 && (is_named(name, "pi") || is_named(name, "e")))
        return real(prolog, name[0] == 'e' ? exponential(1) : 3.14159265358979323846);
    if (arity == 1 || arity == 2) {
        PrologNumber a = evaluate(prolog, prolog_argument(prolog, term, 0), depth + 1);
        if (arity == 1
                ? apply_unary(prolog, name, &a)
                : apply_binary(prolog, name, &a,
                               evaluate(prolog, prolog_argument(prolog, term, 1), depth + 1)))
            return a;
    }
    prolog_refuse(prolog, NULL,
                  "%s is no number, and no arithmetic that aspcount has for these operands",
                  prolog_predicate_text(prolog->context.arena, prolog, term));
}

PrologNumber prolog_evaluate(Prolog *prolog, Term expression)
{
    return evaluate(prolog, expression, 0);
}

/* Unlike ProbLog, it keeps some digits of a number that is too small for those places. */
Term prolog_number_term(Prolog *prolog, PrologNumber number)
{
    if (number.is_integer)
        return term_integer(prolog->context.terms, number.integer);
    int digits = decimal_shortest(number.real).exponent + 1 + DECIMAL_PLACES;
    return prolog_decimal(prolog, digits > 0 && digits < MOST_DECIMAL_DIGITS
                                      ? decimal_rounded(number.real, digits)
                                      : number.real);
}

int prolog_number_compare(PrologNumber a, PrologNumber b)
{
    return a.is_integer && b.is_integer ? COMPARE(a.integer, b.integer) : COMPARE(a.real, b.real);
}

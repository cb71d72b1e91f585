#include "problog/builtins.h"

#include "base/sort.h"
#include "problog/arithmetic.h"
#include "problog/text/print.h"

typedef struct {
    Arena *arena;
    Prolog *prolog;
    const Builtin *builtin;
    Term goal, arguments[3];
    Indices *solutions;
} BuiltinCall;

/* It returns true if the goal holds as it stands, and may add other solutions. */
struct Builtin {
    const char *name;
    uint32_t arity;
    bool (*solve)(BuiltinCall *call);
    unsigned accepted; /* the Relation, or the TermClass set, for which a test holds */
    bool is_extralogical;
};

/* In the standard order of terms. */
typedef enum {
    CLASS_VARIABLE = 1,
    CLASS_DECIMAL = 2,
    CLASS_INTEGER = 4,
    CLASS_STRING = 8,
    CLASS_ATOM = 16,
    CLASS_COMPOUND = 32,
    CLASS_NUMBER = CLASS_DECIMAL | CLASS_INTEGER,
} TermClass;

static TermClass class_of(const Prolog *prolog, Term term)
{
    TermKind kind = term_kind(prolog->context.terms, term);
    if (kind != TERM_KIND_FUNCTION)
        return kind == TERM_KIND_INTEGER ? CLASS_INTEGER : CLASS_STRING;
    if (!prolog_is_callable(prolog, term))
        return prolog_is(prolog, term, FUNCTOR_VARIABLE) ? CLASS_VARIABLE : CLASS_DECIMAL;
    return term_arity(prolog->context.terms, term) ? CLASS_COMPOUND : CLASS_ATOM;
}

/* Adds the solution in which one argument has this value. */
static bool give(BuiltinCall *call, uint32_t position, Term value)
{
    Term arguments[3];
    memcpy(arguments, call->arguments, sizeof arguments);
    arguments[position] = value;
    Signature signature = term_signature(call->prolog->context.terms, call->goal);
    Term solution = prolog_function(call->prolog, signature, arguments);
    vector_push(call->arena, call->solutions, solution);
    return false;
}

static bool give_integer(BuiltinCall *call, uint32_t position, int64_t value)
{
    return give(call, position, term_integer(call->prolog->context.terms, value));
}

static bool is_unbound(const BuiltinCall *call, uint32_t position)
{
    return class_of(call->prolog, call->arguments[position]) == CLASS_VARIABLE;
}

static _Noreturn void refuse_argument(const BuiltinCall *call, uint32_t position,
                                      const char *wanted)
{
    prolog_refuse(call->prolog, NULL, "argument %u of %s/%u must be %s here, but is '%s'",
                  position + 1, call->builtin->name, call->builtin->arity, wanted,
                  prolog_text(call->arena, call->prolog, call->arguments[position]));
}

/* So that sums of two cannot overflow, the very largest are refused. */
static int64_t integer_at(const BuiltinCall *call, uint32_t position)
{
    Term term = call->arguments[position];
    if (class_of(call->prolog, term) != CLASS_INTEGER)
        refuse_argument(call, position, "an integer");
    int64_t value = term_integer_value(call->prolog->context.terms, term);
    if (value > INT64_MAX / 2 || value < INT64_MIN / 2 + 1)
        refuse_argument(call, position, "smaller");
    return value;
}

static bool constant(BuiltinCall *call)
{
    return call->builtin->accepted;
}

static bool equate(BuiltinCall *call)
{
    return give(call, 0, call->arguments[1]);
}

static bool cannot_equate(BuiltinCall *call)
{
    return !prolog_unify(call->prolog, (Shifted){call->arguments[0], 0},
                         (Shifted){call->arguments[1], 0});
}

static bool assign(BuiltinCall *call)
{
    return give(
        call, 0,
        prolog_number_term(call->prolog, prolog_evaluate(call->prolog, call->arguments[1])));
}

static bool compare_values(BuiltinCall *call)
{
    PrologNumber a = prolog_evaluate(call->prolog, call->arguments[0]);
    return relation_holds(
        call->builtin->accepted,
        prolog_number_compare(a, prolog_evaluate(call->prolog, call->arguments[1])));
}

/* Of two different terms. Equal arguments are one handle, so only one pair is ever gone into. */
static int standard_order(Prolog *prolog, Term a, Term b)
{
    const TermTable *terms = prolog->context.terms;
    for (;;) {
        TermClass first = class_of(prolog, a), second = class_of(prolog, b);
        int order = COMPARE(first, second);
        if ((first & CLASS_NUMBER) && (second & CLASS_NUMBER)) {
            int by_value =
                prolog_number_compare(prolog_evaluate(prolog, a), prolog_evaluate(prolog, b));
            return by_value ? by_value : order;
        }
        if (order || first != CLASS_COMPOUND ||
            term_signature(terms, a) != term_signature(terms, b))
            return order ? order : term_compare(terms, a, b);
        uint32_t position = 0;
        while (prolog_argument(prolog, a, position) == prolog_argument(prolog, b, position))
            position++;
        a = prolog_argument(prolog, a, position);
        b = prolog_argument(prolog, b, position);
    }
}

static bool compare_terms(BuiltinCall *call)
{
    Term a = call->arguments[0], b = call->arguments[1];
    return relation_holds(call->builtin->accepted, a == b ? 0 : standard_order(call->prolog, a, b));
}

static bool has_class(BuiltinCall *call)
{
    return class_of(call->prolog, call->arguments[0]) & call->builtin->accepted;
}

static bool is_ground(BuiltinCall *call)
{
    return !prolog_variable_count(call->prolog, call->arguments[0]);
}

static bool between(BuiltinCall *call)
{
    int64_t low = integer_at(call, 0), high = integer_at(call, 1);
    if (!is_unbound(call, 2))
        return low <= integer_at(call, 2) && integer_at(call, 2) <= high;
    for (; low <= high; low++)
        give_integer(call, 2, low);
    return false;
}

static bool successor(BuiltinCall *call)
{
    return is_unbound(call, 0) ? give_integer(call, 0, integer_at(call, 1) - 1)
                               : give_integer(call, 1, integer_at(call, 0) + 1);
}

static bool plus(BuiltinCall *call)
{
    for (uint32_t unknown = 0; unknown < 2; unknown++)
        if (is_unbound(call, unknown))
            return give_integer(call, unknown, integer_at(call, 2) - integer_at(call, 1 - unknown));
    return give_integer(call, 2, integer_at(call, 0) + integer_at(call, 1));
}

static bool length(BuiltinCall *call)
{
    int64_t count = 0;
    Term list = call->arguments[0];
    for (; prolog_is(call->prolog, list, FUNCTOR_CONS); count++)
        list = prolog_argument(call->prolog, list, 1);
    task_spend(arena_task(call->arena), (size_t)count);
    if (!prolog_is(call->prolog, list, FUNCTOR_NIL))
        refuse_argument(call, 0, "a whole list");
    return give_integer(call, 1, count);
}

static const Builtin BUILTINS[] = {
    {"true", 0, constant, true, false},
    {"fail", 0, constant, false, false},
    {"false", 0, constant, false, false},
    {"=", 2, equate, 0, false},
    {"\\=", 2, cannot_equate, 0, true},
    {"is", 2, assign, 0, false},
    {"<", 2, compare_values, RELATION_LESS, false},
    {">", 2, compare_values, RELATION_GREATER, false},
    {"=<", 2, compare_values, RELATION_LESS_EQUAL, false},
    {">=", 2, compare_values, RELATION_GREATER_EQUAL, false},
    {"=:=", 2, compare_values, RELATION_EQUAL, false},
    {"=\\=", 2, compare_values, RELATION_NOT_EQUAL, false},
    {"==", 2, compare_terms, RELATION_EQUAL, true},
    {"\\==", 2, compare_terms, RELATION_NOT_EQUAL, true},
    {"@<", 2, compare_terms, RELATION_LESS, true},
    {"@>", 2, compare_terms, RELATION_GREATER, true},
    {"@=<", 2, compare_terms, RELATION_LESS_EQUAL, true},
    {"@>=", 2, compare_terms, RELATION_GREATER_EQUAL, true},
    {"var", 1, has_class, CLASS_VARIABLE, true},
    {"nonvar", 1, has_class, ~(unsigned)CLASS_VARIABLE, true},
    {"atom", 1, has_class, CLASS_ATOM, true},
    {"number", 1, has_class, CLASS_NUMBER, true},
    {"integer", 1, has_class, CLASS_INTEGER, true},
    {"float", 1, has_class, CLASS_DECIMAL, true},
    {"atomic", 1, has_class, CLASS_ATOM | CLASS_NUMBER, true},
    {"compound", 1, has_class, CLASS_COMPOUND, true},
    {"ground", 1, is_ground, 0, true},
    {"between", 3, between, 0, false},
    {"succ", 2, successor, 0, false},
    {"plus", 3, plus, 0, false},
    {"length", 2, length, 0, false},
};

const Builtin *builtin_of(const Prolog *prolog, Term goal)
{
    for (size_t index = 0; index < sizeof BUILTINS / sizeof *BUILTINS; index++)
        if (prolog_is_named(prolog, goal, BUILTINS[index].name, BUILTINS[index].arity))
            return &BUILTINS[index];
    return NULL;
}

bool builtin_is_extralogical(const Builtin *builtin)
{
    return builtin->is_extralogical;
}

void builtin_solve(Arena *arena, Prolog *prolog, const Builtin *builtin, Term goal,
                   Indices *solutions)
{
    BuiltinCall call = {arena, prolog, builtin, goal, {0}, solutions};
    for (uint32_t position = 0; position < builtin->arity; position++)
        call.arguments[position] = prolog_argument(prolog, goal, position);
    if (builtin->solve(&call))
        vector_push(arena, solutions, goal);
}

void builtin_refuse_if_missing(Prolog *prolog, Term goal)
{
    static const char MISSING[] =
        " !/0 ->/2 :/2 =../2 all/3 all_or_none/3 arg/3 assert/1 asserta/1 assertz/1 atom_number/2"
        " callable/1 clause/2 clause/3 cmd_args/1 compare/3 consult/1 debugprint/1 error/1 "
        "findall/3"
        " forall/2 functor/3 is_list/1 nl/0 nocache/2 numbervars/2 numbervars/3 once/1 possible/1"
        " rational/1 retract/1 retractall/1 sample_uniform1/3 seq/1 simple/1 sort/2 subquery/2"
        " subquery/3 subquery/5 subsumes_chk/2 subsumes_term/2 unknown/1 use_module/1 use_module/2"
        " varnumbers/2 write/1 writeln/1 writenl/1 ";
    Arena *arena = prolog->context.arena;
    const char *predicate = prolog_predicate_text(arena, prolog, goal);
    if (strstr(MISSING, arena_printf(arena, " %s ", predicate)))
        prolog_refuse(prolog, NULL, "ProbLog's built-in %s is not supported", predicate);
}

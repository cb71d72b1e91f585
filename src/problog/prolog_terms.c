#include "problog/prolog_terms.h"

static Signature signature_named(TermTable *terms, const char *name, uint32_t arity)
{
    return signature_intern(terms, name_intern(terms, name, strlen(name)), arity, false);
}

Prolog prolog_new(const ParseContext *context)
{
    static const struct {
        const char *name;
        uint32_t arity;
    } SPELLINGS[] = {
        [FUNCTOR_VARIABLE] = {"\1variable", 1},
        [FUNCTOR_DECIMAL] = {"\1decimal", 1},
        [FUNCTOR_AT] = {"\1at", 3},
        [FUNCTOR_CHOICE] = {"\1choice", 4},
        [FUNCTOR_FOR] = {"\1for", 1},
        [FUNCTOR_AGAINST] = {"\1against", 1},
        [FUNCTOR_LEARNED] = {"\1learned", 5},
        [FUNCTOR_NIL] = {"[]", 0},
        [FUNCTOR_CONS] = {".", 2},
        [FUNCTOR_TRUE] = {"true", 0},
        [FUNCTOR_AND] = {",", 2},
        [FUNCTOR_OR] = {";", 2},
        [FUNCTOR_NOT] = {"\\+", 1},
        [FUNCTOR_IF] = {":-", 2},
        [FUNCTOR_DIRECTIVE] = {":-", 1},
        [FUNCTOR_WEIGHT] = {"::", 2},
    };
    Prolog prolog = {.context = *context};
    for (uint32_t functor = 0; functor < FUNCTOR_COUNT; functor++)
        prolog.functors[functor] =
            signature_named(context->terms, SPELLINGS[functor].name, SPELLINGS[functor].arity);
    vector_reserve(context->arena, &prolog.stack, 1);
    return prolog;
}

void prolog_refuse(Prolog *prolog, const char *help, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    diagnostics_vreport(prolog->context.diagnostics, SEVERITY_ERROR, prolog->location, format,
                        arguments);
    va_end(arguments);
    if (help)
        diagnostics_help(prolog->context.diagnostics, "%s", help);
    task_fail(arena_task(prolog->context.arena), FAILURE_INPUT);
}

static _Noreturn void refuse_as_too_deep(Prolog *prolog)
{
    prolog_refuse(prolog, "if this is a recursion, check that something bounds the terms it builds",
                  "a term is nested too deeply");
}

Term prolog_function(Prolog *prolog, Signature signature, const Term *arguments)
{
    TermTable *terms = prolog->context.terms;
    uint32_t arity = signature_parts(terms, signature).arity, variables = 0;
    task_spend(arena_task(prolog->context.arena), 8 + arity);
    for (uint32_t position = 0; position < arity; position++)
        variables = MAX(variables, prolog_variable_count(prolog, arguments[position]));
    if (signature == prolog->functors[FUNCTOR_VARIABLE])
        variables = (uint32_t)term_integer_value(terms, arguments[0]) + 1;
    Term term = term_function(terms, signature, arguments);
    if (term_depth(terms, term) > TERM_DEPTH_LIMIT)
        refuse_as_too_deep(prolog);
    if (variables) {
        if (term_index(term) >= prolog->variable_counts.count)
            vector_resize(prolog->context.arena, &prolog->variable_counts, term_index(term) + 1);
        prolog->variable_counts.items[term_index(term)] = variables;
    }
    return term;
}

Term prolog_make(Prolog *prolog, Functor functor, const Term *arguments)
{
    return prolog_function(prolog, prolog->functors[functor], arguments);
}

Term prolog_named(Prolog *prolog, const char *name, uint32_t arity, const Term *arguments)
{
    return prolog_function(prolog, signature_named(prolog->context.terms, name, arity), arguments);
}

Term prolog_variable(Prolog *prolog, uint32_t number)
{
    return prolog_make(prolog, FUNCTOR_VARIABLE,
                       &(Term){term_integer(prolog->context.terms, number)});
}

Term prolog_decimal(Prolog *prolog, double value)
{
    int64_t bits;
    value += 0.0; /* which makes one zero of the two */
    memcpy(&bits, &value, sizeof bits);
    return prolog_make(prolog, FUNCTOR_DECIMAL, &(Term){term_integer(prolog->context.terms, bits)});
}

Term prolog_cons(Prolog *prolog, Term first, Term rest)
{
    return prolog_make(prolog, FUNCTOR_CONS, (Term[]){first, rest});
}

Term prolog_pop_function(Prolog *prolog, Name name, uint32_t base)
{
    Signature signature =
        signature_intern(prolog->context.terms, name, prolog->stack.count - base, false);
    prolog->stack.count = base;
    return prolog_function(prolog, signature, prolog->stack.items + base);
}

const char *prolog_name(const Prolog *prolog, Term function)
{
    const TermTable *terms = prolog->context.terms;
    return name_text(terms, signature_parts(terms, term_signature(terms, function)).name);
}

bool prolog_is_named(const Prolog *prolog, Term term, const char *name, uint32_t arity)
{
    return prolog_is_callable(prolog, term) && term_arity(prolog->context.terms, term) == arity &&
           strcmp(prolog_name(prolog, term), name) == 0;
}

double prolog_decimal_value(const Prolog *prolog, Term decimal)
{
    int64_t bits = term_integer_value(prolog->context.terms, prolog_argument(prolog, decimal, 0));
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint32_t number_of(const Prolog *prolog, Shifted variable)
{
    return prolog_index(prolog, variable.term, 0) + variable.offset;
}

static Binding *binding_to_change(Prolog *prolog, Shifted variable)
{
    uint32_t number = number_of(prolog, variable);
    if (number >= prolog->bindings.count)
        vector_resize(prolog->context.arena, &prolog->bindings, number + 1);
    vector_push(prolog->context.arena, &prolog->touched, number);
    return &prolog->bindings.items[number];
}

static Shifted dereference(const Prolog *prolog, Shifted shifted)
{
    while (prolog_is(prolog, shifted.term, FUNCTOR_VARIABLE)) {
        uint32_t number = number_of(prolog, shifted);
        if (number >= prolog->bindings.count || !prolog->bindings.items[number].value.term)
            break;
        shifted = prolog->bindings.items[number].value;
    }
    return shifted;
}

static Shifted argument_of(const Prolog *prolog, Shifted function, uint32_t position)
{
    return (Shifted){prolog_argument(prolog, function.term, position), function.offset};
}

static void descend(Prolog *prolog, uint32_t depth)
{
    task_spend(arena_task(prolog->context.arena), 4);
    if (depth > PROLOG_DEPTH_LIMIT)
        refuse_as_too_deep(prolog);
}

static bool occurs(Prolog *prolog, uint32_t number, Shifted within, uint32_t depth)
{
    within = dereference(prolog, within);
    if (!prolog_variable_count(prolog, within.term))
        return false;
    if (prolog_is(prolog, within.term, FUNCTOR_VARIABLE))
        return number_of(prolog, within) == number;
    descend(prolog, depth);
    for (uint32_t position = term_arity(prolog->context.terms, within.term); position--;)
        if (occurs(prolog, number, argument_of(prolog, within, position), depth + 1))
            return true;
    return false;
}

static void bind(Prolog *prolog, Shifted variable, Shifted value)
{
    if (!occurs(prolog, number_of(prolog, variable), value, 0))
        binding_to_change(prolog, variable)->value = value;
    else if (!prolog_is(prolog, value.term, FUNCTOR_VARIABLE))
        prolog_refuse(prolog, NULL, "this would bind a variable to a term that contains it");
}

static bool unify(Prolog *prolog, Shifted a, Shifted b, uint32_t depth)
{
    const TermTable *terms = prolog->context.terms;
    a = dereference(prolog, a);
    b = dereference(prolog, b);
    if (!prolog_variable_count(prolog, a.term) && !prolog_variable_count(prolog, b.term))
        return a.term == b.term;
    bool is_a_variable = prolog_is(prolog, a.term, FUNCTOR_VARIABLE);
    if (is_a_variable || prolog_is(prolog, b.term, FUNCTOR_VARIABLE)) {
        bind(prolog, is_a_variable ? a : b, is_a_variable ? b : a);
        return true;
    }
    if (!prolog_is_callable(prolog, a.term) || !prolog_is_callable(prolog, b.term) ||
        term_signature(terms, a.term) != term_signature(terms, b.term))
        return false;
    descend(prolog, depth);
    for (uint32_t position = 0; position < term_arity(terms, a.term); position++)
        if (!unify(prolog, argument_of(prolog, a, position), argument_of(prolog, b, position),
                   depth + 1))
            return false;
    return true;
}

void prolog_unbind(Prolog *prolog)
{
    while (prolog->touched.count)
        prolog->bindings.items[vector_pop(&prolog->touched)] = (Binding){.new_number = 0};
    prolog->renumbered = 0;
}

bool prolog_unify(Prolog *prolog, Shifted a, Shifted b)
{
    prolog_unbind(prolog);
    return unify(prolog, a, b, 0);
}

static Term instantiate(Prolog *prolog, Shifted shifted, uint32_t depth)
{
    shifted = dereference(prolog, shifted);
    if (!prolog_variable_count(prolog, shifted.term))
        return shifted.term;
    if (prolog_is(prolog, shifted.term, FUNCTOR_VARIABLE)) {
        Binding *binding = binding_to_change(prolog, shifted);
        if (!binding->new_number)
            binding->new_number = ++prolog->renumbered;
        return prolog_variable(prolog, binding->new_number - 1);
    }
    descend(prolog, depth);
    uint32_t base = prolog->stack.count;
    for (uint32_t position = 0; position < term_arity(prolog->context.terms, shifted.term);
         position++) {
        Term argument = instantiate(prolog, argument_of(prolog, shifted, position), depth + 1);
        vector_push(prolog->context.arena, &prolog->stack, argument);
    }
    prolog->stack.count = base;
    return prolog_function(prolog, term_signature(prolog->context.terms, shifted.term),
                           prolog->stack.items + base);
}

Term prolog_instantiate(Prolog *prolog, Shifted shifted)
{
    return instantiate(prolog, shifted, 0);
}

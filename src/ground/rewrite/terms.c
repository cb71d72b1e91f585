/* Scopes, and the rewriting of terms: pools are chosen from, constants replaced, variables
 * numbered, intervals moved into goals, and what is ground is folded. The recursion writes each
 * pattern in place and leaves all else to helpers, which keeps its stack frames small. */
#include "ground/rewrite/rewriter.h"

uint32_t rewrite_unpool(RuleRewriter *rewriter, uint32_t count)
{
    Scope *scope = rewriter->scope;
    if (scope->pools_met == scope->choices.count)
        vector_push(rewriter->arena, &scope->choices, (PoolChoice){0, count});
    return scope->choices.items[scope->pools_met++].chosen;
}

void rewrite_forget_names(RuleRewriter *rewriter, RuleVariable first)
{
    for (RuleVariable variable = first; variable < rewriter->variables.count; variable++)
        if (rewriter->variables.items[variable].kind == VARIABLE_NAMED)
            rewriter->variable_by_name.items[rewriter->variables.items[variable].name] = 0;
}

/* The next scope uses the same numbers for its variables. */
static void leave(RuleRewriter *rewriter, const Scope *scope)
{
    rewrite_forget_names(rewriter, scope->conjunction.first_variable);
    rewriter->most_variables = MAX(rewriter->most_variables, rewriter->variables.count);
    rewriter->variables.count = scope->conjunction.first_variable;
    rewriter->scope = scope->outer;
}

/* The last pool moves on fastest. */
static bool advance_choices(RuleRewriter *rewriter, Scope *scope)
{
    for (; scope->choices.count; scope->choices.count--) {
        PoolChoice *last = &vector_last(&scope->choices);
        if (++last->chosen < last->count)
            return true;
    }
    vector_release(rewriter->arena, &scope->choices);
    return false;
}

bool rewrite_next_combination(RuleRewriter *rewriter, Scope *scope)
{
    if (rewriter->scope == scope) {
        leave(rewriter, scope);
        if (!advance_choices(rewriter, scope))
            return false;
    }
    task_spend(rewriter->grounder->task, 100);
    *scope = (Scope){.outer = rewriter->scope, .choices = scope->choices};
    scope->conjunction.first_variable = rewriter->variables.count;
    scope->conjunction.is_exhaustive = rewriter->grounder->is_faithful;
    rewriter->scope = scope;
    return true;
}

Goal *rewrite_add_goal(RuleRewriter *rewriter, GoalKind kind, Location location)
{
    Goal *goal = NEW(rewriter->arena, Goal);
    goal->kind = kind;
    goal->location = location;
    vector_push(rewriter->arena, &rewriter->scope->conjunction.goals, goal);
    return goal;
}

void rewrite_add_output(RuleRewriter *rewriter, Pattern output)
{
    vector_push(rewriter->arena, &rewriter->scope->conjunction.outputs, output);
}

Pattern rewrite_fresh_variable(RuleRewriter *rewriter, VariableKind kind, Location location)
{
    vector_push(rewriter->arena, &rewriter->variables, (VariableInfo){kind, NAME_EMPTY, location});
    return pattern_of_variable(rewriter->variables.count - 1, location);
}

static RuleVariable named_variable(RuleRewriter *rewriter, Name name, Location location)
{
    if (name >= rewriter->variable_by_name.count)
        vector_resize(rewriter->arena, &rewriter->variable_by_name, (size_t)name + 1);
    uint32_t *successor = &rewriter->variable_by_name.items[name];
    if (!*successor) {
        vector_push(rewriter->arena, &rewriter->variables,
                    (VariableInfo){VARIABLE_NAMED, name, location});
        *successor = rewriter->variables.count;
    }
    RuleVariable variable = *successor - 1;
    VariableInfo *info = &rewriter->variables.items[variable];
    if (rewriter->set && variable < rewriter->first_local)
        vector_push(rewriter->arena, &rewriter->set->globals, variable);
    else if (location.start < info->location.start)
        info->location = location;
    return variable;
}

static void become_value(RuleRewriter *rewriter, Pattern *pattern, Term value)
{
    arena_release(rewriter->arena, pattern->items, pattern->count * sizeof *pattern->items);
    *pattern = pattern_of_value(value, pattern->location);
    rewriter->scope->is_void |= value == TERM_NONE;
}

static bool makes_undefined(RuleRewriter *rewriter, const Pattern *pattern, const Pattern *operand)
{
    if (pattern_is_undefined(operand))
        return true;
    if (pattern->kind < EXPRESSION_ADD || operand->kind != EXPRESSION_VALUE ||
        term_kind(rewriter->terms, operand->value) == TERM_KIND_INTEGER)
        return false;
    evaluator_warn_undefined(&rewriter->grounder->evaluator, pattern, operand);
    return true;
}

/* Folds what is ground, and moves a minus sign into the signature of a function. */
__attribute__((noinline)) static void simplify(RuleRewriter *rewriter, Pattern *pattern)
{
    bool is_ground = true, is_undefined = false;
    VECTOR_EACH (const Pattern, operand, pattern) {
        is_ground &= operand->kind == EXPRESSION_VALUE;
        is_undefined |= makes_undefined(rewriter, pattern, operand);
    }
    if (is_undefined) {
        become_value(rewriter, pattern, TERM_NONE);
    } else if (is_ground) {
        become_value(rewriter, pattern, pattern_evaluate(&rewriter->grounder->evaluator, pattern));
    } else if (pattern->kind == EXPRESSION_MINUS && pattern->items->kind == EXPRESSION_FUNCTION) {
        Location location = pattern->location;
        *pattern = pattern->items[0];
        pattern->signature = signature_opposite(rewriter->terms, pattern->signature);
        pattern->location = location;
    }
}

/* Returns false for an expression that has operands to rewrite. */
__attribute__((noinline)) static bool write_leaf(RuleRewriter *rewriter, const Expression *term,
                                                 Pattern *pattern)
{
    if (term->kind == EXPRESSION_VARIABLE) {
        RuleVariable variable = named_variable(rewriter, term->name, term->location);
        *pattern = pattern_of_variable(variable, term->location);
    } else if (term->kind == EXPRESSION_ANONYMOUS) {
        *pattern = rewrite_fresh_variable(rewriter, VARIABLE_ANONYMOUS, term->location);
    } else if (term->kind == EXPRESSION_VALUE) {
        *pattern = pattern_of_value(term->value, term->location);
        if (term_kind(rewriter->terms, term->value) == TERM_KIND_INTEGER)
            evaluator_check_width(&rewriter->grounder->evaluator,
                                  term_integer_value(rewriter->terms, term->value), term->location);
    } else if (term->kind == EXPRESSION_FUNCTION && !term->count &&
               constants_find(rewriter, term->name)) {
        *pattern = (Pattern){.location = term->location};
        become_value(rewriter, pattern, constants_find(rewriter, term->name)->value);
    } else {
        return false;
    }
    return true;
}

void rewrite_add_range(RuleRewriter *rewriter, Pattern variable, Pattern interval,
                       Location location)
{
    Goal *range = rewrite_add_goal(rewriter, GOAL_RANGE, location);
    range->left = variable;
    range->right = interval;
}

/* Leaves a fresh variable where the interval stood. */
__attribute__((noinline)) static void move_into_range(RuleRewriter *rewriter, Pattern *interval)
{
    Pattern variable = rewrite_fresh_variable(rewriter, VARIABLE_INTERVAL, interval->location);
    rewrite_add_range(rewriter, variable, *interval, interval->location);
    *interval = variable;
}

static void write_term(RuleRewriter *rewriter, const Expression *term, Pattern *pattern);

static void write_operands(RuleRewriter *rewriter, const Expression *term, Pattern *pattern)
{
    task_spend(rewriter->grounder->task, 30 * (size_t)term->count);
    pattern->kind = term->kind;
    pattern->location = term->location;
    pattern->count = term->count;
    pattern->items = NEW_ARRAY(rewriter->arena, Pattern, term->count);
    if (term->kind == EXPRESSION_FUNCTION)
        pattern->signature = signature_intern(rewriter->terms, term->name, term->count, false);
    for (uint32_t i = 0; i < term->count; i++)
        write_term(rewriter, &term->items[i], &pattern->items[i]);
}

static void write_term(RuleRewriter *rewriter, const Expression *term, Pattern *pattern)
{
    while (term->kind == EXPRESSION_POOL)
        term = &term->items[rewrite_unpool(rewriter, term->count)];
    if (write_leaf(rewriter, term, pattern))
        return;
    write_operands(rewriter, term, pattern);
    if (term->kind == EXPRESSION_INTERVAL)
        move_into_range(rewriter, pattern);
    else
        simplify(rewriter, pattern);
}

Pattern rewrite_term(RuleRewriter *rewriter, const Expression *term)
{
    Pattern pattern = {0};
    write_term(rewriter, term, &pattern);
    return pattern;
}

Pattern rewrite_interval(RuleRewriter *rewriter, const Expression *interval)
{
    Pattern ends = {0};
    write_operands(rewriter, interval, &ends);
    return ends;
}

/* Unlike a term, an atom is never a constant's name. */
Pattern rewrite_atom(RuleRewriter *rewriter, const Expression *atom, Predicate **predicate)
{
    Location location = atom->location;
    bool is_negative = false;
    while (atom->kind != EXPRESSION_FUNCTION) {
        is_negative ^= atom->kind == EXPRESSION_MINUS;
        atom =
            &atom->items[atom->kind == EXPRESSION_POOL ? rewrite_unpool(rewriter, atom->count) : 0];
    }
    Pattern pattern = {0};
    write_operands(rewriter, atom, &pattern);
    if (is_negative)
        pattern.signature = signature_opposite(rewriter->terms, pattern.signature);
    pattern.location = location;
    *predicate = domain_predicate(&rewriter->grounder->domain, pattern.signature);
    simplify(rewriter, &pattern);
    return pattern;
}

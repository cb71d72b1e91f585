/* The rewriting of aggregates and of literals with a condition.
 *
 * A variable is global if it also occurs outside all elements. So the guards of a set are
 * rewritten with the rest of the body, and its elements last, when every name that is still unknown
 * is local. */
#include "ground/rewrite/literals.h"

#include "base/sort.h"
#include "ground/rewrite/safety.h"

static SymbolicSet *add_set_goal(RuleRewriter *rewriter, GoalKind kind, Sign sign,
                                 Location location)
{
    Goal *goal = rewrite_add_goal(rewriter, kind, location);
    goal->sign = sign;
    goal->set = NEW(rewriter->arena, SymbolicSet);
    return goal->set;
}

/* Makes `N = #count { ... } < 2` into `N = #count { ... }, N < 2`, so that it can bind N. */
static void prepare_assignment(RuleRewriter *rewriter, SymbolicSet *set, Location location)
{
    for (uint32_t i = 0; i < set->guard_count && !set->is_assignment; i++) {
        GuardPattern equation = set->guards[i], other = set->guards[1 - i];
        if (equation.relation != RELATION_EQUAL || equation.bound.kind == EXPRESSION_VALUE)
            continue;
        if (equation.bound.kind != EXPRESSION_VARIABLE) {
            Pattern value = rewrite_fresh_variable(rewriter, VARIABLE_DEPENDENT, location);
            rewrite_add_comparison(rewriter, value, RELATION_EQUAL, equation.bound, location);
            equation.bound = value;
        }
        if (set->guard_count == 2)
            rewrite_add_comparison(rewriter, equation.bound, other.relation, other.bound, location);
        set->guards[0] = equation;
        set->guard_count = 1;
        set->is_assignment = true;
    }
}

void rewrite_aggregate(RuleRewriter *rewriter, const Aggregate *aggregate,
                       const SourceFormula *literal)
{
    Sign sign = literal ? literal->sign : SIGN_NOT;
    Location location = literal ? literal->location : aggregate->location;
    SymbolicSet *set = add_set_goal(rewriter, GOAL_AGGREGATE, sign, location);
    set->is_from_head = !literal;
    set->function = aggregate->function == AGGREGATE_BRACES ? AGGREGATE_COUNT : aggregate->function;
    VECTOR_EACH (const Guard, guard, &aggregate->guards)
        set->guards[set->guard_count++] =
            (GuardPattern){guard->relation, rewrite_term(rewriter, &guard->bound)};
    if (sign == SIGN_NONE)
        prepare_assignment(rewriter, set, location);
    if (!aggregate->guards.count)
        return; /* it is true whatever its elements are */
    vector_push(rewriter->arena, &rewriter->pending,
                (PendingSet){.set = set, .aggregate = aggregate});
}

/* A disjunct `L : C` that derives nothing is false just when `not L : C` is true, so it moves into
 * the body, under a double negation that keeps it from needing support. */
void rewrite_conditional(RuleRewriter *rewriter, const Element *conditional, bool is_disjunct)
{
    SymbolicSet *set = add_set_goal(rewriter, GOAL_CONDITIONAL,
                                    is_disjunct ? SIGN_NOT_NOT : SIGN_NONE, conditional->location);
    set->is_from_head = is_disjunct;
    vector_push(rewriter->arena, &rewriter->pending, (PendingSet){set, NULL, conditional});
}

/* Whether the tuple shows the value of every variable that the others do not determine. */
static bool has_distinct_tuples(RuleRewriter *rewriter, const Conjunction *condition)
{
    Arena *scratch = arena_child(rewriter->arena);
    bool *is_shown = NEW_ARRAY(scratch, bool, condition->end_variable);
    VECTOR_EACH (const Pattern, term, &condition->outputs)
        pattern_mark_plain_variables(term, is_shown);
    bool is_distinct = true;
    for (RuleVariable own = condition->first_variable; own < condition->end_variable; own++)
        is_distinct &= is_shown[own] || rewriter->variables.items[own].kind == VARIABLE_DEPENDENT;
    arena_free(scratch);
    return is_distinct;
}

static bool has_arithmetic(const Pattern *pattern)
{
    VECTOR_EACH (const Pattern, argument, pattern)
        if (has_arithmetic(argument))
            return true;
    return pattern_is_operation(pattern);
}

/* Tuples that cannot repeat need not be built, except for the weight and what may be undefined. */
static void keep_only_weights(SymbolicSet *set)
{
    Conjunction *condition = &set->elements.items[0].condition;
    uint32_t kept = MIN(condition->outputs.count, set->function != AGGREGATE_COUNT);
    for (uint32_t i = kept; i < condition->outputs.count; i++)
        if (has_arithmetic(&condition->outputs.items[i]))
            condition->outputs.items[kept++] = condition->outputs.items[i];
    condition->outputs.count = kept;
    condition->is_exhaustive = true;
}

static void add_aggregate_elements(RuleRewriter *rewriter, SymbolicSet *set, const Element *element,
                                   bool is_braces)
{
    for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);) {
        VECTOR_EACH (const Expression, term, &element->tuple)
            rewrite_add_output(rewriter, rewrite_term(rewriter, term));
        rewrite_condition(rewriter, &element->condition);
        if (element->literal)
            rewrite_literal(rewriter, element->literal, is_braces ? LITERAL_COUNTED : 0);
        if (safety_close_scope(rewriter)) {
            set->is_distinct =
                !set->elements.count && has_distinct_tuples(rewriter, &scope.conjunction);
            vector_push(rewriter->arena, &set->elements,
                        (SymbolicElement){.condition = scope.conjunction});
        }
    }
}

/* The alternatives are goals, or else atoms to derive if there is a schema to take them. */
static void add_alternatives(RuleRewriter *rewriter, SymbolicElement *element,
                             const SourceFormula *literal, unsigned options, Schema *schema)
{
    for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);) {
        if (schema) {
            Predicate *predicate = NULL;
            rewrite_add_output(rewriter, rewrite_atom(rewriter, &literal->term, &predicate));
            vector_push(rewriter->arena, &schema->heads, predicate);
        } else {
            rewrite_literal(rewriter, literal, options);
        }
        if (safety_close_scope(rewriter))
            vector_push(rewriter->arena, &element->alternatives, scope.conjunction);
    }
}

/* The outputs of a disjunct's condition are those of its variables that the literal has too. */
static void output_shared_variables(Arena *arena, SymbolicElement *element)
{
    RuleVariables used = {0};
    VECTOR_EACH (const Conjunction, alternative, &element->alternatives) {
        pattern_variables(arena, alternative->outputs.items, &used);
        VECTOR_EACH (const GoalPointer, goal, &alternative->goals)
            pattern_variables(arena, &(*goal)->right, &used);
    }
    Conjunction *condition = &element->condition;
    VECTOR_EACH (const RuleVariable, variable, &used)
        if (*variable >= condition->first_variable && *variable < condition->end_variable)
            vector_push(arena, &condition->outputs,
                        pattern_of_variable(*variable, element->location));
}

static void add_conditional_elements(RuleRewriter *rewriter, SymbolicSet *set,
                                     const Element *element, unsigned options, Schema *schema)
{
    for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);) {
        rewrite_condition(rewriter, &element->condition);
        scope.conjunction.is_exhaustive = true;
        if (safety_close_scope(rewriter)) {
            SymbolicElement rewritten = {.condition = scope.conjunction,
                                         .location = element->location};
            add_alternatives(rewriter, &rewritten, element->literal, options, schema);
            if (schema)
                output_shared_variables(rewriter->arena, &rewritten);
            vector_push(rewriter->arena, &set->elements, rewritten);
        }
    }
}

static void begin_elements(RuleRewriter *rewriter, SymbolicSet *set)
{
    rewriter->set = set;
    rewriter->first_local = rewriter->variables.count;
}

void rewrite_pending_sets(RuleRewriter *rewriter)
{
    VECTOR_EACH (const PendingSet, pending, &rewriter->pending) {
        SymbolicSet *set = pending->set;
        begin_elements(rewriter, set);
        if (pending->aggregate) {
            VECTOR_EACH (const Element, element, &pending->aggregate->elements)
                add_aggregate_elements(rewriter, set, element,
                                       pending->aggregate->function == AGGREGATE_BRACES);
            if (set->is_distinct)
                keep_only_weights(set);
        } else {
            add_conditional_elements(rewriter, set, pending->conditional,
                                     set->is_from_head ? LITERAL_COMPLEMENTED : 0, NULL);
        }
        set->globals.count = sort_unique(rewriter->arena, set->globals.items, set->globals.count);
    }
    rewriter->set = NULL;
}

void rewrite_conditional_disjunct(RuleRewriter *rewriter, Schema *schema, const Element *disjunct)
{
    if (!schema->disjuncts)
        schema->disjuncts = NEW(rewriter->arena, SymbolicSet);
    begin_elements(rewriter, schema->disjuncts);
    add_conditional_elements(rewriter, schema->disjuncts, disjunct, 0, schema);
    rewriter->set = NULL;
    rewriter->scope->conjunction.is_exhaustive = true;
}

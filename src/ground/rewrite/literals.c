/* The goals of atoms and comparisons.
 *
 * Arithmetic is taken out of whatever is matched: p(X+1) becomes p(A), A = X+1, and the join is
 * then free to compute A from X or X from A. An atom with `_` is replaced by an internal predicate
 * that leaves those places out, which gives `not p(X,_)` its meaning and keeps `p(X,_), q(X,_)`
 * from having an instance for each pair. */
#include "ground/rewrite/literals.h"

/* In the tuples of plain braces, an atom is tagged by its sign, and comparisons from here on. */
enum { FIRST_COMPARISON_TAG = SIGN_NOT_NOT + 1 };

__attribute__((noinline)) static void extract_operation(RuleRewriter *rewriter, Pattern *operation)
{
    Goal *equation = rewrite_add_goal(rewriter, GOAL_COMPARISON, operation->location);
    equation->relation = RELATION_EQUAL;
    equation->right = *operation;
    equation->left = *operation =
        rewrite_fresh_variable(rewriter, VARIABLE_DEPENDENT, equation->location);
}

/* Replaces each operation in the arguments of a function by a variable and an equation. */
static void extract_arithmetic(RuleRewriter *rewriter, Pattern *function)
{
    if (function->kind != EXPRESSION_FUNCTION)
        return;
    VECTOR_EACH (Pattern, argument, function) {
        if (pattern_is_operation(argument))
            extract_operation(rewriter, argument);
        else
            extract_arithmetic(rewriter, argument);
    }
}

static bool is_anonymous(const void *context, RuleVariable variable)
{
    const RuleRewriter *rewriter = context;
    return rewriter->variables.items[variable].kind == VARIABLE_ANONYMOUS;
}

/* Adds the schema `projection(keys) :- atom.` for a shape that is new. */
static Predicate *define_projection(RuleRewriter *rewriter, const Shape *shape, const Goal *use)
{
    Arena *arena = rewriter->arena;
    const char *name = arena_printf(arena, "#projection%u", rewriter->projections.count);
    Signature signature =
        signature_intern(rewriter->terms, name_intern(rewriter->terms, name, strlen(name)),
                         shape->keys.count, false);
    Predicate *predicate = domain_predicate(&rewriter->grounder->domain, signature);
    Projection *projection = NEW(arena, Projection);
    projection->pattern = shape_pattern(arena, rewriter->terms, shape, &projection->variable_count);
    predicate->projection = projection;
    rewriter->most_variables = MAX(rewriter->most_variables, projection->variable_count);

    Pattern head = {
        .kind = EXPRESSION_FUNCTION, .signature = signature, .count = shape->keys.count};
    head.items = NEW_ARRAY(arena, Pattern, head.count);
    for (RuleVariable key = 0; key < head.count; key++)
        head.items[key] = pattern_of_variable(key, NOWHERE);
    Goal *goal = NEW(arena, Goal);
    *goal = (Goal){.kind = GOAL_ATOM, .left = projection->pattern, .predicate = use->predicate};

    Schema *schema = NEW(arena, Schema);
    schema->location = rewriter->statement->location;
    schema->origin =
        program_add_origin(rewriter->grounder->program, (Origin){schema->location, NULL});
    schema->source_map = NEW(arena, SourceMap);
    schema->head_count = 1;
    schema->body.end_variable = projection->variable_count;
    vector_push(arena, &schema->heads, predicate);
    vector_push(arena, &schema->body.outputs, head);
    vector_push(arena, &schema->body.goals, goal);
    vector_push(arena, &rewriter->grounder->schemas, schema);
    return predicate;
}

static void project_away(RuleRewriter *rewriter, const Pattern *part)
{
    if (part->kind == EXPRESSION_VARIABLE && is_anonymous(rewriter, part->variable))
        rewriter->variables.items[part->variable].kind = VARIABLE_DEPENDENT;
    if (part->kind == EXPRESSION_FUNCTION)
        VECTOR_EACH (const Pattern, argument, part)
            project_away(rewriter, argument);
}

/* The atom's own anonymous variables are among those from `first` on. */
static void project(RuleRewriter *rewriter, Goal *goal, RuleVariable first)
{
    while (first < rewriter->variables.count && !is_anonymous(rewriter, first))
        first++;
    if (first == rewriter->variables.count)
        return;
    Shape shape = shape_of(rewriter->arena, &goal->left, is_anonymous, rewriter);
    if (shape.words.items[0] == SHAPE_KEY)
        return;

    project_away(rewriter, &goal->left);

    uint32_t number = keyset_add(rewriter->arena, &rewriter->projected_shapes, shape.words.items,
                                 shape.words.count);
    if (number == rewriter->projections.count) {
        Predicate *predicate = define_projection(rewriter, &shape, goal);
        vector_push(rewriter->arena, &rewriter->projections, predicate);
    }
    goal->predicate = rewriter->projections.items[number];
    goal->left.signature = goal->predicate->signature;
    goal->left.items = shape.keys.items;
    goal->left.count = shape.keys.count;
    bool is_ground = true;
    VECTOR_EACH (const Pattern, key, &shape.keys)
        is_ground &= key->kind == EXPRESSION_VALUE;
    if (is_ground)
        goal->left = pattern_of_value(pattern_evaluate(&rewriter->grounder->evaluator, &goal->left),
                                      goal->left.location);
}

static Sign effective_sign(const SourceFormula *literal, unsigned options)
{
    if (!(options & LITERAL_COMPLEMENTED))
        return literal->sign;
    return literal->sign == SIGN_NOT ? SIGN_NOT_NOT : SIGN_NOT;
}

static void output_tag(RuleRewriter *rewriter, uint32_t tag)
{
    rewrite_add_output(rewriter, pattern_of_value(term_integer(rewriter->terms, tag), NOWHERE));
}

static void rewrite_atom_literal(RuleRewriter *rewriter, const SourceFormula *literal,
                                 unsigned options)
{
    RuleVariable first = rewriter->variables.count;
    Predicate *predicate = NULL;
    Pattern atom = rewrite_atom(rewriter, &literal->term, &predicate);
    if (!predicate->first_use.start)
        predicate->first_use = atom.location;

    Goal *goal = rewrite_add_goal(rewriter, GOAL_ATOM, literal->location);
    goal->sign = effective_sign(literal, options);
    goal->left = atom;
    goal->predicate = predicate;
    bool may_project = goal->sign != SIGN_NONE ||
                       ((options & LITERAL_PROJECTS) && !rewriter->grounder->is_faithful);
    if (may_project && !(options & LITERAL_COMPLEMENTED))
        project(rewriter, goal, first);
    if (goal->sign == SIGN_NONE)
        extract_arithmetic(rewriter, &goal->left);

    if (!rewriter->set && !goal->predicate->projection)
        vector_push(rewriter->arena, &rewriter->global_atoms, goal->left);
    if (options & LITERAL_COUNTED) {
        output_tag(rewriter, goal->sign);
        rewrite_add_output(rewriter, goal->left);
    }
}

void rewrite_add_comparison(RuleRewriter *rewriter, Pattern left, Relation relation, Pattern right,
                            Location location)
{
    if (relation == RELATION_EQUAL) {
        extract_arithmetic(rewriter, &left);
        extract_arithmetic(rewriter, &right);
    }
    Goal *goal = rewrite_add_goal(rewriter, GOAL_COMPARISON, location);
    goal->left = left;
    goal->relation = relation;
    goal->right = right;
}

/* `X = 1..n` needs no variable for its interval. */
static bool rewrite_membership(RuleRewriter *rewriter, const SourceFormula *comparison)
{
    const Guard *guard = &comparison->guards.items[0];
    if (comparison->guards.count > 1 || guard->relation != RELATION_EQUAL ||
        comparison->term.kind != EXPRESSION_VARIABLE || guard->bound.kind != EXPRESSION_INTERVAL)
        return false;
    Pattern variable = rewrite_term(rewriter, &comparison->term);
    rewrite_add_range(rewriter, variable, rewrite_interval(rewriter, &guard->bound),
                      comparison->location);
    return true;
}

/* Each comparison in plain braces counts on its own, once for all the links of a negated chain. */
static void output_comparison_tag(RuleRewriter *rewriter, uint32_t link)
{
    rewriter->comparison_count += link == 0;
    output_tag(rewriter, FIRST_COMPARISON_TAG + rewriter->comparison_count);
}

/* A chain is the conjunction of its links, so its negation is a pool of negated links. In a
 * weighted rule, where each instance counts, the links before the one that fails must hold. */
static void rewrite_comparison(RuleRewriter *rewriter, const SourceFormula *chain, unsigned options)
{
    bool is_negated = effective_sign(chain, options) == SIGN_NOT;
    if (!is_negated && !(options & LITERAL_COUNTED) && rewrite_membership(rewriter, chain))
        return;
    uint32_t link_count = chain->guards.count;
    bool was_void = rewriter->scope->is_void;
    Pattern *terms = NEW_ARRAY(rewriter->arena, Pattern, link_count + 1);
    for (uint32_t i = 0; i <= link_count; i++)
        terms[i] = rewrite_term(rewriter, i ? &chain->guards.items[i - 1].bound : &chain->term);

    uint32_t failing = is_negated ? rewrite_unpool(rewriter, link_count) : link_count;
    if (is_negated)
        rewriter->scope->is_void = was_void || pattern_is_undefined(&terms[failing]) ||
                                   pattern_is_undefined(&terms[failing + 1]);
    bool needs_earlier = !is_negated || rewriter->statement->kind == STATEMENT_WEIGHTED_RULE;
    for (uint32_t link = needs_earlier ? 0 : failing; link < link_count && link <= failing;
         link++) {
        Relation relation = chain->guards.items[link].relation;
        rewrite_add_comparison(rewriter, terms[link],
                               link == failing ? relation_negation(relation) : relation,
                               terms[link + 1], chain->location);
    }
    if (options & LITERAL_COUNTED) {
        output_comparison_tag(rewriter, is_negated ? failing : 0);
        for (uint32_t i = 0; i <= link_count; i++)
            rewrite_add_output(rewriter, terms[i]);
    }
    arena_release(rewriter->arena, terms, (link_count + 1) * sizeof *terms);
}

void rewrite_literal(RuleRewriter *rewriter, const SourceFormula *literal, unsigned options)
{
    if (literal->kind == FORMULA_ATOM) {
        rewrite_atom_literal(rewriter, literal, options);
    } else if (literal->kind == FORMULA_COMPARISON) {
        rewrite_comparison(rewriter, literal, options);
    } else {
        Pattern same = pattern_of_value(TERM_INFIMUM, literal->location);
        if ((literal->kind == FORMULA_TRUE) == (effective_sign(literal, options) == SIGN_NOT))
            rewrite_add_comparison(rewriter, same, RELATION_NOT_EQUAL, same, literal->location);
        if (options & LITERAL_COUNTED)
            output_comparison_tag(rewriter, 0);
    }
}

void rewrite_condition(RuleRewriter *rewriter, const SourceFormulas *condition)
{
    VECTOR_EACH (const SourceFormula, literal, condition)
        rewrite_literal(rewriter, literal, condition->count > 1 ? LITERAL_PROJECTS : 0);
}

/* The rewriting of whole statements.
 *
 * Most statements give one schema for each combination of their pools. A head with elements is
 * taken apart, so that its atoms are derived by plain joins:
 *
 *     1 { a(X) : b(X) } 2 :- body.      :- body, not 1 { a(X) : b(X) } 2.
 *                                       { a(X) } :- body, b(X).
 *
 * Likewise a disjunct with a condition gets a declaration, which makes its atoms possible. */
#include "ground/rewrite/rewrite.h"

#include "base/sort.h"
#include "ground/instantiate/heads.h"
#include "ground/rewrite/literals.h"
#include "ground/rewrite/safety.h"

/* Which schema of a statement to make: its main one, that of one element of its head, or that of
 * all the elements that are plain atoms. */
typedef struct {
    enum { PART_MAIN, PART_ELEMENT, PART_PLAIN_ELEMENTS } kind;
    const Element *element;
} StatementPart;

static bool derives_atom(const Element *element)
{
    return element->literal->kind == FORMULA_ATOM && element->literal->sign == SIGN_NONE;
}

static bool has_condition(const Element *element)
{
    return element->has_colon || element->condition.count;
}

static bool has_alternatives(const Expression *term)
{
    VECTOR_EACH (const Expression, operand, term)
        if (has_alternatives(operand))
            return true;
    return term->kind == EXPRESSION_POOL || term->kind == EXPRESSION_INTERVAL;
}

static bool is_plain_element(const Aggregate *aggregate, const Element *element)
{
    return aggregate->function == AGGREGATE_BRACES && derives_atom(element) &&
           !element->condition.count && !has_alternatives(&element->literal->term);
}

static void rewrite_body(RuleRewriter *rewriter, const Statement *statement)
{
    /* Projecting a lone atom saves nothing, and each instance of a weighted rule counts. */
    bool projects = statement->body.count > 1 || statement->kind == STATEMENT_AGGREGATE_RULE;
    projects &= statement->kind != STATEMENT_WEIGHTED_RULE;
    VECTOR_EACH (const SourceFormula, literal, &statement->body) {
        if (literal->kind == FORMULA_AGGREGATE)
            rewrite_aggregate(rewriter, literal->aggregate, literal);
        else if (literal->kind == FORMULA_CONDITIONAL)
            rewrite_conditional(rewriter, literal->conditional, false);
        else
            rewrite_literal(rewriter, literal, projects ? LITERAL_PROJECTS : 0);
    }
}

static void add_head(RuleRewriter *rewriter, Schema *schema, const Expression *atom)
{
    Predicate *predicate = NULL;
    Pattern head = rewrite_atom(rewriter, atom, &predicate);
    predicate->is_defined = true;
    vector_push(rewriter->arena, &schema->heads, predicate);
    schema->head_count++;
    rewrite_add_output(rewriter, head);
    vector_push(rewriter->arena, &rewriter->global_atoms, head);
}

/* A disjunct that derives nothing moves into the body. */
static void shift_disjunct(RuleRewriter *rewriter, const Element *disjunct)
{
    if (has_condition(disjunct))
        rewrite_conditional(rewriter, disjunct, true);
    else
        rewrite_literal(rewriter, disjunct->literal, LITERAL_COMPLEMENTED);
}

/* The main schema notes the shifted disjuncts, which are all that a declaration needs. */
static void rewrite_disjuncts(RuleRewriter *rewriter, Schema *schema)
{
    const Elements *disjuncts = &rewriter->statement->disjuncts;
    if (schema->kind != SCHEMA_DECLARATION) {
        rewriter->shifted.count = 0;
        for (uint32_t i = 0; i < disjuncts->count; i++) {
            if (!derives_atom(&disjuncts->items[i]))
                vector_push(rewriter->arena, &rewriter->shifted, i);
            else if (!has_condition(&disjuncts->items[i]))
                add_head(rewriter, schema, &disjuncts->items[i].literal->term);
        }
    }
    VECTOR_EACH (const uint32_t, place, &rewriter->shifted)
        shift_disjunct(rewriter, &disjuncts->items[*place]);
}

static void add_outputs(RuleRewriter *rewriter, const Expressions *terms, uint32_t first)
{
    for (uint32_t i = first; i < terms->count; i++)
        rewrite_add_output(rewriter, rewrite_term(rewriter, &terms->items[i]));
}

/* The atom of #project or #heuristic binds variables as if it stood in the body. */
static void rewrite_subject(RuleRewriter *rewriter, const Expression *atom)
{
    SourceFormula literal = {.kind = FORMULA_ATOM, .location = atom->location, .term = *atom};
    rewrite_literal(rewriter, &literal, 0);
    rewrite_add_output(rewriter, vector_last(&rewriter->global_atoms));
}

/* All of the head that lies outside its elements. */
static void rewrite_global_head(RuleRewriter *rewriter, Schema *schema, StatementPart part)
{
    const Statement *statement = rewriter->statement;
    switch (statement->kind) {
    case STATEMENT_WEIGHTED_RULE:
        schema->probabilities = statement->probabilities;
        rewriter->scope->conjunction.is_exhaustive = true;
        rewrite_disjuncts(rewriter, schema);
        break;
    case STATEMENT_RULE:
        rewrite_disjuncts(rewriter, schema);
        break;
    case STATEMENT_AGGREGATE_RULE:
        if (part.kind == PART_MAIN)
            rewrite_aggregate(rewriter, statement->aggregate, NULL);
        else
            VECTOR_EACH (const Guard, guard, &statement->aggregate->guards)
                rewrite_add_output(rewriter, rewrite_term(rewriter, &guard->bound));
        break;
    case STATEMENT_EXTERNAL:
        add_head(rewriter, schema, &statement->terms.items[0]);
        add_outputs(rewriter, &statement->terms, 1);
        break;
    case STATEMENT_HEURISTIC:
    case STATEMENT_PROJECT_ATOM:
        rewrite_subject(rewriter, &statement->terms.items[0]);
        add_outputs(rewriter, &statement->terms, 1);
        break;
    default:
        add_outputs(rewriter, &statement->terms, 0);
    }
}

/* An undefined atom in a choice drops only itself. */
static void add_plain_elements(RuleRewriter *rewriter, Schema *schema)
{
    const Aggregate *aggregate = rewriter->statement->aggregate;
    bool was_void = rewriter->scope->is_void;
    VECTOR_EACH (const Element, element, &aggregate->elements)
        if (is_plain_element(aggregate, element))
            add_head(rewriter, schema, &element->literal->term);
    rewriter->scope->is_void = was_void;
}

/* A sum drops an element whose weight is no integer, and its atom with it. The integers are what
 * lies between #inf and the empty tuple. */
static void add_element_tuple(RuleRewriter *rewriter, const Element *element)
{
    Patterns *outputs = &rewriter->scope->conjunction.outputs;
    uint32_t first = outputs->count;
    add_outputs(rewriter, &element->tuple, 0);
    const Aggregate *aggregate = rewriter->statement->aggregate;
    AggregateFunction function = aggregate->function;
    bool needs_weight = function != AGGREGATE_BRACES && function != AGGREGATE_COUNT;
    rewriter->scope->is_void |= needs_weight && !element->tuple.count && aggregate->guards.count;
    if (!element->tuple.count || (function != AGGREGATE_SUM && function != AGGREGATE_SUM_PLUS))
        return;
    Pattern weight = outputs->items[first];
    Pattern least = pattern_of_value(TERM_INFIMUM, NOWHERE);
    Pattern beyond = pattern_of_value(term_constant(rewriter->terms, NAME_EMPTY), NOWHERE);
    rewrite_add_comparison(rewriter, least, RELATION_LESS, weight, weight.location);
    rewrite_add_comparison(rewriter, weight, RELATION_LESS, beyond, weight.location);
}

/* Puts the element's atom in place of the head, and its condition into the body. The outputs so far
 * stay behind the atom, since the instance is dropped if one of them is undefined. */
static void flatten_element(RuleRewriter *rewriter, Schema *schema, StatementPart part)
{
    Patterns *outputs = &rewriter->scope->conjunction.outputs, earlier = *outputs;
    uint32_t atom_count = rewriter->global_atoms.count;
    *outputs = (Patterns){0};

    if (part.kind == PART_PLAIN_ELEMENTS) {
        add_plain_elements(rewriter, schema);
    } else {
        rewrite_condition(rewriter, &part.element->condition);
        add_head(rewriter, schema, &part.element->literal->term);
        if (schema->kind == SCHEMA_CHOICE)
            add_element_tuple(rewriter, part.element);
    }
    VECTOR_EACH (const Pattern, output, &earlier)
        if (output->kind != EXPRESSION_VALUE)
            rewrite_add_output(rewriter, *output);
    vector_release(rewriter->arena, &earlier);
    rewriter->global_atoms.count = atom_count;
    rewrite_forget_names(rewriter, schema->global_count);
}

static SchemaKind schema_kind(const Statement *statement, StatementPart part)
{
    static const SchemaKind main_kinds[] = {
        [STATEMENT_RULE] = SCHEMA_RULE,
        [STATEMENT_AGGREGATE_RULE] = SCHEMA_RULE,
        [STATEMENT_WEIGHTED_RULE] = SCHEMA_WEIGHTED,
        [STATEMENT_WEAK_CONSTRAINT] = SCHEMA_COST,
        [STATEMENT_SHOW_TERM] = SCHEMA_SHOW,
        [STATEMENT_EXTERNAL] = SCHEMA_EXTERNAL,
        [STATEMENT_EDGE] = SCHEMA_EDGE,
        [STATEMENT_HEURISTIC] = SCHEMA_HEURISTIC,
        [STATEMENT_PROJECT_ATOM] = SCHEMA_PROJECT,
    };
    if (part.kind == PART_MAIN)
        return main_kinds[statement->kind];
    return statement->kind == STATEMENT_RULE ? SCHEMA_DECLARATION : SCHEMA_CHOICE;
}

static int compare_places(const void *context, uint32_t a, uint32_t b)
{
    const Pattern *atoms = context;
    return COMPARE(atoms[a].location.start, atoms[b].location.start);
}

static const SourceMap *source_map_of(RuleRewriter *rewriter, const Schema *schema)
{
    Arena *arena = rewriter->arena;
    SourceMap *source_map = NEW(arena, SourceMap);
    for (RuleVariable variable = 0; variable < schema->body.end_variable; variable++)
        vector_push(arena, &source_map->names, rewriter->variables.items[variable].name);
    const Patterns *atoms = &rewriter->global_atoms;
    Indices order = sort_positions(arena, atoms->count, compare_places, atoms->items);
    VECTOR_EACH (const uint32_t, place, &order)
        vector_push(arena, &source_map->atoms, atoms->items[*place]);
    vector_release(arena, &order);
    return source_map;
}

/* Some main schemas are made only to check that the statement is safe. */
static bool has_effect(const RuleRewriter *rewriter, StatementPart part)
{
    const Statement *statement = rewriter->statement;
    if (statement->kind == STATEMENT_AGGREGATE_RULE && part.kind == PART_MAIN)
        return statement->aggregate->guards.count;
    return statement->kind != STATEMENT_HEURISTIC ||
           rewriter->grounder->evaluator.context.keeps_heuristics;
}

static void keep_schema(RuleRewriter *rewriter, Schema *schema)
{
    Grounder *grounder = rewriter->grounder;
    Patterns *outputs = &schema->body.outputs;
    if (schema->kind == SCHEMA_RULE && schema->head_count == 1 && !schema->body.goals.count &&
        !schema->disjuncts) {
        facts_add(grounder, outputs->items[0].value, schema->location);
        vector_release(rewriter->arena, outputs);
        vector_release(rewriter->arena, &schema->heads);
        return;
    }
    VECTOR_EACH (const GoalPointer, goal, &schema->body.goals)
        if ((*goal)->set)
            vector_push(rewriter->arena, &schema->sets, (*goal)->set);
    if (schema->disjuncts)
        vector_push(rewriter->arena, &schema->sets, schema->disjuncts);
    schema->body.makes_atoms = schema->head_count;
    if (grounder->is_faithful)
        schema->source_map = source_map_of(rewriter, schema);
    else if (vector_last(&grounder->program->origins).location.start != schema->location.start)
        program_add_origin(grounder->program, (Origin){schema->location, NULL});
    schema->origin = grounder->program->origins.count - 1;
    Schema *kept = arena_copy(rewriter->arena, schema, sizeof *schema);
    vector_push(rewriter->arena, &grounder->schemas, kept);
}

/* Returns whether it reported no error. */
static bool rewrite_part(RuleRewriter *rewriter, StatementPart part)
{
    const Statement *statement = rewriter->statement;
    uint64_t earlier_errors = diagnostics_error_count(rewriter->diagnostics);
    for (Scope scope = {0}; rewrite_next_combination(rewriter, &scope);) {
        Schema schema = {.kind = schema_kind(statement, part), .location = statement->location};
        rewriter->pending.count = rewriter->global_atoms.count = 0;
        rewrite_body(rewriter, statement);
        rewrite_global_head(rewriter, &schema, part);
        schema.global_count = rewriter->first_local = rewriter->variables.count;
        if (part.kind != PART_MAIN)
            flatten_element(rewriter, &schema, part);
        if (!scope.is_void)
            rewrite_pending_sets(rewriter);
        if (!scope.is_void && part.kind == PART_MAIN && statement->kind == STATEMENT_RULE)
            VECTOR_EACH (const Element, disjunct, &statement->disjuncts)
                if (derives_atom(disjunct) && has_condition(disjunct))
                    rewrite_conditional_disjunct(rewriter, &schema, disjunct);
        if (safety_close_scope(rewriter) && has_effect(rewriter, part)) {
            schema.body = scope.conjunction;
            keep_schema(rewriter, &schema);
        }
    }
    return diagnostics_error_count(rewriter->diagnostics) == earlier_errors;
}

static void rewrite_choice_elements(RuleRewriter *rewriter, const Aggregate *aggregate)
{
    bool has_plain = false;
    VECTOR_EACH (const Element, element, &aggregate->elements) {
        bool is_plain = is_plain_element(aggregate, element);
        if (is_plain && !has_plain)
            rewrite_part(rewriter, (StatementPart){PART_PLAIN_ELEMENTS, NULL});
        else if (!is_plain && derives_atom(element))
            rewrite_part(rewriter, (StatementPart){PART_ELEMENT, element});
        has_plain |= is_plain;
    }
}

/* The main schema goes first, because only there must the body alone bind the global variables.
 * As in clingo, the condition may do so in a choice with one element and no bounds. */
static void rewrite_rule(RuleRewriter *rewriter, const Statement *statement)
{
    rewriter->statement = statement;
    bool is_choice = statement->kind == STATEMENT_AGGREGATE_RULE;
    bool is_lone_element = is_choice && statement->aggregate->elements.count == 1 &&
                           !statement->aggregate->guards.count;
    if (!is_lone_element && !rewrite_part(rewriter, (StatementPart){PART_MAIN, NULL}))
        return;
    if (is_choice)
        rewrite_choice_elements(rewriter, statement->aggregate);
    else if (statement->kind == STATEMENT_RULE)
        VECTOR_EACH (const Element, disjunct, &statement->disjuncts)
            if (derives_atom(disjunct) && has_condition(disjunct))
                rewrite_part(rewriter, (StatementPart){PART_ELEMENT, disjunct});
}

static void apply_signature(Grounder *grounder, const Statement *statement)
{
    Predicate *predicate = domain_predicate(&grounder->domain, statement->signature);
    predicate->is_shown |= statement->kind == STATEMENT_SHOW_SIGNATURE;
    predicate->is_projected |= statement->kind == STATEMENT_PROJECT_SIGNATURE;
    predicate->is_defined |= statement->kind == STATEMENT_DEFINED;
    if (!predicate->first_use.start)
        predicate->first_use = statement->location;
}

static void rewrite_statement(RuleRewriter *rewriter, const Statement *statement)
{
    Grounder *grounder = rewriter->grounder;
    StatementKind kind = statement->kind;
    grounder->location = statement->location;
    grounder->hides_atoms |= kind == STATEMENT_SHOW_NOTHING || kind == STATEMENT_SHOW_SIGNATURE;
    grounder->program->has_projection |=
        kind == STATEMENT_PROJECT_ATOM || kind == STATEMENT_PROJECT_SIGNATURE;
    if (kind == STATEMENT_SHOW_SIGNATURE || kind == STATEMENT_PROJECT_SIGNATURE ||
        kind == STATEMENT_DEFINED)
        apply_signature(grounder, statement);
    else if (kind != STATEMENT_SHOW_NOTHING && kind != STATEMENT_CONSTANT)
        rewrite_rule(rewriter, statement);
}

static void fail_on_new_errors(const RuleRewriter *rewriter, uint64_t earlier_errors)
{
    if (diagnostics_error_count(rewriter->diagnostics) != earlier_errors)
        task_fail(rewriter->grounder->task, FAILURE_INPUT);
}

void rewrite_program(Grounder *grounder, const SyntaxTree *tree)
{
    RuleRewriter rewriter = {
        .grounder = grounder,
        .arena = grounder->arena,
        .terms = grounder->terms,
        .diagnostics = grounder->diagnostics,
    };
    uint64_t earlier_errors = diagnostics_error_count(rewriter.diagnostics);
    constants_resolve(&rewriter, tree);
    fail_on_new_errors(&rewriter, earlier_errors);

    VECTOR_EACH (const Fact, fact, &tree->facts) {
        task_spend(grounder->task, 30);
        Term atom = constants_replace(&rewriter, fact);
        if (atom != TERM_NONE)
            facts_add(grounder, atom, fact->location);
    }
    VECTOR_EACH (const Statement, statement, &tree->statements)
        rewrite_statement(&rewriter, statement);
    grounder->location = NOWHERE;
    fail_on_new_errors(&rewriter, earlier_errors);

    undefined_predicates_warn(grounder);
    grounder->evaluator.values = NEW_ARRAY(grounder->arena, Term, rewriter.most_variables);
}

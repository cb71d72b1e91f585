/* Why a rule has no instance with a given head. The head is equated with the atom, and the body is
 * joined as far as it will go; the goal at which it stops is the obstacle. */
#include "ground/ground.h"

#include "ground/instantiate/join.h"
#include "ground/rule_text.h"

typedef enum { HEAD_DIFFERS, IS_BLOCKED, HAS_INSTANCE } HeadOutcome;

typedef struct {
    Grounder *grounder;
    Arena *arena;
    Conjunction conjunction;
    Patterns parts;     /* those of the head that can be matched at once */
    GroundTerms values; /* by part */
    Location head;
} HeadMatch;

static Goal *add_equation(HeadMatch *match, const Pattern *pattern, Term value)
{
    Goal *goal = NEW(match->arena, Goal);
    goal->kind = GOAL_COMPARISON;
    goal->relation = RELATION_EQUAL;
    goal->location = match->head;
    goal->left = *pattern;
    goal->right.value = value;
    vector_push(match->arena, &match->conjunction.goals, goal);
    return goal;
}

/* False if no values of the variables could make the two equal. */
static bool equate(HeadMatch *match, const Pattern *pattern, Term term)
{
    const TermTable *terms = match->grounder->terms;
    if (pattern->kind == EXPRESSION_VALUE)
        return pattern->value == term;
    if (pattern->kind == EXPRESSION_FUNCTION) {
        bool is_equal = term_kind(terms, term) == TERM_KIND_FUNCTION &&
                        term_signature(terms, term) == pattern->signature;
        for (uint32_t i = 0; is_equal && i < pattern->count; i++)
            is_equal = equate(match, &pattern->items[i], term_arguments(terms, term)[i]);
        return is_equal;
    }
    if (pattern_is_matchable(terms, pattern)) {
        vector_push(match->arena, &match->parts, *pattern);
        vector_push(match->arena, &match->values, term);
    } else {
        add_equation(match, pattern, term);
    }
    return true;
}

/* The parts are matched as one tuple, and before all else, so that any obstacle shows their values.
 */
static void add_parts(HeadMatch *match)
{
    TermTable *terms = match->grounder->terms;
    Pattern tuple = {
        .kind = EXPRESSION_FUNCTION, .count = match->parts.count, .items = match->parts.items};
    tuple.signature = signature_intern(terms, NAME_EMPTY, tuple.count, false);
    match->conjunction.delta =
        add_equation(match, &tuple, term_function(terms, tuple.signature, match->values.items));
}

static bool can_solve(Grounder *grounder, Conjunction *conjunction, uint32_t step_count)
{
    JoinPlan *plan = join_begin(grounder, conjunction);
    plan->count = step_count;
    return join_next(grounder, plan);
}

/* The goal of the first step that cannot be solved, or null. It leaves just the earlier steps'
 * variables bound. */
static const Goal *first_unsolvable(Grounder *grounder, Conjunction *conjunction)
{
    uint32_t solvable = 0, unsolvable = conjunction->goals.count;
    if (can_solve(grounder, conjunction, unsolvable))
        return NULL;
    while (unsolvable - solvable > 1) {
        uint32_t middle = solvable + (unsolvable - solvable) / 2;
        *(can_solve(grounder, conjunction, middle) ? &solvable : &unsolvable) = middle;
    }
    memset(grounder->evaluator.values, 0, conjunction->end_variable * sizeof(Term));
    can_solve(grounder, conjunction, solvable);
    return conjunction->plan->steps[unsolvable].goal;
}

static HeadOutcome match_head(Arena *arena, Grounder *grounder, const Pattern *head, Term atom,
                              Obstacle *obstacle)
{
    const Schema *schema = grounder->schema;
    HeadMatch match = {.grounder = grounder, .arena = grounder->component, .head = head->location};
    if (!equate(&match, head, atom))
        return HEAD_DIFFERS;
    add_parts(&match);
    vector_append(match.arena, &match.conjunction.goals, schema->body.goals.items,
                  schema->body.goals.count);
    match.conjunction.end_variable = schema->body.end_variable;

    const Goal *goal = first_unsolvable(grounder, &match.conjunction);
    if (!goal)
        return HAS_INSTANCE;
    if (goal->location.start >= head->location.start && goal->location.end <= head->location.end)
        return HEAD_DIFFERS;
    if (!obstacle->literal)
        *obstacle = (Obstacle){
            .rule = {schema->location, rule_text_at(arena, grounder, schema->location)},
            .literal = rule_text_goal(arena, grounder, goal),
            .atom = goal_is_positive_atom(goal)
                        ? pattern_evaluate_quietly(&grounder->evaluator, &goal->left)
                        : TERM_NONE,
        };
    return IS_BLOCKED;
}

/* Whether the schema has an instance for the atom. If not, it may fill in an empty obstacle. */
static bool has_instance(Arena *arena, Grounder *grounder, Schema *schema, Term atom,
                         Obstacle *obstacle)
{
    bool has_one = false;
    for (uint32_t i = 0; !has_one && i < schema->head_count; i++) {
        task_spend(grounder->task, 2);
        if (schema->heads.items[i]->signature != term_signature(grounder->terms, atom))
            continue;
        grounder->component = arena_child(grounder->arena);
        grounder->schema = schema;
        grounder->running = &schema->body;
        has_one = match_head(arena, grounder, &schema->body.outputs.items[i], atom, obstacle) ==
                  HAS_INSTANCE;
        schema_forget(schema);
        arena_free(grounder->component);
    }
    return has_one;
}

Obstacles ground_obstacles(Arena *arena, Grounder *grounder, Term atom)
{
    Obstacles obstacles = {0};
    if (term_kind(grounder->terms, atom) != TERM_KIND_FUNCTION)
        return obstacles;
    grounder->is_probing = grounder->evaluator.context.is_quiet = true;
    const Schemas *schemas = &grounder->schemas;
    for (uint32_t first = 0, end = 0; first < schemas->count; first = end) {
        /* The schemas of one statement stand together. */
        Obstacle obstacle = {0};
        bool is_derivable = false;
        for (; end < schemas->count &&
               schemas->items[end]->location.start == schemas->items[first]->location.start;
             end++)
            is_derivable |= has_instance(arena, grounder, schemas->items[end], atom, &obstacle);
        if (!is_derivable && obstacle.literal)
            vector_push(arena, &obstacles, obstacle);
    }
    return obstacles;
}

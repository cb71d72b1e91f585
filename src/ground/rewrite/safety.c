/* Safety: every variable must get its values from somewhere, which is so exactly when the sips
 * binds it. Most of this file finds the words for a variable that it does not bind. */
#include "ground/rewrite/safety.h"

#include "base/sort.h"
#include "base/text/spelling.h"
#include "ground/sips.h"

#include <ctype.h>

/* Where an unsafe variable occurs among the goals. */
enum { IN_NEGATION = 1, IN_COMPARISON = 2, IN_ARITHMETIC = 4, IN_GUARD = 8, IN_SET = 16 };

typedef struct {
    RuleVariables variables; /* ascending */
    unsigned *places;        /* by variable, from the conjunction's first */
} Unsafe;

static unsigned place_of(const RuleRewriter *rewriter, const Goal *goal, int side)
{
    if (goal->set)
        return side == SIDE_LEFT ? IN_GUARD : IN_SET;
    if (goal->kind == GOAL_ATOM)
        return IN_NEGATION;
    bool is_extracted = goal->left.kind == EXPRESSION_VARIABLE &&
                        rewriter->variables.items[goal->left.variable].kind != VARIABLE_NAMED;
    return is_extracted ? IN_ARITHMETIC : IN_COMPARISON;
}

static Unsafe find_unsafe(Arena *arena, const RuleRewriter *rewriter,
                          const Conjunction *conjunction)
{
    Sips sips = sips_new(arena, rewriter->terms, conjunction, false);
    for (uint32_t position; (position = sips_best(&sips)) != NO_GOAL;)
        sips_take(&sips, position);

    RuleVariable first = conjunction->first_variable;
    Unsafe unsafe = {.places = NEW_ARRAY(arena, unsigned, conjunction->end_variable - first)};
    RuleVariables used = {0};
    VECTOR_EACH (const Pattern, output, &conjunction->outputs)
        pattern_variables(arena, output, &used);
    for (uint32_t position = 0; position < conjunction->goals.count; position++) {
        for (int side = SIDE_LEFT; side <= SIDE_RIGHT; side++) {
            unsigned place = place_of(rewriter, conjunction->goals.items[position], side);
            VECTOR_EACH (const RuleVariable, variable, &sips.entries[position].variables[side]) {
                unsafe.places[*variable - first] |= place;
                vector_push(arena, &used, *variable);
            }
        }
    }
    VECTOR_EACH (const RuleVariable, variable, &used)
        if (!sips_is_bound(&sips, *variable))
            vector_push(arena, &unsafe.variables, *variable);
    unsafe.variables.count = sort_unique(arena, unsafe.variables.items, unsafe.variables.count);
    return unsafe;
}

/* The name as a constant or a predicate would have it: Animal becomes animal. */
static const char *in_lower_case(Arena *arena, const char *name)
{
    char *lowered = arena_copy(arena, name, strlen(name) + 1);
    char *letter = lowered + strspn(lowered, "_'");
    *letter = (char)tolower((unsigned char)*letter);
    return lowered;
}

static const char *reason_for(const RuleRewriter *rewriter, unsigned places, bool is_local)
{
    if (places == IN_NEGATION)
        return "it occurs only under 'not'";
    if (places & IN_ARITHMETIC)
        return "the arithmetic that it occurs in cannot be solved for it";
    if (places & IN_COMPARISON)
        return "no comparison limits it to finitely many values";
    if (places & IN_SET)
        return "it is global, and an aggregate or a condition binds only its local variables";
    if (places & IN_GUARD)
        return "the bound of an aggregate binds a variable only with '=', in a body, without 'not'";
    if (is_local)
        return "it occurs in no atom of its element's condition";
    return rewriter->statement->body.count ? "it does not occur in the body"
                                           : "there is no body to give it values";
}

static const char *similar_variable(const RuleRewriter *rewriter, const VariableInfo *unsafe)
{
    Spelling spelling = {.word = name_text(rewriter->terms, unsafe->name)};
    task_spend(rewriter->grounder->task, 50 * (size_t)rewriter->variables.count);
    VECTOR_EACH (const VariableInfo, other, &rewriter->variables)
        if (other->kind == VARIABLE_NAMED && other->name != unsafe->name)
            spelling_offer(&spelling, name_text(rewriter->terms, other->name));
    return spelling.nearest;
}

static void suggest_fix(Arena *scratch, const RuleRewriter *rewriter, const VariableInfo *info,
                        unsigned places)
{
    Diagnostics *diagnostics = rewriter->diagnostics;
    const char *name = name_text(rewriter->terms, info->name);
    const char *lowered = in_lower_case(scratch, name);
    bool is_word = strlen(name) > 2;
    const char *similar = is_word ? similar_variable(rewriter, info) : NULL;
    const char *predicate = is_word ? lowered : "domain";
    if (is_word && name[0] == '\'' && name[strlen(name) - 1] == '\'')
        diagnostics_help(diagnostics,
                         "single quotes are part of a name; for a string, write \"%.*s\"",
                         (int)strlen(name) - 2, name + 1);
    else if (similar)
        diagnostics_help(diagnostics, "did you mean '%s'?", similar);
    else if (!places && !rewriter->statement->body.count && is_word)
        diagnostics_help(diagnostics,
                         "a name with a capital is a variable; for a constant, write %s or \"%s\"",
                         lowered, name);
    else if (places & IN_COMPARISON)
        diagnostics_help(diagnostics,
                         "bind it with a positive atom, as in '%s(%s)', or bound it on both sides, "
                         "as in '%s = 1..10'",
                         predicate, name, name);
    else
        diagnostics_help(diagnostics, "bind it with a positive atom, as in '%s(%s)'", predicate,
                         name);
}

/* The variables that rewriting adds are unsafe only because one of the user's is. */
static void report(Arena *scratch, const RuleRewriter *rewriter, const VariableInfo *info,
                   unsigned places, bool is_local)
{
    if (info->kind == VARIABLE_ANONYMOUS) {
        diagnostics_report(rewriter->diagnostics, SEVERITY_ERROR, info->location,
                           "variable '_' is unsafe: it stands for any value only as an argument of "
                           "an atom in a body or a condition");
        diagnostics_help(rewriter->diagnostics,
                         "give it a name, and bind that with a positive atom");
    } else if (info->kind == VARIABLE_NAMED &&
               diagnostics_report(rewriter->diagnostics, SEVERITY_ERROR, info->location,
                                  "variable '%s' is unsafe: %s",
                                  name_text(rewriter->terms, info->name),
                                  reason_for(rewriter, places, is_local))) {
        suggest_fix(scratch, rewriter, info, places);
    }
}

bool safety_close_scope(RuleRewriter *rewriter)
{
    Scope *scope = rewriter->scope;
    Conjunction *conjunction = &scope->conjunction;
    conjunction->end_variable = rewriter->variables.count;
    if (scope->is_void || conjunction->first_variable == conjunction->end_variable)
        return !scope->is_void;

    Arena *scratch = arena_child(rewriter->arena);
    Unsafe unsafe = find_unsafe(scratch, rewriter, conjunction);
    if (unsafe.variables.count) {
        bounds_add_ranges(rewriter, &unsafe.variables);
        unsafe = find_unsafe(scratch, rewriter, conjunction);
    }
    VECTOR_EACH (const RuleVariable, variable, &unsafe.variables)
        report(scratch, rewriter, &rewriter->variables.items[*variable],
               unsafe.places[*variable - conjunction->first_variable],
               *variable >= rewriter->first_local);
    bool is_safe = !unsafe.variables.count;
    arena_free(scratch);
    return is_safe;
}

/* verify_stable stops at the first fault. A student is better served by all of them, so this goes
 * through the same steps and keeps what each finds. The verdict is still verify_stable's. */
#include "explain/check.h"

#include "semantics/minimal.h"
#include "semantics/stable.h"

enum { MOST_CHOSEN_ATOMS_SHOWN = 4 };

static Indices violated_instances(Arena *arena, const Program *program, const AtomSet *candidate)
{
    Indices violated = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count + rule.body_count);
        bool is_known = violated.count > 0 &&
                        program_rule(program, vector_last(&violated)).origin == rule.origin;
        if (!is_known && !model_satisfies_rule(candidate, &rule))
            vector_push(arena, &violated, index);
    }
    return violated;
}

/* A violated rule supports no atom of the candidate, and without those the candidate is a model. */
static void drop_violated_rules(ReductProgram *reduct, const AtomSet *candidate)
{
    uint32_t kept = 0;
    VECTOR_EACH (const PositiveRule, reduced, &reduct->rules) {
        Rule rule = program_rule(reduct->program, reduced->source);
        if (model_satisfies_rule(candidate, &rule))
            reduct->rules.items[kept++] = *reduced;
    }
    reduct->rules.count = kept;
}

CandidateCheck check_candidate(const SourceView *view, const AtomSet *candidate)
{
    const Program *program = view->program;
    CandidateCheck check = {.candidate = *candidate};
    check.is_stable = verify_stable(view->arena, program, candidate).kind == VERDICT_STABLE;
    check.violated = violated_instances(view->arena, program, candidate);
    view_sort_rules(view, &check.violated);

    Arena *scratch = arena_child(view->arena);
    ReductProgram reduct = reduct_of(scratch, program, candidate);
    check.least = least_model_of(view->arena, &reduct);
    drop_violated_rules(&reduct, candidate);
    AtomSet founded = minimal_smaller_model(scratch, &reduct, candidate);
    check.founded = atom_set_copy(view->arena, &founded);
    check.unfounded = atom_set_minus(view->arena, candidate, &founded);
    check.took_search = !atom_set_within(&founded, &check.least.atoms);
    arena_free(scratch);
    return check;
}

/* Whether the reduct settles the literal by looking at the candidate, and then removes it. */
static bool is_assumption(const SourceView *view, Literal literal)
{
    const char *description = view_description(view, literal_atom(literal));
    return literal_is_negative(literal) || (description && strncmp(description, "not ", 4) == 0);
}

static const char *reason_to_drop(const SourceView *view, const AtomSet *candidate,
                                  const Rule *rule)
{
    for (uint32_t i = 0; i < rule->body_count && !rule->weights; i++) {
        Atom atom = literal_atom(rule->body[i]);
        if (atom_set_satisfies(candidate, rule->body[i]))
            continue;
        if (!view_is_users(view, atom))
            return arena_printf(view->arena, "%s %s in the set", view_atom_text(view, atom),
                                literal_is_negative(rule->body[i]) ? "holds" : "fails");
        if (literal_is_negative(rule->body[i]))
            return arena_printf(view->arena, "%s is in the set", view_atom_text(view, atom));
    }
    return reduct_keeps(rule, candidate) ? NULL : "none of its atoms is chosen";
}

/* What follows the head in the reduct, with the final dot. */
static const char *remaining_body(const SourceView *view, const Rule *rule)
{
    Text text = {0};
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (!is_assumption(view, rule->body[i]))
            text_printf(view->arena, &text, "%s%s", text.count ? ", " : " :- ",
                        view_atom_text(view, literal_atom(rule->body[i])));
    text_add(view->arena, &text, text.count || rule->head_count ? "." : " :- #true.");
    return text_string(view->arena, &text) + (rule->head_count == 0);
}

static const char *remaining_rule(const SourceView *view, const AtomSet *candidate,
                                  const Rule *rule)
{
    const char *body = remaining_body(view, rule);
    Text text = {0};
    if (rule->kind == HEAD_DISJUNCTION) {
        for (uint32_t i = 0; i < rule->head_count; i++)
            text_printf(view->arena, &text, "%s%s", i ? "; " : "",
                        view_atom_text(view, rule->head[i]));
        text_add(view->arena, &text, body);
        return text_string(view->arena, &text);
    }
    for (uint32_t i = 0, shown = 0; i < rule->head_count && shown <= MOST_CHOSEN_ATOMS_SHOWN; i++) {
        if (!atom_set_has(candidate, rule->head[i]))
            continue;
        if (shown++ == MOST_CHOSEN_ATOMS_SHOWN)
            text_add(view->arena, &text, " ...");
        else
            text_printf(view->arena, &text, "%s%s%s", text.count ? " " : "",
                        view_atom_text(view, rule->head[i]), body);
    }
    return text_string(view->arena, &text);
}

ReducedForm check_reduced_form(const SourceView *view, const CandidateCheck *check,
                               const Rule *rule)
{
    const char *reason = reason_to_drop(view, &check->candidate, rule);
    if (reason)
        return (ReducedForm){FORM_DROPPED, reason};
    bool is_shortened = rule->kind == HEAD_CHOICE;
    for (uint32_t i = 0; i < rule->body_count && !rule->weights; i++)
        is_shortened |= is_assumption(view, rule->body[i]);
    if (!is_shortened)
        return (ReducedForm){FORM_KEPT, NULL};
    return (ReducedForm){FORM_SHORTENED, remaining_rule(view, &check->candidate, rule)};
}

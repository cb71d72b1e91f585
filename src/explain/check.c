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
static void drop_violated_rules(Reduct *reduct, const AtomSet *candidate)
{
    uint32_t kept = 0;
    VECTOR_EACH (const PositiveRule, reduced, &reduct->rules) {
        Rule rule = program_rule(reduct->program, reduced->source);
        if (model_satisfies_rule(candidate, &rule))
            reduct->rules.items[kept++] = *reduced;
    }
    reduct->rules.count = kept;
}

Check check_candidate(Arena *arena, const Exhibit *exhibit, const AtomSet *candidate)
{
    const Program *program = exhibit->program;
    Check check = {.candidate = *candidate};
    check.is_stable = verify_stable(arena, program, candidate).kind == VERDICT_STABLE;
    check.violated = violated_instances(arena, program, candidate);
    exhibit_sort_rules(arena, exhibit, &check.violated);

    Arena *scratch = arena_child(arena);
    Reduct reduct = reduct_of(scratch, program, candidate);
    check.least = least_model_of(arena, &reduct);
    drop_violated_rules(&reduct, candidate);
    AtomSet founded = minimal_smaller_model(scratch, &reduct, candidate);
    check.founded = atom_set_copy(arena, &founded);
    check.unfounded = atom_set_minus(arena, candidate, &founded);
    check.took_search = !atom_set_within(&founded, &check.least.atoms);
    arena_free(scratch);
    return check;
}

/* Whether the reduct settles the literal by looking at the candidate, and then removes it. */
static bool is_assumption(const Exhibit *exhibit, Literal literal)
{
    const char *description = exhibit_description(exhibit, literal_atom(literal));
    return literal_is_negative(literal) || (description && strncmp(description, "not ", 4) == 0);
}

static const char *reason_to_drop(Arena *arena, const Exhibit *exhibit, const AtomSet *candidate,
                                  const Rule *rule)
{
    for (uint32_t i = 0; i < rule->body_count && !rule->weights; i++) {
        Atom atom = literal_atom(rule->body[i]);
        if (atom_set_satisfies(candidate, rule->body[i]))
            continue;
        if (!exhibit_is_users(exhibit, atom))
            return arena_printf(arena, "%s %s in the set", exhibit_atom_text(arena, exhibit, atom),
                                literal_is_negative(rule->body[i]) ? "holds" : "fails");
        if (literal_is_negative(rule->body[i]))
            return arena_printf(arena, "%s is in the set", exhibit_atom_text(arena, exhibit, atom));
    }
    return reduct_keeps(rule, candidate) ? NULL : "none of its atoms is chosen";
}

/* What follows the head in the reduct, with the final dot. */
static const char *remaining_body(Arena *arena, const Exhibit *exhibit, const Rule *rule)
{
    Text text = {0};
    for (uint32_t i = 0; i < rule->body_count; i++)
        if (!is_assumption(exhibit, rule->body[i]))
            text_printf(arena, &text, "%s%s", text.count ? ", " : " :- ",
                        exhibit_atom_text(arena, exhibit, literal_atom(rule->body[i])));
    text_add(arena, &text, text.count || rule->head_count ? "." : " :- #true.");
    return text_string(arena, &text) + (rule->head_count == 0);
}

static const char *remaining_rule(Arena *arena, const Exhibit *exhibit, const AtomSet *candidate,
                                  const Rule *rule)
{
    const char *body = remaining_body(arena, exhibit, rule);
    Text text = {0};
    if (rule->kind == HEAD_DISJUNCTION) {
        for (uint32_t i = 0; i < rule->head_count; i++)
            text_printf(arena, &text, "%s%s", i ? "; " : "",
                        exhibit_atom_text(arena, exhibit, rule->head[i]));
        text_add(arena, &text, body);
        return text_string(arena, &text);
    }
    for (uint32_t i = 0, shown = 0; i < rule->head_count && shown <= MOST_CHOSEN_ATOMS_SHOWN; i++) {
        if (!atom_set_has(candidate, rule->head[i]))
            continue;
        if (shown++ == MOST_CHOSEN_ATOMS_SHOWN)
            text_add(arena, &text, " ...");
        else
            text_printf(arena, &text, "%s%s%s", text.count ? " " : "",
                        exhibit_atom_text(arena, exhibit, rule->head[i]), body);
    }
    return text_string(arena, &text);
}

RuleFate check_fate(Arena *arena, const Exhibit *exhibit, const Check *check, const Rule *rule)
{
    const char *reason = reason_to_drop(arena, exhibit, &check->candidate, rule);
    if (reason)
        return (RuleFate){FATE_DROPPED, reason};
    bool is_shortened = rule->kind == HEAD_CHOICE;
    for (uint32_t i = 0; i < rule->body_count && !rule->weights; i++)
        is_shortened |= is_assumption(exhibit, rule->body[i]);
    if (!is_shortened)
        return (RuleFate){FATE_KEPT, NULL};
    return (RuleFate){FATE_SHORTENED, remaining_rule(arena, exhibit, &check->candidate, rule)};
}

#include "semantics/exhibit.h"

#include "base/sort.h"
#include "semantics/least_model.h"

const char *exhibit_description(const Exhibit *exhibit, Atom atom)
{
    const Program *program = exhibit->program;
    return atom < program->descriptions.count ? program->descriptions.items[atom] : NULL;
}

static bool defines_auxiliary_atom(const Exhibit *exhibit, const Rule *rule)
{
    bool is_single = rule->kind == HEAD_CHOICE || rule->head_count == 1;
    return is_single && rule->head_count > 0 && !exhibit_is_users(exhibit, rule->head[0]);
}

bool exhibit_is_written(const Exhibit *exhibit, const Rule *rule)
{
    return !defines_auxiliary_atom(exhibit, rule);
}

bool exhibit_is_fact(const Exhibit *exhibit, const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 && rule->body_count == 0 &&
           exhibit_is_written(exhibit, rule);
}

const char *exhibit_atom_text(Arena *arena, const Exhibit *exhibit, Atom atom)
{
    if (exhibit_is_users(exhibit, atom))
        return term_text(arena, exhibit->terms, exhibit->program->symbols.items[atom]);
    const char *description = exhibit_description(exhibit, atom);
    return description ? description : atom ? "..." : "#false";
}

Origin exhibit_origin(Arena *arena, const Exhibit *exhibit, const Rule *rule)
{
    Origin origin = exhibit->program->origins.items[rule->origin];
    if (origin.text)
        return origin;
    Text text = {0};
    for (uint32_t i = 0; i < rule->head_count; i++)
        text_printf(arena, &text, "%s%s ", i ? "; " : "",
                    exhibit_atom_text(arena, exhibit, rule->head[i]));
    for (uint32_t i = 0; i < rule->body_count; i++)
        text_printf(arena, &text, "%s %s%s", i ? "," : ":-",
                    literal_is_negative(rule->body[i]) ? "not " : "",
                    exhibit_atom_text(arena, exhibit, literal_atom(rule->body[i])));
    text_add(arena, &text, ".");
    return (Origin){origin.location, text_string(arena, &text)};
}

static int in_term_order(const void *context, Atom a, Atom b)
{
    const Exhibit *exhibit = context;
    const Term *symbols = exhibit->program->symbols.items;
    return term_compare(exhibit->terms, symbols[a], symbols[b]);
}

Atoms exhibit_users_atoms(Arena *arena, const Exhibit *exhibit, const AtomSet *set)
{
    Atoms atoms = atom_set_members(arena, set);
    uint32_t kept = 0;
    VECTOR_EACH (const Atom, atom, &atoms)
        if (exhibit_is_users(exhibit, *atom))
            atoms.items[kept++] = *atom;
    atoms.count = kept;
    sort_by(arena, atoms.items, atoms.count, in_term_order, exhibit);
    return atoms;
}

/* The rules for auxiliary atoms, with the user's true atoms as facts. */
static Program *auxiliary_definitions(Arena *arena, const Exhibit *exhibit,
                                      const AtomSet *users_atoms)
{
    Program *definitions = program_new(arena);
    for (Atom atom = 1; atom < program_atom_count(exhibit->program); atom++) {
        program_add_atom(definitions, TERM_NONE);
        definitions->flags.items[atom] = atom_set_has(users_atoms, atom) ? ATOM_FACT : 0;
    }
    for (uint32_t index = 0; index < program_rule_count(exhibit->program); index++) {
        Rule rule = program_rule(exhibit->program, index);
        task_spend(arena_task(arena), 1 + rule.body_count);
        if (defines_auxiliary_atom(exhibit, &rule))
            program_add_rule(definitions, &rule);
    }
    return definitions;
}

/* The definitions are stratified, so each least model of a reduct gets one more stratum right. */
AtomSet exhibit_complete(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms)
{
    Arena *scratch = arena_child(arena);
    const Program *definitions = auxiliary_definitions(scratch, exhibit, users_atoms);
    AtomSet set = atom_set_copy(arena, users_atoms);
    bool has_changed = true;
    for (uint32_t stratum = 0; has_changed && stratum <= program_rule_count(definitions);
         stratum++) {
        Arena *step = arena_child(scratch);
        Reduct reduct = reduct_of(step, definitions, &set);
        AtomSet next = least_model_of(step, &reduct).atoms;
        has_changed = !atom_set_equal(&next, &set);
        memcpy(set.words, next.words, set.word_count * sizeof *set.words);
        arena_free(step);
    }
    arena_free(scratch);
    return set;
}

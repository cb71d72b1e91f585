#include "explain/source_view.h"

#include "base/sort.h"
#include "semantics/least_model.h"

Exhibit exhibit_of(Arena *arena, const Program *program, const TermTable *terms, Sources *sources)
{
    Exhibit exhibit = {program, terms, sources,
                       .stands_in = NEW_ARRAY(arena, uint32_t, program_atom_count(program))};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count);
        bool is_open = rule.origin != 0 && (rule.kind == HEAD_CHOICE || rule.head_count > 1);
        for (uint32_t i = 0; is_open && i < rule.head_count; i++)
            if (!exhibit_is_users(&exhibit, rule.head[i]))
                exhibit.stands_in[rule.head[i]] = index + 1;
    }
    return exhibit;
}

/* For a rule `atom :- stand-in, ...`, the stand-in, and else 0. */
static Atom stand_in_of(const Exhibit *exhibit, const Rule *rule)
{
    if (rule->head_count != 1 || rule->body_count == 0 || literal_is_negative(rule->body[0]))
        return 0;
    Atom first = literal_atom(rule->body[0]);
    return exhibit->stands_in[first] && exhibit_is_users(exhibit, rule->head[0]) ? first : 0;
}

Rule exhibit_rule(Arena *arena, const Exhibit *exhibit, uint32_t index)
{
    Rule rule = program_rule(exhibit->program, index);
    Atom stand_in = stand_in_of(exhibit, &rule);
    if (!stand_in)
        return rule;
    Rule open = program_rule(exhibit->program, exhibit->stands_in[stand_in] - 1);
    task_spend(arena_task(arena), open.head_count + open.body_count);
    Atoms head = {0};
    vector_push(arena, &head, rule.head[0]);
    for (uint32_t i = 0; open.kind == HEAD_DISJUNCTION && i < open.head_count; i++)
        if (open.head[i] != stand_in)
            vector_push(arena, &head, open.head[i]);
    Literals body = {0};
    vector_append(arena, &body, open.body, open.body_count);
    vector_append(arena, &body, rule.body + 1, rule.body_count - 1);
    return (Rule){open.kind,  head.count, body.count,         open.origin,
                  head.items, body.items, .bound = body.count};
}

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
    return rule->origin != 0 && !defines_auxiliary_atom(exhibit, rule);
}

bool exhibit_is_fact(const Exhibit *exhibit, const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 && rule->body_count == 0 &&
           exhibit_is_written(exhibit, rule);
}

AtomSet exhibit_facts(Arena *arena, const Exhibit *exhibit)
{
    AtomSet facts = atom_set_new(arena, exhibit->program);
    for (uint32_t index = 0; index < program_rule_count(exhibit->program); index++) {
        Rule rule = program_rule(exhibit->program, index);
        task_spend(arena_task(arena), 1);
        if (exhibit_is_fact(exhibit, &rule))
            atom_set_add(&facts, rule.head[0]);
    }
    return facts;
}

const char *exhibit_atom_text(Arena *arena, const Exhibit *exhibit, Atom atom)
{
    if (exhibit_is_users(exhibit, atom))
        return term_text(arena, exhibit->terms, exhibit->program->symbols.items[atom]);
    const char *description = exhibit_description(exhibit, atom);
    return description ? description : atom ? "..." : "#false";
}

bool exhibit_starts_with(const Exhibit *exhibit, const Rule *rule, const char *prefix)
{
    const char *text = exhibit_origin(exhibit, rule).text;
    return text && strncmp(text, prefix, strlen(prefix)) == 0;
}

static int in_source_order(const void *context, uint32_t a, uint32_t b)
{
    const Exhibit *exhibit = context;
    Rule first = program_rule(exhibit->program, a), second = program_rule(exhibit->program, b);
    return COMPARE(exhibit_origin(exhibit, &first).location.start,
                   exhibit_origin(exhibit, &second).location.start);
}

void exhibit_sort_rules(Arena *arena, const Exhibit *exhibit, Indices *rules)
{
    sort_by(arena, rules->items, rules->count, in_source_order, exhibit);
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

/* For each weighted rule, the first of its hidden choices whose atom is true. */
static Atoms likely_choices(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms)
{
    const Program *program = exhibit->program;
    bool *has_chosen = NEW_ARRAY(arena, bool, program_rule_count(program));
    Atoms choices = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        Atom hidden = stand_in_of(exhibit, &rule);
        if (!hidden || !atom_set_has(users_atoms, rule.head[0]))
            continue;
        uint32_t choice = exhibit->stands_in[hidden] - 1;
        if (!has_chosen[choice] && program_rule(program, choice).kind == HEAD_CHOICE)
            vector_push(arena, &choices, hidden);
        has_chosen[choice] = true;
    }
    return choices;
}

/* The definitions are stratified, so each least model of a reduct gets one more stratum right. */
AtomSet exhibit_complete(Arena *arena, const Exhibit *exhibit, const AtomSet *users_atoms)
{
    Arena *scratch = arena_child(arena);
    const Program *definitions = auxiliary_definitions(scratch, exhibit, users_atoms);
    Atoms choices = likely_choices(scratch, exhibit, users_atoms);
    AtomSet set = atom_set_copy(arena, users_atoms);
    bool has_changed = true;
    for (uint32_t stratum = 0; has_changed && stratum <= program_rule_count(definitions);
         stratum++) {
        Arena *step = arena_child(scratch);
        AtomSet guess = atom_set_copy(step, &set);
        VECTOR_EACH (const Atom, choice, &choices)
            atom_set_add(&guess, *choice);
        Reduct reduct = reduct_of(step, definitions, &guess);
        AtomSet next = least_model_of(step, &reduct).atoms;
        has_changed = !atom_set_equal(&next, &set);
        memcpy(set.words, next.words, set.word_count * sizeof *set.words);
        arena_free(step);
    }
    arena_free(scratch);
    return set;
}

#include "explain/source_view.h"

#include "base/sort.h"
#include "semantics/least_model.h"

SourceView view_of(Arena *arena, const GroundContext *context, const Program *program,
                   Grounder *grounder)
{
    SourceView view = {
        arena,          program,
        context->terms, context->sources,
        grounder,       .stands_in = NEW_ARRAY(arena, uint32_t, program_atom_count(program))};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(arena), 1 + rule.head_count);
        bool is_open = rule.origin != 0 && (rule.kind == HEAD_CHOICE || rule.head_count > 1);
        for (uint32_t i = 0; is_open && i < rule.head_count; i++)
            if (!view_is_users(&view, rule.head[i]))
                view.stands_in[rule.head[i]] = index + 1;
    }
    return view;
}

/* For a rule `atom :- stand-in, ...`, the stand-in, and else 0. */
static Atom stand_in_of(const SourceView *view, const Rule *rule)
{
    if (rule->head_count != 1 || rule->body_count == 0 || literal_is_negative(rule->body[0]))
        return 0;
    Atom first = literal_atom(rule->body[0]);
    return view->stands_in[first] && view_is_users(view, rule->head[0]) ? first : 0;
}

Rule view_rule(const SourceView *view, uint32_t index)
{
    Rule rule = program_rule(view->program, index);
    Atom stand_in = stand_in_of(view, &rule);
    if (!stand_in)
        return rule;
    Rule open = program_rule(view->program, view->stands_in[stand_in] - 1);
    task_spend(arena_task(view->arena), open.head_count + open.body_count);
    Atoms head = {0};
    vector_push(view->arena, &head, rule.head[0]);
    for (uint32_t i = 0; open.kind == HEAD_DISJUNCTION && i < open.head_count; i++)
        if (open.head[i] != stand_in)
            vector_push(view->arena, &head, open.head[i]);
    Literals body = {0};
    vector_append(view->arena, &body, open.body, open.body_count);
    vector_append(view->arena, &body, rule.body + 1, rule.body_count - 1);
    return (Rule){open.kind,  head.count, body.count,         open.origin,
                  head.items, body.items, .bound = body.count};
}

const char *view_description(const SourceView *view, Atom atom)
{
    const Program *program = view->program;
    return atom < program->descriptions.count ? program->descriptions.items[atom] : NULL;
}

static bool defines_auxiliary_atom(const SourceView *view, const Rule *rule)
{
    bool is_single = rule->kind == HEAD_CHOICE || rule->head_count == 1;
    return is_single && rule->head_count > 0 && !view_is_users(view, rule->head[0]);
}

bool view_is_written(const SourceView *view, const Rule *rule)
{
    return rule->origin != 0 && !defines_auxiliary_atom(view, rule);
}

bool view_is_fact(const SourceView *view, const Rule *rule)
{
    return rule->kind == HEAD_DISJUNCTION && rule->head_count == 1 && rule->body_count == 0 &&
           view_is_written(view, rule);
}

AtomSet view_facts(const SourceView *view)
{
    AtomSet facts = atom_set_new(view->arena, view->program);
    for (uint32_t index = 0; index < program_rule_count(view->program); index++) {
        Rule rule = program_rule(view->program, index);
        task_spend(arena_task(view->arena), 1);
        if (view_is_fact(view, &rule))
            atom_set_add(&facts, rule.head[0]);
    }
    return facts;
}

const char *view_atom_text(const SourceView *view, Atom atom)
{
    if (view_is_users(view, atom))
        return term_text(view->arena, view->terms, view->program->symbols.items[atom]);
    const char *description = view_description(view, atom);
    return description ? description : atom ? "..." : "#false";
}

bool view_starts_with(const SourceView *view, const Rule *rule, const char *prefix)
{
    const char *text = view_origin(view, rule).text;
    return text && strncmp(text, prefix, strlen(prefix)) == 0;
}

static int in_source_order(const void *context, uint32_t a, uint32_t b)
{
    const SourceView *view = context;
    Rule first = program_rule(view->program, a), second = program_rule(view->program, b);
    return COMPARE(view_origin(view, &first).location.start,
                   view_origin(view, &second).location.start);
}

void view_sort_rules(const SourceView *view, Indices *rules)
{
    sort_by(view->arena, rules->items, rules->count, in_source_order, view);
}

static int in_term_order(const void *context, Atom a, Atom b)
{
    const SourceView *view = context;
    const Term *symbols = view->program->symbols.items;
    return term_compare(view->terms, symbols[a], symbols[b]);
}

Atoms view_users_atoms(const SourceView *view, const AtomSet *set)
{
    Atoms atoms = atom_set_members(view->arena, set);
    uint32_t kept = 0;
    VECTOR_EACH (const Atom, atom, &atoms)
        if (view_is_users(view, *atom))
            atoms.items[kept++] = *atom;
    atoms.count = kept;
    sort_by(view->arena, atoms.items, atoms.count, in_term_order, view);
    return atoms;
}

/* The rules for auxiliary atoms, with the user's true atoms as facts. */
static Program *auxiliary_definitions(const SourceView *view, const AtomSet *users_atoms)
{
    Program *definitions = program_new(view->arena);
    for (Atom atom = 1; atom < program_atom_count(view->program); atom++) {
        program_add_atom(definitions, TERM_NONE);
        definitions->flags.items[atom] = atom_set_has(users_atoms, atom) ? ATOM_FACT : 0;
    }
    for (uint32_t index = 0; index < program_rule_count(view->program); index++) {
        Rule rule = program_rule(view->program, index);
        task_spend(arena_task(view->arena), 1 + rule.body_count);
        if (defines_auxiliary_atom(view, &rule))
            program_add_rule(definitions, &rule);
    }
    return definitions;
}

/* For each weighted rule, the first of its hidden choices whose atom is true. */
static Atoms likely_choices(const SourceView *view, const AtomSet *users_atoms)
{
    const Program *program = view->program;
    bool *has_chosen = NEW_ARRAY(view->arena, bool, program_rule_count(program));
    Atoms choices = {0};
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        Atom hidden = stand_in_of(view, &rule);
        if (!hidden || !atom_set_has(users_atoms, rule.head[0]))
            continue;
        uint32_t choice = view->stands_in[hidden] - 1;
        if (!has_chosen[choice] && program_rule(program, choice).kind == HEAD_CHOICE)
            vector_push(view->arena, &choices, hidden);
        has_chosen[choice] = true;
    }
    return choices;
}

/* The definitions are stratified, so each least model of a reduct gets one more stratum right. */
AtomSet view_complete(const SourceView *view, const AtomSet *users_atoms)
{
    const Program *definitions = auxiliary_definitions(view, users_atoms);
    Atoms choices = likely_choices(view, users_atoms);
    AtomSet set = atom_set_copy(view->arena, users_atoms);
    bool has_changed = true;
    for (uint32_t stratum = 0; has_changed && stratum <= program_rule_count(definitions);
         stratum++) {
        Arena *step = arena_child(view->arena);
        AtomSet guess = atom_set_copy(step, &set);
        VECTOR_EACH (const Atom, choice, &choices)
            atom_set_add(&guess, *choice);
        ReductProgram reduct = reduct_of(step, definitions, &guess);
        AtomSet next = least_model_of(step, &reduct).atoms;
        has_changed = !atom_set_equal(&next, &set);
        memcpy(set.words, next.words, set.word_count * sizeof *set.words);
        arena_free(step);
    }
    return set;
}

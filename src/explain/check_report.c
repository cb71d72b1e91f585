/* A check in words and in JSON. First comes what both share: the choice of instances to show, and
 * the rounds of the least model. */
#include "explain/check.h"

#include "base/keyset.h"
#include "base/text/json_string.h"
#include "explain/prose.h"

#include <assert.h>

enum {
    MOST_INSTANCES = 40, /* a program with more, not counting facts, is large */
    MOST_OF_A_LARGE_PROGRAM = 12,
    MOST_ROUNDS = 12,
};

typedef struct {
    Origin origin;
    ReducedForm form;
    Span rules;
} ShownInstance;

typedef struct {
    VECTOR(ShownInstance) shown;
    uint32_t omitted;
    bool has_facts;
} ShownReduct;

/* The rules of an instance that have its head. Its other rules only say that a bound is missed, and
 * those of an #edge say nothing that the user could follow. */
static Indices rules_to_show(const SourceView *view, Span rules)
{
    Indices headed = {0}, headless = {0};
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(view->program, *index);
        if (!view_is_written(view, &rule) || view_starts_with(view, &rule, "#edge"))
            continue;
        Indices *kind = rule.head_count > 0 ? &headed : &headless;
        vector_push(view->arena, kind, *index);
    }
    return headed.count > 0 ? headed : headless;
}

/* A disjunction comes after the rules that translate its conditions. A choice with conditions is
 * several rules, and the instance is dropped only if they all are. */
static ReducedForm form_of_instance(const SourceView *view, const CandidateCheck *check,
                                    const Indices *rules)
{
    assert(rules->count > 0);
    Rule last = program_rule(view->program, vector_last(rules));
    if (view_rule(view, vector_last(rules)).kind == HEAD_DISJUNCTION)
        return check_reduced_form(view, check, &last);
    ReducedForm form = {FORM_DROPPED, NULL};
    Text remains = {0};
    VECTOR_EACH (const uint32_t, index, rules) {
        Rule rule = view_rule(view, *index);
        ReducedForm part = check_reduced_form(view, check, &rule);
        if (part.kind == FORM_SHORTENED)
            text_printf(view->arena, &remains, "%s%s", remains.count ? " " : "", part.text);
        if (index == rules->items)
            form = part;
    }
    return remains.count ? (ReducedForm){FORM_SHORTENED, text_string(view->arena, &remains)} : form;
}

/* For a set that fails, the rules that fail it or that could have supported it. For an answer set,
 * those that derive something on the strength of an assumption or a choice. */
static bool is_relevant(const CandidateCheck *check, const Rule *rule, uint32_t index)
{
    bool assumes = rule->kind == HEAD_CHOICE;
    for (uint32_t i = 0; i < rule->body_count; i++)
        assumes |= literal_is_negative(rule->body[i]);
    for (uint32_t i = 0; i < rule->head_count; i++) {
        bool derives = atom_set_has(&check->least.atoms, rule->head[i]) &&
                       check->least.derivations[rule->head[i]].rule == index;
        if (check->is_stable ? derives && assumes : atom_set_has(&check->unfounded, rule->head[i]))
            return true;
    }
    return !model_satisfies_rule(&check->candidate, rule);
}

static bool any_is_relevant(const SourceView *view, const CandidateCheck *check,
                            const Indices *rules)
{
    VECTOR_EACH (const uint32_t, index, rules) {
        Rule rule = program_rule(view->program, *index);
        if (is_relevant(check, &rule, *index))
            return true;
    }
    return false;
}

static Graph rules_by_origin(Arena *arena, const Program *program)
{
    GraphBuilder builder = graph_builder(arena, program->origins.count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < program_rule_count(program); index++)
            graph_add_edge(&builder, program_rule(program, index).origin, index);
    return builder.graph;
}

static ShownReduct shown_reduct(const SourceView *view, const CandidateCheck *check)
{
    const Program *program = view->program;
    Graph by_origin = rules_by_origin(view->arena, program);
    ShownReduct reduct = {0};
    Indices firsts = {0}, relevant_firsts = {0}; /* the first rule of each instance */
    for (uint32_t origin = 0; origin < by_origin.vertex_count; origin++) {
        Indices rules = rules_to_show(view, graph_successors(&by_origin, origin));
        task_spend(arena_task(view->arena), 8 + rules.count);
        if (rules.count == 0)
            continue;
        Rule first = program_rule(program, rules.items[0]);
        if (view_is_fact(view, &first)) {
            reduct.has_facts = true;
        } else {
            vector_push(view->arena, &firsts, rules.items[0]);
            if (any_is_relevant(view, check, &rules))
                vector_push(view->arena, &relevant_firsts, rules.items[0]);
        }
        vector_release(view->arena, &rules);
    }
    bool is_large = firsts.count > MOST_INSTANCES;
    Indices shown = is_large ? relevant_firsts : firsts;
    view_sort_rules(view, &shown);
    shown.count = MIN(shown.count, is_large ? MOST_OF_A_LARGE_PROGRAM : MOST_INSTANCES);
    VECTOR_EACH (const uint32_t, first, &shown) {
        uint32_t origin = program_rule(program, *first).origin;
        Span all = graph_successors(&by_origin, origin);
        Indices rules = rules_to_show(view, all);
        ShownInstance instance = {program->origins.items[origin],
                                  form_of_instance(view, check, &rules), all};
        vector_push(view->arena, &reduct.shown, instance);
    }
    reduct.omitted = firsts.count - shown.count;
    return reduct;
}

/* By round, from 1: the user's atoms that it adds, in the order of terms. */
static Graph atoms_by_round(const SourceView *view, const LeastModel *least)
{
    Atoms atoms = view_users_atoms(view, &least->atoms);
    uint32_t last = 0;
    VECTOR_EACH (const Atom, atom, &atoms)
        last = MAX(last, least->derivations[*atom].round);
    GraphBuilder builder = graph_builder(view->arena, last + 1);
    while (graph_next_pass(&builder))
        VECTOR_EACH (const Atom, atom, &atoms)
            graph_add_edge(&builder, least->derivations[*atom].round, *atom);
    return builder.graph;
}

static Atoms atoms_of_round(const Graph *rounds, uint32_t round)
{
    uint32_t count = graph_successors(rounds, round).count;
    return (Atoms){rounds->targets + rounds->starts[round], count, count};
}

static Origin origin_of_rule(const SourceView *view, uint32_t index)
{
    Rule rule = program_rule(view->program, index);
    return view_origin(view, &rule);
}

/* ---- Words ---- */

static const char *how_it_is_violated(const SourceView *view, uint32_t index)
{
    Rule rule = program_rule(view->program, index);
    if (rule.head_count > 0)
        return "its body holds, but its head does not";
    if (view_origin(view, &rule).location.start == 0)
        return "an atom and its classical negation both hold";
    if (view_starts_with(view, &rule, "#edge"))
        return "it is on a cycle, or after one";
    return view_starts_with(view, &rule, ":-") ? "its body holds" : "its head is not met";
}

static void add_model_step(Prose *prose, const CandidateCheck *check)
{
    const SourceView *view = prose->view;
    uint32_t count = check->violated.count, shown = MIN(count, MOST_OF_A_LARGE_PROGRAM);
    prose_add(prose, "\n1. Is it a model of the program?\n");
    prose_add(prose, count ? "   No. It violates:\n" : "   Yes, it satisfies every rule.\n");
    TextTable table = {0};
    for (uint32_t i = 0; i < shown; i++) {
        Origin origin = origin_of_rule(view, check->violated.items[i]);
        TextRow row = {{prose_place(view, origin.location), prose_clipped(view->arena, origin.text),
                        how_it_is_violated(view, check->violated.items[i])}};
        vector_push(view->arena, &table, row);
    }
    prose_add_table(prose, "   ", &table);
    if (count > shown)
        prose_printf(prose, "   and %u more.\n", count - shown);
}

static void add_reduct_step(Prose *prose, const CandidateCheck *check)
{
    static const char *const LEADS[] = {"kept", "kept as ", "dropped: "};
    const SourceView *view = prose->view;
    ShownReduct reduct = shown_reduct(view, check);
    TextTable table = {0};
    VECTOR_EACH (const ShownInstance, instance, &reduct.shown) {
        const char *detail =
            instance->form.text ? prose_clipped(view->arena, instance->form.text) : "";
        TextRow row = {{prose_place(view, instance->origin.location),
                        prose_clipped(view->arena, instance->origin.text),
                        arena_printf(view->arena, "%s%s", LEADS[instance->form.kind], detail)}};
        vector_push(view->arena, &table, row);
    }
    prose_add(prose, "\n2. The reduct\n");
    prose_add_table(prose, "   ", &table);
    if (reduct.omitted > 0)
        prose_printf(prose, "   Not shown: %u ground rule%s.\n", reduct.omitted,
                     prose_plural(reduct.omitted));
    if (reduct.has_facts)
        prose_add(prose, "   Facts are always kept.\n");
    else if (reduct.shown.count + reduct.omitted == 0)
        prose_add(prose, "   It is empty, since no rule has an instance that could apply.\n");
}

static void add_least_model_step(Prose *prose, const CandidateCheck *check)
{
    Graph rounds = atoms_by_round(prose->view, &check->least);
    uint32_t last = rounds.vertex_count - 1;
    prose_add(prose, check->took_search ? "\n3. What every model of the reduct within the set has\n"
                                        : "\n3. The least model of the reduct\n");
    for (uint32_t round = 1; round <= last; round++) {
        if (round == MOST_ROUNDS && last > MOST_ROUNDS) {
            prose_add(prose, "   ...\n");
            round = last;
        }
        Atoms atoms = atoms_of_round(&rounds, round);
        prose_printf(prose, "   Round %u: %s\n", round, prose_atoms(prose->view, &atoms));
    }
    prose_add(prose, last ? "   Nothing more follows.\n" : "   Nothing follows.\n");
}

static void add_minimality_step(Prose *prose, const CandidateCheck *check)
{
    prose_add(prose,
              "\n4. That leaves a rule unsatisfied. Is the set a minimal model of the reduct?\n");
    if (atom_set_equal(&check->founded, &check->candidate))
        prose_add(prose, "   No atoms can be left out of it.\n");
    else
        prose_printf(prose, "   No, the smaller set %s will do.\n",
                     prose_set(prose->view, &check->founded));
}

static void add_verdict(Prose *prose, const CandidateCheck *check)
{
    if (check->is_stable) {
        prose_printf(prose, "\nIt is an answer set: it is %s model of its reduct.\n",
                     check->took_search ? "a minimal" : "the least");
        return;
    }
    Atoms unfounded = view_users_atoms(prose->view, &check->unfounded);
    prose_add(prose, "\nIt is not an answer set.\n");
    if (check->violated.count > 0)
        prose_add(prose, "It is not a model.\n");
    if (unfounded.count > 0)
        prose_printf(prose, "Unfounded, since the reduct does not call for %s: %s.\n",
                     unfounded.count == 1 ? "it" : "them", prose_atoms(prose->view, &unfounded));
}

const char *check_text(Arena *arena, const SourceView *view, const CandidateCheck *check)
{
    Prose prose = {.arena = arena, .view = view};
    prose_printf(&prose, "The set: %s\n", prose_set(view, &check->candidate));
    add_model_step(&prose, check);
    add_reduct_step(&prose, check);
    add_least_model_step(&prose, check);
    if (check->took_search)
        add_minimality_step(&prose, check);
    add_verdict(&prose, check);
    return prose_string(&prose);
}

/* ---- JSON ---- */

static void add_json_set(Prose *prose, const char *key, const AtomSet *set)
{
    Atoms atoms = view_users_atoms(prose->view, set);
    prose_printf(prose, ",\n    \"%s\": ", key);
    prose_add_json_atoms(prose, &atoms);
}

/* The first violated instance of each source rule. */
static void add_json_violated(Prose *prose, const CandidateCheck *check)
{
    KeySet statements = {0};
    prose_add(prose, ",\n    \"violated\": [");
    VECTOR_EACH (const uint32_t, index, &check->violated) {
        Origin origin = origin_of_rule(prose->view, *index);
        uint32_t known = keyset_count(&statements);
        task_spend(arena_task(prose->view->arena), 16);
        if (keyset_add(prose->view->arena, &statements, &origin.location.start, 1) < known)
            continue;
        prose_add(prose, known ? ", {" : "{");
        prose_add_json_origin(prose, origin);
        prose_add(prose, "}");
    }
    prose_add(prose, "]");
}

/* The user's atoms that came into the least model by these rules. */
static Atoms atoms_derived_by(const SourceView *view, const LeastModel *least, Span rules)
{
    AtomSet derived = atom_set_new(view->arena, view->program);
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(view->program, *index);
        for (uint32_t i = 0; i < rule.head_count; i++)
            if (atom_set_has(&least->atoms, rule.head[i]) &&
                least->derivations[rule.head[i]].rule == *index)
                atom_set_add(&derived, rule.head[i]);
    }
    return view_users_atoms(view, &derived);
}

static void add_json_reduct(Prose *prose, const CandidateCheck *check)
{
    ShownReduct reduct = shown_reduct(prose->view, check);
    prose_add(prose, ",\n    \"reduct\": [");
    VECTOR_EACH (const ShownInstance, instance, &reduct.shown) {
        ReducedForm form = instance->form;
        prose_add(prose, instance == reduct.shown.items ? "\n      {" : ",\n      {");
        prose_add_json_origin(prose, instance->origin);
        prose_add(prose, form.kind == FORM_DROPPED ? ", \"kept\": false, \"because\": "
                                                   : ", \"kept\": true, \"as\": ");
        prose_add_json_string(prose, form.text ? form.text : instance->origin.text);
        Atoms derived = atoms_derived_by(prose->view, &check->least, instance->rules);
        if (derived.count > 0) {
            prose_add(prose, ", \"derives\": ");
            prose_add_json_atoms(prose, &derived);
        }
        prose_add(prose, "}");
    }
    prose_printf(prose, "],\n    \"reduct_omitted\": %u", reduct.omitted);
}

static void add_json_rounds(Prose *prose, const CandidateCheck *check)
{
    Graph rounds = atoms_by_round(prose->view, &check->least);
    prose_add(prose, ",\n    \"rounds\": [");
    for (uint32_t round = 1; round < rounds.vertex_count; round++) {
        Atoms atoms = atoms_of_round(&rounds, round);
        prose_add(prose, round > 1 ? ", " : "");
        prose_add_json_atoms(prose, &atoms);
    }
    prose_add(prose, "]");
}

const char *check_json(Arena *arena, const SourceView *view, const CandidateCheck *check)
{
    Prose prose = {.arena = arena, .view = view};
    prose_printf(&prose, "{\n    \"stable\": %s", check->is_stable ? "true" : "false");
    add_json_set(&prose, "set", &check->candidate);
    add_json_set(&prose, "unfounded", &check->unfounded);
    add_json_violated(&prose, check);
    add_json_reduct(&prose, check);
    add_json_rounds(&prose, check);
    prose_printf(&prose, ",\n    \"rounds_suffice\": %s", check->took_search ? "false" : "true");
    if (check->violated.count == 0 && !check->is_stable)
        add_json_set(&prose, "smaller_model", &check->founded);
    prose_add(&prose, "\n  }");
    return prose_string(&prose);
}

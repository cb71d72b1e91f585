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
    RuleFate fate;
} Instance;

typedef struct {
    VECTOR(Instance) shown;
    uint32_t omitted;
    bool has_facts;
} ReductView;

/* The rules of an instance that have its head. Its other rules only say that a bound is missed, and
 * those of an #edge say nothing that the user could follow. */
static Indices rules_to_show(Arena *arena, const Exhibit *exhibit, Span rules)
{
    Indices headed = {0}, headless = {0};
    VECTOR_EACH (const uint32_t, index, &rules) {
        Rule rule = program_rule(exhibit->program, *index);
        if (!exhibit_is_written(exhibit, &rule) || exhibit_starts_with(exhibit, &rule, "#edge"))
            continue;
        Indices *kind = rule.head_count > 0 ? &headed : &headless;
        vector_push(arena, kind, *index);
    }
    return headed.count > 0 ? headed : headless;
}

/* A disjunction comes after the rules that translate its conditions. A choice with conditions is
 * several rules, and the instance is dropped only if they all are. */
static RuleFate fate_of_instance(Arena *arena, const Exhibit *exhibit, const Check *check,
                                 const Indices *rules)
{
    assert(rules->count > 0);
    Rule last = program_rule(exhibit->program, vector_last(rules));
    if (exhibit_rule(arena, exhibit, vector_last(rules)).kind == HEAD_DISJUNCTION)
        return check_fate(arena, exhibit, check, &last);
    RuleFate fate = {FATE_DROPPED, NULL};
    Text remains = {0};
    VECTOR_EACH (const uint32_t, index, rules) {
        Rule rule = exhibit_rule(arena, exhibit, *index);
        RuleFate part = check_fate(arena, exhibit, check, &rule);
        if (part.kind == FATE_SHORTENED)
            text_printf(arena, &remains, "%s%s", remains.count ? " " : "", part.text);
        if (index == rules->items)
            fate = part;
    }
    return remains.count ? (RuleFate){FATE_SHORTENED, text_string(arena, &remains)} : fate;
}

/* For a set that fails, the rules that fail it or that could have supported it. For an answer set,
 * those that derive something on the strength of an assumption or a choice. */
static bool is_relevant(const Check *check, const Rule *rule, uint32_t index)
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

static bool any_is_relevant(const Exhibit *exhibit, const Check *check, const Indices *rules)
{
    VECTOR_EACH (const uint32_t, index, rules) {
        Rule rule = program_rule(exhibit->program, *index);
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

static ReductView view_reduct(Arena *arena, const Exhibit *exhibit, const Check *check)
{
    const Program *program = exhibit->program;
    Graph by_origin = rules_by_origin(arena, program);
    ReductView view = {0};
    Indices firsts = {0}, relevant_firsts = {0}; /* the first rule of each instance */
    for (uint32_t origin = 0; origin < by_origin.vertex_count; origin++) {
        Indices rules = rules_to_show(arena, exhibit, graph_successors(&by_origin, origin));
        task_spend(arena_task(arena), 8 + rules.count);
        if (rules.count == 0)
            continue;
        Rule first = program_rule(program, rules.items[0]);
        if (exhibit_is_fact(exhibit, &first)) {
            view.has_facts = true;
        } else {
            vector_push(arena, &firsts, rules.items[0]);
            if (any_is_relevant(exhibit, check, &rules))
                vector_push(arena, &relevant_firsts, rules.items[0]);
        }
        vector_release(arena, &rules);
    }
    bool is_large = firsts.count > MOST_INSTANCES;
    Indices shown = is_large ? relevant_firsts : firsts;
    exhibit_sort_rules(arena, exhibit, &shown);
    shown.count = MIN(shown.count, is_large ? MOST_OF_A_LARGE_PROGRAM : MOST_INSTANCES);
    VECTOR_EACH (const uint32_t, first, &shown) {
        uint32_t origin = program_rule(program, *first).origin;
        Indices rules = rules_to_show(arena, exhibit, graph_successors(&by_origin, origin));
        Instance instance = {program->origins.items[origin],
                             fate_of_instance(arena, exhibit, check, &rules)};
        vector_push(arena, &view.shown, instance);
    }
    view.omitted = firsts.count - shown.count;
    return view;
}

/* By round, from 1: the user's atoms that it adds, in the order of terms. */
static Graph atoms_by_round(Arena *arena, const Exhibit *exhibit, const LeastModel *least)
{
    Atoms atoms = exhibit_users_atoms(arena, exhibit, &least->atoms);
    uint32_t last = 0;
    VECTOR_EACH (const Atom, atom, &atoms)
        last = MAX(last, least->derivations[*atom].round);
    GraphBuilder builder = graph_builder(arena, last + 1);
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

static Origin origin_of_rule(const Exhibit *exhibit, uint32_t index)
{
    Rule rule = program_rule(exhibit->program, index);
    return exhibit_origin(exhibit, &rule);
}

/* ---- Words ---- */

static const char *how_it_is_violated(const Exhibit *exhibit, uint32_t index)
{
    Rule rule = program_rule(exhibit->program, index);
    if (rule.head_count > 0)
        return "its body holds, but its head does not";
    if (exhibit_origin(exhibit, &rule).location.start == 0)
        return "an atom and its classical negation both hold";
    if (exhibit_starts_with(exhibit, &rule, "#edge"))
        return "it is on a cycle, or after one";
    return exhibit_starts_with(exhibit, &rule, ":-") ? "its body holds" : "its head is not met";
}

static void add_model_step(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    uint32_t count = check->violated.count, shown = MIN(count, MOST_OF_A_LARGE_PROGRAM);
    text_add(arena, text, "\n1. Is it a model of the program?\n");
    text_add(arena, text, count ? "   No. It violates:\n" : "   Yes, it satisfies every rule.\n");
    Table table = {0};
    for (uint32_t i = 0; i < shown; i++) {
        Origin origin = origin_of_rule(exhibit, check->violated.items[i]);
        Row row = {{prose_place(arena, exhibit->sources, origin.location),
                    prose_clipped(arena, origin.text),
                    how_it_is_violated(exhibit, check->violated.items[i])}};
        vector_push(arena, &table, row);
    }
    prose_add_table(arena, text, "   ", &table);
    if (count > shown)
        text_printf(arena, text, "   and %u more.\n", count - shown);
}

static void add_reduct_step(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    static const char *const LEADS[] = {"kept", "kept as ", "dropped: "};
    ReductView view = view_reduct(arena, exhibit, check);
    Table table = {0};
    VECTOR_EACH (const Instance, instance, &view.shown) {
        const char *detail = instance->fate.text ? prose_clipped(arena, instance->fate.text) : "";
        Row row = {{prose_place(arena, exhibit->sources, instance->origin.location),
                    prose_clipped(arena, instance->origin.text),
                    arena_printf(arena, "%s%s", LEADS[instance->fate.kind], detail)}};
        vector_push(arena, &table, row);
    }
    text_add(arena, text, "\n2. The reduct\n");
    prose_add_table(arena, text, "   ", &table);
    if (view.omitted > 0)
        text_printf(arena, text, "   Not shown: %u ground rule%s.\n", view.omitted,
                    prose_plural(view.omitted));
    if (view.has_facts)
        text_add(arena, text, "   Facts are always kept.\n");
    else if (view.shown.count + view.omitted == 0)
        text_add(arena, text, "   It is empty, since no rule has an instance that could apply.\n");
}

static void add_least_model_step(Arena *arena, Text *text, const Exhibit *exhibit,
                                 const Check *check)
{
    Graph rounds = atoms_by_round(arena, exhibit, &check->least);
    uint32_t last = rounds.vertex_count - 1;
    text_add(arena, text,
             check->took_search ? "\n3. What every model of the reduct within the set has\n"
                                : "\n3. The least model of the reduct\n");
    for (uint32_t round = 1; round <= last; round++) {
        if (round == MOST_ROUNDS && last > MOST_ROUNDS) {
            text_add(arena, text, "   ...\n");
            round = last;
        }
        Atoms atoms = atoms_of_round(&rounds, round);
        text_printf(arena, text, "   Round %u: %s\n", round, prose_atoms(arena, exhibit, &atoms));
    }
    text_add(arena, text, last ? "   Nothing more follows.\n" : "   Nothing follows.\n");
}

static void add_minimality_step(Arena *arena, Text *text, const Exhibit *exhibit,
                                const Check *check)
{
    text_add(arena, text,
             "\n4. That leaves a rule unsatisfied. Is the set a minimal model of the reduct?\n");
    if (atom_set_equal(&check->founded, &check->candidate))
        text_add(arena, text, "   No atoms can be left out of it.\n");
    else
        text_printf(arena, text, "   No, the smaller set %s will do.\n",
                    prose_set(arena, exhibit, &check->founded));
}

static void add_verdict(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    if (check->is_stable) {
        text_printf(arena, text, "\nIt is an answer set: it is %s model of its reduct.\n",
                    check->took_search ? "a minimal" : "the least");
        return;
    }
    Atoms unfounded = exhibit_users_atoms(arena, exhibit, &check->unfounded);
    text_add(arena, text, "\nIt is not an answer set.\n");
    if (check->violated.count > 0)
        text_add(arena, text, "It is not a model.\n");
    if (unfounded.count > 0)
        text_printf(arena, text, "Unfounded, since the reduct does not call for %s: %s.\n",
                    unfounded.count == 1 ? "it" : "them", prose_atoms(arena, exhibit, &unfounded));
}

const char *check_text(Arena *arena, const Exhibit *exhibit, const Check *check)
{
    Text text = {0};
    text_printf(arena, &text, "The set: %s\n", prose_set(arena, exhibit, &check->candidate));
    add_model_step(arena, &text, exhibit, check);
    add_reduct_step(arena, &text, exhibit, check);
    add_least_model_step(arena, &text, exhibit, check);
    if (check->took_search)
        add_minimality_step(arena, &text, exhibit, check);
    add_verdict(arena, &text, exhibit, check);
    return text_string(arena, &text);
}

/* ---- JSON ---- */

static void add_json_set(Arena *arena, Text *text, const Exhibit *exhibit, const char *key,
                         const AtomSet *set)
{
    Atoms atoms = exhibit_users_atoms(arena, exhibit, set);
    text_printf(arena, text, ",\n    \"%s\": ", key);
    prose_add_json_atoms(arena, text, exhibit, &atoms);
}

/* The first violated instance of each source rule. */
static void add_json_violated(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    KeySet statements = {0};
    text_add(arena, text, ",\n    \"violated\": [");
    VECTOR_EACH (const uint32_t, index, &check->violated) {
        Origin origin = origin_of_rule(exhibit, *index);
        uint32_t known = keyset_count(&statements);
        task_spend(arena_task(arena), 16);
        if (keyset_add(arena, &statements, &origin.location.start, 1) < known)
            continue;
        text_add(arena, text, known ? ", {" : "{");
        prose_add_json_origin(arena, text, exhibit->sources, origin);
        text_add(arena, text, "}");
    }
    text_add(arena, text, "]");
}

static void add_json_reduct(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    ReductView view = view_reduct(arena, exhibit, check);
    text_add(arena, text, ",\n    \"reduct\": [");
    VECTOR_EACH (const Instance, instance, &view.shown) {
        RuleFate fate = instance->fate;
        text_add(arena, text, instance == view.shown.items ? "\n      {" : ",\n      {");
        prose_add_json_origin(arena, text, exhibit->sources, instance->origin);
        text_add(arena, text,
                 fate.kind == FATE_DROPPED ? ", \"kept\": false, \"because\": "
                                           : ", \"kept\": true, \"as\": ");
        json_add_string(arena, text, fate.text ? fate.text : instance->origin.text);
        text_add(arena, text, "}");
    }
    text_printf(arena, text, "],\n    \"reduct_omitted\": %u", view.omitted);
}

static void add_json_rounds(Arena *arena, Text *text, const Exhibit *exhibit, const Check *check)
{
    Graph rounds = atoms_by_round(arena, exhibit, &check->least);
    text_add(arena, text, ",\n    \"rounds\": [");
    for (uint32_t round = 1; round < rounds.vertex_count; round++) {
        Atoms atoms = atoms_of_round(&rounds, round);
        text_add(arena, text, round > 1 ? ", " : "");
        prose_add_json_atoms(arena, text, exhibit, &atoms);
    }
    text_add(arena, text, "]");
}

const char *check_json(Arena *arena, const Exhibit *exhibit, const Check *check)
{
    Text text = {0};
    text_printf(arena, &text, "{\n    \"stable\": %s", check->is_stable ? "true" : "false");
    add_json_set(arena, &text, exhibit, "unfounded", &check->unfounded);
    add_json_violated(arena, &text, exhibit, check);
    add_json_reduct(arena, &text, exhibit, check);
    add_json_rounds(arena, &text, exhibit, check);
    if (check->violated.count == 0 && !check->is_stable)
        add_json_set(arena, &text, exhibit, "smaller_model", &check->founded);
    text_add(arena, &text, "\n  }");
    return text_string(arena, &text);
}

/* What is not a rule: #external, #show, #minimize, #edge, #project, #heuristic, and the constraints
 * of classical negation. Their instances are noted as they come, and enter the program when the
 * domain is complete. */
#include "ground/instantiate/heads.h"

#include "ground/rule_text.h"
#include "program/acyclic.h"

typedef enum {
    EXTERNAL_FALSE,
    EXTERNAL_TRUE,
    EXTERNAL_FREE,
    EXTERNAL_RELEASE,
    EXTERNAL_INVALID
} ExternalValue;

typedef struct {
    Dnf condition;
    uint32_t origin; /* of its first instance */
    ExternalValue value;
} DirectiveEntry;

/* A set of tuples, each with the bodies that yield it. */
typedef struct {
    KeySet tuples;
    VECTOR(DirectiveEntry) entries; /* by tuple */
} DirectiveTable;

struct Directives {
    DirectiveTable externals, shown, costs, edges, heuristics;
};

Directives *directives_new(Arena *arena)
{
    return NEW(arena, Directives);
}

/* The entry for the first so many outputs of the current instance. */
static DirectiveEntry *entry_for(Grounder *grounder, DirectiveTable *table, uint32_t length)
{
    const RuleInstance *instance = &grounder->instance;
    uint32_t number = keyset_add(grounder->arena, &table->tuples, instance->outputs.items, length);
    if (number == table->entries.count)
        vector_push(
            grounder->arena, &table->entries,
            (DirectiveEntry){.origin = grounder->backend.origin, .value = EXTERNAL_INVALID});
    return &table->entries.items[number];
}

static void add_to_table(Grounder *grounder, DirectiveTable *table)
{
    const RuleInstance *instance = &grounder->instance;
    DirectiveEntry *entry = entry_for(grounder, table, instance->outputs.count);
    dnf_add(grounder->arena, &entry->condition, instance->body.items, instance->body.count);
}

static void warn_ignored(Grounder *grounder, const Schema *schema, uint32_t output,
                         const char *wanted)
{
    Location location = schema->body.outputs.items[output].location;
    if (!evaluator_is_first_warning(&grounder->evaluator, location))
        return;
    diagnostics_report(
        grounder->diagnostics, SEVERITY_WARNING, location,
        "'%s' is not %s, so this instance is ignored",
        term_text(grounder->arena, grounder->terms, grounder->instance.outputs.items[output]),
        wanted);
    diagnostics_categorise(grounder->diagnostics, "operation-undefined");
}

/* Warns unless the weight or bias at this output, and the priority after it, are integers. */
static bool has_integers_at(Grounder *grounder, const Schema *schema, uint32_t output)
{
    for (uint32_t i = output; i < output + 2; i++) {
        if (term_kind(grounder->terms, grounder->instance.outputs.items[i]) != TERM_KIND_INTEGER) {
            warn_ignored(grounder, schema, i, "an integer");
            return false;
        }
    }
    return true;
}

/* The position of a constant among names that end with null, or that of the null. */
static uint32_t position_of(TermTable *terms, Term term, const char *const *names)
{
    uint32_t position = 0;
    for (const char *name; (name = names[position]); position++)
        if (term == term_constant(terms, name_intern(terms, name, strlen(name))))
            break;
    return position;
}

static const char *const MODIFIERS[] = {"level", "sign", "factor", "init", "true", "false", NULL};

/* The atom stands in the body to bind variables, and is no part of the condition. */
static void add_heuristic(Grounder *grounder, const Schema *schema)
{
    const Term *outputs = grounder->instance.outputs.items;
    if (!has_integers_at(grounder, schema, 1))
        return;
    if (!MODIFIERS[position_of(grounder->terms, outputs[3], MODIFIERS)]) {
        warn_ignored(grounder, schema, 3, "level, sign, factor, init, true or false");
        return;
    }
    Literals *body = &grounder->instance.body;
    Literal subject = literal_positive(domain_atom(&grounder->domain, outputs[0]));
    for (uint32_t position = body->count; position-- > 0;) {
        if (body->items[position] == subject) {
            body->items[position] = body->items[--body->count];
            break;
        }
    }
    add_to_table(grounder, &grounder->directives->heuristics);
}

/* The first declaration of an atom stands, unless another releases it. */
static void add_external(Grounder *grounder, const Schema *schema)
{
    static const char *const VALUES[] = {"false", "true", "free", "release", NULL};
    ExternalValue value = position_of(grounder->terms, grounder->instance.outputs.items[1], VALUES);
    if (value == EXTERNAL_INVALID) {
        warn_ignored(grounder, schema, 1, "true, false, free or release");
        return;
    }
    DirectiveEntry *entry = entry_for(grounder, &grounder->directives->externals, 1);
    if (entry->value == EXTERNAL_INVALID || value == EXTERNAL_RELEASE)
        entry->value = value;
}

void directives_add_instance(Grounder *grounder, const Schema *schema)
{
    if (schema->kind == SCHEMA_EXTERNAL) {
        add_external(grounder, schema);
    } else if (schema->kind == SCHEMA_SHOW) {
        add_to_table(grounder, &grounder->directives->shown);
    } else if (schema->kind == SCHEMA_COST) {
        if (has_integers_at(grounder, schema, 0))
            add_to_table(grounder, &grounder->directives->costs);
    } else if (schema->kind == SCHEMA_HEURISTIC) {
        add_heuristic(grounder, schema);
    } else if (schema->kind == SCHEMA_EDGE) {
        add_to_table(grounder, &grounder->directives->edges);
    } else {
        Atom atom = domain_atom(&grounder->domain, grounder->instance.outputs.items[0]);
        grounder->program->flags.items[atom] |= ATOM_PROJECTED;
    }
}

/* Lets the next rules and atoms belong to an entry. */
static const DirectiveEntry *select_entry(Grounder *grounder, const DirectiveTable *table,
                                          uint32_t number)
{
    const DirectiveEntry *entry = &table->entries.items[number];
    task_spend(grounder->task, 30);
    grounder->backend.origin = entry->origin;
    grounder->backend.description = grounder->program->origins.items[entry->origin].text;
    return entry;
}

static Literal entry_condition(Grounder *grounder, const DirectiveTable *table, uint32_t number)
{
    return backend_any(&grounder->backend, &select_entry(grounder, table, number)->condition);
}

/* An external atom that some rule derives is defined by its rules alone. */
static void finish_externals(Grounder *grounder, const DirectiveTable *externals)
{
    Domain *domain = &grounder->domain;
    for (uint32_t number = 0; number < externals->entries.count; number++) {
        const DirectiveEntry *entry = select_entry(grounder, externals, number);
        Term term = keyset_key(&externals->tuples, number)[0];
        bool is_free = entry->value == EXTERNAL_FREE;
        if (domain_status(domain, term) != STATUS_POSSIBLE ||
            (!is_free && entry->value != EXTERNAL_TRUE))
            continue;
        Predicate *predicate = domain_predicate_of_term(domain, term);
        Atom atom = domain_raise(domain, predicate, term, is_free ? STATUS_DERIVED : STATUS_FACT);
        if (is_free || grounder->is_faithful)
            backend_head_rule(&grounder->backend, is_free ? HEAD_CHOICE : HEAD_DISJUNCTION,
                              &(Atoms){&atom, 1, 1}, &(Literals){0});
    }
}

static void finish_shown(Grounder *grounder, const DirectiveTable *shown)
{
    Program *program = grounder->program;
    for (uint32_t number = 0; number < shown->entries.count; number++) {
        Literal condition = entry_condition(grounder, shown, number);
        vector_push(program->arena, &program->shown_terms,
                    (ShownTerm){keyset_key(&shown->tuples, number)[0], condition, false});
    }
}

static void finish_costs(Arena *scratch, Grounder *grounder, const DirectiveTable *costs)
{
    Program *program = grounder->program;
    KeySet priorities = {0};
    VECTOR(Weight) magnitudes = {0};
    for (uint32_t number = 0; number < costs->entries.count; number++) {
        const Term *tuple = keyset_key(&costs->tuples, number);
        Cost cost = {entry_condition(grounder, costs, number),
                     term_integer_value(grounder->terms, tuple[0]),
                     term_integer_value(grounder->terms, tuple[1])};
        uint32_t level = keyset_add(scratch, &priorities, &tuple[1], 1);
        vector_resize(scratch, &magnitudes, keyset_count(&priorities));
        evaluator_add_magnitude(&grounder->evaluator, &magnitudes.items[level], cost.weight,
                                program->origins.items[grounder->backend.origin].location,
                                "the costs at one priority");
        vector_push(program->arena, &program->costs, cost);
    }
}

static void finish_heuristics(Grounder *grounder, const DirectiveTable *table)
{
    Program *program = grounder->program;
    TermTable *terms = grounder->terms;
    for (uint32_t number = 0; number < table->entries.count; number++) {
        const Term *tuple = keyset_key(&table->tuples, number);
        Heuristic heuristic = {
            domain_atom(&grounder->domain, tuple[0]), entry_condition(grounder, table, number),
            position_of(terms, tuple[3], MODIFIERS), term_integer_value(terms, tuple[1]),
            term_integer_value(terms, tuple[2])};
        vector_push(program->arena, &program->heuristics, heuristic);
    }
}

static void finish_edges(Arena *scratch, Grounder *grounder, const DirectiveTable *table)
{
    Backend *backend = &grounder->backend;
    Program *program = grounder->program;
    ConditionalEdges edges = {0};
    for (uint32_t number = 0; number < table->entries.count; number++) {
        Literal condition = entry_condition(grounder, table, number);
        Atom present = literal_atom(condition);
        if (literal_is_negative(condition)) {
            present = backend_new_atom(backend);
            backend_rule(backend, present, &condition, 1);
        }
        const Term *ends = keyset_key(&table->tuples, number);
        vector_push(scratch, &edges, (ConditionalEdge){ends[0], ends[1], present, backend->origin});
    }
    Atom first_new = program_atom_count(program);
    acyclic_require(program, &edges);
    for (Atom atom = first_new; grounder->is_faithful && atom < program_atom_count(program); atom++)
        backend_describe(backend, atom, "the graph of #edge has no cycle here");
}

static void forbid_both(Arena *scratch, Grounder *grounder, Term positive, Term negative)
{
    Term both[] = {positive, negative};
    Literal body[2];
    uint32_t count = 0;
    for (int i = 0; i < 2; i++)
        if (!grounder_omits(grounder, both[i]))
            body[count++] = literal_positive(domain_atom(&grounder->domain, both[i]));
    grounder->backend.origin = 0;
    if (grounder->is_faithful) {
        const char *atom = term_text(scratch, grounder->terms, positive);
        rule_text_set_origin(grounder, NOWHERE, arena_printf(scratch, ":- %s, -%s.", atom, atom));
    }
    backend_rule(&grounder->backend, 0, body, count);
}

static void finish_classical_negation(Arena *scratch, Grounder *grounder,
                                      const Predicate *predicate)
{
    TermTable *terms = grounder->terms;
    if (!signature_parts(terms, predicate->signature).is_negative)
        return;
    Signature opposite = signature_opposite(terms, predicate->signature);
    VECTOR_EACH (const Term, negative, &predicate->atoms) {
        task_spend(grounder->task, 30);
        Term positive = term_find_function(terms, opposite, term_arguments(terms, *negative));
        if (domain_status(&grounder->domain, positive) != STATUS_MENTIONED)
            forbid_both(scratch, grounder, positive, *negative);
    }
}

void directives_finish(Grounder *grounder)
{
    Arena *scratch = arena_child(grounder->arena);
    const Directives *directives = grounder->directives;
    finish_externals(grounder, &directives->externals);
    finish_shown(grounder, &directives->shown);
    finish_costs(scratch, grounder, &directives->costs);
    finish_heuristics(grounder, &directives->heuristics);
    finish_edges(scratch, grounder, &directives->edges);
    VECTOR_EACH (const PredicatePointer, predicate, &grounder->domain.predicates)
        finish_classical_negation(scratch, grounder, *predicate);
    arena_free(scratch);
}

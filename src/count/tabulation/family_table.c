#include "count/tabulation/family_table.h"

#include "base/keyset.h"
#include "base/sort.h"
#include "count/tables/numbering.h"

/* A step is the test of one literal. */
enum { STEPS_PER_ENTRY = 16, MOST_PARENTS = 40 };

/* Goes through the rows of the parents depth first, and drops each rule as its guard fails. So a
 * table that is written out row by row takes about linear time. */
typedef struct {
    Arena *arena;
    Tabulator *tabulator;
    const Indices *parents;
    Indices rules; /* a stack, with those that are left at each depth */
    bool (*visit)(void *visitor, RowKey key, Span applying);
    void *visitor;
} RowWalk;

static bool charge(Tabulator *tabulator, size_t steps)
{
    task_spend(arena_task(tabulator->scratch), steps);
    tabulator->result->steps += (int64_t)steps;
    return tabulator->result->steps <= tabulator->most_steps;
}

void tabulator_grow(Tabulator *tabulator)
{
    Indices *variable_of = &tabulator->result->variable_of;
    while (variable_of->count < tabulator->program->atom_count)
        vector_push(tabulator->arena, variable_of, NO_VARIABLE);
    vector_resize(tabulator->scratch, &tabulator->is_true, variable_of->count);
}

Indices family_parents(Arena *arena, const Tabulator *tabulator, Span rules)
{
    Indices parents = {0};
    bool *is_listed = tabulator->is_open.items; /* which is all false between walks */
    VECTOR_EACH (const uint32_t, rule, &rules) {
        const Rule *guard = &tabulator->program->rules.items[*rule].guard;
        task_spend(arena_task(arena), 1 + guard->body_count);
        for (uint32_t i = 0; i < guard->body_count; i++) {
            uint32_t variable = tabulator->result->variable_of.items[literal_atom(guard->body[i])];
            if (variable != NO_VARIABLE && !is_listed[variable]) {
                is_listed[variable] = true;
                vector_push(arena, &parents, variable);
            }
        }
    }
    VECTOR_EACH (const uint32_t, parent, &parents)
        is_listed[*parent] = false;
    sort_unique(arena, parents.items, parents.count);
    return parents;
}

bool family_is_affordable(const Tabulator *tabulator, const Indices *parents)
{
    const Indices *sizes = &tabulator->result->counts.sizes;
    return parents->count <= MOST_PARENTS && scope_bits(sizes, parents) + 32 <= ROW_KEY_BITS &&
           scope_rows(sizes, parents) * STEPS_PER_ENTRY <=
               (double)(tabulator->most_steps - tabulator->result->steps);
}

static bool may_hold(const Tabulator *tabulator, const Rule *guard)
{
    Weight possible = 0;
    for (uint32_t i = 0; i < guard->body_count; i++) {
        Atom atom = literal_atom(guard->body[i]);
        uint32_t variable = tabulator->result->variable_of.items[atom];
        if (tabulator->is_true.items[atom] != literal_is_negative(guard->body[i]) ||
            (variable != NO_VARIABLE && tabulator->is_open.items[variable]))
            possible += rule_weight(guard, i);
        else if (!guard->weights)
            return false;
    }
    return possible >= guard->bound;
}

static void set_atoms(Tabulator *tabulator, Span atoms, bool is_true)
{
    VECTOR_EACH (const Atom, atom, &atoms)
        tabulator->is_true.items[*atom] = is_true;
}

/* The first `open` parents have no value yet, and the stack's rules from `first` on were left. */
static bool walk_rows(RowWalk *walk, uint32_t open, RowKey key, uint32_t first)
{
    Tabulator *tabulator = walk->tabulator;
    uint32_t end = walk->rules.count;
    size_t steps = 1;
    for (uint32_t i = first; i < end; i++) {
        uint32_t rule = walk->rules.items[i];
        const Rule *guard = &tabulator->program->rules.items[rule].guard;
        steps += guard->weights ? guard->body_count : 2;
        if (may_hold(tabulator, guard))
            vector_push(walk->arena, &walk->rules, rule);
    }
    bool goes_on = charge(tabulator, steps);
    if (goes_on && !open) {
        goes_on = walk->visit(walk->visitor, key,
                              (Span){walk->rules.items + end, walk->rules.count - end});
    } else if (goes_on) {
        uint32_t parent = walk->parents->items[open - 1];
        const Lists *values = &tabulator->result->values.items[parent];
        tabulator->is_open.items[parent] = false;
        for (uint32_t value = 0; goes_on && value < lists_count(values); value++) {
            set_atoms(tabulator, lists_at(values, value), true);
            goes_on =
                walk_rows(walk, open - 1, key << field_bits(lists_count(values)) | value, end);
            set_atoms(tabulator, lists_at(values, value), false);
        }
        tabulator->is_open.items[parent] = true;
    }
    walk->rules.count = end;
    return goes_on;
}

static bool visit_rows(RowWalk walk, Span rules)
{
    vector_append(walk.arena, &walk.rules, rules.items, rules.count);
    VECTOR_EACH (const uint32_t, parent, walk.parents)
        walk.tabulator->is_open.items[*parent] = true;
    bool is_complete = walk_rows(&walk, walk.parents->count, 0, 0);
    VECTOR_EACH (const uint32_t, parent, walk.parents)
        walk.tabulator->is_open.items[*parent] = false;
    return is_complete;
}

typedef struct {
    Arena *arena;
    uint64_t next;
    RowSet *rows;
} ActiveRows;

static bool note_if_active(void *visitor, RowKey key, Span applying)
{
    ActiveRows *active = visitor;
    uint64_t bit = active->next++ % 64;
    (void)key;
    if (bit == 0)
        vector_push(active->arena, active->rows, 0);
    vector_last(active->rows) |= (uint64_t)(applying.count > 0) << bit;
    return true;
}

bool family_active_rows(Arena *arena, Tabulator *tabulator, Span rules, RowSet *rows)
{
    Indices parents = family_parents(arena, tabulator, rules);
    ActiveRows active = {.arena = arena, .rows = rows};
    return visit_rows(
        (RowWalk){arena, tabulator, &parents, .visit = note_if_active, .visitor = &active}, rules);
}

/* The ways in which the rules so far derive one set of heads. */
typedef struct {
    uint32_t set;
    Tally tally;
} Derivation;

typedef VECTOR(Derivation) Derivations;

typedef struct {
    Arena *arena;
    Tabulator *tabulator;
    uint32_t most_values, value_shift;
    KeySet sets;      /* of heads; the first is empty */
    Indices value_of; /* by set; NO_ROW unless a row has ended with it */
    Indices set_of;   /* by value */
    Atoms united;
    Derivations before, after;

    RowKeys keys;
    Entries counts, weights;
    Entries divisors; /* by entry: the idle weights of the rules that apply */
} TableWriter;

static uint32_t unite(TableWriter *writer, uint32_t set, const Atoms *heads)
{
    Atoms *united = &writer->united;
    united->count = 0;
    vector_append(writer->arena, united, heads->items, heads->count);
    if (set)
        vector_append(writer->arena, united, keyset_key(&writer->sets, set),
                      keyset_length(&writer->sets, set));
    united->count = sort_unique(writer->arena, united->items, united->count);
    uint32_t result = keyset_add(writer->arena, &writer->sets, united->items, united->count);
    if (result == writer->value_of.count)
        vector_push(writer->arena, &writer->value_of, NO_ROW);
    return result;
}

static Tally *tally_after(TableWriter *writer, uint32_t set)
{
    VECTOR_EACH (Derivation, derivation, &writer->after)
        if (derivation->set == set)
            return &derivation->tally;
    vector_push(writer->arena, &writer->after, (Derivation){.set = set});
    return &vector_last(&writer->after).tally;
}

static bool apply_rule(TableWriter *writer, const WeightedRule *rule)
{
    Arena *arena = writer->arena;
    writer->after.count = 0;
    VECTOR_EACH (Derivation, before, &writer->before) {
        VECTOR_EACH (const RuleOutcome, outcome, &rule->outcomes) {
            Tally *after = tally_after(writer, unite(writer, before->set, &outcome->heads));
            natural_add(arena, &after->count, &before->tally.count);
            natural_add_product(arena, &after->weight, &before->tally.weight, &outcome->weight);
        }
        natural_release(arena, &before->tally.count);
        natural_release(arena, &before->tally.weight);
        if (!charge(writer->tabulator, (size_t)rule->outcomes.count * STEPS_PER_ENTRY) ||
            writer->after.count > writer->most_values)
            return false;
    }
    Derivations spare = writer->before;
    writer->before = writer->after;
    writer->after = spare;
    return true;
}

static bool write_row(void *visitor, RowKey key, Span applying)
{
    TableWriter *writer = visitor;
    Arena *arena = writer->arena;
    Natural divisor = natural_of(1);
    writer->before.count = 0;
    vector_push(arena, &writer->before, (Derivation){0, {natural_of(1), natural_of(1)}});
    VECTOR_EACH (const uint32_t, index, &applying) {
        const WeightedRule *rule = &writer->tabulator->program->rules.items[*index];
        if (!apply_rule(writer, rule))
            return false;
        Natural product = natural_multiply(arena, &divisor, &rule->idle);
        natural_release(arena, &divisor);
        divisor = product;
    }
    VECTOR_EACH (const Derivation, derivation, &writer->before) {
        uint32_t *value = &writer->value_of.items[derivation->set];
        if (*value == NO_ROW) {
            *value = writer->set_of.count;
            vector_push(arena, &writer->set_of, derivation->set);
        }
        vector_push(arena, &writer->keys, key | (RowKey)*value << writer->value_shift);
        vector_push(arena, &writer->counts, derivation->tally.count);
        vector_push(arena, &writer->weights, derivation->tally.weight);
        vector_push(arena, &writer->divisors, divisor);
    }
    return charge(writer->tabulator, STEPS_PER_ENTRY) &&
           writer->set_of.count <= writer->most_values;
}

static Natural least_common_multiple(Arena *arena, const Entries *numbers)
{
    Natural multiple = natural_of(1);
    VECTOR_EACH (const Natural, number, numbers) {
        if (number != numbers->items && natural_compare(number, number - 1) == 0)
            continue;
        Natural common = natural_gcd(arena, &multiple, number);
        Natural missing = natural_divide(arena, number, &common, NULL);
        multiple = natural_multiply(arena, &multiple, &missing);
    }
    return multiple;
}

/* An entry has the idle weights of all rules but those that apply. Most of that product is common
 * to all entries, and becomes a constant. */
static Entries scaled_weights(TableWriter *writer, Span rules)
{
    Tabulator *tabulator = writer->tabulator;
    Arena *arena = writer->arena;
    Entries idle = {0}, scaled = {0};
    VECTOR_EACH (const uint32_t, rule, &rules)
        vector_push(arena, &idle, tabulator->program->rules.items[*rule].idle);
    Natural all_idle = natural_product(arena, idle.items, idle.count);
    Natural multiple = least_common_multiple(arena, &writer->divisors);
    Natural constant = natural_divide(tabulator->arena, &all_idle, &multiple, NULL);
    vector_push(tabulator->arena, &tabulator->result->weights.constants, constant);
    for (uint32_t row = 0; row < writer->keys.count; row++) {
        Natural scale = natural_divide(arena, &multiple, &writer->divisors.items[row], NULL);
        Natural entry = natural_multiply(tabulator->arena, &writer->weights.items[row], &scale);
        vector_push(tabulator->arena, &scaled, entry);
    }
    return scaled;
}

static uint32_t add_variable(const TableWriter *writer, const Atoms *heads)
{
    Tabulator *tabulator = writer->tabulator;
    Tabulation *result = tabulator->result;
    uint32_t variable = result->values.count;
    Lists values = {0};
    vector_reserve(tabulator->arena, &values.items, 1);
    VECTOR_EACH (const uint32_t, set, &writer->set_of)
        lists_add(tabulator->arena, &values, keyset_key(&writer->sets, *set),
                  keyset_length(&writer->sets, *set));
    VECTOR_EACH (const Atom, head, heads)
        result->variable_of.items[*head] = variable;
    vector_push(tabulator->arena, &result->values, values);
    vector_push(tabulator->arena, &result->counts.sizes, lists_count(&values));
    vector_push(tabulator->scratch, &tabulator->is_open, false);
    result->weights.sizes = result->counts.sizes;
    return variable;
}

static void add_tables(TableWriter *writer, Span rules, const Indices *parents, const Atoms *heads)
{
    Arena *arena = writer->tabulator->arena;
    Tabulation *result = writer->tabulator->result;
    Table table = {0};
    vector_append(arena, &table.scope, parents->items, parents->count);
    if (heads->count) {
        uint32_t variable = add_variable(writer, heads);
        vector_push(arena, &table.scope, variable);
    }
    vector_append(arena, &table.keys, writer->keys.items, writer->keys.count);
    VECTOR_EACH (const Natural, count, &writer->counts)
        vector_push(arena, &table.entries, natural_copy(arena, count));
    vector_push(arena, &result->counts.tables, table);
    table.entries = scaled_weights(writer, rules);
    vector_push(arena, &result->weights.tables, table);
}

bool family_add_table(Tabulator *tabulator, Span rules)
{
    Arena *arena = arena_child(tabulator->scratch);
    Indices parents = family_parents(arena, tabulator, rules);
    TableWriter writer = {.arena = arena,
                          .tabulator = tabulator,
                          .value_shift = scope_bits(&tabulator->result->counts.sizes, &parents)};
    Atoms heads = {0};
    VECTOR_EACH (const uint32_t, index, &rules) {
        const WeightedRule *rule = &tabulator->program->rules.items[*index];
        VECTOR_EACH (const RuleOutcome, outcome, &rule->outcomes)
            vector_append(arena, &heads, outcome->heads.items, outcome->heads.count);
        writer.most_values = MAX(writer.most_values, rule->outcomes.count + 1);
    }
    heads.count = sort_unique(arena, heads.items, heads.count);
    writer.most_values = MAX(writer.most_values, heads.count + 1);
    unite(&writer, 0, &(Atoms){0});

    RowWalk walk = {arena, tabulator, &parents, .visit = write_row, .visitor = &writer};
    bool is_written = family_is_affordable(tabulator, &parents) && visit_rows(walk, rules);
    if (is_written)
        add_tables(&writer, rules, &parents, &heads);
    arena_free(arena);
    return is_written;
}

#include "count/tables/reduce.h"

#include "count/tables/numbering.h"

/* The tables that are to be looked at again. */
typedef struct {
    Indices tables;
    bool *is_waiting;
} Agenda;

typedef struct {
    Arena *arena, *scratch;
    Network *network;
    Graph occurrences;
    Agenda agenda;
    bool **is_dropped; /* by variable and value */
    uint32_t *uses;    /* by variable: how many tables have it, with one more if it is watched */
} Reducer;

static void schedule(Reducer *reducer, uint32_t table)
{
    if (!reducer->agenda.is_waiting[table])
        vector_push(reducer->scratch, &reducer->agenda.tables, table);
    reducer->agenda.is_waiting[table] = true;
}

static void schedule_tables_of(Reducer *reducer, uint32_t variable)
{
    Span tables = graph_successors(&reducer->occurrences, variable);
    task_spend(arena_task(reducer->arena), tables.count);
    VECTOR_EACH (const uint32_t, table, &tables)
        schedule(reducer, *table);
}

static void revise_until_stable(Reducer *reducer, void (*revise)(Reducer *, Table *))
{
    Agenda *agenda = &reducer->agenda;
    for (uint32_t table = 0; table < reducer->network->tables.count; table++)
        schedule(reducer, table);
    while (agenda->tables.count) {
        uint32_t index = vector_pop(&agenda->tables);
        Table *table = &reducer->network->tables.items[index];
        agenda->is_waiting[index] = false;
        task_spend(arena_task(reducer->arena),
                   ((size_t)table->keys.count + 8) * (table->scope.count + 1));
        revise(reducer, table);
    }
}

/* Arc consistency (Mackworth 1977). */
static void drop_impossible_values(Reducer *reducer, Table *table)
{
    const Indices *sizes = &reducer->network->sizes;
    VECTOR_EACH (const uint32_t, variable, &table->scope) {
        KeyField field = scope_field(sizes, &table->scope, *variable);
        uint32_t kept = 0;
        for (uint32_t row = 0; row < table->keys.count; row++)
            if (!reducer->is_dropped[*variable][field_value(field, table->keys.items[row])]) {
                table->keys.items[kept] = table->keys.items[row];
                table->entries.items[kept++] = table->entries.items[row];
            }
        table->keys.count = table->entries.count = kept;
    }
    VECTOR_EACH (const uint32_t, variable, &table->scope) {
        KeyField field = scope_field(sizes, &table->scope, *variable);
        uint32_t size = sizes->items[*variable];
        bool *is_seen = NEW_ARRAY(reducer->scratch, bool, size), has_shrunk = false;
        VECTOR_EACH (const RowKey, key, &table->keys)
            is_seen[field_value(field, *key)] = true;
        for (uint32_t value = 0; value < size; value++)
            if (!is_seen[value] && !reducer->is_dropped[*variable][value])
                has_shrunk = reducer->is_dropped[*variable][value] = true;
        if (has_shrunk)
            schedule_tables_of(reducer, *variable);
        arena_release(reducer->scratch, is_seen, size);
    }
}

/* Returns the old values. */
static Lists renumber_values(Reducer *reducer)
{
    Network *network = reducer->network;
    Indices old_sizes = network->sizes;
    uint32_t **new_values = NEW_ARRAY(reducer->scratch, uint32_t *, old_sizes.count);
    Lists old_values = {0};
    network->sizes = (Indices){0};
    vector_reserve(reducer->arena, &network->sizes, old_sizes.count);
    for (uint32_t variable = 0; variable < old_sizes.count; variable++) {
        uint32_t size = 0;
        new_values[variable] = NEW_ARRAY(reducer->scratch, uint32_t, old_sizes.items[variable]);
        for (uint32_t value = 0; value < old_sizes.items[variable]; value++)
            if (!reducer->is_dropped[variable][value]) {
                new_values[variable][value] = size++;
                vector_push(reducer->arena, &old_values.items, value);
            }
        lists_close(reducer->arena, &old_values);
        vector_push(reducer->arena, &network->sizes, size);
    }
    VECTOR_EACH (Table, table, &network->tables) {
        task_spend(arena_task(reducer->arena), (size_t)table->keys.count * table->scope.count);
        VECTOR_EACH (RowKey, key, &table->keys) {
            RowKey old = *key;
            uint32_t shift = 0;
            *key = 0;
            VECTOR_EACH (const uint32_t, variable, &table->scope) {
                uint32_t old_bits = field_bits(old_sizes.items[*variable]);
                *key |= (RowKey)new_values[*variable][old & (((RowKey)1 << old_bits) - 1)] << shift;
                old >>= old_bits;
                shift += field_bits(network->sizes.items[*variable]);
            }
        }
    }
    return old_values;
}

/* Sums the variable out if nothing else has it. Otherwise it goes only if all its values have the
 * same entries. Returns whether it went. */
static bool remove_variable(Reducer *reducer, Table *table, uint32_t variable)
{
    const Indices *sizes = &reducer->network->sizes;
    bool is_summed = reducer->uses[variable] == 1, may_go = true;
    if (!is_summed && table->keys.count % sizes->items[variable])
        return false;
    Arena *scratch = arena_child(reducer->scratch);
    Indices scope = {0};
    VECTOR_EACH (const uint32_t, other, &table->scope)
        if (*other != variable)
            vector_push(scratch, &scope, *other);
    KeyProjection projection;
    key_projection_set(&projection, sizes, &table->scope, &scope);
    Numbering rows = numbering_new(scratch, table->keys.count, scope_bits(sizes, &scope));
    Entries entries = {0};
    for (uint32_t old = 0; may_go && old < table->keys.count; old++) {
        const Natural *entry = &table->entries.items[old];
        uint32_t row = numbering_add(&rows, key_project(&projection, table->keys.items[old]));
        task_spend(arena_task(scratch), 4);
        if (row == entries.count)
            vector_push(scratch, &entries, is_summed ? natural_of(0) : *entry);
        if (is_summed)
            natural_add(reducer->arena, &entries.items[row], entry);
        else
            may_go = natural_compare(&entries.items[row], entry) == 0;
    }
    may_go &= is_summed || entries.count == table->keys.count / sizes->items[variable];
    if (may_go) {
        table->scope.count = table->keys.count = table->entries.count = 0;
        vector_append(reducer->arena, &table->scope, scope.items, scope.count);
        vector_append(reducer->arena, &table->keys, rows.keys.items, rows.keys.count);
        vector_append(reducer->arena, &table->entries, entries.items, entries.count);
    }
    arena_free(scratch);
    return may_go;
}

static void remove_variables(Reducer *reducer, Table *table)
{
    for (uint32_t position = table->scope.count; position-- > 0;) {
        uint32_t variable = table->scope.items[position];
        if (!remove_variable(reducer, table, variable))
            continue;
        if (--reducer->uses[variable] == 1)
            schedule_tables_of(reducer, variable);
        if (reducer->uses[variable] == 0)
            position = table->scope.count; /* the sums may be alike where the entries were not */
    }
}

static void extract_common_factor(Reducer *reducer, Table *table)
{
    Natural common = table->entries.items[0];
    for (uint32_t row = 1; row < table->entries.count && natural_bits(&common) > 1; row++)
        common = natural_gcd(reducer->scratch, &common, &table->entries.items[row]);
    if (natural_is_one(&common))
        return;
    vector_push(reducer->arena, &reducer->network->constants,
                natural_copy(reducer->arena, &common));
    VECTOR_EACH (Natural, entry, &table->entries)
        *entry = natural_divide(reducer->arena, entry, &common, NULL);
}

static Table probe_of(Arena *arena, uint32_t variable, uint32_t size)
{
    Table probe = {0};
    vector_push(arena, &probe.scope, variable);
    for (RowKey value = 0; value < size; value++) {
        vector_push(arena, &probe.keys, value);
        vector_push(arena, &probe.entries, natural_of(1));
    }
    return probe;
}

static void finish_tables(Reducer *reducer, const Indices *watched)
{
    Network *network = reducer->network, before = *network;
    network->tables.items = NULL;
    network->tables.count = network->tables.capacity = 0;
    network->probe_count = watched->count;
    VECTOR_EACH (const uint32_t, variable, watched)
        vector_push(reducer->arena, &network->tables,
                    probe_of(reducer->arena, *variable, network->sizes.items[*variable]));
    VECTOR_EACH (Table, table, &before.tables) {
        extract_common_factor(reducer, table);
        if (table->scope.count)
            vector_push(reducer->arena, &network->tables, *table);
    }
}

/* Entries share their limbs with the original's, and so are replaced and never changed. */
static Network network_copy(Arena *arena, const Network *original)
{
    Network copy = {.sizes = original->sizes};
    vector_append(arena, &copy.constants, original->constants.items, original->constants.count);
    VECTOR_EACH (const Table, from, &original->tables) {
        Table table = {0};
        vector_append(arena, &table.scope, from->scope.items, from->scope.count);
        vector_append(arena, &table.keys, from->keys.items, from->keys.count);
        vector_append(arena, &table.entries, from->entries.items, from->entries.count);
        vector_push(arena, &copy.tables, table);
    }
    return copy;
}

static bool has_empty_table(const Network *network)
{
    VECTOR_EACH (const Table, table, &network->tables)
        if (!table->keys.count)
            return true;
    return false;
}

ReducedNetwork *network_reduce(Arena *arena, const Network *original, const Indices *watched)
{
    ReducedNetwork *reduced = NEW(arena, ReducedNetwork);
    reduced->network = network_copy(arena, original);
    Arena *scratch = arena_child(arena);
    uint32_t variable_count = original->sizes.count;
    Reducer reducer = {.arena = arena,
                       .scratch = scratch,
                       .network = &reduced->network,
                       .occurrences = network_occurrences(scratch, original),
                       .agenda.is_waiting = NEW_ARRAY(scratch, bool, original->tables.count),
                       .is_dropped = NEW_ARRAY(scratch, bool *, variable_count),
                       .uses = NEW_ARRAY(scratch, uint32_t, variable_count)};
    for (uint32_t variable = 0; variable < variable_count; variable++) {
        reducer.is_dropped[variable] = NEW_ARRAY(scratch, bool, original->sizes.items[variable]);
        reducer.uses[variable] = graph_successors(&reducer.occurrences, variable).count;
    }
    VECTOR_EACH (const uint32_t, variable, watched)
        reducer.uses[*variable]++;

    revise_until_stable(&reducer, drop_impossible_values);
    bool is_zero = has_empty_table(&reduced->network);
    if (!is_zero) {
        reduced->values = renumber_values(&reducer);
        revise_until_stable(&reducer, remove_variables);
        finish_tables(&reducer, watched);
    }
    arena_free(scratch);
    return is_zero ? NULL : reduced;
}

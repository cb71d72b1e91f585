/* The table is an array of records and an open-addressed hash set of their handles. A slot keeps
 * the hash beside the handle, so that a probe reads only the record it is looking for, and growing
 * reads none. Every record takes at least two words, which is what makes term_index distinct. */
#include "base/term.h"

#include "base/hash.h"
#include "base/sort.h"

enum { HEADER_WORDS = 2, FIRST_SLOT_COUNT = 64 };

/* A record that may not be in the table yet. */
typedef struct {
    TermKind kind;
    uint32_t label, length;
    const Term *arguments;
} Key;

static Term append_record(TermTable *table, Key key)
{
    uint32_t offset = table->words.count, depth = 0;
    size_t end = (size_t)offset + HEADER_WORDS + key.length;
    if (end > INT32_MAX)
        task_fail(arena_task(table->arena), FAILURE_MEMORY);
    vector_reserve(table->arena, &table->words, end);
    table->words.count = (uint32_t)end;

    TermRecord *record = (TermRecord *)(table->words.items + offset);
    for (uint32_t i = 0; i < key.length; i++) {
        record->arguments[i] = key.arguments[i];
        if (key.kind == TERM_KIND_FUNCTION)
            depth = MAX(depth, term_depth(table, key.arguments[i]) + 1);
    }
    record->kind = key.kind & 7U;
    record->depth = depth & (UINT32_MAX >> 3);
    record->label = key.label;
    return offset << 1;
}

TermTable *term_table_new(Arena *arena)
{
    TermTable *table = NEW(arena, TermTable);
    table->arena = arena;
    table->slot_count = FIRST_SLOT_COUNT;
    table->slots = NEW_ARRAY(arena, TermSlot, FIRST_SLOT_COUNT);
    vector_resize(arena, &table->words, HEADER_WORDS); /* TERM_NONE */
    append_record(table, (Key){.kind = TERM_KIND_INFIMUM});
    append_record(table, (Key){.kind = TERM_KIND_SUPREMUM});
    name_intern(table, "", 0);
    return table;
}

Name name_intern(TermTable *table, const char *bytes, size_t length)
{
    Indices *packed = &table->packed_name;
    packed->count = 0;
    vector_resize(table->arena, packed, length / sizeof(uint32_t) + 1);
    if (length)
        memcpy(packed->items, bytes, length);
    vector_reserve(table->arena, &table->names, table->names.count + 1);
    Name name = keyset_find(&table->name_keys, packed->items, packed->count);
    if (name != KEY_ABSENT)
        return name;
    const char *text = arena_copy(table->arena, packed->items, length + 1);
    name = keyset_add(table->arena, &table->name_keys, packed->items, packed->count);
    vector_push(table->arena, &table->names, text);
    return name;
}

Signature signature_intern(TermTable *table, Name name, uint32_t arity, bool is_negative)
{
    uint32_t key[] = {name, arity, is_negative};
    vector_reserve(table->arena, &table->signatures, table->signatures.count + 1);
    Signature signature = keyset_add(table->arena, &table->signature_keys, key, 3);
    if (signature == table->signatures.count)
        vector_push(table->arena, &table->signatures, (SignatureParts){name, arity, is_negative});
    return signature;
}

Signature signature_opposite(TermTable *table, Signature signature)
{
    SignatureParts parts = signature_parts(table, signature);
    return signature_intern(table, parts.name, parts.arity, !parts.is_negative);
}

static inline uint32_t hash_key(Key key)
{
    uint64_t hash = (uint64_t)key.label << 35 | (uint64_t)key.kind << 32;
    for (uint32_t i = 0; i < key.length; i++)
        hash = hash_mix(hash, key.arguments[i]);
    return (uint32_t)hash_mix(hash, 0);
}

static inline bool record_matches(const TermRecord *record, Key key)
{
    if (record->kind != key.kind || record->label != key.label)
        return false;
    for (uint32_t i = 0; i < key.length; i++)
        if (record->arguments[i] != key.arguments[i])
            return false;
    return true;
}

/* The slot that holds the term, or the empty one where it belongs. */
static inline TermSlot *probe(const TermTable *table, Key key, uint32_t hash)
{
    for (uint32_t place = hash;; place++) {
        TermSlot *slot = &table->slots[place & (table->slot_count - 1)];
        if (!slot->term ||
            (slot->hash == hash && record_matches(term_record(table, slot->term), key)))
            return slot;
    }
}

static void double_slots(TermTable *table)
{
    uint32_t count = 2 * table->slot_count;
    TermSlot *slots = NEW_ARRAY(table->arena, TermSlot, count);
    for (uint32_t i = 0; i < table->slot_count; i++) {
        if (!table->slots[i].term)
            continue;
        uint32_t place = table->slots[i].hash;
        while (slots[place & (count - 1)].term)
            place++;
        slots[place & (count - 1)] = table->slots[i];
    }
    arena_release(table->arena, table->slots, table->slot_count * sizeof *slots);
    table->slots = slots;
    table->slot_count = count;
}

static inline Term intern(TermTable *table, Key key)
{
    if (table->term_count >= table->slot_count / 4 * 3)
        double_slots(table);
    uint32_t hash = hash_key(key);
    TermSlot *slot = probe(table, key, hash);
    if (!slot->term) {
        *slot = (TermSlot){hash, append_record(table, key)};
        table->term_count++;
    }
    return slot->term;
}

static Key function_key(const TermTable *table, Signature signature, const Term *arguments)
{
    return (Key){TERM_KIND_FUNCTION, signature, signature_parts(table, signature).arity, arguments};
}

Term term_large_integer(TermTable *table, int64_t value)
{
    Term halves[] = {(uint32_t)value, (uint32_t)((uint64_t)value >> 32)};
    return intern(table, (Key){TERM_KIND_INTEGER, 0, 2, halves});
}

Term term_string(TermTable *table, Name content)
{
    return intern(table, (Key){.kind = TERM_KIND_STRING, .label = content});
}

Term term_constant(TermTable *table, Name name)
{
    Signature signature = signature_intern(table, name, 0, false);
    return intern(table, (Key){.kind = TERM_KIND_FUNCTION, .label = signature});
}

Term term_function(TermTable *table, Signature signature, const Term *arguments)
{
    return intern(table, function_key(table, signature, arguments));
}

Term term_find_function(const TermTable *table, Signature signature, const Term *arguments)
{
    Key key = function_key(table, signature, arguments);
    return probe(table, key, hash_key(key))->term;
}

Term term_opposite(TermTable *table, Term function)
{
    Signature opposite = signature_opposite(table, term_signature(table, function));
    /* With room for the new record, the old one's arguments stay where they are. */
    vector_reserve(table->arena, &table->words,
                   (size_t)table->words.count + HEADER_WORDS + term_arity(table, function));
    return term_function(table, opposite, term_arguments(table, function));
}

/* The kinds are in order, except that constants come just before strings. */
static int rank(const TermTable *table, Term term)
{
    TermKind kind = term_kind(table, term);
    bool is_constant = kind == TERM_KIND_FUNCTION && !term_arity(table, term);
    return is_constant ? 2 * TERM_KIND_STRING - 1 : 2 * (int)kind;
}

static int compare_signatures(const TermTable *table, SignatureParts a, SignatureParts b)
{
    if (a.is_negative != b.is_negative)
        return COMPARE(a.is_negative, b.is_negative);
    if (a.arity != b.arity)
        return COMPARE(a.arity, b.arity);
    return strcmp(name_text(table, a.name), name_text(table, b.name));
}

/* Equal terms have equal handles, so only the first pair of arguments that differ is looked into.
 */
int term_compare_records(const TermTable *table, Term a, Term b)
{
    while (a != b) {
        int a_rank = rank(table, a), b_rank = rank(table, b);
        if (a_rank != b_rank)
            return COMPARE(a_rank, b_rank);
        if (term_kind(table, a) == TERM_KIND_INTEGER)
            return COMPARE(term_integer_value(table, a), term_integer_value(table, b));
        if (term_kind(table, a) == TERM_KIND_STRING)
            return strcmp(term_string_value(table, a), term_string_value(table, b));
        if (term_signature(table, a) != term_signature(table, b))
            return compare_signatures(table, signature_parts(table, term_signature(table, a)),
                                      signature_parts(table, term_signature(table, b)));
        const Term *left = term_arguments(table, a), *right = term_arguments(table, b);
        while (*left == *right)
            left++, right++;
        a = *left;
        b = *right;
    }
    return 0;
}

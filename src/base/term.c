/* The table is an array of records and an open-addressed hash set of their handles. A byte of each
 * hash is kept in an array of its own, small enough to stay in the cache, so that looking for a
 * term that is not there seldom reads anything else. Every record takes at least two words, which
 * is what makes term_index distinct. */
#include "base/term.h"

#include "base/hash.h"
#include "base/sort.h"

enum { HEADER_WORDS = 2, FIRST_SLOT_COUNT = 64 };

/* Where the records that are in the hash set begin: after TERM_NONE, #inf and #sup. */
enum { FIRST_HASHED_WORD = 3 * HEADER_WORDS };

/* A record that may not be in the table yet. */
typedef struct {
    TermKind kind;
    uint32_t label, length;
    const Term *arguments;
} TermKey;

static Term append_record(TermTable *table, TermKey key)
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

static TermSlots slots_new(Arena *arena, uint32_t count)
{
    return (TermSlots){NEW_ARRAY(arena, uint8_t, count), NEW_ARRAY(arena, Term, count), count};
}

TermTable *term_table_new(Arena *arena)
{
    TermTable *table = NEW(arena, TermTable);
    table->arena = arena;
    table->slots = slots_new(arena, FIRST_SLOT_COUNT);
    vector_resize(arena, &table->words, HEADER_WORDS); /* TERM_NONE */
    append_record(table, (TermKey){.kind = TERM_KIND_INFIMUM});
    append_record(table, (TermKey){.kind = TERM_KIND_SUPREMUM});
    name_intern(table, "", 0);
    return table;
}

Name name_intern(TermTable *table, const char *bytes, size_t length)
{
    KeySlots *slots = &table->name_slots;
    key_slots_reserve(table->arena, slots, table->names.count);
    uint32_t hash = (uint32_t)hash_bytes(bytes, length);
    KeySlot *slot = NULL;
    for (uint32_t place = hash; (slot = key_slot_at(slots, place))->successor; place++) {
        const char *text = slot->hash == hash ? name_text(table, slot->successor - 1) : NULL;
        if (text && (!length || strncmp(text, bytes, length) == 0) && !text[length])
            return slot->successor - 1;
    }
    char *text = NEW_ARRAY(table->arena, char, length + 1);
    if (length)
        memcpy(text, bytes, length);
    vector_push(table->arena, &table->names, (NameRecord){.text = text});
    *slot = (KeySlot){hash, table->names.count};
    return table->names.count - 1;
}

static inline bool is_in_word(char byte)
{
    return text_is_digit(byte) || (unsigned)((byte | ('a' - 'A')) - 'a') < 26 || byte == '_';
}

/* Each pass asks for what the one before it has found the address of. */
uint32_t name_expect_words(const TermTable *table, const char *text)
{
    uint32_t hashes[TERM_BATCH], count = 0, end = 0;
    while (text[end] && count < TERM_BATCH) {
        uint32_t start = end;
        while (is_in_word(text[end]))
            end++;
        if (end > start && !text_is_digit(text[start])) {
            hashes[count] = (uint32_t)hash_bytes(text + start, end - start);
            __builtin_prefetch(key_slot_at(&table->name_slots, hashes[count++]));
        }
        end += end == start;
    }
    const NameRecord *records[TERM_BATCH];
    for (uint32_t i = 0; i < count; i++) {
        const KeySlot *slot = key_slot_at(&table->name_slots, hashes[i]);
        for (uint32_t place = hashes[i]; slot->successor && slot->hash != hashes[i];)
            slot = key_slot_at(&table->name_slots, ++place);
        records[i] = &table->names.items[slot->successor ? slot->successor - 1 : NAME_EMPTY];
        __builtin_prefetch(records[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(records[i]->text);
        __builtin_prefetch(term_record(table, records[i]->constant));
    }
    return end;
}

static Signature later_signature(TermTable *table, SignatureParts parts)
{
    Indices *later = &table->later_signatures;
    vector_reserve(table->arena, later, later->count + 1);
    uint32_t key[] = {parts.name, parts.arity, parts.is_negative};
    uint32_t number = keyset_add(table->arena, &table->later_keys, key, 3);
    if (number == later->count)
        vector_push(table->arena, later, table->signatures.count);
    return later->items[number];
}

Signature signature_intern(TermTable *table, Name name, uint32_t arity, bool is_negative)
{
    SignatureParts parts = {name, arity, is_negative};
    vector_reserve(table->arena, &table->signatures, table->signatures.count + 1);
    uint32_t *successor = &table->names.items[name].signature_successor;
    if (!*successor)
        *successor = table->signatures.count + 1;
    Signature signature = *successor - 1;
    if (signature < table->signatures.count &&
        (signature_parts(table, signature).arity != arity ||
         signature_parts(table, signature).is_negative != is_negative))
        signature = later_signature(table, parts);
    if (signature == table->signatures.count)
        vector_push(table->arena, &table->signatures, parts);
    return signature;
}

Signature signature_opposite(TermTable *table, Signature signature)
{
    SignatureParts parts = signature_parts(table, signature);
    return signature_intern(table, parts.name, parts.arity, !parts.is_negative);
}

static inline uint64_t hash_key(TermKey key)
{
    uint64_t hash = (uint64_t)key.label << 35 | (uint64_t)key.kind << 32;
    for (uint32_t i = 0; i < key.length; i++)
        hash = hash_mix(hash, key.arguments[i]);
    return hash_mix(hash, 0);
}

static inline uint8_t tag_of(uint64_t hash)
{
    return (uint8_t)MAX(hash >> 56, 1);
}

static inline bool record_matches(const TermRecord *record, TermKey key)
{
    if (record->kind != key.kind || record->label != key.label)
        return false;
    for (uint32_t i = 0; i < key.length; i++)
        if (record->arguments[i] != key.arguments[i])
            return false;
    return true;
}

/* The first slot from `place` on that is empty or has the tag. */
static inline uint32_t next_candidate(const TermSlots *slots, uint64_t place, uint8_t tag)
{
    for (;; place++) {
        uint32_t slot = (uint32_t)place & (slots->count - 1);
        if (!slots->tags[slot] || slots->tags[slot] == tag)
            return slot;
    }
}

/* The slot that holds the term, or the empty one where it belongs. */
static inline uint32_t probe(const TermTable *table, TermKey key, uint64_t hash)
{
    const TermSlots *slots = &table->slots;
    uint32_t slot = next_candidate(slots, hash, tag_of(hash));
    while (slots->tags[slot] && !record_matches(term_record(table, slots->terms[slot]), key))
        slot = next_candidate(slots, slot + 1, tag_of(hash));
    return slot;
}

static inline TermKey function_key(const TermTable *table, Signature signature,
                                   const Term *arguments)
{
    return (TermKey){TERM_KIND_FUNCTION, signature, signature_parts(table, signature).arity,
                     arguments};
}

static TermKey key_of_record(const TermTable *table, const TermRecord *record)
{
    if (record->kind == TERM_KIND_FUNCTION)
        return function_key(table, record->label, record->arguments);
    uint32_t length = record->kind == TERM_KIND_INTEGER ? 2 : 0;
    return (TermKey){record->kind, record->label, length, record->arguments};
}

static inline void prefetch_slot(const TermSlots *slots, uint64_t hash)
{
    __builtin_prefetch(&slots->tags[hash & (slots->count - 1)]);
    __builtin_prefetch(&slots->terms[hash & (slots->count - 1)]);
}

/* Enters a batch of records from an offset on, and returns the offset after them. */
static uint32_t rehash_batch(const TermTable *table, TermSlots *slots, uint32_t offset)
{
    uint64_t hashes[TERM_BATCH];
    Term terms[TERM_BATCH];
    uint32_t count = 0;
    for (; count < TERM_BATCH && offset < table->words.count; count++) {
        terms[count] = offset << 1;
        TermKey key = key_of_record(table, term_record(table, terms[count]));
        hashes[count] = hash_key(key);
        prefetch_slot(slots, hashes[count]);
        offset += HEADER_WORDS + key.length;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t slot = next_candidate(slots, hashes[i], 0);
        slots->tags[slot] = tag_of(hashes[i]);
        slots->terms[slot] = terms[i];
    }
    return offset;
}

static void double_slots(TermTable *table)
{
    TermSlots slots = slots_new(table->arena, 2 * table->slots.count);
    for (uint32_t offset = FIRST_HASHED_WORD; offset < table->words.count;) {
        task_spend(arena_task(table->arena), 10 * TERM_BATCH);
        offset = rehash_batch(table, &slots, offset);
    }
    arena_release(table->arena, table->slots.tags, table->slots.count);
    arena_release(table->arena, table->slots.terms, table->slots.count * sizeof(Term));
    table->slots = slots;
}

static inline Term intern_hashed(TermTable *table, TermKey key, uint64_t hash)
{
    if (table->term_count >= table->slots.count / 8 * 5)
        double_slots(table);
    prefetch_slot(&table->slots, hash);
    uint32_t slot = probe(table, key, hash);
    if (table->slots.tags[slot])
        return table->slots.terms[slot];
    Term term = append_record(table, key);
    table->slots.terms[slot] = term;
    table->slots.tags[slot] = tag_of(hash);
    table->term_count++;
    return term;
}

static inline Term intern(TermTable *table, TermKey key)
{
    return intern_hashed(table, key, hash_key(key));
}

Term term_large_integer(TermTable *table, int64_t value)
{
    Term halves[] = {(uint32_t)value, (uint32_t)((uint64_t)value >> 32)};
    return intern(table, (TermKey){TERM_KIND_INTEGER, 0, 2, halves});
}

Term term_string(TermTable *table, Name content)
{
    return intern(table, (TermKey){.kind = TERM_KIND_STRING, .label = content});
}

Term term_constant(TermTable *table, Name name)
{
    Term *constant = &table->names.items[name].constant;
    if (*constant == TERM_NONE)
        *constant = intern(table, (TermKey){.kind = TERM_KIND_FUNCTION,
                                            .label = signature_intern(table, name, 0, false)});
    return *constant;
}

Term term_function(TermTable *table, Signature signature, const Term *arguments)
{
    return intern(table, function_key(table, signature, arguments));
}

/* The first pass asks for the slots, and the second for the records that they point to. */
void term_functions(TermTable *table, Signature signature, const Term *arguments, uint32_t count,
                    Term *functions)
{
    const TermSlots *slots = &table->slots;
    size_t arity = signature_parts(table, signature).arity;
    uint64_t hashes[TERM_BATCH];
    for (uint32_t i = 0; i < count; i++) {
        hashes[i] = hash_key(function_key(table, signature, arguments + i * arity));
        prefetch_slot(slots, hashes[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t slot = next_candidate(slots, hashes[i], tag_of(hashes[i]));
        __builtin_prefetch(term_record(table, slots->terms[slot]));
    }
    for (uint32_t i = 0; i < count; i++)
        functions[i] =
            intern_hashed(table, function_key(table, signature, arguments + i * arity), hashes[i]);
}

void term_expect_function(const TermTable *table, Signature signature, const Term *arguments)
{
    uint64_t hash = hash_key(function_key(table, signature, arguments));
    __builtin_prefetch(&table->slots.tags[hash & (table->slots.count - 1)]);
}

Term term_find_function(const TermTable *table, Signature signature, const Term *arguments)
{
    TermKey key = function_key(table, signature, arguments);
    uint32_t slot = probe(table, key, hash_key(key));
    return table->slots.tags[slot] ? table->slots.terms[slot] : TERM_NONE;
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

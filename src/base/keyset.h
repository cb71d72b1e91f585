/* A hash set of sequences of 32-bit words, which numbers them from 0 in order of arrival. With a
 * vector beside it, it is a map. A zeroed set is empty; always name the same arena. */
#ifndef BASE_KEYSET_H
#define BASE_KEYSET_H

#include "base/vector.h"

#define KEY_ABSENT UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t successor; /* the key's number plus one, so that zero is an empty slot */
} KeySlot;

/* The hash table alone, for a set that keeps its keys in its own way. */
typedef struct {
    KeySlot *items;
    uint32_t count; /* a power of two */
} KeySlots;

void key_slots_double(Arena *arena, KeySlots *slots); /* for key_slots_reserve */

/* Makes room for one more key than it holds. */
static inline void key_slots_reserve(Arena *arena, KeySlots *slots, uint32_t key_count)
{
    if (key_count >= slots->count / 2)
        key_slots_double(arena, slots);
}

/* A key is in the first place from its hash on that has it, unless an empty one comes first. */
static inline KeySlot *key_slot_at(const KeySlots *slots, uint32_t place)
{
    return &slots->items[place & (slots->count - 1)];
}

typedef struct {
    Indices words;
    Indices ends; /* by key: where its words end */
    KeySlots slots;
} KeySet;

/* The key's number. It is new exactly when that equals keyset_count before the call. */
uint32_t keyset_add(Arena *arena, KeySet *set, const uint32_t *key, uint32_t length);

/* The key's number, or KEY_ABSENT. */
uint32_t keyset_find(const KeySet *set, const uint32_t *key, uint32_t length);

/* Empties the set in time proportional to what it held, and keeps its memory. */
void keyset_clear(KeySet *set);

static inline uint32_t keyset_count(const KeySet *set)
{
    return set->ends.count;
}

static inline uint32_t keyset_length(const KeySet *set, uint32_t number)
{
    return set->ends.items[number] - (number ? set->ends.items[number - 1] : 0);
}

/* Valid until the next key is added. */
static inline const uint32_t *keyset_key(const KeySet *set, uint32_t number)
{
    return set->words.items + (number ? set->ends.items[number - 1] : 0);
}

#endif

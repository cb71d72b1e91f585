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

typedef struct {
    Indices words;
    Indices ends; /* by key: where its words end */
    KeySlot *slots;
    uint32_t slot_count; /* a power of two */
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

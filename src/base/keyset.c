#include "base/keyset.h"

#include "base/hash.h"

enum { FIRST_SLOT_COUNT = 16 };

static uint32_t hash_key(const uint32_t *key, uint32_t length)
{
    uint64_t hash = length;
    for (uint32_t i = 0; i < length; i++)
        hash = hash_mix(hash + 1, key[i]);
    return (uint32_t)hash;
}

/* The slot that holds the key, or the empty one where it belongs. */
static KeySlot *probe(const KeySet *set, const uint32_t *key, uint32_t length, uint32_t hash)
{
    for (uint32_t place = hash;; place++) {
        KeySlot *slot = &set->slots[place & (set->slot_count - 1)];
        if (!slot->successor)
            return slot;
        if (slot->hash == hash && keyset_length(set, slot->successor - 1) == length &&
            (!length || !memcmp(keyset_key(set, slot->successor - 1), key, length * sizeof *key)))
            return slot;
    }
}

static void double_slots(Arena *arena, KeySet *set)
{
    if (set->slot_count > UINT32_MAX / 2)
        task_fail(arena_task(arena), FAILURE_MEMORY);
    uint32_t count = set->slot_count ? 2 * set->slot_count : FIRST_SLOT_COUNT;
    KeySlot *slots = NEW_ARRAY(arena, KeySlot, count);
    for (uint32_t i = 0; i < set->slot_count; i++) {
        if (!set->slots[i].successor)
            continue;
        uint32_t place = set->slots[i].hash;
        while (slots[place & (count - 1)].successor)
            place++;
        slots[place & (count - 1)] = set->slots[i];
    }
    arena_release(arena, set->slots, set->slot_count * sizeof *slots);
    set->slots = slots;
    set->slot_count = count;
}

uint32_t keyset_add(Arena *arena, KeySet *set, const uint32_t *key, uint32_t length)
{
    if (keyset_count(set) >= set->slot_count / 2)
        double_slots(arena, set);
    uint32_t hash = hash_key(key, length);
    KeySlot *slot = probe(set, key, length, hash);
    if (!slot->successor) {
        /* Room first, so that a failure leaves no words without an end. */
        vector_reserve(arena, &set->ends, (size_t)set->ends.count + 1);
        vector_append(arena, &set->words, key, length);
        vector_push(arena, &set->ends, set->words.count);
        *slot = (KeySlot){hash, keyset_count(set)};
    }
    return slot->successor - 1;
}

uint32_t keyset_find(const KeySet *set, const uint32_t *key, uint32_t length)
{
    if (!set->slot_count)
        return KEY_ABSENT;
    return probe(set, key, length, hash_key(key, length))->successor - 1;
}

void keyset_clear(KeySet *set)
{
    if (keyset_count(set) > set->slot_count / 32) {
        memset(set->slots, 0, set->slot_count * sizeof *set->slots);
    } else {
        for (uint32_t number = 0; number < keyset_count(set); number++) {
            uint32_t place = hash_key(keyset_key(set, number), keyset_length(set, number));
            while (set->slots[place & (set->slot_count - 1)].successor != number + 1)
                place++;
            set->slots[place & (set->slot_count - 1)].successor = 0;
        }
    }
    set->words.count = set->ends.count = 0;
}

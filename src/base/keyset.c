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
        KeySlot *slot = key_slot_at(&set->slots, place);
        if (!slot->successor)
            return slot;
        if (slot->hash == hash && keyset_length(set, slot->successor - 1) == length &&
            (!length || !memcmp(keyset_key(set, slot->successor - 1), key, length * sizeof *key)))
            return slot;
    }
}

void key_slots_double(Arena *arena, KeySlots *slots)
{
    if (slots->count > UINT32_MAX / 2)
        task_fail(arena_task(arena), FAILURE_MEMORY);
    uint32_t count = slots->count ? 2 * slots->count : FIRST_SLOT_COUNT;
    KeySlots doubled = {NEW_ARRAY(arena, KeySlot, count), count};
    VECTOR_EACH (const KeySlot, slot, slots) {
        if (!slot->successor)
            continue;
        uint32_t place = slot->hash;
        while (key_slot_at(&doubled, place)->successor)
            place++;
        *key_slot_at(&doubled, place) = *slot;
    }
    arena_release(arena, slots->items, slots->count * sizeof *slots->items);
    *slots = doubled;
}

uint32_t keyset_add(Arena *arena, KeySet *set, const uint32_t *key, uint32_t length)
{
    key_slots_reserve(arena, &set->slots, keyset_count(set));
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
    if (!set->slots.count)
        return KEY_ABSENT;
    return probe(set, key, length, hash_key(key, length))->successor - 1;
}

void keyset_clear(KeySet *set)
{
    if (keyset_count(set) > set->slots.count / 32) {
        memset(set->slots.items, 0, set->slots.count * sizeof *set->slots.items);
    } else {
        for (uint32_t number = 0; number < keyset_count(set); number++) {
            uint32_t place = hash_key(keyset_key(set, number), keyset_length(set, number));
            while (key_slot_at(&set->slots, place)->successor != number + 1)
                place++;
            key_slot_at(&set->slots, place)->successor = 0;
        }
    }
    set->words.count = set->ends.count = 0;
}

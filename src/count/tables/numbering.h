/* Numbers the distinct keys of rows from 0, in order of arrival. */
#ifndef COUNT_TABLES_NUMBERING_H
#define COUNT_TABLES_NUMBERING_H

#include "count/tables/network.h"

#define NO_ROW UINT32_MAX

typedef struct {
    Arena *arena;
    RowKeys keys;    /* by number */
    uint32_t *slots; /* a number plus one, or 0 */
    uint32_t slot_bits;
    bool is_direct; /* keys are so short that each has a slot of its own */
} Numbering;

static inline Numbering numbering_new(Arena *arena, uint32_t most_keys, uint32_t key_bits)
{
    uint32_t hashed_bits = field_bits(most_keys) + 1;
    bool is_direct = key_bits <= hashed_bits + 2;
    uint32_t slot_bits = is_direct ? key_bits : hashed_bits;
    Numbering numbering = {.arena = arena,
                           .slots = NEW_ARRAY(arena, uint32_t, (size_t)1 << slot_bits),
                           .slot_bits = slot_bits,
                           .is_direct = is_direct};
    vector_reserve(arena, &numbering.keys, 1);
    return numbering;
}

static inline uint32_t *numbering_slot(const Numbering *numbering, RowKey key)
{
    if (numbering->is_direct)
        return &numbering->slots[key];
    size_t slot = (size_t)((key ^ key >> 29) * 0x9e3779b97f4a7c15U >> (64 - numbering->slot_bits));
    while (numbering->slots[slot] && numbering->keys.items[numbering->slots[slot] - 1] != key)
        slot = (slot + 1) & (((size_t)1 << numbering->slot_bits) - 1);
    return &numbering->slots[slot];
}

/* The key's number, or NO_ROW. */
static inline uint32_t numbering_find(const Numbering *numbering, RowKey key)
{
    return *numbering_slot(numbering, key) - 1;
}

static inline uint32_t numbering_add(Numbering *numbering, RowKey key)
{
    uint32_t *slot = numbering_slot(numbering, key);
    if (!*slot) {
        vector_push(numbering->arena, &numbering->keys, key);
        *slot = numbering->keys.count;
    }
    return *slot - 1;
}

#endif

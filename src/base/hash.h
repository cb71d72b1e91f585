/* Hashing of words and bytes. Start from any seed and mix in each value. */
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Both the high and the low half of the result depend on every bit of the input. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t value)
{
    hash ^= value;
    hash = (hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 29);
}

static inline uint64_t hash_bytes(const void *bytes, size_t length)
{
    const char *next = bytes;
    uint64_t hash = length + 1, word = 0;
    for (; length >= sizeof word; length -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = hash_mix(hash, word);
    }
    while (length--)
        word = word << 8 | (unsigned char)*next++;
    return hash_mix(hash_mix(hash, word), 0);
}

#endif

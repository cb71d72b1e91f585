/* Repeated rules. Few rules have a twin, and a table of them all would miss the cache at every
 * step. So two small bit sets first find the hash values that occur more than once, and only the
 * rules with those values are compared. */
#include "program/simplify/steps.h"

#include "base/hash.h"
#include "base/keyset.h"

enum { RULES_PER_WORD = 4, WORD_BITS = 64 };

typedef struct {
    uint64_t *once, *twice;
    uint32_t word_count;
} HashSieve;

typedef struct {
    uint32_t word;
    uint64_t bit;
} SieveBit;

/* Weights are left to the comparison. */
static SieveBit sieve_bit_of(const HashSieve *sieve, const Rule *rule)
{
    uint64_t hash = 2 * (uint64_t)rule->head_count + rule->kind + 1;
    for (uint32_t i = 0; i < rule->head_count; i++)
        hash = hash_mix(hash + 1, rule->head[i]);
    for (uint32_t i = 0; i < rule->body_count; i++)
        hash = hash_mix(hash + 1, rule->body[i]);
    return (SieveBit){(uint32_t)((hash >> 32) * sieve->word_count >> 32),
                      (uint64_t)1 << hash % WORD_BITS};
}

static bool was_seen(Arena *arena, KeySet *seen, Indices *key, const Rule *rule)
{
    key->count = 0;
    vector_push(arena, key, rule->head_count << 2 | rule->kind << 1 | (rule->weights != NULL));
    vector_append(arena, key, rule->head, rule->head_count);
    vector_append(arena, key, rule->body, rule->body_count);
    if (rule->weights) {
        vector_append(arena, key, &rule->bound, 2);
        vector_append(arena, key, rule->weights, 2 * (size_t)rule->body_count);
    }
    uint32_t known = keyset_count(seen);
    return keyset_add(arena, seen, key->items, key->count) < known;
}

void simplify_drop_repeats(Program *program)
{
    Arena *scratch = arena_child(program->arena);
    HashSieve sieve = {.word_count = program_rule_count(program) / RULES_PER_WORD + 1};
    sieve.once = NEW_ARRAY(scratch, uint64_t, sieve.word_count);
    sieve.twice = NEW_ARRAY(scratch, uint64_t, sieve.word_count);
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(scratch), 4 + rule.head_count + rule.body_count);
        SieveBit place = sieve_bit_of(&sieve, &rule);
        sieve.twice[place.word] |= sieve.once[place.word] & place.bit;
        sieve.once[place.word] |= place.bit;
    }

    KeySet seen = {0};
    Indices key = {0};
    uint32_t kept = 0;
    for (uint32_t index = 0; index < program_rule_count(program); index++) {
        Rule rule = program_rule(program, index);
        task_spend(arena_task(scratch), 4 + rule.head_count + rule.body_count);
        SieveBit place = sieve_bit_of(&sieve, &rule);
        if (!(sieve.twice[place.word] & place.bit) || !was_seen(scratch, &seen, &key, &rule))
            program->rules.items[kept++] = program->rules.items[index];
    }
    program->rules.count = kept;
    arena_free(scratch);
}

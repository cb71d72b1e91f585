/* A generation is a table of chains. An entry never changes once it is at the head of its chain. */
#include "count/components/cache.h"

enum { FIRST_BUCKET_COUNT = 256, GROWTH = 4 };

typedef struct CacheEntry {
    struct CacheEntry *next;
    uint32_t hash, length;
    ComponentCount value;
    uint8_t key[];
} CacheEntry;

typedef _Atomic(CacheEntry *) Chain;

typedef struct {
    Chain *chains;
    size_t chain_count; /* a power of two, or 0 */
} Generation;

struct CacheClient {
    const ComponentCache *cache;
    Arena *arena;
    Arena *young, *old;        /* its entries; either may be null */
    size_t entry_count, bytes; /* in the young generation */
    size_t entries_due, bytes_due;
};

struct ComponentCache {
    Arena *arena;
    size_t most_bytes, old_bytes;
    Generation young, old;
    uint32_t client_count;
    CacheClient **clients; /* null for those that have not come yet */
};

static Generation generation_new(Arena *arena, size_t chain_count)
{
    return (Generation){NEW_ARRAY(arena, Chain, chain_count), chain_count};
}

static void generation_release(Arena *arena, Generation *generation)
{
    if (generation->chains)
        arena_release(arena, generation->chains, generation->chain_count * sizeof(Chain));
    *generation = (Generation){0};
}

static Chain *chain_of(const Generation *generation, uint32_t hash)
{
    return &generation->chains[hash & (generation->chain_count - 1)];
}

static const CacheEntry *generation_find(const Generation *generation, ComponentKey key)
{
    const CacheEntry *entry =
        generation->chains ? atomic_load(chain_of(generation, key.hash)) : NULL;
    while (entry && (entry->hash != key.hash || entry->length != key.length ||
                     memcmp(entry->key, key.bytes, key.length) != 0))
        entry = entry->next;
    return entry;
}

static void generation_add(const Generation *generation, CacheEntry *entry)
{
    Chain *chain = chain_of(generation, entry->hash);
    entry->next = atomic_load(chain);
    while (!atomic_compare_exchange_weak(chain, &entry->next, entry))
        ;
}

ComponentCache *cache_new(Arena *arena, uint32_t client_count, size_t most_bytes)
{
    ComponentCache *cache = NEW(arena, ComponentCache);
    *cache = (ComponentCache){
        .arena = arena,
        .most_bytes = most_bytes,
        .young = generation_new(arena, FIRST_BUCKET_COUNT),
        .client_count = client_count,
        .clients = NEW_ARRAY(arena, CacheClient *, client_count),
    };
    return cache;
}

CacheClient *cache_client(Arena *arena, ComponentCache *cache, uint32_t number)
{
    CacheClient *client = NEW(arena, CacheClient);
    *client = (CacheClient){.cache = cache, .arena = arena};
    return cache->clients[number] = client;
}

const ComponentCount *cache_find(CacheClient *client, ComponentKey key)
{
    const CacheEntry *entry = generation_find(&client->cache->young, key);
    if (!entry && (entry = generation_find(&client->cache->old, key)))
        cache_add(client, key, &entry->value);
    return entry ? &entry->value : NULL;
}

void cache_add(CacheClient *client, ComponentKey key, const ComponentCount *value)
{
    if (!client->young)
        client->young = arena_child(client->arena);
    CacheEntry *entry = arena_allocate(client->young, 1, sizeof *entry + key.length);
    entry->hash = key.hash;
    entry->length = key.length;
    entry->value = (ComponentCount){natural_copy(client->young, &value->count), value->trace};
    memcpy(entry->key, key.bytes, key.length);
    generation_add(&client->cache->young, entry);
    client->entry_count++;
    client->bytes += sizeof *entry + key.length + entry->value.count.capacity * sizeof(Limb) +
                     GROWTH * sizeof(Chain);
}

bool cache_needs_tidying(const CacheClient *client)
{
    return client->entry_count > client->entries_due || client->bytes > client->bytes_due;
}

static void grow(ComponentCache *cache)
{
    Generation larger = generation_new(cache->arena, GROWTH * cache->young.chain_count);
    for (size_t index = 0; index < cache->young.chain_count; index++)
        for (CacheEntry *entry = cache->young.chains[index], *next; entry; entry = next) {
            next = entry->next;
            task_spend(arena_task(cache->arena), 8);
            generation_add(&larger, entry);
        }
    generation_release(cache->arena, &cache->young);
    cache->young = larger;
}

static void drop_old_generation(ComponentCache *cache)
{
    for (uint32_t number = 0; number < cache->client_count; number++) {
        CacheClient *client = cache->clients[number];
        if (client) {
            arena_free(client->old);
            *client = (CacheClient){.cache = cache, .arena = client->arena, .old = client->young};
        }
    }
    generation_release(cache->arena, &cache->old);
    cache->old = cache->young;
    cache->young = generation_new(cache->arena, MAX(cache->old.chain_count / GROWTH, 1));
}

/* The cache leaves half of the memory that it could have to the other methods. What is left of its
 * room is dealt out to the clients. */
void cache_tidy(ComponentCache *cache)
{
    size_t entry_count = 0, bytes = 0;
    for (uint32_t number = 0; number < cache->client_count; number++)
        if (cache->clients[number]) {
            entry_count += cache->clients[number]->entry_count;
            bytes += cache->clients[number]->bytes;
        }
    size_t spare = task_memory_left(arena_task(cache->arena));
    size_t room = MIN(cache->most_bytes, spare / 2 + (bytes + cache->old_bytes) / 2) / 2;
    if (bytes >= room - room / 8) {
        drop_old_generation(cache);
        cache->old_bytes = bytes;
        bytes = 0;
    } else if (entry_count >= cache->young.chain_count) {
        grow(cache);
    }
    for (uint32_t number = 0; number < cache->client_count; number++) {
        CacheClient *client = cache->clients[number];
        if (client) {
            client->entries_due =
                client->entry_count + cache->young.chain_count / cache->client_count;
            client->bytes_due = client->bytes + (room - bytes) / cache->client_count;
        }
    }
}

/* The counts of components, by their whole keys, in bounded memory.
 *
 * There are two generations. New entries join the young one, and so does a copy of each old entry
 * that is found. When the young one has filled half the room, the old one is dropped.
 *
 * Threads find and add with no lock. They must stop for tidying when that is due. */
#ifndef COUNT_COMPONENTS_CACHE_H
#define COUNT_COMPONENTS_CACHE_H

#include "count/components/key.h"
#include "count/components/trace.h"

typedef struct ComponentCache ComponentCache;

/* One thread's access. */
typedef struct CacheClient CacheClient;

/* It takes at most about so many bytes, and fewer if the memory limit comes near. */
ComponentCache *cache_new(Arena *arena, uint32_t client_count, size_t most_bytes);

/* The arena is the thread's own, and holds the entries that it adds. */
CacheClient *cache_client(Arena *arena, ComponentCache *cache, uint32_t number);

/* Null if it is absent. Valid until the next tidying. */
const ComponentCount *cache_find(CacheClient *client, ComponentKey key);

/* Copies both. */
void cache_add(CacheClient *client, ComponentKey key, const ComponentCount *value);

bool cache_needs_tidying(const CacheClient *client);

/* While no client is at work: grows the table, or drops a generation, as far as either is due. */
void cache_tidy(ComponentCache *cache);

#endif

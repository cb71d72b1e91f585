/* Splits the answer sets of a query into shards that separate processes can count.
 *
 * A cube is a conjunction of literals. The cubes of all the shards are disjoint, and together they
 * cover every answer set in which the query's assumptions hold. They depend only on the program,
 * the assumptions, the projection and the number of shards. With `project` they mention projected
 * atoms only. Costs are ignored, so each cube has an optimum of its own. */
#ifndef SEARCH_ENUMERATE_CUBES_H
#define SEARCH_ENUMERATE_CUBES_H

#include "program/query.h"

typedef VECTOR(Literals) Cubes;

/* The cubes of shard `index`, from 0, of `count`. Count each with the query's assumptions and its
 * own literals, and add up. A shard has some dozens of cubes, which evens out their sizes, but it
 * may have none if the search space is small. `split` gets a hash of the cubes of all the shards.
 */
Cubes shard_cubes(Arena *arena, const Query *query, uint32_t index, uint32_t count,
                  uint64_t *split);

#endif

/* The file of one shard. docs/cluster.md gives the format, which later releases keep reading. */
#ifndef API_SHARD_FILE_H
#define API_SHARD_FILE_H

#include "api/json_read.h"
#include "reason/findings.h"

/* It goes up only for a change that an older reader would misread. New keys are skipped. */
enum { SHARD_VERSION = 1 };

/* An estimate is written in whole numbers of these parts of 1, which no locale spells otherwise. */
#define SHARD_LOGARITHM_UNITS 1e9
#define SHARD_SHARE_UNITS 1e15

typedef struct {
    ShardLabel label;
    Findings findings;
    Location location; /* of its label */
} Shard;

/* The findings are complete, and have a label. */
const char *shard_write(Arena *arena, const Findings *findings);

/* The findings have an estimate and a label. */
const char *shard_write_estimate(Arena *arena, const Findings *findings);

/* Reads the next JSON value as a complete or an estimated shard, or reports why it is none and
 * fails the task. */
Shard shard_read(JsonReader *reader);

/* The sum of the shards in one or more sources, each of which holds one or more. Fails the task
 * unless they are exactly the shards of one count. It is in merge.c. */
Findings *shards_merge(Arena *arena, Diagnostics *diagnostics, const Source *const *sources,
                       size_t count);

#endif

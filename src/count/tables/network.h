/* A product of tables over many-valued variables, to be summed over all their values. */
#ifndef COUNT_TABLES_NETWORK_H
#define COUNT_TABLES_NETWORK_H

#include "base/graph.h"
#include "base/natural/natural.h"

/* A value for each variable of a scope, in fields of bits, with the first variable's lowest. */
typedef uint64_t RowKey;
enum { ROW_KEY_BITS = 63 };

typedef VECTOR(RowKey) RowKeys;
typedef VECTOR(Natural) Entries;

/* Only the rows whose entry is not 0 are listed. */
typedef struct {
    Indices scope;
    RowKeys keys;
    Entries entries;
} Table;

typedef struct {
    Indices sizes; /* by variable: how many values it has. Only those in some scope are summed. */
    VECTOR(Table) tables;
    Entries constants;    /* more factors */
    uint32_t probe_count; /* the first tables are all ones, each on a variable that is watched */
} Network;

static inline uint32_t field_bits(uint32_t size)
{
    return size > 1 ? 32 - (uint32_t)__builtin_clz(size - 1) : 0;
}

typedef struct {
    uint32_t shift;
    RowKey mask; /* before the shift */
} KeyField;

static inline uint32_t field_value(KeyField field, RowKey key)
{
    return (uint32_t)(key >> field.shift & field.mask);
}

/* For a variable that is not in the scope, the mask is 0. */
KeyField scope_field(const Indices *sizes, const Indices *scope, uint32_t variable);

uint32_t scope_bits(const Indices *sizes, const Indices *scope);

/* The number of combinations of values. */
double scope_rows(const Indices *sizes, const Indices *scope);

bool scope_has(const Indices *scope, uint32_t variable);

/* Turns the keys of one scope into those of a part of it. */
typedef struct {
    uint32_t count;
    struct {
        uint32_t from, to;
        RowKey mask;
    } runs[ROW_KEY_BITS];
} KeyProjection;

void key_projection_set(KeyProjection *projection, const Indices *sizes, const Indices *scope,
                        const Indices *part);

static inline RowKey key_project(const KeyProjection *projection, RowKey key)
{
    RowKey projected = 0;
    for (uint32_t i = 0; i < projection->count; i++)
        projected |= (key >> projection->runs[i].from & projection->runs[i].mask)
                     << projection->runs[i].to;
    return projected;
}

/* By variable: the tables that have it. */
Graph network_occurrences(Arena *arena, const Network *network);

#endif

#include "count/tables/network.h"

KeyField scope_field(const Indices *sizes, const Indices *scope, uint32_t variable)
{
    uint32_t shift = 0;
    VECTOR_EACH (const uint32_t, member, scope) {
        uint32_t bits = field_bits(sizes->items[*member]);
        if (*member == variable)
            return (KeyField){shift, ((RowKey)1 << bits) - 1};
        shift += bits;
    }
    return (KeyField){0};
}

uint32_t scope_bits(const Indices *sizes, const Indices *scope)
{
    uint32_t bits = 0;
    VECTOR_EACH (const uint32_t, variable, scope)
        bits += field_bits(sizes->items[*variable]);
    return bits;
}

double scope_rows(const Indices *sizes, const Indices *scope)
{
    double rows = 1;
    VECTOR_EACH (const uint32_t, variable, scope)
        rows *= sizes->items[*variable];
    return rows;
}

bool scope_has(const Indices *scope, uint32_t variable)
{
    VECTOR_EACH (const uint32_t, member, scope)
        if (*member == variable)
            return true;
    return false;
}

void key_projection_set(KeyProjection *projection, const Indices *sizes, const Indices *scope,
                        const Indices *part)
{
    uint32_t to = 0, run_end = UINT32_MAX;
    projection->count = 0;
    VECTOR_EACH (const uint32_t, variable, part) {
        KeyField field = scope_field(sizes, scope, *variable);
        uint32_t bits = field_bits(sizes->items[*variable]);
        if (!bits)
            continue;
        if (field.shift != run_end) {
            projection->runs[projection->count].from = field.shift;
            projection->runs[projection->count].to = to;
            projection->runs[projection->count++].mask = 0;
        }
        uint32_t last = projection->count - 1;
        projection->runs[last].mask |= field.mask << (to - projection->runs[last].to);
        to += bits;
        run_end = field.shift + bits;
    }
}

Graph network_occurrences(Arena *arena, const Network *network)
{
    GraphBuilder builder = graph_builder(arena, network->sizes.count);
    while (graph_next_pass(&builder))
        for (uint32_t index = 0; index < network->tables.count; index++)
            VECTOR_EACH (const uint32_t, variable, &network->tables.items[index].scope)
                graph_add_edge(&builder, *variable, index);
    return builder.graph;
}

#include "count/circuit/circuit.h"

void arcs_sort(Arena *arena, Arcs *arcs)
{
    Arena *scratch = arena_child(arena);
    Arcs old = {0};
    vector_append(scratch, &old, arcs->items, arcs->count);
    uint32_t source_count = 0;
    VECTOR_EACH (const Arc, arc, &old)
        source_count = MAX(source_count, arc->from + 1);
    uint32_t *next = NEW_ARRAY(scratch, uint32_t, (size_t)source_count + 1);
    VECTOR_EACH (const Arc, arc, &old)
        next[arc->from + 1]++;
    for (uint32_t source = 0; source < source_count; source++)
        next[source + 1] += next[source];
    VECTOR_EACH (const Arc, arc, &old) {
        task_spend(arena_task(arena), 2);
        arcs->items[next[arc->from]++] = *arc;
    }
    arena_free(scratch);
}

void circuit_reverse(Arena *arena, Circuit *circuit)
{
    Stage *stages = circuit->stages.items;
    for (uint32_t first = 0, end = circuit->stages.count; first + 1 < end; first++, end--) {
        Stage stage = stages[first];
        stages[first] = stages[end - 1];
        stages[end - 1] = stage;
    }
    VECTOR_EACH (Stage, stage, &circuit->stages) {
        uint32_t source_count = stage->source_count;
        stage->source_count = stage->target_count;
        stage->target_count = source_count;
        VECTOR_EACH (Arc, arc, &stage->arcs)
            *arc = (Arc){arc->to, arc->from, arc->label};
        arcs_sort(arena, &stage->arcs);
    }
    circuit->end_count = 1;
}

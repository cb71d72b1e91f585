/* Two functions of the same parents can be mixed up in many ways, and their children then get large
 * tables. So the first to be united are the families that are read in the same contexts. */
#include "count/tabulation/siblings.h"

#include "base/keyset.h"
#include "base/union_find.h"

enum { OPEN_UNIONS = 8 }; /* how far back a family looks when no context helps */

typedef struct {
    Arena *arena;
    uint32_t *roots; /* by sibling */
    RowSet *active;  /* by root */
} SiblingUnions;

static bool unite_if_disjoint(SiblingUnions *unions, uint32_t first, uint32_t second)
{
    first = union_find_root(unions->roots, first);
    second = union_find_root(unions->roots, second);
    RowSet *a = &unions->active[first], *b = &unions->active[second];
    if (first == second)
        return true;
    task_spend(arena_task(unions->arena), a->count);
    for (uint32_t word = 0; word < a->count; word++)
        if (a->items[word] & b->items[word])
            return false;
    for (uint32_t word = 0; word < a->count; word++)
        a->items[word] |= b->items[word];
    unions->roots[second] = first;
    return true;
}

static void unite_by_context(SiblingUnions *unions, const Graph *contexts, Span siblings)
{
    KeySet seen = {0};
    Indices latest = {0}; /* by context: a sibling that has it */
    for (uint32_t sibling = 0; sibling < siblings.count; sibling++) {
        Span own = graph_successors(contexts, siblings.items[sibling]);
        task_spend(arena_task(unions->arena), 8 * (size_t)own.count);
        VECTOR_EACH (const uint32_t, context, &own) {
            uint32_t number = keyset_add(unions->arena, &seen, context, 1);
            if (number >= latest.count)
                vector_push(unions->arena, &latest, sibling);
            unite_if_disjoint(unions, latest.items[number], sibling);
            latest.items[number] = sibling;
        }
    }
}

static void unite_by_first_fit(SiblingUnions *unions, uint32_t count)
{
    Indices open = {0};
    for (uint32_t sibling = 0; sibling < count; sibling++) {
        if (unions->roots[sibling] != sibling)
            continue;
        uint32_t home = open.count - MIN(open.count, OPEN_UNIONS);
        while (home < open.count && !unite_if_disjoint(unions, open.items[home], sibling))
            home++;
        if (home == open.count)
            vector_push(unions->arena, &open, sibling);
    }
}

Lists siblings_unite(Arena *arena, Tabulator *tabulator, const Families *families, Span siblings)
{
    SiblingUnions unions = {arena, union_find_new(arena, siblings.count),
                            NEW_ARRAY(arena, RowSet, siblings.count)};
    bool is_known = siblings.count > 1;
    for (uint32_t i = 0; is_known && i < siblings.count; i++)
        is_known = family_active_rows(arena, tabulator,
                                      graph_successors(&families->rules, siblings.items[i]),
                                      &unions.active[i]);
    if (is_known) {
        unite_by_context(&unions, &families->narrow_contexts, siblings);
        unite_by_context(&unions, &families->broad_contexts, siblings);
        unite_by_first_fit(&unions, siblings.count);
    }
    for (uint32_t i = 0; i < siblings.count; i++)
        unions.roots[i] = union_find_root(unions.roots, i);
    Graph members = graph_group_by(arena, unions.roots, siblings.count, siblings.count);
    Lists result = {0};
    for (uint32_t root = 0; root < siblings.count; root++) {
        Span united = graph_successors(&members, root);
        VECTOR_EACH (const uint32_t, member, &united) {
            Span rules = graph_successors(&families->rules, siblings.items[*member]);
            vector_append(arena, &result.items, rules.items, rules.count);
        }
        if (united.count)
            lists_close(arena, &result);
    }
    return result;
}

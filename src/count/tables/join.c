#include "count/tables/join.h"

/* Numbers the rows by their values in a part of their scope. */
static uint32_t *classify(Arena *arena, Numbering *classes, const Indices *sizes,
                          const TableRows *relation, const Indices *part)
{
    KeyProjection projection;
    key_projection_set(&projection, sizes, relation->scope, part);
    uint32_t *class_of = NEW_ARRAY(arena, uint32_t, relation->keys.count);
    for (uint32_t row = 0; row < relation->keys.count; row++) {
        task_spend(arena_task(arena), 2);
        class_of[row] = numbering_add(classes, key_project(&projection, relation->keys.items[row]));
    }
    return class_of;
}

static void match_rows(TableJoin *join, const Indices *sizes, const TableRows *left,
                       const TableRows *right)
{
    Arena *scratch = arena_child(join->scratch);
    Indices shared = {0};
    VECTOR_EACH (const uint32_t, variable, left->scope)
        if (scope_has(right->scope, *variable))
            vector_push(scratch, &shared, *variable);
    Numbering groups = numbering_new(scratch, right->keys.count, scope_bits(sizes, &shared));
    const uint32_t *group_of = classify(scratch, &groups, sizes, right, &shared);
    join->groups = graph_group_by(join->arena, group_of, right->keys.count, groups.keys.count + 1);

    KeyProjection projection;
    key_projection_set(&projection, sizes, left->scope, &shared);
    join->group_of = NEW_ARRAY(join->arena, uint32_t, left->keys.count);
    for (uint32_t row = 0; row < left->keys.count; row++) {
        task_spend(arena_task(scratch), 2);
        uint32_t group = numbering_find(&groups, key_project(&projection, left->keys.items[row]));
        join->group_of[row] = MIN(group, groups.keys.count);
    }
    arena_free(scratch);
}

TableJoin join_begin(Arena *arena, const Indices *sizes, const TableRows *left,
                     const TableRows *right, const Indices *scope)
{
    Arena *scratch = arena_child(arena);
    TableJoin join = {.arena = arena, .scratch = scratch};
    match_rows(&join, sizes, left, right);

    Indices of_left = {0}, of_right = {0};
    VECTOR_EACH (const uint32_t, variable, scope) {
        Indices *side = scope_has(left->scope, *variable) ? &of_left : &of_right;
        vector_push(scratch, side, *variable);
    }
    join.column_shift = scope_bits(sizes, &of_left);
    Numbering lines = numbering_new(scratch, left->keys.count, join.column_shift);
    const uint32_t *line_of = classify(scratch, &lines, sizes, left, &of_left);
    join.lines = graph_group_by(arena, line_of, left->keys.count, lines.keys.count);
    join.line_keys = lines.keys;
    vector_reserve(arena, &join.line_ends, lines.keys.count);

    Numbering columns = numbering_new(scratch, right->keys.count, scope_bits(sizes, &of_right));
    join.column_of = classify(arena, &columns, sizes, right, &of_right);
    join.column_keys = columns.keys;
    join.column_count = columns.keys.count;
    join.last_line = NEW_ARRAY(scratch, uint32_t, join.column_count);
    return join;
}

size_t join_add_line(TableJoin *join, RowKeys *result)
{
    uint32_t line = join->line_ends.count;
    Span lefts = graph_successors(&join->lines, line);
    size_t pairs = 0;
    VECTOR_EACH (const uint32_t, left, &lefts) {
        Span rights = graph_successors(&join->groups, join->group_of[*left]);
        task_spend(arena_task(join->arena), 1 + rights.count);
        pairs += 1 + rights.count;
        VECTOR_EACH (const uint32_t, right, &rights) {
            uint32_t column = join->column_of[*right];
            if (join->last_line[column] == line + 1)
                continue;
            join->last_line[column] = line + 1;
            vector_push(join->arena, &join->columns, column);
            vector_push(join->arena, result,
                        join->line_keys.items[line] | join->column_keys.items[column]
                                                          << join->column_shift);
        }
    }
    vector_push(join->arena, &join->line_ends, join->columns.count);
    return pairs;
}

void join_end(TableJoin *join)
{
    arena_free(join->scratch);
    join->scratch = NULL;
}

static void list_pairs_of(const TableJoin *join, PairCursor *cursor, uint32_t left)
{
    Span rights = graph_successors(&join->groups, join->group_of[left]);
    vector_reserve(cursor->arena, &cursor->pairs, (size_t)cursor->pairs.count + rights.count);
    RowPair *next = cursor->pairs.items + cursor->pairs.count;
    VECTOR_EACH (const uint32_t, right, &rights) {
        uint32_t place = cursor->places.items[join->column_of[*right]];
        *next = (RowPair){{left, *right, place}};
        next += place != NO_ROW;
    }
    cursor->pairs.count = (uint32_t)(next - cursor->pairs.items);
    cursor->looked_at += 1 + rights.count;
}

bool join_next_pairs(const TableJoin *join, const uint32_t *places, PairCursor *cursor,
                     size_t enough)
{
    const Graph *lines = &join->lines;
    cursor->pairs.count = 0;
    cursor->looked_at = 0;
    vector_reserve(cursor->arena, &cursor->places, join->column_count);
    while (cursor->line < lines->vertex_count && cursor->looked_at < enough) {
        uint32_t line = cursor->line;
        if (cursor->position == lines->starts[line])
            for (uint32_t row = line ? join->line_ends.items[line - 1] : 0;
                 row < join->line_ends.items[line]; row++)
                cursor->places.items[join->columns.items[row]] = places[row];
        list_pairs_of(join, cursor, lines->targets[cursor->position++]);
        cursor->line += cursor->position == lines->starts[line + 1];
    }
    task_spend(arena_task(cursor->arena), cursor->looked_at);
    if (cursor->line < lines->vertex_count)
        return false;
    cursor->line = cursor->position = 0;
    return true;
}

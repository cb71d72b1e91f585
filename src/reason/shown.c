/* Terms are turned into text only when they are first printed, and then kept. */
#include "reason/shown.h"

#include "base/sort.h"
#include "reason/auxiliary.h"

static void add_if_possible(ShownTable *table, Shown shown, bool must_always_hold)
{
    task_spend(arena_task(table->arena), 1);
    if (must_always_hold ? shown.literal == LITERAL_TRUE : shown.literal != LITERAL_FALSE)
        vector_push(table->arena, table, shown);
}

static int by_handle(const void *context, uint32_t a, uint32_t b)
{
    const ShownTable *table = context;
    const Shown *first = &table->items[a], *second = &table->items[b];
    return first->term != second->term ? COMPARE(first->term, second->term)
                                       : COMPARE(first->kind, second->kind);
}

static int by_term_order(const void *context, uint32_t a, uint32_t b)
{
    const ShownTable *table = context;
    return term_compare(table->terms, table->items[a].term, table->items[b].term);
}

static void sort_shown(ShownTable *table, Comparison compare)
{
    Arena *scratch = arena_child(table->arena);
    uint32_t count = table->count;
    const uint32_t *order = sort_positions(scratch, count, compare, table).items;
    const Shown *unsorted = arena_copy(scratch, table->items, count * sizeof(Shown));
    for (uint32_t index = 0; index < count; index++)
        table->items[index] = unsorted[order[index]];
    arena_free(scratch);
}

/* A term that is shown for several reasons is printed when any of them holds. */
static void merge_repeats(ShownTable *table, Program *working)
{
    sort_shown(table, by_handle);
    Shown *shown = table->items;
    Literals reasons = {0};
    uint32_t kept = 0;
    for (uint32_t next = 0; next < table->count;) {
        uint32_t first = next;
        for (reasons.count = 0; next < table->count && !by_handle(table, first, next); next++)
            vector_push(table->arena, &reasons, shown[next].literal);
        shown[kept] = shown[first];
        shown[kept++].literal = auxiliary_disjunction(working, &reasons);
    }
    table->count = kept;
    vector_release(table->arena, &reasons);
}

ShownTable shown_collect(Arena *arena, const TermTable *terms, const Program *original,
                         const Simplified *working, ShownHabits habits)
{
    ShownTable table = {.arena = arena, .terms = terms};
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if (original->flags.items[atom] & ATOM_SHOWN)
            add_if_possible(
                &table,
                (Shown){original->symbols.items[atom], working->image[atom], NULL, SHOWN_ATOM},
                habits.keeps_to_projection && !(original->flags.items[atom] & ATOM_PROJECTED));
    VECTOR_EACH (const ShownTerm, term, &original->shown_terms) {
        Shown shown = {term->term, simplified_literal(working, term->condition), NULL,
                       term->is_bare                   ? SHOWN_BARE
                       : habits.parts_terms_from_atoms ? SHOWN_TERM
                                                       : SHOWN_ATOM};
        add_if_possible(
            &table, shown,
            habits.keeps_to_projection &&
                !(original->flags.items[literal_atom(term->condition)] & ATOM_PROJECTED));
    }
    if (original->shown_terms.count)
        merge_repeats(&table, working->program);
    return table;
}

void shown_sort(ShownTable *table)
{
    sort_shown(table, by_term_order);
}

const char *shown_name(ShownTable *table, uint32_t index)
{
    Shown *shown = &table->items[index];
    if (!shown->name && shown->kind == SHOWN_BARE)
        shown->name =
            arena_printf(table->arena, "%s", term_string_value(table->terms, shown->term));
    else if (!shown->name)
        shown->name = term_text(table->arena, table->terms, shown->term);
    return shown->name;
}

void shown_names_in(ShownTable *table, const bool *answer_set, Names *names)
{
    task_spend(arena_task(table->arena), 1 + table->count);
    names->count = 0;
    for (uint32_t index = 0; index < table->count; index++) {
        if (literal_holds(table->items[index].literal, answer_set)) {
            const char *name = shown_name(table, index);
            vector_push(table->arena, names, name);
        }
    }
}

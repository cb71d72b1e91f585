/* Terms are turned into text only when they are first printed, and then kept. */
#include "reason/shown.h"

#include "base/sort.h"
#include "reason/auxiliary.h"

static void add_if_possible(ShownTable *table, Shown shown)
{
    task_spend(arena_task(table->arena), 1);
    if (shown.literal != LITERAL_FALSE)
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

/* If clingo has #project atoms, it seeks consequences only among those and the facts. An answer set
 * that is printed needs all its atoms. */
static bool keeps_to_projection(const Inquiry *inquiry)
{
    if (inquiry->stands_in && !inquiry->prints_answer_sets &&
        modes_need_consequences(inquiry->modes))
        for (Atom atom = 1; atom < program_atom_count(inquiry->program); atom++)
            if (inquiry->program->flags.items[atom] & ATOM_PROJECTED)
                return true;
    return false;
}

static bool is_projected_or_fixed(const Program *program, Atom atom)
{
    return !atom || (program->flags.items[atom] & (ATOM_PROJECTED | ATOM_FACT));
}

ShownTable shown_collect(Arena *arena, const Inquiry *inquiry, const Simplified *working)
{
    const Program *original = inquiry->program;
    ShownTable table = {.arena = arena, .terms = inquiry->terms};
    bool takes_all = !keeps_to_projection(inquiry);
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if ((original->flags.items[atom] & ATOM_SHOWN) &&
            (takes_all || is_projected_or_fixed(original, atom)))
            add_if_possible(&table, (Shown){original->symbols.items[atom], working->image[atom],
                                            NULL, SHOWN_ATOM});
    VECTOR_EACH (const ShownTerm, term, &original->shown_terms) {
        Shown shown = {term->term, simplified_literal(working, term->condition), NULL,
                       term->is_bare        ? SHOWN_BARE
                       : inquiry->stands_in ? SHOWN_TERM
                                            : SHOWN_ATOM};
        if (takes_all || is_projected_or_fixed(original, literal_atom(term->condition)))
            add_if_possible(&table, shown);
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

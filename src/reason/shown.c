/* What an answer set prints: the shown atoms and the terms of #show statements, each once. */
#include "reason/setup.h"

#include "base/sort.h"

static void add_if_possible(Setup *setup, Term term, Literal original)
{
    Literal literal = setup_literal(setup, original);
    task_spend(arena_task(setup->arena), 1);
    if (literal != LITERAL_FALSE)
        vector_push(setup->arena, &setup->shown, (Shown){term, literal, NULL});
}

static int by_handle(const void *context, uint32_t a, uint32_t b)
{
    const Setup *setup = context;
    return COMPARE(setup->shown.items[a].term, setup->shown.items[b].term);
}

static int by_term_order(const void *context, uint32_t a, uint32_t b)
{
    const Setup *setup = context;
    return term_compare(setup->inquiry->terms, setup->shown.items[a].term,
                        setup->shown.items[b].term);
}

static void sort_shown(Setup *setup, Comparison compare)
{
    Arena *scratch = arena_child(setup->arena);
    uint32_t count = setup->shown.count;
    uint32_t *order = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t index = 0; index < count; index++)
        order[index] = index;
    sort_by(scratch, order, count, compare, setup);

    const Shown *unsorted = arena_copy(scratch, setup->shown.items, count * sizeof(Shown));
    for (uint32_t index = 0; index < count; index++)
        setup->shown.items[index] = unsorted[order[index]];
    arena_free(scratch);
}

/* A term that is shown for several reasons is printed when any of them holds. */
static void merge_repeats(Setup *setup)
{
    sort_shown(setup, by_handle);
    Shown *shown = setup->shown.items;
    Literals reasons = {0};
    uint32_t kept = 0;
    for (uint32_t next = 0; next < setup->shown.count;) {
        Term term = shown[next].term;
        for (reasons.count = 0; next < setup->shown.count && shown[next].term == term; next++)
            vector_push(setup->arena, &reasons, shown[next].literal);
        shown[kept++] = (Shown){term, setup_disjunction(setup, &reasons), NULL};
    }
    setup->shown.count = kept;
    vector_release(setup->arena, &reasons);
}

void setup_collect_shown(Setup *setup)
{
    const Program *original = setup->inquiry->program;
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if (original->flags.items[atom] & ATOM_SHOWN)
            add_if_possible(setup, original->symbols.items[atom], literal_positive(atom));
    VECTOR_EACH (const ShownTerm, shown, &original->shown_terms)
        add_if_possible(setup, shown->term, shown->condition);
    if (original->shown_terms.count)
        merge_repeats(setup);
}

void setup_sort_shown(Setup *setup)
{
    sort_shown(setup, by_term_order);
}

const char *setup_shown_name(Setup *setup, uint32_t index)
{
    Shown *shown = &setup->shown.items[index];
    if (!shown->name)
        shown->name = term_text(setup->arena, setup->inquiry->terms, shown->term);
    return shown->name;
}

void setup_show(Setup *setup, const bool *answer_set, Names *names)
{
    task_spend(arena_task(setup->arena), 1 + setup->shown.count);
    names->count = 0;
    for (uint32_t index = 0; index < setup->shown.count; index++) {
        if (literal_holds(setup->shown.items[index].literal, answer_set)) {
            const char *name = setup_shown_name(setup, index);
            vector_push(setup->arena, names, name);
        }
    }
}

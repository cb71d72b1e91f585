/* What an answer set prints: the shown atoms and the terms of #show statements, each once. */
#include "reason/plan.h"

#include "base/sort.h"

static void add_if_possible(Plan *plan, Term term, Literal original)
{
    Literal literal = plan_literal(plan, original);
    task_spend(arena_task(plan->arena), 1);
    if (literal != LITERAL_FALSE)
        vector_push(plan->arena, &plan->shown, (Shown){term, literal, NULL});
}

static int by_handle(const void *context, uint32_t a, uint32_t b)
{
    const Plan *plan = context;
    return COMPARE(plan->shown.items[a].term, plan->shown.items[b].term);
}

static int by_term_order(const void *context, uint32_t a, uint32_t b)
{
    const Plan *plan = context;
    return term_compare(plan->inquiry->terms, plan->shown.items[a].term, plan->shown.items[b].term);
}

static void sort_shown(Plan *plan, Comparison compare)
{
    Arena *scratch = arena_child(plan->arena);
    uint32_t count = plan->shown.count;
    uint32_t *order = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t index = 0; index < count; index++)
        order[index] = index;
    sort_by(scratch, order, count, compare, plan);

    const Shown *unsorted = arena_copy(scratch, plan->shown.items, count * sizeof(Shown));
    for (uint32_t index = 0; index < count; index++)
        plan->shown.items[index] = unsorted[order[index]];
    arena_free(scratch);
}

/* A term that is shown for several reasons is printed when any of them holds. */
static void merge_repeats(Plan *plan)
{
    sort_shown(plan, by_handle);
    Shown *shown = plan->shown.items;
    Literals reasons = {0};
    uint32_t kept = 0;
    for (uint32_t next = 0; next < plan->shown.count;) {
        Term term = shown[next].term;
        for (reasons.count = 0; next < plan->shown.count && shown[next].term == term; next++)
            vector_push(plan->arena, &reasons, shown[next].literal);
        shown[kept++] = (Shown){term, plan_disjunction(plan, &reasons), NULL};
    }
    plan->shown.count = kept;
    vector_release(plan->arena, &reasons);
}

void plan_collect_shown(Plan *plan)
{
    const Program *original = plan->inquiry->program;
    for (Atom atom = 1; atom < program_atom_count(original); atom++)
        if (original->flags.items[atom] & ATOM_SHOWN)
            add_if_possible(plan, original->symbols.items[atom], literal_positive(atom));
    VECTOR_EACH (const ShownTerm, shown, &original->shown_terms)
        add_if_possible(plan, shown->term, shown->condition);
    if (original->shown_terms.count)
        merge_repeats(plan);
}

void plan_sort_shown(Plan *plan)
{
    sort_shown(plan, by_term_order);
}

const char *plan_shown_name(Plan *plan, uint32_t index)
{
    Shown *shown = &plan->shown.items[index];
    if (!shown->name)
        shown->name = term_text(plan->arena, plan->inquiry->terms, shown->term);
    return shown->name;
}

void plan_show(Plan *plan, const bool *answer_set, Names *names)
{
    task_spend(arena_task(plan->arena), 1 + plan->shown.count);
    names->count = 0;
    for (uint32_t index = 0; index < plan->shown.count; index++) {
        if (literal_holds(plan->shown.items[index].literal, answer_set)) {
            const char *name = plan_shown_name(plan, index);
            vector_push(plan->arena, names, name);
        }
    }
}

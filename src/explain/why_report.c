/* A justification as a tree of text, as JSON, and as a picture. */
#include "explain/why.h"

#include "base/text/json_string.h"
#include "explain/prose.h"

enum { MOST_LINES = 200, MOST_BRANCHES = 24, MOST_DEPTH = 12, MOST_PICTURED_STEPS = 120 };

static const struct {
    const char *name;    /* in JSON */
    const char *alone;   /* after the atom, when it is its only reason */
    const char *several; /* on a line of its own, below a false atom */
} PHRASES[] = {
    [REASON_FACT] = {"fact", "is a fact", NULL},
    [REASON_DERIVED] = {"derived", "is derived", NULL},
    [REASON_CHOSEN] = {"chosen", "is chosen", NULL},
    [REASON_DISJUNCT] = {"disjunct", "satisfies a disjunction", NULL},
    [REASON_BLOCKED] = {"blocked", "fails: its rule is blocked", "blocked"},
    [REASON_NOT_CHOSEN] = {"not_chosen", "is not chosen", "not chosen"},
    [REASON_OTHER_DISJUNCT] = {"other_disjunct", "is not needed", "not needed"},
    [REASON_NO_INSTANCE] = {"no_instance", "fails: its rule cannot apply", "cannot apply"},
    [REASON_ELEMENTS] = {"elements", NULL, NULL},
};

static const char *subject_of(const SourceView *view, const WhyStep *step)
{
    return step->symbol ? term_text(view->arena, view->terms, step->symbol)
                        : view_atom_text(view, step->atom);
}

static const char *truth_of(const WhyStep *step)
{
    return step->holds ? "holds" : "fails";
}

static const WhyReason *only_reason(const WhyStep *step)
{
    return step->reasons.count == 1 ? step->reasons.items : NULL;
}

static bool is_leaf(const WhyStep *step)
{
    const WhyReason *reason = only_reason(step);
    return reason ? reason->premises.count == 0 && !reason->obstacle : step->reasons.count == 0;
}

static const char *predicate_of(const WhyStep *step)
{
    const WhyReason *reason = only_reason(step);
    if (!step->is_explained || !step->symbol)
        return truth_of(step);
    if (reason)
        return PHRASES[reason->kind].alone;
    return step->reasons.count ? "fails: none of its rules derives it" : "fails: it has no rule";
}

/* ---- Text ---- */

typedef struct {
    Arena *arena;
    const SourceView *view;
    const Justification *justification;
    TextTable table;
    bool *was_shown;  /* by step */
    Indices deferred; /* steps that lay too deep, and get a tree of their own */
    bool is_cut_short;
} TextTree;

/* What stands before a line, and before the lines below it. */
typedef struct {
    const char *own, *below;
    uint32_t depth;
} Margin;

static Margin branch(const TextTree *tree, Margin parent, bool is_last)
{
    return (Margin){arena_printf(tree->arena, "%s%s", parent.below, is_last ? "└─ " : "├─ "),
                    arena_printf(tree->arena, "%s%s", parent.below, is_last ? "   " : "│  "),
                    parent.depth + 1};
}

static void add_line(TextTree *tree, Margin margin, const char *words, const WhyReason *reason)
{
    Arena *arena = tree->arena;
    TextRow row = {{arena_printf(arena, "%s%s", margin.own, words), "", ""}};
    if (reason)
        row.cells[1] = prose_place(tree->view, reason->origin.location);
    if (reason && reason->origin.text && reason->kind != REASON_FACT)
        row.cells[2] = prose_clipped(arena, reason->origin.text);
    tree->is_cut_short |= tree->table.count == MOST_LINES;
    if (!tree->is_cut_short)
        vector_push(arena, &tree->table, row);
}

static void add_step(TextTree *tree, Margin margin, uint32_t number);

static void add_premises(TextTree *tree, Margin margin, const WhyReason *reason)
{
    uint32_t count = reason->premises.count, shown = MIN(count, MOST_BRANCHES);
    for (uint32_t i = 0; i < shown; i++)
        add_step(tree, branch(tree, margin, i + 1 == count), reason->premises.items[i].step);
    if (count > shown)
        add_line(tree, branch(tree, margin, true),
                 arena_printf(tree->arena, "and %u more", count - shown), NULL);
    if (count == 0 && reason->obstacle)
        add_line(tree, branch(tree, margin, true),
                 arena_printf(tree->arena, "%s cannot hold",
                              prose_clipped(tree->arena, reason->obstacle)),
                 NULL);
}

static void add_reasons(TextTree *tree, Margin margin, const WhyStep *step)
{
    uint32_t count = step->reasons.count + step->omitted_reasons;
    uint32_t shown = MIN(step->reasons.count, MOST_BRANCHES);
    for (uint32_t i = 0; i < shown; i++) {
        const WhyReason *reason = &step->reasons.items[i];
        Margin inner = branch(tree, margin, i + 1 == count);
        add_line(tree, inner, PHRASES[reason->kind].several, reason);
        add_premises(tree, inner, reason);
    }
    if (count > shown)
        add_line(tree, branch(tree, margin, true),
                 arena_printf(tree->arena, "and %u more", count - shown), NULL);
}

/* The recursion ends at MOST_DEPTH. */
static void add_step(TextTree *tree, Margin margin, uint32_t number)
{
    Arena *arena = tree->arena;
    const WhyStep *step = &tree->justification->steps.items[number];
    const char *subject = prose_clipped(arena, subject_of(tree->view, step));
    bool is_repeat = tree->was_shown[number];
    if (tree->is_cut_short)
        return;
    if (!is_leaf(step) && (is_repeat || margin.depth >= MOST_DEPTH)) {
        add_line(tree, margin,
                 arena_printf(arena, "%s %s (see %s)", subject, truth_of(step),
                              is_repeat ? "above" : "below"),
                 NULL);
        if (!is_repeat)
            vector_push(arena, &tree->deferred, number);
        return;
    }
    tree->was_shown[number] = true;
    const WhyReason *reason = only_reason(step);
    add_line(tree, margin, arena_printf(arena, "%s %s", subject, predicate_of(step)), reason);
    if (reason)
        add_premises(tree, margin, reason);
    else
        add_reasons(tree, margin, step);
}

const char *why_text(Arena *arena, const SourceView *view, const Justification *justification)
{
    TextTree tree = {view->arena, view, justification,
                     .was_shown = NEW_ARRAY(view->arena, bool, justification->steps.count)};
    const Margin edge = {"", "", 0};
    add_step(&tree, edge, 0);
    for (uint32_t next = 0; next < tree.deferred.count; next++)
        if (!tree.was_shown[tree.deferred.items[next]]) {
            add_line(&tree, edge, "", NULL);
            add_step(&tree, edge, tree.deferred.items[next]);
        }
    Prose prose = {.arena = arena, .view = view};
    prose_add_table(&prose, "", &tree.table);
    if (tree.is_cut_short)
        prose_printf(&prose, "... The JSON form has all %u steps.\n", justification->steps.count);
    return prose_string(&prose);
}

/* ---- JSON ---- */

static void add_json_premises(Prose *prose, const WhyReason *reason, bool is_support)
{
    const char *separator = "";
    prose_printf(prose, ", \"%s\": [", is_support ? "supports" : "assumes");
    VECTOR_EACH (const WhyPremise, premise, &reason->premises)
        if (premise->is_support == is_support) {
            prose_printf(prose, "%s%u", separator, premise->step);
            separator = ", ";
        }
    prose_add(prose, "]");
}

static void add_json_reason(Prose *prose, const WhyReason *reason)
{
    task_spend(arena_task(prose->arena), 64 * (1 + (size_t)reason->premises.count));
    prose_printf(prose, "{\"kind\": \"%s\"", PHRASES[reason->kind].name);
    if (reason->origin.text) {
        prose_add(prose, ", ");
        prose_add_json_origin(prose, reason->origin);
    }
    if (reason->obstacle) {
        prose_add(prose, ", \"obstacle\": ");
        prose_add_json_string(prose, reason->obstacle);
    }
    add_json_premises(prose, reason, true);
    add_json_premises(prose, reason, false);
    prose_add(prose, "}");
}

static void add_json_steps(Prose *prose, const Justification *justification)
{
    VECTOR_EACH (const WhyStep, step, &justification->steps) {
        task_spend(arena_task(prose->arena), 64);
        prose_printf(prose, "%s\n      {\"%s\": ", step == justification->steps.items ? "" : ",",
                     step->symbol ? "atom" : "condition");
        prose_add_json_string(prose, subject_of(prose->view, step));
        prose_printf(prose, ", \"holds\": %s, \"complete\": %s, \"reasons\": [",
                     step->holds ? "true" : "false",
                     step->is_explained && !step->omitted_reasons ? "true" : "false");
        VECTOR_EACH (const WhyReason, reason, &step->reasons) {
            prose_add(prose, reason == step->reasons.items ? "" : ", ");
            add_json_reason(prose, reason);
        }
        prose_add(prose, "]}");
    }
}

const char *why_json(Arena *arena, const SourceView *view, const Justification *justification)
{
    const WhyStep *first = &justification->steps.items[0];
    Atoms atoms = view_users_atoms(view, &justification->answer_set);
    Prose prose = {.arena = arena, .view = view};
    prose_add(&prose, "{\n    \"atom\": ");
    prose_add_json_string(&prose, subject_of(view, first));
    prose_printf(&prose,
                 ",\n    \"holds\": %s,\n    \"answer_set\": ", first->holds ? "true" : "false");
    prose_add_json_atoms(&prose, &atoms);
    prose_add(&prose, ",\n    \"steps\": [");
    add_json_steps(&prose, justification);
    prose_add(&prose, "]\n  }");
    return prose_string(&prose);
}

/* ---- DOT ---- */

static void add_dot_reason(Prose *prose, const WhyReason *reason, uint32_t step, uint32_t position)
{
    const SourceView *view = prose->view;
    const char *node = arena_printf(view->arena, "s%u", step);
    if (reason->origin.text && reason->kind != REASON_FACT) {
        const char *failure = PHRASES[reason->kind].several;
        node = arena_printf(view->arena, "r%u_%u", step, position);
        prose_printf(prose, "  %s [label=\"%s\\n%s\", shape=note, fillcolor=white, fontsize=10];\n",
                     node, prose_for_dot(view->arena, reason->origin.text),
                     prose_for_dot(view->arena, prose_place(view, reason->origin.location)));
        if (failure)
            prose_printf(prose, "  s%u -> %s [label=\" %s\", arrowtail=tee];\n", step, node,
                         failure);
        else
            prose_printf(prose, "  s%u -> %s;\n", step, node);
    }
    uint32_t omitted = 0;
    VECTOR_EACH (const WhyPremise, premise, &reason->premises) {
        if (premise->step < MOST_PICTURED_STEPS)
            prose_printf(prose, "  %s -> s%u%s;\n", node, premise->step,
                         premise->is_support ? "" : " [style=dashed]");
        else
            omitted++;
    }
    if (omitted > 0)
        prose_printf(
            prose,
            "  %s_more [label=\"%u more\", shape=plaintext, style=\"\"];\n  %s -> %s_more;\n", node,
            omitted, node, node);
}

const char *why_dot(Arena *arena, const SourceView *view, const Justification *justification)
{
    Prose prose = {.arena = arena, .view = view};
    prose_add(&prose,
              "digraph why {\n"
              "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=12];\n"
              "  edge [dir=back, fontname=Helvetica, fontsize=10];\n");
    for (uint32_t number = 0; number < MIN(justification->steps.count, MOST_PICTURED_STEPS);
         number++) {
        const WhyStep *step = &justification->steps.items[number];
        bool is_fact = step->reasons.count == 1 && step->reasons.items[0].kind == REASON_FACT;
        bool has_no_rule = step->is_explained && step->reasons.count == 0;
        prose_printf(&prose, "  s%u [label=\"%s\\n%s\", fillcolor=\"%s\"%s];\n", number,
                     prose_for_dot(view->arena, subject_of(view, step)),
                     is_fact || has_no_rule ? predicate_of(step) : truth_of(step),
                     step->holds ? "#d5ecd0" : "#f6d9d5", number == 0 ? ", penwidth=2" : "");
        for (uint32_t i = 0; i < MIN(step->reasons.count, MOST_BRANCHES); i++)
            add_dot_reason(&prose, &step->reasons.items[i], number, i);
    }
    prose_add(&prose, "}\n");
    return prose_string(&prose);
}

/* An account as a tree of text, as JSON, and as a picture. */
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

static const char *subject_of(Arena *arena, const Exhibit *exhibit, const Step *step)
{
    return step->symbol ? term_text(arena, exhibit->terms, step->symbol)
                        : exhibit_atom_text(arena, exhibit, step->atom);
}

static const char *truth_of(const Step *step)
{
    return step->holds ? "holds" : "fails";
}

static const Reason *only_reason(const Step *step)
{
    return step->reasons.count == 1 ? step->reasons.items : NULL;
}

static bool is_leaf(const Step *step)
{
    const Reason *reason = only_reason(step);
    return reason ? reason->premises.count == 0 && !reason->obstacle : step->reasons.count == 0;
}

static const char *predicate_of(const Step *step)
{
    const Reason *reason = only_reason(step);
    if (!step->is_explained || !step->symbol)
        return truth_of(step);
    if (reason)
        return PHRASES[reason->kind].alone;
    return step->reasons.count ? "fails: none of its rules derives it" : "fails: it has no rule";
}

/* ---- Text ---- */

typedef struct {
    Arena *arena;
    const Exhibit *exhibit;
    const Account *account;
    Table table;
    bool *was_shown;  /* by step */
    Indices deferred; /* steps that lay too deep, and get a tree of their own */
    bool is_cut_short;
} Tree;

/* What stands before a line, and before the lines below it. */
typedef struct {
    const char *own, *below;
    uint32_t depth;
} Margin;

static Margin branch(const Tree *tree, Margin parent, bool is_last)
{
    return (Margin){arena_printf(tree->arena, "%s%s", parent.below, is_last ? "└─ " : "├─ "),
                    arena_printf(tree->arena, "%s%s", parent.below, is_last ? "   " : "│  "),
                    parent.depth + 1};
}

static void add_line(Tree *tree, Margin margin, const char *words, const Reason *reason)
{
    Arena *arena = tree->arena;
    Row row = {{arena_printf(arena, "%s%s", margin.own, words), "", ""}};
    if (reason)
        row.cells[1] = prose_place(arena, tree->exhibit->sources, reason->origin.location);
    if (reason && reason->origin.text && reason->kind != REASON_FACT)
        row.cells[2] = prose_clipped(arena, reason->origin.text);
    tree->is_cut_short |= tree->table.count == MOST_LINES;
    if (!tree->is_cut_short)
        vector_push(arena, &tree->table, row);
}

static void add_step(Tree *tree, Margin margin, uint32_t number);

static void add_premises(Tree *tree, Margin margin, const Reason *reason)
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

static void add_reasons(Tree *tree, Margin margin, const Step *step)
{
    uint32_t count = step->reasons.count + step->omitted_reasons;
    uint32_t shown = MIN(step->reasons.count, MOST_BRANCHES);
    for (uint32_t i = 0; i < shown; i++) {
        const Reason *reason = &step->reasons.items[i];
        Margin inner = branch(tree, margin, i + 1 == count);
        add_line(tree, inner, PHRASES[reason->kind].several, reason);
        add_premises(tree, inner, reason);
    }
    if (count > shown)
        add_line(tree, branch(tree, margin, true),
                 arena_printf(tree->arena, "and %u more", count - shown), NULL);
}

/* The recursion ends at MOST_DEPTH. */
static void add_step(Tree *tree, Margin margin, uint32_t number)
{
    Arena *arena = tree->arena;
    const Step *step = &tree->account->steps.items[number];
    const char *subject = prose_clipped(arena, subject_of(arena, tree->exhibit, step));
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
    const Reason *reason = only_reason(step);
    add_line(tree, margin, arena_printf(arena, "%s %s", subject, predicate_of(step)), reason);
    if (reason)
        add_premises(tree, margin, reason);
    else
        add_reasons(tree, margin, step);
}

const char *why_text(Arena *arena, const Exhibit *exhibit, const Account *account)
{
    Tree tree = {arena, exhibit, account,
                 .was_shown = NEW_ARRAY(arena, bool, account->steps.count)};
    const Margin edge = {"", "", 0};
    add_step(&tree, edge, 0);
    for (uint32_t next = 0; next < tree.deferred.count; next++)
        if (!tree.was_shown[tree.deferred.items[next]]) {
            add_line(&tree, edge, "", NULL);
            add_step(&tree, edge, tree.deferred.items[next]);
        }
    Text text = {0};
    prose_add_table(arena, &text, "", &tree.table);
    if (tree.is_cut_short)
        text_printf(arena, &text, "... The JSON form has all %u steps.\n", account->steps.count);
    return text_string(arena, &text);
}

/* ---- JSON ---- */

static void add_json_premises(Arena *arena, Text *text, const Reason *reason, bool is_support)
{
    const char *separator = "";
    text_printf(arena, text, ", \"%s\": [", is_support ? "supports" : "assumes");
    VECTOR_EACH (const Basis, premise, &reason->premises)
        if (premise->is_support == is_support) {
            text_printf(arena, text, "%s%u", separator, premise->step);
            separator = ", ";
        }
    text_add(arena, text, "]");
}

static void add_json_reason(Arena *arena, Text *text, const Exhibit *exhibit, const Reason *reason)
{
    task_spend(arena_task(arena), 64 * (1 + (size_t)reason->premises.count));
    text_printf(arena, text, "{\"kind\": \"%s\"", PHRASES[reason->kind].name);
    if (reason->origin.text) {
        text_add(arena, text, ", ");
        prose_add_json_origin(arena, text, exhibit->sources, reason->origin);
    }
    if (reason->obstacle) {
        text_add(arena, text, ", \"obstacle\": ");
        json_add_string(arena, text, reason->obstacle);
    }
    add_json_premises(arena, text, reason, true);
    add_json_premises(arena, text, reason, false);
    text_add(arena, text, "}");
}

void why_add_json(Arena *arena, Text *text, const Exhibit *exhibit, const Account *account)
{
    Atoms atoms = exhibit_users_atoms(arena, exhibit, &account->answer_set);
    text_add(arena, text, "\"answer_set\": ");
    prose_add_json_atoms(arena, text, exhibit, &atoms);
    text_add(arena, text, ",\n    \"steps\": [");
    VECTOR_EACH (const Step, step, &account->steps) {
        task_spend(arena_task(arena), 64);
        text_printf(arena, text, "%s\n      {\"%s\": ", step == account->steps.items ? "" : ",",
                    step->symbol ? "atom" : "condition");
        json_add_string(arena, text, subject_of(arena, exhibit, step));
        text_printf(arena, text, ", \"holds\": %s, \"complete\": %s, \"reasons\": [",
                    step->holds ? "true" : "false",
                    step->is_explained && !step->omitted_reasons ? "true" : "false");
        VECTOR_EACH (const Reason, reason, &step->reasons) {
            text_add(arena, text, reason == step->reasons.items ? "" : ", ");
            add_json_reason(arena, text, exhibit, reason);
        }
        text_add(arena, text, "]}");
    }
    text_add(arena, text, "]");
}

/* ---- DOT ---- */

static void add_dot_reason(Arena *arena, Text *text, const Exhibit *exhibit, const Reason *reason,
                           uint32_t step, uint32_t position)
{
    const char *node = arena_printf(arena, "s%u", step);
    if (reason->origin.text && reason->kind != REASON_FACT) {
        const char *failure = PHRASES[reason->kind].several;
        node = arena_printf(arena, "r%u_%u", step, position);
        text_printf(
            arena, text, "  %s [label=\"%s\\n%s\", shape=note, fillcolor=white, fontsize=10];\n",
            node, prose_for_dot(arena, reason->origin.text),
            prose_for_dot(arena, prose_place(arena, exhibit->sources, reason->origin.location)));
        if (failure)
            text_printf(arena, text, "  s%u -> %s [label=\" %s\", arrowtail=tee];\n", step, node,
                        failure);
        else
            text_printf(arena, text, "  s%u -> %s;\n", step, node);
    }
    uint32_t omitted = 0;
    VECTOR_EACH (const Basis, premise, &reason->premises) {
        if (premise->step < MOST_PICTURED_STEPS)
            text_printf(arena, text, "  %s -> s%u%s;\n", node, premise->step,
                        premise->is_support ? "" : " [style=dashed]");
        else
            omitted++;
    }
    if (omitted > 0)
        text_printf(
            arena, text,
            "  %s_more [label=\"%u more\", shape=plaintext, style=\"\"];\n  %s -> %s_more;\n", node,
            omitted, node, node);
}

const char *why_dot(Arena *arena, const Exhibit *exhibit, const Account *account)
{
    Text text = {0};
    text_add(arena, &text,
             "digraph why {\n"
             "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=12];\n"
             "  edge [dir=back, fontname=Helvetica, fontsize=10];\n");
    for (uint32_t number = 0; number < MIN(account->steps.count, MOST_PICTURED_STEPS); number++) {
        const Step *step = &account->steps.items[number];
        bool is_fact = step->reasons.count == 1 && step->reasons.items[0].kind == REASON_FACT;
        bool has_no_rule = step->is_explained && step->reasons.count == 0;
        text_printf(arena, &text, "  s%u [label=\"%s\\n%s\", fillcolor=\"%s\"%s];\n", number,
                    prose_for_dot(arena, subject_of(arena, exhibit, step)),
                    is_fact || has_no_rule ? predicate_of(step) : truth_of(step),
                    step->holds ? "#d5ecd0" : "#f6d9d5", number == 0 ? ", penwidth=2" : "");
        for (uint32_t i = 0; i < MIN(step->reasons.count, MOST_BRANCHES); i++)
            add_dot_reason(arena, &text, exhibit, &step->reasons.items[i], number, i);
    }
    text_add(arena, &text, "}\n");
    return text_string(arena, &text);
}
